"""A table with a row for each site, target and the distance between them."""

import warnings
from collections.abc import Sequence
from typing import TypeVar

from reductions.errors import InputError, InputWarning
from reductions.formats.collector import collection_paused
from reductions.formats.conflicts import read_conflicts
from reductions.formats.tables.columns import AMOUNTS, Choices, Columns, count_chosen
from reductions.formats.tables.headings import folded, understand
from reductions.formats.tables.number_columns import number_columns, require_not_negative
from reductions.formats.tables.numerals import is_number
from reductions.formats.tables.rows import warn_at
from reductions.formats.tables.table import Table, parse_table, quote
from reductions.formats.text import FilePath, name_of, read_text
from reductions.labels import show
from reductions.parts import Number, exact, number
from reductions.problems.gsc import GSC

Key = TypeVar("Key")

_ENDS = ("site", "target")
_ROLES = (*_ENDS, "distance", *AMOUNTS)
_DISTANCE_WORDS = {"distance", "dist", "length"}
_END_WORDS = {
    "site": {"site", "sensor", "facility", "candidate", "store"},
    "target": {"target", "client", "customer", "tract"},
}
# Tools differ in which end is the origin, so these are followed only with a warning.
_DIRECTION_WORDS = {"site": {"origin", "from", "source"}, "target": {"destination", "to"}}
_CORNERS = {"name", "id", *_END_WORDS["site"], *_END_WORDS["target"], *_DIRECTION_WORDS["site"]}


@collection_paused()
def read_distances(
    path: FilePath,
    *,
    radius: Number,
    conflicts: FilePath | None = None,
    columns: Choices | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> GSC:
    """Each site's set holds the targets at distance ≤ radius. A pair with no row is out of reach.

    ``columns`` maps any of site, target, distance, cost and weight to a heading or to a position
    counted from 1. ``conflicts`` is the path of a file with two site names a line.
    """
    radius, choices = number(radius, "radius", least=0), columns or {}
    text = read_text(path, encoding=encoding, has_names=True)
    table = parse_table(text, name_of(path), numbers=1, is_header=lambda r: _is_header(r, choices))
    found = Columns(table, choices, _ROLES, "--distance-columns")
    _guard_against_matrix(found)
    _find_columns(found)
    roles = [role for role in ("distance", *AMOUNTS) if role in found.of]
    numbers = number_columns(table, [found.of[role] for role in roles], decimal)
    values = dict(zip(roles, numbers, strict=True))
    for role in roles:
        require_not_negative(table, found.of[role], values[role])
    sites, targets = (table.names(found.of[end]) for end in _ENDS)
    for names in (sites, targets):
        _warn_about_spellings(table, names)
    lengths = _agreed(table, list(zip(sites, targets, strict=True)), values["distance"], "distance")
    sets: dict[str, list[str]] = {site: [] for site in sites}
    rounded, bound = float(radius), exact(radius)
    for (site, target), length in lengths.items():
        if float(length) < rounded or (float(length) == rounded and exact(length) <= bound):
            sets[site].append(target)
    costs, weights = (
        _agreed(table, names, values[role], role) if role in values else None
        for role, names in zip(AMOUNTS, (sites, targets), strict=True)
    )
    found.mention_unused_amounts(AMOUNTS)
    _warn_about_units(table.name, radius, values["distance"])
    pairs = [] if conflicts is None else read_conflicts(conflicts, sets, encoding)
    return GSC(sets, pairs, dict.fromkeys(targets).keys(), costs, weights=weights)


def _is_header(cells: Sequence[str], choices: Choices) -> bool:
    named = _mention_distance(cells)
    return sum(map(bool, cells)) >= 3 and (named or count_chosen(choices, cells) > 0)


def _mention_distance(headings: Sequence[str]) -> bool:
    return any(_DISTANCE_WORDS.intersection(understand(cell).words) for cell in headings)


def _guard_against_matrix(columns: Columns) -> None:
    """A matrix with numbered targets can pass for rows of site, target and distance."""
    table = columns.table
    if table.width < 3 or _mention_distance(table.headings):
        return
    first = table.column(0)
    if not 1 < len(first) == len(set(first)):
        return
    others = (cell for at in range(1, table.width) for cell in table.column(at))
    if not all(is_number(cell) or not cell for cell in others):
        return
    doubt = "looks like a matrix with a column for each target"
    advice = "give a row for each pair, under the headings site, target and distance"
    headed = table.headings or not first[0] or first[0].casefold() in _CORNERS
    if (headed or table.width > 3) and "distance" not in columns.of:
        raise InputError(f"{table.name}: {doubt}; {advice}")
    columns.warn(f"no site has two rows, so it {doubt}; if it is one, {advice}")


def _find_columns(columns: Columns) -> None:
    def mentioning(words: set[str]) -> list[int]:
        headings = columns.table.headings
        return [at for at in columns.unused() if words & set(understand(headings[at]).words)]

    if columns.table.headings:
        columns.settle("distance", mentioning(_DISTANCE_WORDS))
        for end in _ENDS:
            columns.settle(end, mentioning(_END_WORDS[end]))
        guessing = all(map(columns.is_open, _ENDS))
        for end in _ENDS:
            columns.settle(end, mentioning(_DIRECTION_WORDS[end]))
        if len(missing := [end for end in _ENDS if end not in columns.of]) == 1:
            columns.settle(missing[0], columns.headed(["name", "id"]))
        if guessing and all(end in columns.of for end in _ENDS):
            site, target = (columns.of[end] for end in _ENDS)
            columns.warn(
                f"{columns.table.label(site)} is read as the sites and "
                f"{columns.table.label(target)} as the targets; give {columns.option} "
                f"site={site + 1},target={target + 1} to confirm that, or swap the numbers"
            )
    elif len(rest := columns.unused()) == len(roles := [*filter(columns.is_open, _ROLES[:3])]):
        for role, at in zip(roles, rest, strict=True):
            columns.settle(role, [at])
    if missing := [role for role in _ROLES[:3] if role not in columns.of]:
        cause = (
            f"each row must hold a site, a target and their distance, and the {missing[0]} "
            f"cannot be found ({columns.listing()})"
        )
        raise columns.unclear(cause, "site=1,target=2,distance=3")


def _agreed(
    table: Table, keys: Sequence[Key], values: list[Number], what: str
) -> dict[Key, Number]:
    """The value of each key, which all its rows must agree on."""
    first: dict[Key, int] = {}
    for row, key in enumerate(keys):
        earlier = first.setdefault(key, row)
        if values[earlier] != values[row]:
            raise table.error(
                row,
                f"the {what} of {quote(show(key))} is {values[row]} here, "
                f"but {values[earlier]} on line {table.rows[earlier].line}",
            )
    return {key: values[row] for key, row in first.items()}


def _warn_about_spellings(table: Table, names: list[str]) -> None:
    """A name that is typed in two ways becomes two sites, or two targets."""
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(names):
        other = spellings.setdefault(folded(name).rstrip("."), name)
        if other != name:
            cause = f"{quote(name)} and {quote(other)} are read as two different names"
            warn_at(table.name, table.rows[names.index(name)].line, cause)
            return


def _warn_about_units(name: str, radius: Number, lengths: list[Number]) -> None:
    positive = [float(length) for length in lengths if length]
    if positive and radius and not min(positive) <= radius <= 10 * max(positive):
        warnings.warn(
            f"{name}: the distances run from {min(positive):g} to {max(positive):g}, "
            f"and the radius is {radius}; are they in the same unit?",
            InputWarning,
            stacklevel=3,
        )
