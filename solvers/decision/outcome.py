"""What a search of a model may spend, and what it finds."""

import math
import time
from dataclasses import dataclass
from typing import NamedTuple


@dataclass
class Budget:
    """``work`` is counted from a solver's own steps, so it is the same on every machine.

    A unit is roughly a microsecond. ``deadline`` is a reading of ``time.monotonic``.
    """

    work: float = math.inf
    deadline: float = math.inf
    spent: int = 0

    @property
    def seconds_left(self) -> float:
        return self.deadline - time.monotonic()

    @property
    def exhausted(self) -> bool:
        return self.spent >= self.work or self.seconds_left <= 0


class Outcome(NamedTuple):
    """``answer`` is None if the budget ran out. With a yes, ``true`` holds the true variables."""

    answer: bool | None
    true: set[int]


NO, UNKNOWN = Outcome(False, set()), Outcome(None, set())
