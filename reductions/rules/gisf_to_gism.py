"""GISF → GISM, the paper's Theorem 2.

The instance is the same. With α < 1/n a full cover costs α|V'| < 1, and any other nonempty set
costs more than 1.
"""

from reductions.problems.gisf import GISF
from reductions.problems.gism import GISM
from reductions.reduction import Reduction, unchanged


def construct(given: GISF) -> GISM:
    return GISM(given.graph, given.lists)


def sizes(given: GISF) -> dict[str, int]:
    """the same graph and lists"""
    return given.sizes()


rule = Reduction(GISF, GISM, construct, unchanged, unchanged, sizes=sizes, name="gisf-to-gism")
