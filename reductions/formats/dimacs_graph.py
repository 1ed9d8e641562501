"""DIMACS graphs (.col, .clq). Nodes are 1..n; our own files keep the labels in a comment."""

import warnings
from typing import Any

from reductions import bounds, limits
from reductions.catalogue import problem_named
from reductions.errors import InputError, InputWarning
from reductions.formats.dimacs import Lines, read_stamp, stamp
from reductions.formats.json_values import decode_labels, encode
from reductions.graphs import make_graph, weighted_edges
from reductions.problem import Problem
from reductions.problems.bounded_graph import BoundedGraph
from reductions.problems.directed_hamiltonian_cycle import DirectedHamiltonianCycle
from reductions.problems.hamiltonian_cycle import HamiltonianCycle
from reductions.problems.max_cut import MaxCut

GRAPH_PROBLEMS = (BoundedGraph, HamiltonianCycle, DirectedHamiltonianCycle)
_HEADER = "p edge NODES EDGES"
_BY_SUFFIX = {"col": "coloring", "clq": "clique"}


class MissingBound(InputError):
    """A graph came with no k. ``instance`` has an easy one, from which to look for the best."""

    def __init__(self, name: str, instance: Problem) -> None:
        super().__init__(f"{name}: a DIMACS graph has no bound; give one with --k")
        self.instance = instance


def parse_graph(text: str, name: str, problem: type[Problem] | None, k: int | None) -> Problem:
    facts = read_stamp(text, name)
    kind = problem or _problem_of(name, facts)
    if not issubclass(kind, GRAPH_PROBLEMS):
        raise InputError(f"{name}: a DIMACS graph is not an instance of {kind.name}")
    directed = kind is DirectedHamiltonianCycle
    count, weights = _edges(Lines(text, name), directed, weighted=kind is MaxCut)
    try:
        labels = decode_labels(facts["nodes"], "nodes") if "nodes" in facts else range(1, count + 1)
        if not len(labels) == len(set(labels)) == count:
            raise InputError(f"the gadgetry comment does not name {count} different nodes")
        edges = (
            (labels[u - 1], labels[v - 1], {} if weight is None else {"weight": weight})
            for (u, v), weight in weights.items()
        )
        graph = make_graph(labels, edges, directed=directed)
        if not issubclass(kind, BoundedGraph):
            return kind(graph)
        if k is None and facts.get("problem") == kind.name:
            k = facts.get("k")
        instance = kind(graph, 0 if k is None else k)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if k is None:
        raise MissingBound(name, instance.replace(k=bounds.easy(instance)))
    return instance


def _problem_of(name: str, facts: dict[str, Any]) -> type[Problem]:
    by_suffix = (_BY_SUFFIX[part] for part in name.lower().split(".")[1:] if part in _BY_SUFFIX)
    if not (found := facts.get("problem") or next(by_suffix, None)):
        raise InputError(f"{name}: is a DIMACS graph; say which problem with --problem")
    return problem_named(str(found))


def _edges(
    lines: Lines, directed: bool, weighted: bool
) -> tuple[int, dict[tuple[int, int], int | None]]:
    rest = iter(lines)
    nodes, declared = lines.counts(next(rest, ""), _HEADER, nodes=limits.NODES, edges=limits.EDGES)
    weights: dict[tuple[int, int], int | None] = {}
    listed = loops = 0
    for line in rest:
        numbers = lines.integers(line[1:]) if line[0] in "eEaA" else []
        if len(numbers) not in (2, 3):
            raise lines.error(f"expected an edge 'e NODE NODE', found {line[:40]!r}")
        u, v, weight = numbers[0], numbers[1], numbers[2] if weighted and numbers[2:] else None
        if not (0 < u <= nodes and 0 < v <= nodes):
            raise lines.error(f"the edge {u} {v} leaves the nodes 1..{nodes}")
        listed += 1
        if listed > 2 * limits.EDGES:
            raise lines.error(f"too many edges; the limit is {limits.EDGES:,}")
        if u == v:
            loops += 1
        elif weights.setdefault((u, v) if directed or u < v else (v, u), weight) != weight:
            raise lines.error(f"the edge {u} {v} is listed again with another weight")
    # Files that list each edge twice count either the lines or the edges.
    if declared not in (listed, len(weights), 2 * listed):
        raise InputError(
            f"{lines.name}: the header declares {declared} edges, but there are {listed}"
        )
    if declared == 2 * listed > 0:
        _warn(f"{lines.name}: the header declares {declared} edges, twice the {listed} listed")
    if loops:
        _warn(f"{lines.name}: dropped {loops} self-loop{'s' * (loops > 1)}")
    return nodes, weights


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=4)


def format_graph(instance: Any) -> str:
    graph = instance.graph
    number = {node: position for position, node in enumerate(graph, 1)}
    facts = {"problem": instance.name} | ({"k": instance.k} if hasattr(instance, "k") else {})
    if any(node != position for node, position in number.items()):
        facts["nodes"] = [encode(node) for node in graph]
    weighted = isinstance(instance, MaxCut)
    edges = [
        f"e {number[u]} {number[v]}{f' {weight}' if weighted and weight is not None else ''}\n"
        for u, v, weight in weighted_edges(graph)
    ]
    return f"{stamp(**facts)}\np edge {len(graph)} {len(edges)}\n{''.join(edges)}"
