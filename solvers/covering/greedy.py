"""A quick first selection that respects costs and weights, for the other methods to improve."""

import heapq

import numpy as np

from solvers.covering.cover import Cover, Mask, relative, row


def complete(cover: Cover, start: Mask) -> Mask:
    """Add the site with the most new weight for its cost until none helps, then drop idle ones."""
    chosen, closed = start.copy(), start | cover.blocked(start)
    missing = np.where(cover.covered(start), 0.0, relative(cover.weights))
    # When sites are rationed, coverage is at stake, and that comes before any cost.
    prices = np.ones(cover.sites) if cover.limited else relative(cover.costs) + 1e-12
    merits = cover.reach @ missing / prices
    candidates = np.flatnonzero((merits > 0) & ~closed)
    heap = list(zip((-merits[candidates]).tolist(), candidates.tolist(), strict=True))
    heapq.heapify(heap)
    room = (cover.sites if cover.limit is None else cover.limit) - np.count_nonzero(start)
    while heap and room > 0:
        _, site = heapq.heappop(heap)
        if closed[site]:
            continue
        targets = row(cover.reach, site)
        merit = float(missing[targets].sum() / prices[site])
        if merit and heap and merit < -heap[0][0]:  # merits only fall, so the top is a bound
            heapq.heappush(heap, (-merit, site))
        elif merit:
            chosen[site] = closed[row(cover.conflicts, site)] = True
            missing[targets] = 0
            room -= 1
    return _without_idle(cover, chosen)


def _without_idle(cover: Cover, chosen: Mask) -> Mask:
    times = cover.reachers @ chosen.astype(np.int32) + (cover.weights == 0)
    sites = np.flatnonzero(chosen)
    for site in sites[np.argsort(-cover.costs[sites], kind="stable")].tolist():
        targets = row(cover.reach, site)
        if times[targets].min(initial=2) > 1:
            chosen[site] = False
            times[targets] -= 1
    return chosen
