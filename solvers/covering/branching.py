"""Giving a ``Program`` to HiGHS, so that a clock can stop it."""

import math
from dataclasses import dataclass
from typing import Any

from solvers import highs
from solvers.covering.clock import Clock
from solvers.covering.program import Program


@dataclass(frozen=True)
class Branched:
    """``ones`` are the variables that the best point sets, or None if there is no point.

    No point has an objective below ``bound``, which is infinite when there is none at all.
    """

    ones: list[int] | None
    bound: float
    finished: bool


def branch(
    program: Program, clock: Clock, *, cutoff: int | None = None, **options: Any
) -> Branched:
    """Solve a program whose objective is whole, looking only for values up to ``cutoff``."""
    import highspy

    problem, variables = program.to_pulp()
    if cutoff is not None:
        options["objective_bound"] = cutoff + 0.5

    def poll(_kind: int, _message: str, _state: Any, reply: Any, _data: None) -> None:
        reply.user_interrupt = clock.expired

    outcome = highs.minimise(
        problem,
        time_limit=clock.remaining,
        callbackTuple=(poll, None),
        callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
        **options,
    )
    ones = None
    if outcome.status in ("optimal", "feasible"):
        ones = [n for n, variable in enumerate(variables) if (variable.varValue or 0) > 0.5]
    finished = outcome.status in ("optimal", "infeasible")
    bound = outcome.bound
    if math.isfinite(bound):
        bound = round(bound) if finished else math.ceil(bound - 1e-4 - 1e-7 * abs(bound))
    elif not finished:
        bound = -math.inf
    return Branched(ones, bound if cutoff is None else min(bound, cutoff + 1), finished)
