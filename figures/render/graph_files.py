"""The whole graph, however large, for Graphviz (DOT) and for yEd, Gephi or NetworkX (GraphML)."""

from collections.abc import Mapping
from typing import Any

import networkx as nx

from figures.diagrams.marking import graph_of, marking_of
from figures.scene import Box
from figures.text import printable
from reductions import Problem
from reductions.graphs import Graph
from reductions.labels import Label, show


def annotated_graph(instance: Problem, solution: Any, boxes: Mapping[Label, Box]) -> Graph:
    """Nodes n0, n1, ... with plain attributes, since labels such as 1 and "1" print alike."""
    graph, marking = graph_of(instance), marking_of(instance, solution)
    assert graph is not None
    lists = getattr(instance, "lists", {})
    names = {node: f"n{position}" for position, node in enumerate(graph)}
    result: Graph = nx.DiGraph() if graph.is_directed() else nx.Graph()
    for node, name in names.items():
        facts: dict[str, Any] = {"label": printable(show(node))}
        if node in lists:
            facts["list"] = printable(show(frozenset(lists[node])))
        if node in boxes:
            facts["x"], facts["y"] = (round(float(value), 1) for value in boxes[node].centre)
        if marking.nodes:
            facts["chosen"] = node in marking.nodes
        if node in marking.colours:
            facts["colour"] = marking.colours[node]
        result.add_node(name, **facts)
    for u, v, given in graph.edges(data=True):
        weight = given.get("weight")
        facts = {} if weight is None else {"weight": weight if type(weight) is int else str(weight)}
        if marking.edges:
            facts["chosen"] = (u, v) in marking.edges
        result.add_edge(names[u], names[v], **facts)
    return result


def graphml(graph: Graph) -> str:
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *nx.generate_graphml(graph), ""])


def dot(graph: Graph) -> str:
    keyword, link = ("digraph", "->") if graph.is_directed() else ("graph", "--")
    lines = [f"{keyword} {{"]
    for name, facts in graph.nodes(data=True):
        rows = [facts["label"], facts.get("list"), facts.get("colour")]
        label = r"\n".join(_quoted(row) for row in rows if row is not None)
        style = ', style=filled, fillcolor="#56b4e9"' if facts.get("chosen") else ""
        lines.append(f'  {name} [label="{label}"{style}];')
    for u, v, facts in graph.edges(data=True):
        options = [f'label="{_quoted(facts["weight"])}"'] if "weight" in facts else []
        options += ["penwidth=3"] if facts.get("chosen") else []
        suffix = f" [{', '.join(options)}]" if options else ""
        lines.append(f"  {u} {link} {v}{suffix};")
    return "\n".join([*lines, "}", ""])


def _quoted(value: object) -> str:
    """Graphviz reads backslash codes and HTML entities even inside quotes."""
    return printable(str(value)).replace("\\", "\\\\").replace('"', r"\"").replace("&", "&amp;")
