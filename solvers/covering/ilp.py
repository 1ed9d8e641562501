"""Least loss and then least cost by integer programming, exact for amounts of any size.

HiGHS works in floating point, so it gets amounts of at most ``RESOLUTION``. Larger ones are scaled
and rounded down, which only relaxes the program: its bound stays valid. When a solution turns out
worse in exact arithmetic than it looked, a cut excludes it and the program is solved again.
"""

import contextlib
from typing import Any

import numpy as np

from solvers.covering.branching import branch
from solvers.covering.clock import Clock, OutOfTime
from solvers.covering.cover import Amounts, Cover, Mask, mask
from solvers.covering.formulations import covering_program
from solvers.covering.incumbent import Incumbent
from solvers.covering.presolve import essential_targets
from solvers.covering.program import Program

RESOLUTION = 10**6


def improve(best: Incumbent, clock: Clock, *, compact: bool = True, **options: Any) -> None:
    """A ``Method``. ``options`` are for HiGHS."""
    with contextlib.suppress(OutOfTime):
        solver = _Solver(best, compact, options)
        if not best.loss_settled and best.tolerance > best.loss_bound and not best.cover.limited:
            solver.least_cost(best.loss_bound, clock.share(0.5))  # often all can be covered
        if not best.loss_settled and best.tolerance > best.loss_bound:
            solver.least_loss(clock.share(0.8))
        if not best.settled:
            solver.least_cost(best.allowance, clock)


class _Solver:
    def __init__(self, best: Incumbent, compact: bool, options: dict[str, Any]) -> None:
        self.best, self.compact, self.options = best, compact, options

    def least_loss(self, clock: Clock) -> None:
        best, tried = self.best, list[Mask]()
        while not best.loss_settled and not clock.expired:
            wanted = min(best.loss - 1, best.tolerance)
            cover, program, lost = self._program(wanted, tried, [], clock)
            weights, unit = _coarse(cover.weights[list(lost)])
            for variable, weight in zip(lost.values(), weights, strict=True):
                program.objective[variable] = weight
            result = branch(program, clock, cutoff=wanted // unit, **self.options)
            best.prove(loss=min(int(max(result.bound, 0)) * unit, wanted + 1))
            if result.ones is not None:
                tried.append(self._offer(result.ones))
            if not result.finished:
                return

    def least_cost(self, allowance: int, clock: Clock) -> None:
        """Find the cheapest selection within this loss, or prove that there is none."""
        best, too_lossy, too_dear = self.best, list[Mask](), list[Mask]()
        costs = best.cover.costs
        while not best.settled and best.loss_bound <= allowance and not clock.expired:
            _, loss, cost = best.snapshot()
            # With no selection yet, a bound above the cost of every site shows that there is none.
            to_beat = cost if loss <= allowance else int(costs.sum()) + 1
            cover, program, lost = self._program(allowance, too_lossy, too_dear, clock)
            if lost:
                weights, unit = _coarse(cover.weights[list(lost)])
                program.require(list(lost.values()), "<=", allowance // unit, weights)
            program.objective[: cover.sites], unit = _coarse(np.where(costs < to_beat, costs, 0))
            for site in np.flatnonzero(costs >= to_beat).tolist():
                program.largest[site] = 0
            result = branch(program, clock, cutoff=(to_beat - 1) // unit, **self.options)
            bound = min(int(max(result.bound, 0)) * unit, to_beat)
            if result.ones is not None:
                chosen = self._offer(result.ones)
                (too_lossy if best.cover.loss(chosen) > allowance else too_dear).append(chosen)
            if bound > costs.sum():
                best.prove(loss=allowance + 1)
            elif best.allowance <= allowance:
                best.prove(cost=bound)
            if not result.finished:
                return
            allowance = min(allowance, best.allowance)

    def _program(
        self, allowance: int, too_lossy: list[Mask], too_dear: list[Mask], clock: Clock
    ) -> tuple[Cover, Program, dict[int, int]]:
        """The constraints for this allowance, with cuts against the selections already tried."""
        cover = self.best.cover
        if self.compact:
            cover = essential_targets(cover, allowance, clock)
        optional = (cover.weights <= allowance).tolist()
        program, lost = covering_program(cover, optional, clock, compact=self.compact)
        lost = {target: variable for target, variable in lost.items() if optional[target]}
        for chosen in too_lossy:
            covered = cover.covered(chosen)
            missed = {u: int(cover.weights[t]) for t, u in lost.items() if not covered[t]}
            _forbid_excess(program, missed, allowance)
        for chosen in too_dear:
            paid = {site: int(cover.costs[site]) for site in np.flatnonzero(chosen).tolist()}
            _forbid_excess(program, paid, self.best.cover.cost(chosen) - 1)
        return cover, program, lost

    def _offer(self, ones: list[int]) -> Mask:
        sites = self.best.cover.sites
        chosen = mask(sites, [variable for variable in ones if variable < sites])
        self.best.offer(chosen)
        return chosen


def _coarse(values: Amounts) -> tuple[list[int], int]:
    """The amounts in whole multiples of a unit, rounded down, and that unit."""
    unit = -(-int(values.max(initial=1)) // RESOLUTION)
    return (values // unit).tolist(), unit


def _forbid_excess(program: Program, amounts: dict[int, int], most: int) -> None:
    """If these variables' amounts come to more than ``most``, forbid the fewest that do."""
    total, together = 0, []
    for variable in sorted(amounts, key=amounts.__getitem__, reverse=True):
        total += amounts[variable]
        together.append(variable)
        if total > most:
            program.require(together, "<=", len(together) - 1)
            return
