"""Trying every certificate, for a problem that has no model."""

from collections.abc import Iterator
from random import Random
from typing import Any

from reductions import Problem
from solvers.decision.outcome import Budget

WORK_A_CANDIDATE = 10


def search(instance: Problem, budget: Budget) -> tuple[bool | None, Any]:
    """The answer and a certificate. A space too large for the budget is sampled for a yes."""
    shape = instance.shape()
    whole = WORK_A_CANDIDATE * shape.count() <= budget.work - budget.spent
    for candidate in shape.candidates() if whole else _samples(instance, Random(0)):
        if _is_valid(instance, candidate, budget):
            return True, candidate
        if budget.seconds_left <= 0 or (budget.exhausted and not whole):
            return None, None
    return False, None


def certificates(instance: Problem, rng: Random, most: int, budget: Budget) -> list[Any]:
    shape = instance.shape()
    if WORK_A_CANDIDATE * shape.count() <= budget.work:
        every = [c for c in shape.candidates() if _is_valid(instance, c, budget)]
        return every if len(every) <= most else rng.sample(every, most)
    found: list[Any] = []
    for candidate in _samples(instance, rng):
        if len(found) == most or budget.exhausted:
            break
        if _is_valid(instance, candidate, budget) and candidate not in found:
            found.append(candidate)
    return found


def _samples(instance: Problem, rng: Random) -> Iterator[Any]:
    shape = instance.shape()
    while True:
        yield shape.sample(rng)


def _is_valid(instance: Problem, candidate: Any, budget: Budget) -> bool:
    budget.spent += WORK_A_CANDIDATE
    return next(iter(instance.violations(candidate)), None) is None
