"""Running a PuLP program on HiGHS, with one reading of the outcome for PuLP 3 and PuLP 4."""

import contextlib
import math
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

Status: TypeAlias = Literal["optimal", "feasible", "infeasible", "unknown"]

_FEASIBLE_POINT = 2  # HiGHS's kSolutionStatusFeasible


@dataclass(frozen=True)
class Outcome:
    """``bound`` is a lower bound on the objective, without its constant term."""

    status: Status
    bound: float = -math.inf


def minimise(program: Any, **options: Any) -> Outcome:
    """Solve a ``pulp.LpProblem`` with no relative gap. ``options`` are HiGHS's own.

    The status comes from HiGHS itself, since PuLP 3 says "Optimal" after a time limit. When it is
    optimal or feasible, the variables hold the solution in ``varValue``.
    """
    import pulp

    # PuLP 3 has no name for stopping at a node limit, and fails after it has stored the values.
    with contextlib.suppress(KeyError):
        program.solve(pulp.HiGHS(msg=False, gapRel=0, threads=1, **options))
    highs = program.solverModel
    verdict, info = highs.getModelStatus().name, highs.getInfo()
    if verdict == "kInfeasible":
        return Outcome("infeasible", math.inf)
    if verdict == "kOptimal":
        return Outcome("optimal", info.objective_function_value)
    found = info.primal_solution_status == _FEASIBLE_POINT
    return Outcome("feasible" if found else "unknown", info.mip_dual_bound)
