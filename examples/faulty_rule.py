"""3-SAT to independent set, with a mistake. docs/tutorial.md finds it."""

import networkx as nx

from reductions import IndependentSet, Reduction, ThreeSat


def construct(formula):
    graph = nx.Graph()
    for j, clause in enumerate(formula.clauses):
        for p, literal in enumerate(clause):
            graph.add_node((j, p, literal))
    for u in graph:
        for v in graph:
            if u[2] == -v[2]:
                graph.add_edge(u, v)
    return IndependentSet(graph, len(formula.clauses))


def backward(formula, chosen):
    true = {literal for _, _, literal in chosen}
    return {i: i in true for i in formula.variables}


rule = Reduction(source=ThreeSat, target=IndependentSet, construct=construct, backward=backward)
