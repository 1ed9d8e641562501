"""A table's columns of numbers, with one decimal mark for all of them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from reductions.errors import InputError
from reductions.formats.tables.numerals import parse_number, plain_form
from reductions.formats.tables.rows import warn_at
from reductions.formats.tables.table import Table, quote
from reductions.parts import Number

_ADVICE = "give --decimal . or --decimal ,"
_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_HUNDREDS = re.compile(r"-?[0-9]{1,3}")


def number_columns(
    table: Table, positions: Sequence[int], decimal: str | None
) -> list[list[Number]]:
    """Without ``decimal``, the cells must show whether 1,234 is about one or about a thousand."""
    if decimal not in (None, ".", ","):
        raise InputError(f"the decimal mark must be . or , and not {decimal}")
    columns = [table.column(position) for position in positions]
    if decimal == "." or (decimal is None and table.delimiter != ";"):
        try:
            numbers = [list(map(parse_number, cells)) for cells in columns]
        except ValueError:
            pass
        else:
            for cells in [] if decimal else columns:
                _warn_about_thousands(table, cells)
            return numbers
    mark = decimal or _decimal_mark(table, columns)
    return [
        list(_parsed(table, position, cells, mark))
        for position, cells in zip(positions, columns, strict=True)
    ]


def require_not_negative(table: Table, position: int, values: Sequence[Number]) -> None:
    for row, value in enumerate(values):
        if value < 0:
            raise table.error(row, f"{value} is negative ({table.label(position)})")


def _warn_about_thousands(table: Table, cells: list[str]) -> None:
    """Among numbers like 950, the point in 1.200 may well group thousands."""
    if all(_THOUSANDS.fullmatch(cell) or _HUNDREDS.fullmatch(cell) for cell in cells):
        dotted = [row for row, cell in enumerate(cells) if "." in cell]
        if dotted and any(len(cell.lstrip("-")) == 3 for cell in cells):
            cause = f"{quote(cells[dotted[0]])} is read as having decimals, not thousands"
            warn_at(table.name, table.rows[dotted[0]].line, f"{cause}; to be sure, {_ADVICE}")


def _parsed(table: Table, position: int, cells: list[str], mark: str) -> Iterator[Number]:
    for row, cell in enumerate(cells):
        plain = plain_form(cell, mark)
        try:
            yield parse_number(plain or "")
        except ValueError:
            if not cell:
                cause = "a number is missing"
            elif plain:
                cause = f"{quote(cell)} is too large or too small to compute with"
            elif plain_form(cell, ".") or plain_form(cell, ","):
                cause = f"{quote(cell)} is not a number with {quote(mark)} as the decimal mark"
            else:
                cause = f"{quote(cell)} is not a finite number{_remedy(cell)}"
            raise table.error(row, f"{cause} ({table.label(position)})") from None


def _remedy(cell: str) -> str:
    if "°" in cell:
        return "; give degrees as plain decimals, such as -51.5308"
    if "%" in cell or any(unicodedata.category(character) == "Sc" for character in cell):
        return "; format the column as plain numbers and save the file again"
    return ""


def _decimal_mark(table: Table, columns: list[list[str]]) -> str:
    certain: dict[str, tuple[int, str]] = {}  # the first cell that only this decimal mark explains
    doubtful: dict[str, tuple[int, str]] = {}  # the first cell like 1,234 with this mark in it
    for cells in columns:
        for row, cell in enumerate(cells):
            point, comma = plain_form(cell, "."), plain_form(cell, ",")
            if point and comma and point != comma:
                doubtful.setdefault("." if "." in point else ",", (row, cell))
            elif point != comma:
                certain.setdefault("." if point else ",", (row, cell))
    if len(certain) == 2:
        (earlier, first), (row, second) = sorted(certain.values())
        line = table.rows[earlier].line
        raise table.error(
            row, f"{quote(second)} has another decimal mark than {quote(first)} on line {line}"
        )
    mark = next(iter(certain), "," if table.delimiter == ";" else ".")
    if grouped := doubtful.get("," if mark == "." else "."):
        row, cell = grouped
        if not certain:
            raise table.error(row, f"{quote(cell)} may have decimals or thousands; {_ADVICE}")
        cause = f"{quote(cell)} is read as {plain_form(cell, mark)}; to be sure, {_ADVICE}"
        warn_at(table.name, table.rows[row].line, cause)
    return mark
