import numpy as np
import pytest

from reductions import InputError
from reductions.generators.fields import uniform_field


def test_targets_are_drawn_first_and_then_sites():
    field = uniform_field(sites=2, targets=3, side=7, dimensions=3, seed=5)
    drawn = np.random.default_rng(5).uniform(0, 7, (5, 3))
    assert [*field.targets, *field.sites] == ["t1", "t2", "t3", "s1", "s2"]
    assert np.array_equal([*field.targets.values(), *field.sites.values()], drawn)


@pytest.mark.parametrize(
    "options", [{"sites": -1}, {"targets": 10**12}, {"dimensions": 4}, {"seed": -1}, {"side": -1}]
)
def test_impossible_fields_are_refused(options):
    with pytest.raises(InputError, match=next(iter(options))):
        uniform_field(**options)
