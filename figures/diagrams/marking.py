"""The graph of an instance, and what a certificate picks out in it."""

from collections.abc import Mapping, Set
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import networkx as nx

from reductions import Clique, MaxCut, Problem
from reductions.graphs import Graph
from reductions.labels import Label
from reductions.shapes import Cycle


@dataclass(frozen=True)
class Marking:
    """``edges`` holds an undirected edge in both directions."""

    nodes: Set[Label] = frozenset()
    edges: Set[tuple[Label, Label]] = frozenset()
    colours: Mapping[Label, int] = field(default_factory=dict)


def graph_of(instance: Problem) -> Graph | None:
    return next((part for part in instance.parts().values() if isinstance(part, nx.Graph)), None)


def marking_of(instance: Problem, solution: Any) -> Marking:
    """The solution has the instance's shape, but need not be valid."""
    graph = graph_of(instance)
    if solution is None or graph is None:
        return Marking()
    if isinstance(solution, Mapping):
        colours = {node: solution.get(node) for node in graph}
        return Marking(colours={node: c for node, c in colours.items() if isinstance(c, int)})
    if isinstance(solution, list):
        steps = set(pairwise(solution + solution[:1] * isinstance(instance.shape(), Cycle)))
        return Marking(edges=steps if graph.is_directed() else _both_ways(steps))
    if not isinstance(solution, Set):
        return Marking()
    if isinstance(instance, MaxCut):
        cut = {(u, v) for u, v in graph.edges if (u in solution) != (v in solution)}
        return Marking(solution, _both_ways(cut))
    if isinstance(instance, Clique):
        return Marking(solution, _both_ways(set(graph.subgraph(solution).edges)))
    return Marking(solution)


def _both_ways(edges: Set[tuple[Label, Label]]) -> Set[tuple[Label, Label]]:
    return {*edges, *((v, u) for u, v in edges)}
