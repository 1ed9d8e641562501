"""Graph colouring."""

from collections.abc import Iterator, Mapping

from reductions.labels import Label, show
from reductions.model import Model
from reductions.problems.bounded_graph import BoundedGraph
from reductions.shapes import Assignment

_CLIQUE_STARTS = 10


class Coloring(BoundedGraph):
    """Can the nodes take colours 0..k-1 so that adjacent ones differ?

    >>> import networkx as nx
    >>> Coloring(nx.path_graph(2), 2).why_not({0: 1, 1: 1})
    '0 and 1 are adjacent, and both have colour 1'
    """

    def shape(self) -> Assignment:
        return Assignment(self.graph, range(self.k))

    def violations(self, colour: Mapping[Label, int]) -> Iterator[str]:
        for u, v in self.graph.edges:
            if colour[u] == colour[v]:
                yield f"{show(u)} and {show(v)} are adjacent, and both have colour {colour[u]}"

    def model(self) -> Model:
        # No colouring needs more colours than nodes. A few spare ones keep certificates varied.
        colours = range(min(self.k, len(self.graph) + 3))
        model = Model()
        x = model.assignment(self.graph, colours)
        model.clauses += [(-x[u, c], -x[v, c]) for u, v in self.graph.edges for c in colours]
        # Colours are interchangeable, so one clique's can be fixed.
        for c, node in enumerate(self._large_clique()):
            model.without_loss.append([x[node, c]] if c in colours else [])
        return model

    def _large_clique(self) -> list[Label]:
        by_degree = sorted(self.graph, key=lambda node: -len(self.graph[node]))
        cliques: list[list[Label]] = [[]]
        for start in by_degree[:_CLIQUE_STARTS]:
            clique, candidates = [start], set(self.graph[start])
            for node in by_degree:
                if node in candidates:
                    clique.append(node)
                    candidates.intersection_update(self.graph[node])
            cliques.append(clique)
        return max(cliques, key=len)
