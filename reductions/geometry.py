"""Which points are near which: a k-d tree proposes, and exact arithmetic settles the boundary."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from reductions import limits
from reductions.parts import Number, exact

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Point: TypeAlias = Sequence[Number]
Pairs: TypeAlias = "NDArray[np.int64]"
Metric: TypeAlias = Literal["euclidean", "great-circle"]

EARTH_RADIUS = 6_371_008.8  # the mean radius, in metres
_FEW_PAIRS = 64  # comparing this many directly is quicker than building two trees


def squared_distance(p: Point, q: Point) -> int | Fraction:
    return sum((exact(a) - exact(b)) ** 2 for a, b in zip(p, q, strict=True))


def distance(p: Point, q: Point, metric: Metric = "euclidean") -> float:
    """Straight-line distance, or metres over the Earth between (longitude, latitude) points.

    >>> distance((0.1, 0), (0.4, 0))
    0.3
    >>> round(distance((179.5, 0), (-179.5, 0), "great-circle"))
    111195
    """
    if metric == "euclidean":
        return math.hypot(*(exact(a) - exact(b) for a, b in zip(p, q, strict=True)))
    east = math.radians(math.remainder(float(q[0]) - float(p[0]), 360))
    north = math.radians(float(q[1]) - float(p[1]))
    # The cosines of the latitudes, written so that they are exactly 0 at the poles.
    narrowing = math.prod(math.sin(math.radians(90 - abs(float(end[1])))) for end in (p, q))
    haversine = math.sin(north / 2) ** 2 + narrowing * math.sin(east / 2) ** 2
    return 2 * EARTH_RADIUS * math.asin(math.sqrt(min(haversine, 1)))


def embed(points: Sequence[Point], metric: Metric = "euclidean") -> NDArray[np.float64]:
    """Rows of Cartesian coordinates, whose distances are in the same order as the metric's."""
    import numpy as np

    if not len(points):
        return np.empty((0, 2 if metric == "euclidean" else 3))
    rows = np.array(points, dtype=float)
    if metric == "euclidean":
        return rows
    longitude, latitude = np.radians(rows).T
    ring = np.cos(latitude)
    unit = [ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)]
    return np.column_stack([EARTH_RADIUS * axis for axis in unit])


def within(
    first: Sequence[Point], second: Sequence[Point], radius: Number, metric: Metric = "euclidean"
) -> Pairs:
    """Sorted rows (i, j) with ``first[i]`` at distance ≤ radius from ``second[j]``."""
    return _near(first, second, radius, metric, strictly=False)


def closer_than(points: Sequence[Point], distance: Number, metric: Metric = "euclidean") -> Pairs:
    """Sorted rows (i, j), i < j, of points that are less than this distance apart."""
    pairs = _near(points if distance else [], points, distance, metric, strictly=True)
    ordered: Pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    return ordered


def _near(
    first: Sequence[Point], second: Sequence[Point], limit: Number, metric: Metric, strictly: bool
) -> Pairs:
    import numpy as np

    if not len(first) or not len(second):
        return np.empty((0, 2), dtype=np.int64)
    a = embed(first, metric)
    b = a if second is first else embed(second, metric)
    chord = float(limit)
    if metric == "great-circle":
        chord = 2 * EARTH_RADIUS * math.sin(min(chord / EARTH_RADIUS, math.pi) / 2)
    # Far more than rounding can move a distance; the last term covers underflow.
    doubt = 1e-14 * (np.abs(a).max() + np.abs(b).max() + chord) + 1e-150
    i, j, lengths = _candidates(a, b, chord + doubt, f"pairs of points within {limit}")
    keep = lengths < chord - doubt
    if not keep.all():
        unsure = ~keep
        settle = _euclidean_excess if metric == "euclidean" else _great_circle_excess
        excess = settle(first, second, i[unsure], j[unsure], limit)
        keep[unsure] = excess < 0 if strictly else excess <= 0
    keys = np.sort(i[keep].astype(np.int64) * len(b) + j[keep])
    return np.column_stack(np.divmod(keys, len(b)))


def _candidates(a: Any, b: Any, reach: float, what: str) -> tuple[Any, Any, Any]:
    """The positions and rounded distances of the pairs within reach."""
    import numpy as np

    if len(a) * len(b) <= _FEW_PAIRS:
        lengths = np.sqrt(np.square(a[:, None] - b).sum(axis=2))
        i, j = np.nonzero(lengths <= reach)
        return i, j, lengths[i, j]

    from scipy.spatial import KDTree

    near = KDTree(a, balanced_tree=False)
    far = near if b is a else KDTree(b, balanced_tree=False)
    if len(a) * len(b) > limits.MODEL_SIZE:
        limits.require_within(int(near.count_neighbors(far, reach)), limits.MODEL_SIZE, what)
    found: Any = near.sparse_distance_matrix(far, reach, output_type="ndarray")
    return found["i"], found["j"], found["v"]


def _great_circle_excess(
    first: Sequence[Point], second: Sequence[Point], i: Any, j: Any, limit: Number
) -> Any:
    import numpy as np

    lengths = [distance(first[a], second[b], "great-circle") for a, b in zip(i, j, strict=True)]
    return np.array(lengths) - float(limit)


def _euclidean_excess(
    first: Sequence[Point], second: Sequence[Point], i: Any, j: Any, limit: Number
) -> Any:
    """Numbers with the exact sign of distance − limit. A lattice has millions of such ties."""
    import numpy as np

    if len(i) <= _FEW_PAIRS:
        bound = exact(limit) ** 2
        ends = zip(i.tolist(), j.tolist(), strict=True)
        return np.array([squared_distance(first[a], second[b]) - bound for a, b in ends], object)
    used_i, row_i = np.unique(i, return_inverse=True)
    used_j, row_j = np.unique(j, return_inverse=True)
    used = [first[a] for a in used_i.tolist()] + [second[b] for b in used_j.tolist()]
    *flat, bound = _in_whole_units([value for point in used for value in point] + [limit])
    small = all(type(value) is int and abs(value) < 2**29 for value in {*flat, bound})
    rows = np.array(flat, dtype=np.int64 if small else object).reshape(len(used), -1)
    steps = rows[row_i] - rows[len(used_i) + row_j]
    return (steps * steps).sum(axis=1) - bound * bound


def _in_whole_units(values: list[Number]) -> list[int | Fraction]:
    """The exact values times one scale, which makes them integers unless it would be enormous."""
    # The type is part of the key because a float and an equal Decimal are written differently.
    keys = list(zip(map(type, values), values, strict=True))
    exactly = {key: exact(key[1]) for key in set(keys)}
    scale = 1
    for value in exactly.values():
        scale = math.lcm(scale, value.denominator)
        if scale.bit_length() > 4096:
            return [exactly[key] for key in keys]
    scaled = {key: int(value * scale) for key, value in exactly.items()}
    return [scaled[key] for key in keys]
