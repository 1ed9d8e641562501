"""A bound on the loss of a cover that is too large for one solver: the sum over its regions."""

from dataclasses import replace

import numpy as np

from solvers.covering import core_guided
from solvers.covering.clock import Clock
from solvers.covering.cover import gather, lengths
from solvers.covering.incumbent import Incumbent
from solvers.covering.windows import neighbourhood

_FIRST_SIZE, _FIRST_EFFORT = 400, 300_000


def prove_by_regions(best: Incumbent, clock: Clock) -> None:
    """Sweep with ever more effort. Regions share no target, and each may use all of its sites."""
    cover, rng = best.cover.at_most(None), np.random.default_rng(0)
    size, effort = _FIRST_SIZE, _FIRST_EFFORT
    while cover.conflicts.nnz and not best.loss_settled and not clock.expired:
        waiting = lengths(cover.reachers) > 0
        bound = int(cover.weights[~waiting].sum())
        while waiting.any() and not best.loss_settled and not clock.expired:
            chosen = best.chosen
            # A region that the best selection covers in full can add nothing to the bound.
            missed = np.flatnonzero(waiting & ~cover.covered(chosen))
            if not len(missed):
                break
            centre = int(gather(cover.reachers, rng.choice(missed, 1))[0])
            near = np.flatnonzero(neighbourhood(cover, centre, size, rng))
            targets = np.unique(gather(cover.reach, near))
            targets = targets[waiting[targets]]
            sites = np.unique(gather(cover.reachers, targets))
            part = cover.part(sites, targets)
            region = Incumbent(replace(part, costs=np.zeros(part.sites, int)))
            region.offer(chosen[sites])
            core_guided.improve(region, clock, effort=effort)
            bound += region.loss_bound
            best.prove(loss=bound)
            waiting[targets] = False
        size, effort = size * 3 // 2, effort * 4
