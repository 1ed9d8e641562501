"""The best selection found so far, and what has been proved about all the others."""

import threading
from collections.abc import Callable
from typing import TypeAlias

from solvers.covering.clock import Clock
from solvers.covering.cover import Cover, Mask, lengths


class Incumbent:
    """Least loss first, then least cost. A selection with more loss than ``tolerance`` is no use.

    No selection has less loss than ``loss_bound``, and none whose loss is within ``allowance``
    costs less than ``cost_bound``. The allowance only ever falls, so old bounds stay true.
    """

    def __init__(self, cover: Cover, tolerance: int | None = None) -> None:
        self.cover = cover
        self.chosen = cover.nothing()
        self.loss = int(cover.weights.sum())
        self.cost = 0
        self.tolerance = self.loss if tolerance is None else tolerance
        self.loss_bound = int(cover.weights[lengths(cover.reachers) == 0].sum())
        self.cost_bound = 0
        self._lock = threading.Lock()

    def offer(self, chosen: Mask) -> bool:
        """Keep this selection if it is better than the best so far, and say whether it was."""
        if not self.cover.permits(chosen):
            raise RuntimeError("a method chose sites that conflict, or too many")
        loss, cost = self.cover.loss(chosen), self.cover.cost(chosen)
        with self._lock:
            better = (loss, cost) < (self.loss, self.cost)
            if better:
                self.chosen, self.loss, self.cost = chosen.copy(), loss, cost
        return better

    def prove(self, *, loss: int = 0, cost: int = 0) -> None:
        with self._lock:
            self.loss_bound = max(self.loss_bound, loss)
            self.cost_bound = max(self.cost_bound, cost)

    def snapshot(self) -> tuple[Mask, int, int]:
        """The selection with its own loss and cost, though another thread may be improving it."""
        with self._lock:
            return self.chosen, self.loss, self.cost

    @property
    def allowance(self) -> int:
        return min(self.loss, self.tolerance)

    @property
    def found(self) -> bool:
        return self.loss <= self.tolerance

    @property
    def infeasible(self) -> bool:
        return self.loss_bound > self.tolerance

    @property
    def loss_settled(self) -> bool:
        return self.infeasible or self.loss <= self.loss_bound

    @property
    def settled(self) -> bool:
        _, loss, cost = self.snapshot()
        return self.infeasible or (loss <= self.loss_bound and cost <= self.cost_bound)


# A method improves an incumbent and its bounds until it is settled or the clock runs out.
Method: TypeAlias = Callable[[Incumbent, Clock], None]
