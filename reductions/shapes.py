"""What a certificate looks like: a subset, an assignment, an ordering or a cycle.

A shape rejects a certificate of the wrong form before the verifier reads it, and lists every
candidate so that a problem without a model can be solved by brute force.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations, product
from random import Random
from reprlib import repr as brief
from typing import Any

from reductions.labels import Label, in_order, show
from reductions.parts import is_list_like


class WrongShape(Exception):
    """The certificate does not have the form that its problem asks for."""


class Shape(ABC):
    @abstractmethod
    def normalise(self, certificate: Any) -> Any:
        """A fresh copy in the standard form. Raises ``WrongShape`` if there is none."""

    @abstractmethod
    def count(self) -> int:
        """The number of candidates."""

    @abstractmethod
    def candidates(self) -> Iterator[Any]:
        """Everything of this shape."""

    @abstractmethod
    def sample(self, rng: Random) -> Any:
        """One candidate, at random."""

    def respell(self, certificate: Any, rng: Random) -> Any:
        """The same solution written in another way, if there is one."""
        return certificate


def _members(certificate: Any, items: Collection[Label], expected: str) -> list[Label]:
    if type(certificate) is not set and not is_list_like(certificate):
        raise WrongShape(f"expected {expected}, not {brief(certificate)}")
    members = list(certificate)
    try:
        strays = set(members).difference(items)
    except TypeError:
        raise WrongShape(f"expected {expected} of labels, not {brief(certificate)}") from None
    if strays:
        raise WrongShape(f"{in_order(strays)[0]!r} is not in the instance")
    return members


@dataclass(frozen=True)
class Subset(Shape):
    """A set of some of the items."""

    items: Collection[Label]

    def normalise(self, certificate: Any) -> set[Label]:
        return set(_members(certificate, self.items, "a set"))

    def count(self) -> int:
        return 1 << len(self.items)

    def candidates(self) -> Iterator[set[Label]]:
        for size in range(len(self.items) + 1):
            yield from map(set, combinations(self.items, size))

    def sample(self, rng: Random) -> set[Label]:
        share = rng.random()
        return {item for item in self.items if rng.random() < share}


@dataclass(frozen=True)
class Assignment(Shape):
    """A dict that gives each key one of the values. Other keys are ignored."""

    keys: Collection[Label]
    values: Sequence[Any] = (False, True)

    def normalise(self, certificate: Any) -> dict[Label, Any]:
        if not isinstance(certificate, Mapping):
            raise WrongShape(f"expected a dict, not {brief(certificate)}")
        for key in self.keys:
            if key not in certificate:
                raise WrongShape(f"{show(key)} has no value")
            if certificate[key] not in self.values:
                raise WrongShape(
                    f"{show(key)} has the value {brief(certificate[key])}, "
                    f"which is not in {brief(self.values)}"
                )
        return {key: self.values[self.values.index(certificate[key])] for key in self.keys}

    def count(self) -> int:
        return int(len(self.values) ** len(self.keys))

    def candidates(self) -> Iterator[dict[Label, Any]]:
        for values in product(self.values, repeat=len(self.keys)):
            yield dict(zip(self.keys, values, strict=True))

    def sample(self, rng: Random) -> dict[Label, Any]:
        return {key: rng.choice(self.values) for key in self.keys}


@dataclass(frozen=True)
class Ordering(Shape):
    """A list that holds each item once."""

    items: Collection[Label]

    def normalise(self, certificate: Any) -> list[Label]:
        if isinstance(certificate, set | frozenset):
            raise WrongShape("expected a list, not a set")
        order = _members(certificate, self.items, "a list")
        if missing := set(self.items).difference(order):
            raise WrongShape(f"{show(in_order(missing)[0])} is left out")
        if len(order) > len(self.items):
            repeat = next(item for item in order if order.count(item) > 1)
            raise WrongShape(f"{show(repeat)} is listed more than once")
        return order

    def count(self) -> int:
        return math.factorial(len(self.items))

    def candidates(self) -> Iterator[list[Label]]:
        return map(list, permutations(self.items))

    def sample(self, rng: Random) -> list[Label]:
        return rng.sample(list(self.items), len(self.items))


@dataclass(frozen=True)
class Cycle(Ordering):
    """An ordering that may start anywhere and, if it is reversible, run either way."""

    reversible: bool = False

    def respell(self, certificate: list[Label], rng: Random) -> list[Label]:
        start = rng.randrange(len(certificate))
        turned = certificate[start:] + certificate[:start]
        return turned[::-1] if self.reversible and rng.random() < 0.5 else turned
