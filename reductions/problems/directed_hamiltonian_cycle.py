"""Directed Hamiltonian cycle."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from reductions.graphs import Graph, simple_graph
from reductions.labels import Label, show
from reductions.model import Clause, Model
from reductions.problem import Problem
from reductions.shapes import Cycle


@dataclass(frozen=True, eq=False)
class DirectedHamiltonianCycle(Problem):
    """Is there a directed cycle, of two nodes or more, that visits every node once?"""

    graph: Graph

    def __post_init__(self) -> None:
        self._store(graph=simple_graph(self.graph, directed=True))

    def shape(self) -> Cycle:
        return Cycle(self.graph)

    def violations(self, tour: Sequence[Label]) -> Iterator[str]:
        if len(tour) < 2:
            yield "a directed cycle needs two nodes"
        for u, v in zip(tour, [*tour[1:], *tour[:1]], strict=True):
            if not self.graph.has_edge(u, v):
                yield f"there is no arc from {show(u)} to {show(v)}"

    def model(self) -> Model:
        return tour_model(self.graph, self.graph.edges, shortest=2)


def tour_model(
    nodes: Collection[Label], arcs: Collection[tuple[Label, Label]], shortest: int
) -> Model:
    """One arc into and out of each node. Shorter cycles are cut off as a solver finds them."""
    model = Model()
    x = model.variables(arcs)
    model.choices = list(x.values())
    leaving: dict[Label, dict[Label, int]] = {node: {} for node in nodes}
    entering: dict[Label, list[int]] = {node: [] for node in nodes}
    for (u, v), variable in x.items():
        leaving[u][v] = variable
        entering[v].append(variable)
    for node in nodes:
        model.exactly_one(list(leaving[node].values()))
        model.exactly_one(entering[node])
    if len(nodes) < shortest:
        model.any_of([])
    if len(nodes) > 2:
        model.clauses += [(-a, -x[v, u]) for (u, v), a in x.items() if a < x.get((v, u), 0)]

    def cycles(true: set[int]) -> Iterator[list[Label]]:
        successor = {u: v for (u, v), variable in x.items() if variable in true}
        for node in nodes:
            cycle = []
            while node in successor:
                cycle.append(node)
                node = successor.pop(node)
            if cycle:
                yield cycle

    def ways_out(cycle: list[Label]) -> Clause:
        inside = set(cycle)
        return [a for u in cycle for v, a in leaving[u].items() if v not in inside]

    model.cuts = lambda true: [ways_out(c) for c in cycles(true) if len(c) < len(nodes)]
    model.decode = lambda true: next(cycles(true))
    return model
