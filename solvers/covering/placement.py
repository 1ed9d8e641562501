"""The answer to a covering problem."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from html import escape
from typing import TypeAlias

from reductions.labels import Label, show
from solvers.highs import Status
from solvers.network import Network

Amount: TypeAlias = int | Fraction

_NAMES_SHOWN = 50


@dataclass(frozen=True)
class Placement:
    """The sites that a method chose, what they cover, and how far from the best they can be.

    ``status`` is "optimal" or "infeasible" only when that was proved. It is "feasible" for a
    solution that may not be the best, and "unknown" when the method stopped without one; with no
    solution, nothing is selected and both bounds are None.

    Amounts are exact: an ``int`` when whole, else a ``Fraction``. No solution covers more weight
    than ``covered_bound``, and none that covers as much as this one costs less than
    ``cost_bound``. Under the objective "gism", ``cost_bound`` is a bound on ``gism_cost``.
    """

    status: Status
    objective: str
    method: str
    selected: tuple[Label, ...]
    cost: Amount
    covered: int
    covered_weight: Amount
    uncovered: tuple[Label, ...]
    unreachable: tuple[Label, ...]
    gism_cost: Fraction | None = None
    covered_bound: Amount | None = None
    cost_bound: Amount | None = None
    network: Network | None = None
    interrupted: bool = False

    def _repr_html_(self) -> str:
        facts = {
            "status": self.status + " (interrupted)" * self.interrupted,
            "objective": f"{self.objective}, by {self.method}",
            "selected": _listing(self.selected),
            "cost": _decimal(self.cost),
            "covered": f"{self.covered:,} of {self.covered + len(self.uncovered):,}",
            "covered weight": _decimal(self.covered_weight),
            "uncovered": _listing(self.uncovered),
            "unreachable": _listing(self.unreachable),
            "GISM cost": _decimal(self.gism_cost),
            "bound on covered weight": _decimal(self.covered_bound),
            "bound on cost": _decimal(self.cost_bound),
            "range": f"{self.network.range:.6g}" if self.network else "",
        }
        cells = (
            f'<tr><th>{name}</th><td style="text-align: left">{escape(text)}</td></tr>'
            for name, text in facts.items()
            if text
        )
        return f"<table>{''.join(cells)}</table>"


def _listing(names: tuple[Label, ...]) -> str:
    rest = len(names) - _NAMES_SHOWN
    return ", ".join(map(show, names[:_NAMES_SHOWN])) + (f" and {rest:,} more" if rest > 0 else "")


def _decimal(amount: Amount | None) -> str:
    return "" if amount is None else f"{Decimal(amount.numerator) / amount.denominator:,.12g}"
