"""Which points are near which: a k-d tree proposes, and exact arithmetic settles the boundary."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from reductions import limits
from reductions.parts import Number, exact

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Point: TypeAlias = Sequence[Number]
Pairs: TypeAlias = "NDArray[np.int64]"


def squared_distance(p: Point, q: Point) -> int | Fraction:
    return sum((exact(a) - exact(b)) ** 2 for a, b in zip(p, q, strict=True))


def within(first: Sequence[Point], second: Sequence[Point], radius: Number) -> Pairs:
    """Sorted rows (i, j) with ``first[i]`` at distance ≤ radius from ``second[j]``."""
    return _near(first, second, radius, strictly=False)


def closer_than(points: Sequence[Point], distance: Number) -> Pairs:
    """Sorted rows (i, j), i < j, of points that are less than this distance apart."""
    pairs = _near(points if distance else [], points, distance, strictly=True)
    ordered: Pairs = pairs[pairs[:, 0] < pairs[:, 1]]
    return ordered


def _near(first: Sequence[Point], second: Sequence[Point], limit: Number, strictly: bool) -> Pairs:
    import numpy as np
    from scipy.spatial import KDTree

    if not first or not second:
        return np.empty((0, 2), dtype=np.int64)
    a, b = np.array(first, dtype=float), np.array(second, dtype=float)
    # Far more than rounding can move a distance; the last term covers underflow.
    doubt = 1e-14 * (np.abs(a).max() + np.abs(b).max() + float(limit)) + 1e-150
    near, far = KDTree(a), KDTree(b)
    reach = float(limit) + doubt
    if len(a) * len(b) > limits.MODEL_SIZE:
        count = int(near.count_neighbors(far, reach))
        limits.require_within(count, limits.MODEL_SIZE, f"pairs of points within {limit}")
    found: Any = near.sparse_distance_matrix(far, reach, output_type="ndarray")
    keep = np.ones(len(found), dtype=bool)
    bound = exact(limit) ** 2
    for row in np.flatnonzero(found["v"] >= float(limit) - doubt):
        squared = squared_distance(first[found["i"][row]], second[found["j"][row]])
        keep[row] = squared < bound if strictly else squared <= bound
    keys = np.sort(found["i"][keep].astype(np.int64) * len(b) + found["j"][keep])
    return np.column_stack(np.divmod(keys, len(b)))
