"""A SAT solver that a clock can stop, and what it can say about a full cover."""

from collections.abc import Iterable, Sequence
from typing import Self

from pysat.solvers import Solver

from solvers.covering.clock import Clock, OutOfTime

_CONFLICTS_BETWEEN_LOOKS = 2_000


class Oracle:
    """Raises ``OutOfTime`` when its clock runs out, or when it has spent ``conflicts``."""

    def __init__(self, clock: Clock, conflicts: float = float("inf")) -> None:
        self.clock, self.conflicts = clock, conflicts
        self.solver = Solver("g4")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.solver.delete()

    def add(self, clauses: Iterable[list[int]]) -> None:
        add = self.solver.add_clause
        for clause in clauses:
            add(clause)

    def satisfiable(self, assumptions: Sequence[int] = ()) -> bool:
        while True:
            self.clock.check()
            if self.solver.accum_stats()["conflicts"] > self.conflicts:
                raise OutOfTime
            self.solver.conf_budget(_CONFLICTS_BETWEEN_LOOKS)
            answer: bool | None = self.solver.solve_limited(assumptions)
            if answer is not None:
                return answer

    def core(self) -> list[int]:
        return list(self.solver.get_core() or ())
