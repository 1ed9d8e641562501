"""3-SAT → vertex cover (Garey and Johnson), the paper's Claim 2.

The graph is the one that the paper builds for GISF. A cover needs one node of each variable's
pair and two of each clause's triangle, so g + 2h nodes leave none to spare. The third corner's
edge must then be covered by its literal: the chosen literals are the true ones.
"""

from collections.abc import Mapping, Set

from reductions.labels import Label
from reductions.problems.three_sat import ThreeSat
from reductions.problems.vertex_cover import VertexCover
from reductions.reduction import Reduction
from reductions.rules import three_sat_to_gisf


def construct(formula: ThreeSat) -> VertexCover:
    graph = three_sat_to_gisf.construct(formula).graph
    return VertexCover(graph, formula.num_vars + 2 * len(formula.clauses))


def forward(formula: ThreeSat, values: Mapping[int, bool]) -> set[Label]:
    literals = {("literal", i if values[i] else -i) for i in formula.variables}
    return literals | {
        ("clause", j, p)
        for j, true in formula.true_positions(values)
        for p in (1, 2, 3)
        if p != true
    }


def backward(formula: ThreeSat, cover: Set[Label]) -> dict[int, bool]:
    return {i: ("literal", i) in cover for i in formula.variables}


def sizes(formula: ThreeSat) -> dict[str, int]:
    """2g + 3h nodes, g + 6h edges"""
    g, h = formula.num_vars, len(formula.clauses)
    return {"nodes": 2 * g + 3 * h, "edges": g + 6 * h}


rule = Reduction(
    ThreeSat, VertexCover, construct, forward, backward, sizes=sizes, name="3sat-to-vertex-cover"
)
