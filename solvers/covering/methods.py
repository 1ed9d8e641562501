"""Which code answers each pair of objective and method."""

from fractions import Fraction
from functools import partial

from solvers.covering import gism, heuristics, ilp, paper_ilp
from solvers.covering.answer import Result
from solvers.covering.clock import Clock
from solvers.covering.cover import Cover
from solvers.covering.greedy import complete
from solvers.covering.incumbent import Incumbent, Method


def search(
    cover: Cover, objective: str, method: str, alpha: Fraction, seed: int, clock: Clock
) -> Result:
    if cover.limit is not None and cover.limit < 0:
        return Result(None, infeasible=True)
    if objective == "gism":
        return _search_gism(cover, method, alpha, seed, clock)
    best = Incumbent(cover, 0 if objective == "full" else None)
    if not best.settled:
        named(method, seed)(best, clock)
    if not best.settled and method not in heuristics.NAMES:
        best.offer(complete(cover, best.chosen))  # an exact method may stop with nothing
    chosen = best.chosen if best.found else None
    return Result(chosen, best.infeasible, best.loss_bound, best.cost_bound)


def named(method: str, seed: int) -> Method:
    if method in heuristics.NAMES:
        return partial(heuristics.improve, heuristic=method)
    if method == "maxsat":
        from solvers.covering import maxsat

        return maxsat.improve
    return partial(ilp.improve, compact=method != "paper-ilp")


def _search_gism(cover: Cover, method: str, alpha: Fraction, seed: int, clock: Clock) -> Result:
    if not cover.targets:
        return Result(cover.nothing())
    if not cover.sites or cover.limit == 0:
        return Result(None, infeasible=True)
    sizes = gism.Sizes(cover, alpha)
    if method in heuristics.NAMES:
        best = Incumbent(cover)
        named(method, seed)(best, clock)
        return Result(best.chosen if best.chosen.any() else sizes.chosen, cost_bound=sizes.bound())
    if method == "paper-ilp":
        return paper_ilp.minimise(sizes, clock)
    gism.minimise(sizes, named(method, seed), clock)
    return Result(sizes.chosen, cost_bound=sizes.bound())
