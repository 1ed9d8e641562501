"""A SAT solver that a clock can stop."""

import math
from collections.abc import Iterable, Sequence
from typing import Self

from pysat.solvers import Solver

from solvers.covering.clock import Clock, OutOfTime

_CONFLICTS_BETWEEN_LOOKS = 1_000


class Oracle:
    """Raises ``OutOfTime`` when its clock runs out or it has made ``effort`` propagations.

    Effort is a measure of time that comes out the same in every run.
    """

    def __init__(self, clock: Clock, effort: float = math.inf, solver: str = "glucose4") -> None:
        self.clock, self.effort = clock, effort
        self.solver = Solver(solver)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.solver.delete()

    def add(self, clauses: Iterable[list[int]]) -> None:
        add = self.solver.solver.add_clause
        for clause in clauses:
            add(clause)

    def attempt(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        """Whether the assumptions can all hold, or None if that takes more conflicts."""
        self.clock.check()
        if self.effort < math.inf and self.solver.accum_stats()["propagations"] > self.effort:
            raise OutOfTime
        self.solver.conf_budget(conflicts)
        answer: bool | None = self.solver.solve_limited(assumptions)
        return answer

    def satisfiable(self, assumptions: Sequence[int] = ()) -> bool:
        while (answer := self.attempt(assumptions, _CONFLICTS_BETWEEN_LOOKS)) is None:
            pass
        return answer

    def core(self) -> list[int]:
        return list(self.solver.get_core() or ())
