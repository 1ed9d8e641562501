"""Which tile goes where: a column for each literal, and a row for each clause."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reductions import limits
from reductions.planar.tiles import PITCH
from reductions.problems.three_sat import ThreeSat


class Tile(NamedTuple):
    """A tile in this literal's column. Row j is clause j, and row 0 holds only switches."""

    kind: str
    literal: int
    column: int
    row: int

    @property
    def centre(self) -> tuple[int, int]:
        return PITCH * self.column, -PITCH * self.row

    @property
    def label(self) -> tuple[str | int, ...]:
        """The name of its target. A site's name adds the way that it leans."""
        if self.kind.endswith("switch"):
            return "literal", self.literal
        if self.kind == "rail":
            return "literal", self.literal, self.row
        if self.kind == "crossing":
            return "crossing", self.literal, self.row
        return "clause", self.row, self.literal


def literal_columns(formula: ThreeSat) -> dict[int, int]:
    """Variables take pairs of columns in order of first use, and unused ones take none.

    No clause then reaches as far east as a variable that is still to come. That leaves room for
    its switch just above its first clause, and no earlier row has to cross its rails.
    """
    variables = dict.fromkeys(abs(literal) for clause in formula.clauses for literal in clause)
    literals = (literal for variable in variables for literal in (variable, -variable))
    return {literal: column for column, literal in enumerate(literals)}


def floor_plan(formula: ThreeSat) -> Iterator[Tile]:
    """Each rail runs from its switch to its last tap, and each row between its outer taps."""
    columns = literal_columns(formula)
    literals = list(columns)
    taps = [sorted({columns[literal] for literal in clause}) for clause in formula.clauses]
    last_tap = {column: row for row, tapped in enumerate(taps, 1) for column in tapped}
    _require_room(taps, last_tap)
    rails: set[int] = set()
    switched = 0
    for row, tapped in enumerate(taps, 1):
        while switched <= tapped[-1]:
            for column, kind in enumerate(("left switch", "right switch"), switched):
                yield Tile(kind, literals[column], column, row - 1)
            rails |= {switched, switched + 1} & last_tap.keys()
            switched += 2
        for column in sorted(rails.union(range(tapped[0], tapped[-1]))):
            yield Tile(_kind(column, tapped, column in rails), literals[column], column, row)
        rails -= {column for column in tapped if last_tap[column] == row}


def _kind(column: int, tapped: Sequence[int], on_rail: bool) -> str:
    first, last = tapped[0], tapped[-1]
    if column not in tapped:
        return ("crossing" if on_rail else "row") if first < column < last else "rail"
    if column == first:
        return "only tap" if column == last else "first tap"
    return "last tap" if column == last else "middle tap"


def _require_room(taps: Sequence[Sequence[int]], last_tap: dict[int, int]) -> None:
    """The plan can be quadratic in the formula, so count its sites before making any."""
    first_row: dict[int, int] = {}
    for row, tapped in enumerate(taps, 1):
        for column in tapped:
            first_row.setdefault(column // 2, row)
    along_rails = sum(row - first_row[column // 2] for column, row in last_tap.items())
    along_rows = sum(tapped[-1] - tapped[0] for tapped in taps)
    limits.require_within(2 * (along_rails + along_rows), limits.NODES, "sites, roughly")
