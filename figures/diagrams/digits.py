"""Numbers as a table of decimal digits, the way that textbooks show 3-SAT → subset sum."""

from collections.abc import Sequence, Set
from decimal import Decimal

from figures import text
from figures.diagrams.matrix import Axis, sparse_grid
from figures.palette import BLUE, GREY, INK, PALE_BLUE, RULE, WHITE
from figures.scene import Box, Line, Scene, Words, disc
from reductions import ThreeSat

_MOST_ROWS, _MOST_DIGITS = 44, 36
_ROW, _COLUMN = 12, 14


def digit_table(
    numbers: Sequence[int], target: int | None, chosen: Set[int], formula: ThreeSat | None = None
) -> Scene:
    """With the formula that the built-in rule made them from, rows and columns have names."""
    # Decimal, because str() refuses an integer of more than 4,300 digits.
    spelled = [str(Decimal(n)) for n in (*numbers, *([] if target is None else [target]))]
    length = max(map(len, spelled), default=0)
    spelled = [digits.rjust(length, "0" if formula else " ") for digits in spelled]
    rows, columns = _headings(len(numbers), length, formula)
    if len(numbers) > _MOST_ROWS or len(columns.parts) > _MOST_DIGITS:
        return _overview(spelled[: len(numbers)], rows, columns, chosen)
    scene, width = Scene(), _COLUMN * len(columns.parts)
    for row, (part, name) in enumerate(zip(rows.parts, rows.names, strict=True)):
        y = -_ROW * (row + 0.5)
        fill = PALE_BLUE if row in chosen else WHITE
        scene.backdrop.append(Box((width / 2, y), width, _ROW, fill=fill, stroke=None, part=part))
        scene.boxes += [disc((width + 7, y), 2.2, fill=BLUE, stroke=None)] * (row in chosen)
        _write_row(scene, y, name, spelled[row], columns)
    bottom = -_ROW * len(numbers)
    scene.lines += [Line([(0, y), (width, y)]) for y in (0, bottom)]
    if target is not None:
        _write_row(scene, bottom - _ROW * 0.7, "target", spelled[-1], columns)
    if formula:
        for column, (part, name) in enumerate(zip(columns.parts, columns.names, strict=True)):
            scene.words.append(Words((_COLUMN * (column + 0.5), 8), name, size=8, part=part))
        x, y = _COLUMN * formula.num_vars, -2 * _ROW * formula.num_vars
        dividers = [(x, 14), (x, bottom - _ROW * 1.2)], [(0, y), (width, y)]
        scene.lines += [Line(ends, stroke=RULE, weight=0.6) for ends in dividers]
    return scene


def _headings(count: int, length: int, formula: ThreeSat | None) -> tuple[Axis, Axis]:
    if formula is None:
        powers = [f"1e{length - 1 - column}" for column in range(length)]
        indices = list(map(str, range(count)))
        return Axis("numbers", [None] * count, indices), Axis("digits", [None] * length, powers)
    clauses = range(1, len(formula.clauses) + 1)
    literals = [x for i in formula.variables for x in (i, -i)]
    fillers = [(j, letter) for j in clauses for letter in "st"]
    rows = Axis(
        "numbers",
        [*(("literal", x) for x in literals), *(("clause", j) for j, _ in fillers)],
        [*(text.literal("x", x) for x in literals), *(text.indexed(s, j) for j, s in fillers)],
    )
    digits = [("variable", i) for i in formula.variables] + [("clause", j) for j in clauses]
    names = [text.indexed("x" if kind == "variable" else "c", n) for kind, n in digits]
    return rows, Axis("digits", digits, names)


def _write_row(scene: Scene, y: float, name: text.Text, digits: str, columns: Axis) -> None:
    scene.words.append(Words((-6, y), name, align="right", colour=GREY))
    for column, (part, digit) in enumerate(zip(columns.parts, digits, strict=False)):
        if digit != " ":
            colour = "#9a9a9a" if digit == "0" and part else INK
            scene.words.append(
                Words((_COLUMN * (column + 0.5), y), digit, colour=colour, part=part)
            )


def _overview(spelled: Sequence[str], rows: Axis, columns: Axis, chosen: Set[int]) -> Scene:
    entries = (
        (row, column, True)
        for row, digits in enumerate(spelled)
        for column, digit in enumerate(digits)
        if digit not in " 0"
    )
    scene = sparse_grid(rows, columns, entries, chosen)
    shaded = ["Shaded rows are the chosen numbers."] * (bool(chosen) and rows.block == 1)
    scene.caption("Too large to write out, the table shows the digits that are not 0.", *shaded)
    return scene
