"""3-SAT → maximum cut, through not-all-equal constraints, with no weights.

A cut holds at most two edges of a triangle. The bound asks for two from each triangle and for
every other edge, so each other edge says "opposite" and each triangle says "not all equal".
A clause (a ∨ b ∨ c) is NAE(¬a, ¬b, y) ∧ NAE(¬y, ¬c, true), and one node stands for false.
"""

from collections.abc import Mapping, Set
from itertools import combinations

from reductions.graphs import make_graph
from reductions.labels import Label
from reductions.problems.max_cut import MaxCut
from reductions.problems.three_sat import ThreeSat
from reductions.reduction import Reduction

FALSE = ("constant", "false")


def construct(formula: ThreeSat) -> MaxCut:
    pairs = [(("literal", i), ("literal", -i)) for i in formula.variables]
    nodes: list[Label] = [FALSE, *(node for pair in pairs for node in pair)]
    edges: list[tuple[Label, Label]] = [*pairs]
    for j, clause in enumerate(formula.clauses, 1):
        a, b, c, y, not_y, true = gadget = [("clause", j, p) for p in range(1, 7)]
        nodes += gadget
        edges += [(node, ("literal", x)) for node, x in zip((a, b, c), clause, strict=True)]
        edges += [*combinations([a, b, y], 2), *combinations([not_y, c, true], 2)]
        edges += [(y, not_y), (true, FALSE)]
    return MaxCut(make_graph(nodes, edges), formula.num_vars + 9 * len(formula.clauses))


def forward(formula: ThreeSat, values: Mapping[int, bool]) -> set[Label]:
    side: set[Label] = {("literal", i if values[i] else -i) for i in formula.variables}
    for j, clause in enumerate(formula.clauses, 1):
        a, b, c = (("literal", x) in side for x in clause)
        gadget = not a, not b, not c, a or b, not (a or b), True
        side |= {("clause", j, p) for p, inside in enumerate(gadget, 1) if inside}
    return side


def backward(formula: ThreeSat, side: Set[Label]) -> dict[int, bool]:
    return {i: (("literal", i) in side) != (FALSE in side) for i in formula.variables}


def sizes(formula: ThreeSat) -> dict[str, int]:
    """2g + 6h + 1 nodes, g + 11h edges"""
    g, h = formula.num_vars, len(formula.clauses)
    return {"nodes": 2 * g + 6 * h + 1, "edges": g + 11 * h}


rule = Reduction(
    ThreeSat, MaxCut, construct, forward, backward, sizes=sizes, name="3sat-to-max-cut"
)
