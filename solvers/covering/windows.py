"""Improving a selection one neighbourhood at a time, with everything outside it held fixed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from solvers.covering.clock import Clock
from solvers.covering.cover import Cover, Indices, Mask, gather, lengths, mask
from solvers.covering.incumbent import Incumbent


@dataclass
class Tactic:
    """A way to improve a window of about ``size`` sites. ``promise`` is its recent success.

    An exact tactic's window grows while it settles them and shrinks when it does not.
    """

    improve: Callable[[Incumbent, Clock, np.random.Generator, int], None]
    size: float
    effort: int
    applies: Callable[[Incumbent], bool]
    for_loss: bool = False
    exact: bool = False
    promise: float = 0.5


def neighbourhood(cover: Cover, centre: int, size: int, rng: np.random.Generator) -> Mask:
    """The sites nearest to the centre, by steps through shared targets and conflicts."""
    if size >= cover.sites:
        return ~cover.nothing()
    inside, ring, count = mask(cover.sites, [centre]), np.array([centre]), 1
    while count < size:
        targets = np.unique(gather(cover.reach, ring))
        near = np.concatenate([gather(cover.reachers, targets), gather(cover.conflicts, ring)])
        ring, links = np.unique(near[~inside[near]], return_counts=True)
        if not len(ring):  # this part is used up, so go on in another
            ring, links = rng.choice(np.flatnonzero(~inside), 1), np.ones(1, dtype=np.intp)
        ring = ring[np.argsort(-links * rng.uniform(1, 2, len(ring)))[: size - count]]
        inside[ring] = True
        count += len(ring)
    return inside


class Windows:
    """Picks a tactic by its promise and a place by how seldom it has been seen, and tries them."""

    def __init__(self, best: Incumbent, tactics: Sequence[Tactic], seed: int) -> None:
        self._best, self._tactics = best, tactics
        self._rng = np.random.default_rng([abs(seed), seed < 0])
        self._visits = np.zeros(best.cover.sites)
        self.idle_sweeps = 0.0  # how many times the windows have covered every site in vain

    def step(self, clock: Clock) -> bool:
        """Try one window. False if no tactic can be used just now."""
        best, rng = self._best, self._rng
        usable = [tactic for tactic in self._tactics if tactic.applies(best)]
        if not usable:
            return False
        odds = np.array([tactic.promise + 0.05 for tactic in usable])
        tactic = usable[rng.choice(len(usable), p=odds / odds.sum())]
        chosen, loss, cost = best.snapshot()
        inside = neighbourhood(best.cover, self._centre(tactic, chosen), int(tactic.size), rng)
        self._visits[inside] += 1
        sites, window = _window(best.cover, chosen, inside)
        if not tactic.for_loss and best.loss_settled and best.found:
            window.prove(loss=window.loss)
        if len(sites) == best.cover.sites:
            window.prove(loss=best.loss_bound, cost=best.cost_bound if best.found else 0)

        if window.cover.reach.nnz and window.cover.limit != 0 and not window.settled:
            # Once quick looks stop paying, longer ones take over.
            patience = 1 + min(self.idle_sweeps / 4, 15) * rng.random()
            tactic.improve(window, clock, rng, int(tactic.effort * patience))
            if tactic.exact:
                settled = window.loss_settled if tactic.for_loss else window.settled
                tactic.size = min(
                    max(tactic.size * (1.1 if settled else 0.8), 20), best.cover.sites
                )
            chosen = chosen & ~inside
            chosen[sites] = window.chosen
            best.offer(chosen, drift=True)

        # While loss may still fall, a lower cost is only a little progress.
        reward = 1.0 if best.loss < loss else (best.cost < cost) * (1 if best.loss_settled else 0.1)
        tactic.promise += 0.2 * (reward - tactic.promise)
        self.idle_sweeps = 0 if reward else self.idle_sweeps + float(inside.mean())
        return True

    def _centre(self, tactic: Tactic, chosen: Mask) -> int:
        cover = self._best.cover
        candidates = np.arange(cover.sites)
        if tactic.for_loss:
            missed = np.flatnonzero(~cover.covered(chosen) & (lengths(cover.reachers) > 0))
            if len(missed):
                candidates = gather(cover.reachers, self._rng.choice(missed, min(len(missed), 8)))
        noise = self._rng.random(len(candidates))
        return int(candidates[np.argmin(self._visits[candidates] + noise)])


def _window(cover: Cover, chosen: Mask, inside: Mask) -> tuple[Indices, Incumbent]:
    """The sites inside that the rest of the selection leaves free, and the cover that they make."""
    fixed = chosen & ~inside
    free = np.flatnonzero(inside & ~cover.blocked(fixed))
    targets = np.flatnonzero(mask(cover.targets, gather(cover.reach, free)) & ~cover.covered(fixed))
    sites = np.intersect1d(free, gather(cover.reachers, targets))
    window = Incumbent(cover.part(sites, targets, spent=int(np.count_nonzero(fixed))))
    window.offer(chosen[sites])
    return sites, window
