"""A graph in JSON: ``"nodes"``, and ``"edges"`` that are [u, v] or [u, v, weight]."""

from collections import Counter
from reprlib import repr as brief
from typing import Any

from reductions import limits
from reductions.errors import InputError
from reductions.formats.json_values import array, decode_label, decode_labels, encode
from reductions.graphs import Graph, make_graph, weighted_edges
from reductions.labels import show


def encode_graph(graph: Graph, weighted: bool) -> dict[str, Any]:
    stored = {node: encode(node) for node in graph}
    edges = [
        [stored[u], stored[v], *([encode(weight)] if weighted and weight is not None else [])]
        for u, v, weight in weighted_edges(graph)
    ]
    return {"nodes": list(stored.values()), "edges": edges}


def decode_graph(nodes: Any, edges: Any, directed: bool) -> Graph:
    limits.require_within(len(array(nodes, "nodes")), limits.NODES, "nodes")
    limits.require_within(len(array(edges, "edges")), limits.EDGES, "edges")
    labels = decode_labels(nodes, "nodes")
    if None in labels:
        raise InputError("nodes: null cannot be a node")
    if len(set(labels)) < len(labels):
        raise InputError(f"nodes: {show(Counter(labels).most_common(1)[0][0])} is listed twice")
    decoded = [_edge(edge, position) for position, edge in enumerate(edges)]
    graph = make_graph(labels, decoded, directed=directed)
    for u, v, data in decoded:
        if graph[u][v] != data:
            raise InputError(f"edges: {show(u)}–{show(v)} is listed again with another weight")
    return graph


def _edge(edge: Any, position: int) -> tuple[Any, Any, dict[str, Any]]:
    if not isinstance(edge, list) or len(edge) not in (2, 3) or None in edge:
        raise InputError(f"edges[{position}]: expected [u, v] or [u, v, weight], not {brief(edge)}")
    data = {"weight": edge[2]} if len(edge) == 3 else {}
    return decode_label(edge[0], "edges"), decode_label(edge[1], "edges"), data
