"""Sensor coverage with a minimum separation."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from reductions import geometry
from reductions.errors import MalformedInstance
from reductions.frozen import FrozenDict
from reductions.geometry import Pairs, Point
from reductions.labels import Label, show
from reductions.model import Model
from reductions.parts import Number, amounts, number, optional_integer, sequence
from reductions.problem import Problem
from reductions.problems.covering import cover_model
from reductions.shapes import Subset


@dataclass(frozen=True, eq=False)
class SenCov(Problem):
    """Do at most k of the sites, all at least ``separation`` apart, cover every target?

    A site covers the targets at distance ``radius`` or less. Points are 2-D or 3-D, given by name
    or as rows (a list or an array), which are named 0, 1, ... Without ``k`` any number of sites
    will do. ``costs`` (of sites) and ``weights`` (of targets) matter only when optimising.

    >>> SenCov({"s": (0.1, 0)}, {"t": (0.4, 0)}, radius=0.3, separation=1).accepts({"s"})
    True
    """

    name = "sencov"

    sites: Mapping[Label, Point]
    targets: Mapping[Label, Point]
    radius: Number
    separation: Number
    k: int | None = None
    costs: Mapping[Label, Number] | None = None
    weights: Mapping[Label, Number] | None = None

    def __post_init__(self) -> None:
        sites, targets = _points(self.sites, "sites"), _points(self.targets, "targets")
        _require_one_dimension(sites, targets)
        self._store(
            sites=sites,
            targets=targets,
            radius=number(self.radius, "radius", least=0),
            separation=number(self.separation, "separation", least=0),
            k=optional_integer(self.k, "k"),
            costs=amounts(self.costs, sites, "costs", "site"),
            weights=amounts(self.weights, targets, "weights", "target"),
        )

    @cached_property
    def covering_pairs(self) -> Pairs:
        """Rows (site position, target position) at distance ≤ radius."""
        return geometry.within([*self.sites.values()], [*self.targets.values()], self.radius)

    @cached_property
    def conflicting_pairs(self) -> Pairs:
        """Rows (site position, later site position) at distance < separation."""
        return geometry.closer_than([*self.sites.values()], self.separation)

    @cached_property
    def reach(self) -> Mapping[Label, frozenset[Label]]:
        """The targets that each site covers."""
        targets = list(self.targets)
        covered: list[list[Label]] = [[] for _ in self.sites]
        for site, target in self.covering_pairs.tolist():
            covered[site].append(targets[target])
        return FrozenDict(zip(self.sites, map(frozenset, covered), strict=True))

    @cached_property
    def conflicts(self) -> Sequence[tuple[Label, Label]]:
        """The pairs of sites that are too close."""
        sites = list(self.sites)
        return tuple((sites[a], sites[b]) for a, b in self.conflicting_pairs.tolist())

    def shape(self) -> Subset:
        return Subset(self.sites)

    def violations(self, chosen: Set[Label]) -> Iterator[str]:
        for a, b in self.conflicts:
            if a in chosen and b in chosen:
                yield f"sites {show(a)} and {show(b)} are closer than {self.separation}"
        covered = set().union(*(self.reach[site] for site in chosen))
        for target in self.targets:
            if target not in covered:
                yield f"no chosen site is within {self.radius} of target {show(target)}"
        if self.k is not None and len(chosen) > self.k:
            yield f"{len(chosen)} sites are chosen, more than k = {self.k}"

    def model(self) -> Model:
        return cover_model(self.reach, self.conflicts, universe=self.targets, k=self.k)

    def sizes(self) -> dict[str, int]:
        return {"sites": len(self.sites), "targets": len(self.targets)}


def _points(given: Any, part: str) -> FrozenDict[Label, Point]:
    if hasattr(given, "dtype") and given.dtype in ("float64", "int64"):
        given = given.tolist()
    named = given.items() if isinstance(given, Mapping) else enumerate(sequence(given, part))
    return FrozenDict({name: _point(point, part, name) for name, point in named})


def _point(given: Any, part: str, name: Label) -> Point:
    if type(given) in (tuple, list) and all(
        type(value) in (int, float) and -1e15 < value < 1e15 for value in given
    ):
        return tuple(given)
    place = f"{part}[{show(name)}]"
    return tuple(number(value, place) for value in sequence(given, place))


def _require_one_dimension(sites: Mapping[Label, Point], targets: Mapping[Label, Point]) -> None:
    first = None
    for part, points in (("sites", sites), ("targets", targets)):
        for name, point in points.items():
            first = first or len(point)
            if len(point) not in (2, 3) or len(point) != first:
                expected = first if first in (2, 3) else "2 or 3"
                raise MalformedInstance(
                    f"{part}[{show(name)}]: has {len(point)} coordinates, not {expected}"
                )
