"""Selections as clauses. Site s is the variable s + 1, and the targets' variables follow."""

from collections.abc import Iterator, Sequence

import numpy as np

from solvers.covering.clock import Clock
from solvers.covering.cover import Cover, Mask, lengths, rows


def independence(cover: Cover, clock: Clock) -> Iterator[list[int]]:
    """No two chosen sites conflict, and there are no more of them than the limit."""
    first = np.repeat(np.arange(cover.sites), lengths(cover.conflicts))
    pairs = np.column_stack([first, cover.conflicts.indices])
    pairs = -1 - pairs[pairs[:, 0] < pairs[:, 1]]
    for start in range(0, len(pairs), 10_000):
        clock.check()
        yield from pairs[start : start + 10_000].tolist()
    if cover.limited:
        from pysat.card import CardEnc, EncType

        sites, top = list(range(1, cover.sites + 1)), cover.sites + cover.targets
        yield from CardEnc.atmost(sites, cover.limit, top, encoding=EncType.kmtotalizer).clauses


def coverage(cover: Cover, optional: Sequence[bool], clock: Clock) -> Iterator[list[int]]:
    """Each target has a chosen site. An optional one needs it only if its own variable is true."""
    for target, sites in enumerate(rows(cover.reachers)):
        if not target % 500:
            clock.check()
        clause = [site + 1 for site in sites]
        yield [*clause, -wanted(cover, target)] if optional[target] else clause


def wanted(cover: Cover, target: int) -> int:
    return cover.sites + target + 1


def selection(cover: Cover, model: Sequence[int]) -> Mask:
    chosen = cover.nothing()
    values = np.array(model[: cover.sites], dtype=np.int64) > 0  # unused variables may be missing
    chosen[: len(values)] = values
    return chosen
