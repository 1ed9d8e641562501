"""Giving a ``Program`` to HiGHS, so that a clock can stop it."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from solvers import highs
from solvers.covering.clock import Clock
from solvers.covering.program import Program


def branch(
    program: Program,
    clock: Clock,
    found: Callable[[list[int]], object],
    proved: Callable[[int], object],
    *,
    cutoff: int,
    **options: Any,
) -> bool:
    """Solve a program whose objective is whole, for values up to ``cutoff``. Say if it finished.

    ``found`` hears of the variables that each better point sets, and ``proved`` of each whole
    number that no point's objective is below.
    """
    import highspy

    kinds = highspy.cb.HighsCallbackType
    problem, variables = program.to_pulp()
    number = {name: position for position, name in enumerate(program.names)}
    columns = [number.get(variable.name, -1) for variable in problem.variables()]

    def report(bound: float) -> None:
        if math.isfinite(bound):
            proved(min(math.ceil(bound - 1e-4 - 1e-7 * abs(bound)), cutoff + 1))

    def listen(kind: int, _message: str, state: Any, reply: Any, _data: None) -> None:
        if kind == kinds.kCallbackMipImprovingSolution.value:
            found([columns[c] for c in np.flatnonzero(state.mip_solution > 0.5) if columns[c] >= 0])
        else:
            report(state.mip_dual_bound)
            reply.user_interrupt = clock.expired

    clock.check()
    outcome = highs.minimise(
        problem,
        objective_bound=cutoff + 0.5,
        time_limit=clock.remaining,
        callbackTuple=(listen, None),
        callbacksToActivate=[kinds.kCallbackMipImprovingSolution, kinds.kCallbackMipInterrupt],
        **options,
    )
    if outcome.status in ("optimal", "feasible"):
        found([n for n, variable in enumerate(variables) if (variable.varValue or 0) > 0.5])
    if outcome.status == "optimal":
        proved(min(round(outcome.bound), cutoff + 1))
    elif outcome.status == "infeasible":
        proved(cutoff + 1)
    else:
        report(outcome.bound)
    return outcome.status in ("optimal", "infeasible")
