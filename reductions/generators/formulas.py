"""Random 3-CNF formulas. A clause has three different variables, when there are three."""

from collections.abc import Iterator
from itertools import islice
from random import Random

from reductions import limits
from reductions.errors import InputError
from reductions.problems.three_sat import ThreeSat


def balanced_clauses(variables: int) -> int:
    """The number of clauses at which about half of the random formulas are satisfiable.

    The ratio tends to 4.26, but is far higher for few variables. The line is fitted to the median
    point at which random formulas of 3 to 50 variables become unsatisfiable.

    >>> [balanced_clauses(g) for g in (3, 5, 20, 50)]
    [19, 28, 91, 217]
    """
    return round(max(4.2 * variables + 6.8, 4.26 * variables)) if variables else 0


def random_clauses(rng: Random, variables: int) -> Iterator[tuple[int, int, int]]:
    """Uniform clauses, without end."""
    draw, signs = rng.random, rng.getrandbits
    distinct = variables >= 3
    while True:
        a = int(draw() * variables) + 1
        b = int(draw() * (variables - distinct)) + 1
        c = int(draw() * (variables - 2 * distinct)) + 1
        if distinct:  # step over the variables that are taken
            b += b >= a
            c += c >= (a if a < b else b)
            c += c >= (b if a < b else a)
        s = signs(3)
        yield -a if s & 1 else a, -b if s & 2 else b, -c if s & 4 else c


def random_formula(rng: Random, variables: int, clauses: int | None = None) -> ThreeSat:
    """Uniform clauses: by default, so many that both answers are common."""
    count = _clause_count(variables, clauses)
    return ThreeSat(variables, list(islice(random_clauses(rng, variables), count)))


def planted_formula(rng: Random, variables: int, clauses: int | None = None) -> ThreeSat:
    """Uniform among the clauses that a hidden assignment satisfies, so it is satisfiable."""
    count = _clause_count(variables, clauses)
    true = {rng.choice((i, -i)) for i in range(1, variables + 1)}
    kept = (clause for clause in random_clauses(rng, variables) if not true.isdisjoint(clause))
    return ThreeSat(variables, list(islice(kept, count)))


def unsatisfiable_formula(rng: Random, variables: int, clauses: int | None = None) -> ThreeSat:
    """A contradiction that is grown as a random resolution tree, hidden among uniform clauses."""
    count = _clause_count(variables, clauses)
    fewest = 8 if variables >= 3 else 2
    if variables == 0 or count < fewest:
        raise InputError(f"an unsatisfiable formula needs a variable and at least {fewest} clauses")
    core = contradiction(rng, variables, max(fewest, count // 2))
    mixed = core + list(islice(random_clauses(rng, variables), count - len(core)))
    rng.shuffle(mixed)
    return ThreeSat(variables, mixed)


def contradiction(rng: Random, variables: int, most: int) -> list[tuple[int, ...]]:
    """At most this many clauses (8 at least, or 2 below three variables) that cannot all hold.

    It starts from the empty clause and undoes resolution steps: a clause gives way to two that
    share out its literals and disagree on a new one.
    """
    if variables < 3:
        i = rng.randint(1, variables)
        return [(i, i, i), (-i, -i, -i)]

    def split(left: list[int], right: list[int]) -> list[list[int]]:
        taken = {abs(literal) for literal in left + right}
        pivot = next(i for i in iter(lambda: rng.randint(1, variables), 0) if i not in taken)
        return [[*left, pivot], [*right, -pivot]]

    clauses: list[list[int]] = [[]]
    needed = 8  # a clause of w literals ends as 2 ** (3 - w) clauses of three
    done: list[tuple[int, ...]] = []
    while clauses:
        clause = clauses.pop(rng.randrange(len(clauses)))
        rng.shuffle(clause)
        if len(clause) < 3:
            clauses += split(clause, clause)
        elif variables > 3 and needed < most:
            clauses += split(clause[:2], clause[1:])
            needed += 1
        else:
            done.append(tuple(clause))
    return done


def _clause_count(variables: int, clauses: int | None) -> int:
    if variables < 0 or (clauses or 0) < 0 or (variables == 0 and clauses):
        raise InputError(f"no formula has {variables} variables and {clauses or 0} clauses")
    limits.require_within(variables, limits.VARIABLES, "variables")
    count = balanced_clauses(variables) if clauses is None else clauses
    limits.require_within(count, limits.CLAUSES, "clauses")
    return count
