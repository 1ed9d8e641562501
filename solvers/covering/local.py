"""The method "local": presolve and local search, with no solver."""

import time

from solvers.covering import compiler, walks
from solvers.covering.bounds import prove_by_counting, prove_by_prices
from solvers.covering.clock import Clock
from solvers.covering.decompose import presolved
from solvers.covering.greedy import complete
from solvers.covering.incumbent import Incumbent
from solvers.covering.windows import Tactic, Windows

_IDLE_SWEEPS = 30


def tactics(best: Incumbent) -> list[Tactic]:
    """Each takes a few hundredths of a second, so that the odds between them are fair."""
    sites = best.cover.sites

    def for_loss(best: Incumbent) -> bool:
        return not best.loss_settled and compiler.ready()

    def for_cost(best: Incumbent) -> bool:
        return best.found and best.cost > best.cost_bound and compiler.ready()

    def sized(size: int) -> int:
        """Nearly all of a cover is worse than all of it. A limit makes far-off sites rivals."""
        return sites if sites <= size * (8 if best.cover.limited else 3) else size

    wide, narrow = sized(1500), sized(300)
    return [
        Tactic(walks.cheapening, wide, 25 * wide, for_cost),
        Tactic(walks.weighting, narrow, 30 * narrow, for_loss, for_loss=True),
        Tactic(walks.annealing, narrow, 1000 * narrow, for_loss, for_loss=True),
    ]


def improve(best: Incumbent, clock: Clock, *, seed: int) -> None:
    """A ``Method``. Having no proof to end with, it stops when it has long made no progress."""

    def search(rest: Incumbent, clock: Clock) -> None:
        prove_by_counting(rest)
        prove_by_prices(rest, clock.share(0.1))
        windows = Windows(rest, tactics(rest), seed)
        while not (rest.settled or clock.expired) and windows.idle_sweeps < _IDLE_SWEEPS:
            allowance = rest.allowance
            if not windows.step(clock):
                time.sleep(0.02)  # the loops are being compiled
            elif rest.loss_settled and rest.allowance < allowance:
                presolved(rest, rest.allowance, search, clock)  # a full cover presolves further
                return

    best.offer(complete(best.cover, best.chosen))
    prove_by_counting(best)
    if not best.settled:
        presolved(best, best.allowance, search, clock)
