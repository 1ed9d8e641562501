"""Named points from CSV, TSV, blank-separated text or TSPLIB."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from reductions.errors import InputError
from reductions.formats import tsplib
from reductions.formats.collector import collection_paused
from reductions.formats.tables.columns import AMOUNTS, Choices, Columns
from reductions.formats.tables.headings import understand
from reductions.formats.tables.number_columns import number_columns, require_not_negative
from reductions.formats.tables.point_columns import ROLES, find_axes, is_point_header
from reductions.formats.tables.table import Table, parse_table, quote
from reductions.formats.text import FilePath, name_of, read_text
from reductions.geometry import Metric, Point
from reductions.parts import Number


@dataclass(frozen=True)
class Points:
    """A file's points by name, in its order. ``unit`` is what the headings say, if they do."""

    coordinates: Mapping[str, Point]
    metric: Metric = "euclidean"
    unit: str | None = None
    costs: Mapping[str, Number] | None = None
    weights: Mapping[str, Number] | None = None


def read_points(
    path: FilePath,
    *,
    columns: Choices | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> Points:
    """Read a file of points, with or without headings.

    ``columns`` maps any of name, x, y, z, lon, lat, cost and weight to a heading, to a position
    counted from 1, or to None for no column. ``decimal`` is "." or ",".
    """
    return points_in(path, columns or {}, encoding, decimal, option="--site-columns", amounts=())


@collection_paused()
def points_in(
    path: FilePath,
    choices: Choices,
    encoding: str | None,
    decimal: str | None,
    *,
    option: str,
    amounts: Collection[str],
) -> Points:
    """As ``read_points``. Messages name ``option``, and mention unused columns of ``amounts``."""
    text, name = read_text(path, encoding=encoding, has_names=True), name_of(path)
    if tsplib.is_tsplib(text):
        if any(choice is not None for choice in choices.values()):
            raise InputError(f"{name}: is a TSPLIB file, which has no columns to choose from")
        return Points(*tsplib.parse_tsplib(text, name))
    table = parse_table(text, name, numbers=2, is_header=lambda row: is_point_header(row, choices))
    columns = Columns(table, choices, ROLES, option)
    axes = find_axes(columns)
    roles = [*axes, *(role for role in AMOUNTS if role in columns.of)]
    numbers = number_columns(table, [columns.of[role] for role in roles], decimal)
    values = dict(zip(roles, numbers, strict=True))
    names = _distinct_names(columns)
    for role in roles[len(axes) :]:
        require_not_negative(table, columns.of[role], values[role])
    if "lon" in axes:
        _require_degrees(table, values["lon"], values["lat"])
    columns.mention_unused_amounts(amounts)
    costs, weights = (
        dict(zip(names, values[role], strict=True)) if role in values else None for role in AMOUNTS
    )
    coordinates = dict(zip(names, zip(*numbers[: len(axes)], strict=True), strict=True))
    metric: Metric = "great-circle" if "lon" in axes else "euclidean"
    return Points(coordinates, metric, _unit(columns, axes), costs, weights)


def _distinct_names(columns: Columns) -> list[str]:
    table = columns.table
    if "name" not in columns.of:
        return [str(row) for row in range(1, len(table.rows) + 1)]
    names = table.names(columns.of["name"])
    first: dict[str, int] = {}
    for row, name in enumerate(names):
        if first.setdefault(name, row) != row:
            raise table.error(
                row,
                f"the name {quote(name)} is already on line {table.rows[first[name]].line}; if "
                f"{table.label(columns.of['name'])} is not the names, give {columns.option} "
                "name=COLUMN or name=none",
            )
    return names


def _require_degrees(table: Table, longitudes: list[Number], latitudes: list[Number]) -> None:
    for row, (longitude, latitude) in enumerate(zip(longitudes, latitudes, strict=True)):
        if not -90 <= latitude <= 90:
            cause = f"latitude {latitude} is not in -90..90; are the two columns swapped?"
            raise table.error(row, cause)
        if not -180 <= longitude <= 360:
            raise table.error(row, f"longitude {longitude} is not in -180..360")


def _unit(columns: Columns, axes: Collection[str]) -> str | None:
    table = columns.table
    headings = [table.headings[columns.of[role]] for role in axes if table.headings]
    units = sorted({unit for heading in headings if (unit := understand(heading).unit)})
    if "lon" in axes:
        if set(units) - {"degrees"}:
            raise InputError(f"{table.name}: longitude and latitude must be in degrees")
        return "m"
    if len(units) > 1:
        raise InputError(f"{table.name}: the coordinates mix {' and '.join(units)}; use one unit")
    if units == ["degrees"] and "x" in axes:
        columns.warn(
            "degrees are read as flat x and y; for metres over the Earth, give "
            f"{columns.option} lon=COLUMN,lat=COLUMN"
        )
    return units[0] if units else None
