"""Hypothesis strategies for every built-in problem. They need ``gadgetry[strategies]``."""

from itertools import combinations, permutations
from typing import Any

from hypothesis import strategies as st

from reductions import (
    GIS,
    GISF,
    GISM,
    GSC,
    DirectedHamiltonianCycle,
    HamiltonianCycle,
    InputError,
    MaxCut,
    Partition,
    Problem,
    Sat,
    SenCov,
    SetCover,
    SubsetSum,
    ThreeSat,
    make_graph,
)
from reductions.catalogue import is_built_in, problem_named

__all__ = ["instances"]


def instances(problem: str | type[Problem], *, max_size: int = 6) -> st.SearchStrategy[Any]:
    """Instances with at most ``max_size`` variables, nodes, numbers, sets or sites.

    Degenerate ones are included; use ``.filter`` to leave them out.
    """
    kind = problem_named(problem)
    if not is_built_in(kind):
        raise InputError(f"there is no strategy for {kind.name}, which is not built in")
    if kind in (Sat, ThreeSat):
        return _formulas(kind, max_size)
    if kind in (SubsetSum, Partition):
        return _numbers(kind, max_size)
    if kind in (GISF, GIS, GISM, GSC, SetCover):
        return _covers(kind, max_size)
    return _fields(max_size) if kind is SenCov else _graphs(kind, max_size)


def _some_of(draw: st.DrawFn, items: Any) -> list[Any]:
    return [item for item in items if draw(st.booleans())]


@st.composite
def _formulas(draw: st.DrawFn, kind: Any, most: int) -> Any:
    g = draw(st.integers(0, most))
    literal = st.sampled_from([x for i in range(1, g + 1) for x in (i, -i)]) if g else st.nothing()
    if kind is ThreeSat:
        # Clauses with a repeated literal constrain more, so that short formulas can say no.
        clause = st.tuples(literal, literal, literal) | literal.map(lambda x: (x, x, x))
        return ThreeSat(g, draw(st.lists(clause, max_size=6 * g)) if g else [])
    return Sat(g, draw(st.lists(st.lists(literal, max_size=6 * (g > 0)), max_size=4 * g + 1)))


@st.composite
def _numbers(draw: st.DrawFn, kind: Any, most: int) -> Any:
    numbers = draw(st.lists(st.integers(1, 9) | st.integers(min_value=1), max_size=most))
    part = sum(_some_of(draw, numbers))
    if kind is SubsetSum:
        return SubsetSum(numbers, max(part + draw(st.integers(-1, 1)), 1))
    balance = [abs(sum(numbers) - 2 * part)] * (len(numbers) < most and draw(st.booleans()))
    return Partition([*numbers, *filter(None, balance)])


@st.composite
def _graphs(draw: st.DrawFn, kind: Any, most: int) -> Any:
    directed = kind is DirectedHamiltonianCycle
    fewest = {HamiltonianCycle: 3, DirectedHamiltonianCycle: 2}.get(kind, 0)
    nodes = range(draw(st.integers(fewest, max(most, fewest))))
    edges = _some_of(draw, (permutations if directed else combinations)(nodes, 2))
    if fewest:
        return kind(make_graph(nodes, edges, directed=directed))
    largest = len(nodes)
    if kind is MaxCut:
        edges = [(u, v, {"weight": draw(st.integers(1, 9))}) for u, v in edges]
        largest = sum(data["weight"] for *_, data in edges)
    return kind(make_graph(nodes, edges), draw(st.integers(-1, largest + 1)))


@st.composite
def _covers(draw: st.DrawFn, kind: Any, most: int) -> Any:
    names, universe = range(draw(st.integers(0, most))), range(draw(st.integers(0, most)))
    sets = {name: _some_of(draw, universe) for name in names}
    k = draw(st.integers(-1, len(names) + 1))
    if kind is SetCover:
        return SetCover(universe, sets, k)
    conflicts = _some_of(draw, combinations(names, 2))
    if kind is GSC:
        return GSC(sets, conflicts, universe, k=draw(st.sampled_from([None, k])))
    return kind(make_graph(names, conflicts), sets, *[k] * (kind is GIS))


@st.composite
def _fields(draw: st.DrawFn, most: int) -> Any:
    point = st.tuples(*[st.integers(0, 6)] * draw(st.sampled_from([2, 3])))
    sites, targets = (draw(st.lists(point, max_size=most)) for _ in range(2))
    radius, separation = (draw(st.integers(0, 6)) for _ in range(2))
    k = draw(st.none() | st.integers(-1, len(sites) + 1))
    return SenCov(dict(enumerate(sites)), dict(enumerate(targets)), radius, separation, k)
