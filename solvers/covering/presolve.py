"""Making a cover smaller without changing its best selections within an allowance of loss."""

from dataclasses import replace

import numpy as np

from solvers.covering.clock import Clock
from solvers.covering.cover import Cover, Indices, Matrix, amounts, lengths, mask

_PRODUCT_SIZE = 4_000_000  # multiplications in one sparse product, to bound its memory and time


def subsets(table: Matrix, transposed: Matrix, clock: Clock) -> tuple[Indices, Indices]:
    """Pairs of different rows, the first within the second. Time may cut the list short."""
    sizes = lengths(table)
    work = np.cumsum(table @ lengths(transposed).astype(np.int64))
    inner, outer, start = [np.empty(0, np.int32)], [np.empty(0, np.int32)], 0
    while start < len(sizes) and not clock.expired:
        end = max(int(np.searchsorted(work, work[start] + _PRODUCT_SIZE)), start + 1)
        shared = table[start:end] @ transposed
        first = np.repeat(np.arange(start, end, dtype=np.int32), lengths(shared))
        keep = (shared.data == sizes[first]) & (first != shared.indices)
        inner.append(first[keep])
        outer.append(shared.indices[keep])
        start = end
    return np.concatenate(inner), np.concatenate(outer)


def essential_targets(cover: Cover, allowance: int, clock: Clock) -> Cover:
    """The same sites with fewer targets. Every loss up to the allowance stays as it was.

    Losing a target means losing all those whose sites are among its own. If together they weigh
    more than the allowance, it is *required*, and a target whose sites include all of a required
    one's needs no constraint. Targets with the same sites become one.
    """
    inner, outer = subsets(cover.reachers, cover.reach, clock)
    sizes = lengths(cover.reachers)
    at_stake = cover.weights.copy()
    np.add.at(at_stake, outer, cover.weights[inner])
    required = at_stake > allowance
    same = sizes[inner] == sizes[outer]
    leader = np.arange(cover.targets)
    np.minimum.at(leader, outer[same], inner[same])
    weights = np.zeros_like(cover.weights)
    np.add.at(weights, leader, cover.weights)
    implied = mask(cover.targets, outer[required[inner] & ~same])
    keep = np.flatnonzero(~implied & (weights > 0))
    kept = [
        allowance + 1 if needed else weight
        for needed, weight in zip(required[keep].tolist(), weights[keep].tolist(), strict=True)
    ]
    return replace(cover, reach=cover.reachers[keep].T.tocsr(), weights=amounts(kept))
