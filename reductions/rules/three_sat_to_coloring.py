"""3-SAT → 3-colouring.

A palette triangle names the colours false, true and base. Literals are joined to the base and to
their opposites, so they spell an assignment. A clause is two triangles that act as OR gates: when
both inputs are false, the third corner is false too. The second gate's third corner is the
palette's true node.
"""

from collections.abc import Mapping
from itertools import combinations

from reductions.graphs import make_graph
from reductions.labels import Label
from reductions.problems.coloring import Coloring
from reductions.problems.three_sat import ThreeSat
from reductions.reduction import Reduction

FALSE, TRUE, BASE = range(3)
PALETTE = ("palette", "false"), ("palette", "true"), ("palette", "base")


def construct(formula: ThreeSat) -> Coloring:
    nodes: list[Label] = [*PALETTE]
    edges: list[tuple[Label, Label]] = [*combinations(PALETTE, 2)]
    for i in formula.variables:
        pair = ("literal", i), ("literal", -i)
        nodes += pair
        edges += combinations([*pair, PALETTE[BASE]], 2)
    for j, clause in enumerate(formula.clauses, 1):
        a, b, c, output, relay = gadget = [("clause", j, p) for p in range(1, 6)]
        nodes += gadget
        edges += [(node, ("literal", x)) for node, x in zip((a, b, c), clause, strict=True)]
        edges += [*combinations([a, b, output], 2), (output, relay)]
        edges += combinations([relay, c, PALETTE[TRUE]], 2)
    return Coloring(make_graph(nodes, edges), 3)


def forward(formula: ThreeSat, values: Mapping[int, bool]) -> dict[Label, int]:
    colour: dict[Label, int] = dict(zip(PALETTE, (FALSE, TRUE, BASE), strict=True))
    for i in formula.variables:
        true = i if values[i] else -i
        colour |= {("literal", true): TRUE, ("literal", -true): FALSE}
    by_first_true_literal = {
        1: (FALSE, BASE, BASE, TRUE, FALSE),
        2: (BASE, FALSE, BASE, TRUE, FALSE),
        3: (TRUE, BASE, FALSE, FALSE, BASE),
    }
    for j, first in formula.true_positions(values):
        colour |= {("clause", j, p): c for p, c in enumerate(by_first_true_literal[first], 1)}
    return colour


def backward(formula: ThreeSat, colour: Mapping[Label, int]) -> dict[int, bool]:
    return {i: colour["literal", i] == colour[PALETTE[TRUE]] for i in formula.variables}


def sizes(formula: ThreeSat) -> dict[str, int]:
    """2g + 5h + 3 nodes, 3g + 10h + 3 edges"""
    g, h = formula.num_vars, len(formula.clauses)
    return {"nodes": 2 * g + 5 * h + 3, "edges": 3 * g + 10 * h + 3}


rule = Reduction(
    ThreeSat, Coloring, construct, forward, backward, sizes=sizes, name="3sat-to-coloring"
)
