"""The points of a TSPLIB file. Distances between them are not rounded, as a tour's would be."""

import re
from collections.abc import Iterator

from reductions.errors import InputError
from reductions.formats.tables.numerals import parse_number
from reductions.formats.tables.table import quote
from reductions.formats.text import error_at
from reductions.geometry import Metric, Point
from reductions.parts import Number, exact

_KEYWORD = re.compile(r"([A-Za-z][A-Za-z_]*)\s*(?::\s*(.*))?")
_SIGNATURE = re.compile(r"^[ \t]*(NODE_COORD_SECTION|EDGE_WEIGHT_TYPE)\b", re.MULTILINE | re.I)
_DIMENSIONS = {"EUC_2D": 2, "CEIL_2D": 2, "ATT": 2, "GEO": 2, "EUC_3D": 3}


def is_tsplib(text: str) -> bool:
    return bool(_SIGNATURE.search(text, 0, 100_000))


def parse_tsplib(text: str, name: str) -> tuple[dict[str, Point], Metric]:
    keywords: dict[str, str] = {}
    rows = list(_coordinate_rows(text, name, keywords))
    kind = keywords.get("EDGE_WEIGHT_TYPE", "missing")
    if kind not in _DIMENSIONS:
        raise InputError(
            f"{name}: EDGE_WEIGHT_TYPE is {quote(kind)}; points need {', '.join(_DIMENSIONS)}"
        )
    declared = keywords.get("DIMENSION", "missing")
    if not rows or declared.lstrip("0") != str(len(rows)):
        raise InputError(f"{name}: DIMENSION is {quote(declared)}, but has {len(rows):,} points")
    points: dict[str, Point] = {}
    for line, (node, *cells) in rows:
        if len(cells) != _DIMENSIONS[kind]:
            raise error_at(name, line, f"has {len(cells)} coordinates, not {_DIMENSIONS[kind]}")
        if node in points:
            raise error_at(name, line, f"node {quote(node)} is listed twice")
        try:
            point = tuple(map(parse_number, cells))
        except ValueError:
            raise error_at(name, line, "a coordinate is not a finite number") from None
        if kind == "GEO":
            point = _degrees(point[1]), _degrees(point[0])
            if not (-180 <= point[0] <= 360 and -90 <= point[1] <= 90):
                raise error_at(name, line, "is not a latitude and a longitude")
        points[node] = point
    return points, "great-circle" if kind == "GEO" else "euclidean"


def _coordinate_rows(
    text: str, name: str, keywords: dict[str, str]
) -> Iterator[tuple[int, list[str]]]:
    """The lines of NODE_COORD_SECTION. The keywords are collected on the way."""
    section = None
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        if keyword := _KEYWORD.fullmatch(content):
            section = keyword[1].upper()
            keywords[section] = (keyword[2] or "").upper()
        elif content and section == "NODE_COORD_SECTION":
            yield line, content.split()
        elif content and section == "EOF":
            raise error_at(name, line, "follows EOF")


def _degrees(value: Number) -> float:
    """GEO writes degrees.minutes: 38.24 is 38° 24′."""
    whole = int(value)
    return float(whole + (exact(value) - whole) * 100 / 60)
