from itertools import combinations, combinations_with_replacement, product
from random import Random

import pytest
from pysat.solvers import Solver

from reductions import InputError, ThreeSat, read
from reductions.planar.floor_plan import floor_plan
from reductions.rules.three_sat_to_sencov import rule
from solvers import decide

FIGURE_3 = ThreeSat(4, [(1, -3, -4), (-1, 2, -4)])


def assignments(formula):
    for bits in product((False, True), repeat=formula.num_vars):
        values = dict(enumerate(bits, 1))
        if all(any(values[abs(x)] == (x > 0) for x in clause) for clause in formula.clauses):
            yield values


def covers(field, most):
    """Valid covers, from all pairs of coordinates and none of the library's geometry."""

    def squared(p, q):
        return (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2

    sites = list(enumerate(field.sites.values(), 1))
    with Solver(name="minisat22") as solver:
        for target in field.targets.values():
            solver.add_clause([i for i, p in sites if squared(p, target) <= field.radius**2])
        for (i, p), (j, q) in combinations(sites, 2):
            if squared(p, q) < field.separation**2:
                solver.add_clause([-i, -j])
        for _, model in zip(range(most), solver.enum_models(), strict=False):
            yield {name for name, value in zip(field.sites, model, strict=True) if value > 0}


def agrees(formula, most):
    field, solutions = rule.construct(formula), list(assignments(formula))
    found = list(covers(field, most))
    assert bool(found) == bool(solutions)
    assert all(rule.backward(formula, cover) in solutions for cover in found)
    assert all(field.accepts(rule.forward(formula, values)) for values in solutions)
    assert all(field.sizes()[part] <= size.bound for part, size in rule.sizes(formula).items())
    assert all(type(value) is int for point in field.sites.values() for value in point)
    return bool(solutions)


def test_every_cover_of_every_two_clause_formula_on_two_variables():
    clauses = list(combinations_with_replacement((1, -1, 2, -2), 3))
    answers = {agrees(ThreeSat(2, pair), most=10**6) for pair in product(clauses, repeat=2)}
    assert answers == {True, False}


def test_random_formulas_with_repeated_and_clashing_literals():
    rng, answers = Random(0), []
    for _ in range(80):
        variables = rng.randint(2, 5)
        literals = [sign * i for i in range(1, variables + 1) for sign in (1, -1)]
        clauses = [
            (rng.choices(literals, k=rng.randint(1, 3)) * 3)[:3] for _ in range(rng.randint(1, 12))
        ]
        answers.append(agrees(ThreeSat(variables, clauses), most=20))
    assert 15 < sum(answers) < 65


@pytest.mark.parametrize("variables", [0, 3])
def test_no_clauses_need_no_sensors(variables):
    formula = ThreeSat(variables, [])
    assert rule.construct(formula).accepts(set())
    assert formula.accepts(rule.backward(formula, set()))


def test_no_two_tiles_share_a_place_or_a_name():
    rng = Random(1)
    clauses = [[rng.choice((1, -1)) * rng.randint(1, 30) for _ in range(3)] for _ in range(40)]
    tiles = list(floor_plan(ThreeSat(30, clauses)))
    assert len({tile.centre for tile in tiles}) == len({tile.label for tile in tiles}) == len(tiles)


def test_figure_3_is_small_enough_to_follow():
    assert rule.construct(FIGURE_3).sizes() == {"sites": 44, "targets": 20}


def test_a_chain_of_clauses_takes_linear_room():
    chain = ThreeSat(1002, [(i, -(i + 1), i + 2) for i in range(1, 1001)])
    assert len(rule.construct(chain).sites) < 25 * len(chain.clauses)


def test_a_plan_too_large_for_memory_is_refused():
    clauses = [(1, i, i) for i in range(1, 5001)]
    with pytest.raises(InputError, match="sites"):
        rule.construct(ThreeSat(5000, clauses))


def test_a_satlib_formula_has_its_published_answer(shared_data):
    formula = read(shared_data / "satlib" / "uf20-91" / "uf20-02.cnf")
    decision = decide(rule.construct(formula))
    assert decision.answer and formula.accepts(rule.backward(formula, decision.certificate))
