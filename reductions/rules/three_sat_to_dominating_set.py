"""3-SAT → dominating set.

Each variable is a triangle of its two literals and a guard, which only that triangle dominates.
So g nodes are one from each triangle, and a clause's node is dominated only by its literals.
"""

from collections.abc import Mapping, Set
from itertools import combinations

from reductions.graphs import make_graph
from reductions.labels import Label
from reductions.problems.dominating_set import DominatingSet
from reductions.problems.three_sat import ThreeSat
from reductions.reduction import AtMost, Reduction


def construct(formula: ThreeSat) -> DominatingSet:
    triangles = [(("literal", i), ("literal", -i), ("variable", i)) for i in formula.variables]
    clauses = {("clause", j): clause for j, clause in enumerate(formula.clauses, 1)}
    nodes = [*(node for triangle in triangles for node in triangle), *clauses]
    edges = [edge for triangle in triangles for edge in combinations(triangle, 2)]
    edges += [(node, ("literal", x)) for node, clause in clauses.items() for x in clause]
    return DominatingSet(make_graph(nodes, edges), formula.num_vars)


def forward(formula: ThreeSat, values: Mapping[int, bool]) -> set[Label]:
    return {("literal", i if values[i] else -i) for i in formula.variables}


def backward(formula: ThreeSat, chosen: Set[Label]) -> dict[int, bool]:
    return {i: ("literal", i) in chosen for i in formula.variables}


def sizes(formula: ThreeSat) -> dict[str, int | AtMost]:
    """3g + h nodes, at most 3g + 3h edges"""
    g, h = formula.num_vars, len(formula.clauses)
    return {"nodes": 3 * g + h, "edges": AtMost(3 * g + 3 * h)}


rule = Reduction(
    ThreeSat,
    DominatingSet,
    construct,
    forward,
    backward,
    sizes=sizes,
    name="3sat-to-dominating-set",
)
