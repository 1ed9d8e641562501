import math
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from reductions import InputError
from verify import compare_heuristics, paper_table
from verify.paper import table
from verify.paper.heuristics import mean_interval, wilson_interval

SMALL = {"sites": 8, "targets": 20, "separations": [0, 45], "data_sets": 3, "seed": 7}


def ranks(result):
    return [(c.separation, c.data_set, c.opt.rank, c.h1.rank, c.h2.rank) for c in result.cells]


def test_the_optimum_is_that_of_trying_everything():
    for cell in paper_table(**SMALL).cells:
        points = np.random.default_rng(6 + cell.data_set).uniform(0, 100, (28, 2))
        best = max(
            (sum(any(math.dist(s, t) <= 30 for s in chosen) for t in points[:20]), -count)
            for count in range(9)
            for chosen in combinations(points[20:], count)
            if all(math.dist(p, q) >= cell.separation for p, q in combinations(chosen, 2))
        )
        assert (cell.opt.rank, cell.proved) == (best, True)


def test_workers_give_the_same_cells():
    with ThreadPoolExecutor(1) as executor:
        assert ranks(paper_table(**SMALL, executor=executor)) == ranks(paper_table(**SMALL))


def test_a_log_resumes_and_refuses_other_settings(tmp_path):
    log = tmp_path / "table.jsonl"
    whole = paper_table(**SMALL, log=log)
    log.write_bytes(log.read_bytes()[:-20])
    resumed = paper_table(**SMALL, log=log)
    assert ranks(resumed) == ranks(whole)
    assert resumed.cells[:-1] == whole.cells[:-1]  # the same times: they were not done again
    with pytest.raises(InputError, match="radius"):
        paper_table(**SMALL, radius=31, log=log)


def test_a_cell_whose_solver_crashes_is_left_unproved():
    task = {"field": {"sites": 1, "targets": 1}, "search": {"method": "ilp"}}
    opt, h1, _, proved = table._without_optimum(task, table._table_cell)
    assert (opt[:2], proved) == (h1[:2], False)


def test_the_comparison_counts_the_tables_cells():
    options = {"separations": [35], "data_sets": 8}
    cells, [row] = paper_table(**options, method="h1").cells, compare_heuristics(**options)
    assert row.h1_wins == sum(cell.h1.rank > cell.h2.rank for cell in cells)
    assert row.h2_wins == sum(cell.h1.rank < cell.h2.rank for cell in cells)
    assert row.covered.value == np.mean([cell.h1.covered - cell.h2.covered for cell in cells])


@pytest.mark.parametrize(("wins", "fields"), [(0, 5), (3, 10), (700, 1000)])
def test_intervals_are_scipys(wins, fields):
    share = wilson_interval(wins, fields)
    expected = stats.binomtest(wins, fields).proportion_ci(method="wilson")
    assert (share.low, share.high) == pytest.approx(tuple(expected), abs=1e-12)
    values = (1, wins, fields)
    mean = mean_interval(values)
    assert (mean.low, mean.high) == pytest.approx(
        stats.ttest_1samp(values, 0).confidence_interval()
    )
