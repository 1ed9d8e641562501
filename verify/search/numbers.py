"""Lists of numbers to try, with a target if the problem has one."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, islice, product
from random import Random
from typing import Any

from reductions import SubsetSum
from verify.search.space import LIGHT, Level, Space, towards, without_runs


class Numbers(Space[Any]):
    unit = "numbers"
    styles = "small, repeated and very large numbers, most with a planted solution or just off it"

    def _build(self, numbers: Sequence[int], target: int) -> Any:
        return SubsetSum(numbers, target) if self.problem is SubsetSum else self.problem(numbers)

    def levels(self) -> Iterator[Level[Any]]:
        if self.problem is SubsetSum:
            yield "up to 2 numbers up to 4, with every target", self._all((0, 1, 2), 4)
            yield "3 numbers up to 4, with every target", self._all([3], 4)
        else:
            yield "up to 3 numbers up to 6", self._all((0, 1, 2, 3), 6)
            yield "4 numbers up to 4", self._all([4], 4)
            yield "5 numbers up to 3", self._all([5], 3)

    def _all(self, lengths: Iterable[int], largest: int) -> Iterator[Any]:
        for length in lengths:
            for numbers in sorted(product(range(1, largest + 1), repeat=length), key=sum):
                # The target 0 comes last, and never with no numbers, which is hardly an instance.
                targets = [*range(1, sum(numbers) + 2), *[0] * bool(numbers)]
                targets = targets if self.problem is SubsetSum else [1]
                yield from (self._build(numbers, target) for target in targets)

    def random(self, rng: Random, size: int, style: int) -> Any:
        largest = 2 if style == LIGHT else rng.choice((3, 9, 30, 99, 2 ** min(size, 10)))
        # A common factor makes the numbers too long for a float, and a no common at every size.
        factor = 2 ** min(4 * size, 200) + 1 if style == 0 else rng.choice((1, 1, 2, 3, 10))
        numbers = [factor * rng.randint(1, largest) for _ in range(size)]
        part = sum(number for number in numbers if rng.random() < 0.5) or numbers[0]
        miss = rng.choice((0, 0, 0, 1, 2, -1))
        if self.problem is SubsetSum:
            target = rng.randint(1, 2 * sum(numbers)) if style == 7 else max(part + miss, 1)
            return SubsetSum(numbers, target)
        if style != 7:
            signed = sum(rng.choice((number, -number)) for number in numbers[1:])
            numbers[0] = max(abs(signed) + miss, 1)
        return self.problem(rng.sample(numbers, size))

    def smaller(self, instance: Any) -> Iterator[Any]:
        numbers, target = list(instance.numbers), getattr(instance, "target", 1)
        for simpler in self._smaller_lists(numbers):
            yield self._build(simpler, target)
            lowered = target - sum(numbers) + sum(simpler)
            if self.problem is SubsetSum and 0 < lowered < target:
                yield SubsetSum(simpler, lowered)
        for divisor in (min(numbers, default=1), 2**16, 10, 3, 2):
            if 1 < divisor <= min(numbers, default=1):
                yield self._build([n // divisor for n in numbers], max(target // divisor, 1))
        yield from (self._build(numbers, lower) for lower in _few(towards(1, max(target, 1))))

    def _smaller_lists(self, numbers: list[int]) -> Iterator[list[int]]:
        yield from without_runs(numbers)
        pairs = list(combinations(range(len(numbers)), 2)) if len(numbers) <= 20 else []
        for i, j in pairs:  # two numbers on one side act as their sum, and else as their difference
            rest = [number for p, number in enumerate(numbers) if p not in (i, j)]
            yield [*rest, numbers[i] + numbers[j]]
            yield [*rest, abs(numbers[i] - numbers[j])] if numbers[i] != numbers[j] else rest
        for i, number in enumerate(numbers):
            for lower in _few(towards(1, number)):
                yield [*numbers[:i], lower, *numbers[i + 1 :]]
        for i, j in pairs:
            room = min(numbers[i], numbers[j]) - 1
            for cut in sorted({room, room // 2} - {0}, reverse=True):
                yield [number - cut * (p in (i, j)) for p, number in enumerate(numbers)]

    def oddities(self, instance: Any) -> Iterator[str]:
        numbers = instance.numbers
        found = {
            "no numbers": not numbers,
            "a repeated number": len(set(numbers)) < len(numbers),
            "an odd total": self.problem is not SubsetSum and sum(numbers) % 2 == 1,
            "a target of 0": getattr(instance, "target", None) == 0,
            "a target above the total": getattr(instance, "target", 0) > sum(numbers),
        }
        return (oddity for oddity, present in found.items() if present)


def _few(steps: Iterable[int]) -> list[int]:
    """A very long number would otherwise creep down through hundreds of tiny steps."""
    return list(islice(steps, 8))
