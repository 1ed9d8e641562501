"""The integer programs for covering with conflicts."""

from collections.abc import Sequence

from solvers.covering.cliques import Cliques
from solvers.covering.clock import Clock
from solvers.covering.cover import Cover, rows
from solvers.covering.program import Program


def covering_program(
    cover: Cover, optional: Sequence[bool], clock: Clock, *, compact: bool = True
) -> tuple[Program, dict[int, int]]:
    """The constraints of a selection that covers all but the ``optional`` targets, no objective.

    With it comes each optional target's variable, which is 1 if the target is lost. With none of
    those and ``compact`` off, these are the constraints of the paper's GSC program.
    """
    program = Program()
    program.variables("x", [0] * cover.sites)
    cliques = Cliques(cover.conflicts) if compact else None
    lost = {}
    for target, sites in enumerate(rows(cover.reachers)):
        clock.check()
        exclusive = cliques is not None and cliques.claim(sites)
        if optional[target] or not sites:
            lost[target] = program.variable(f"u{target + 1}", largest=int(optional[target]))
            sites.append(lost[target])
        program.require(sites, "==" if exclusive else ">=", 1)
    require_independence(program, cover, cliques, clock)
    return program, lost


def require_independence(
    program: Program, cover: Cover, cliques: Cliques | None, clock: Clock
) -> None:
    """Forbid conflicts, by cliques or else pair by pair, and more sites than the limit."""
    if cliques is not None:
        for clique in cliques.rest(clock):
            program.require(clique, "<=", 1)
    else:
        for site, rivals in enumerate(rows(cover.conflicts)):
            clock.check()
            for rival in rivals:
                if site < rival:
                    program.require((site, rival), "<=", 1)
    if cover.limit is not None and cover.limited:
        program.require(range(cover.sites), "<=", cover.limit)
