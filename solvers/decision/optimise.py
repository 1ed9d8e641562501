"""The best bound k for a problem that has one."""

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from reductions import InputError, Problem, bounds
from solvers.decision.decide import SOLVERS, decide_within
from solvers.decision.outcome import Budget


@dataclass(frozen=True)
class Optimum:
    """``status`` is optimal, feasible (a limit was hit), infeasible (for every k) or unknown."""

    status: str
    k: int | None = None
    certificate: Any = None


def optimise(instance: Problem, *, solver: str = "sat", time_limit: float | None = None) -> Optimum:
    """The hardest k that has a certificate. The instance's own k is ignored.

    Ctrl-C ends the search as the time limit does.

    >>> import networkx as nx
    >>> from reductions import Coloring
    >>> optimise(Coloring(nx.cycle_graph(5), 0)).k
    3
    """
    if solver not in SOLVERS or "k" not in instance.parts():
        raise InputError(f"optimise: needs a problem with a bound k, and a solver in {SOLVERS}")
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    found: list[Optimum] = []
    try:
        return optimise_within(instance, solver, Budget(deadline=deadline), found)
    except KeyboardInterrupt:
        return _best(found)


def optimise_within(
    instance: Problem, solver: str, budget: Budget, found: list[Optimum] | None = None
) -> Optimum:
    found = [] if found is None else found
    k = bounds.easy(instance)
    while True:
        bounded = instance.replace(k=k)
        decision = decide_within(bounded, bounded.model(), solver, budget)
        reached = bounds.achieved(instance, decision.certificate) if decision.answer else None
        # A graph with no nodes has a colouring for every k, and none of them beats the last.
        if decision.answer is False or (found and reached == found[-1].k):
            return replace(found[-1], status="optimal") if found else Optimum("infeasible")
        if reached is not None:
            found.append(Optimum("feasible", reached, decision.certificate))
            k = reached + bounds.harder(instance)
        if decision.answer is None or budget.exhausted:
            return _best(found)


def _best(found: Sequence[Optimum]) -> Optimum:
    return found[-1] if found else Optimum("unknown")
