"""Bounds that need no solver."""

import numpy as np

from solvers.covering.cover import Amounts, Cover, Matrix, lengths
from solvers.covering.incumbent import Incumbent


def row_sums(table: Matrix, values: Amounts) -> Amounts:
    """``table @ values``, for whole numbers of any size."""
    if values.dtype != object:
        product: Amounts = table @ values
        return product
    sums = np.zeros(table.shape[0], dtype=object)
    np.add.at(sums, np.repeat(np.arange(len(sums)), lengths(table)), values[table.indices])
    return sums


def most_covered(cover: Cover) -> Amounts:
    """Entry k is a bound on the weight that k sites cover: the sum of the k largest reaches."""
    largest = np.sort(row_sums(cover.reach, cover.weights))[::-1].astype(object)
    return np.append(0, largest.cumsum())


def prove_by_counting(best: Incumbent) -> None:
    cover, covered = best.cover, most_covered(best.cover)
    total = int(cover.weights.sum())
    needed = int(np.searchsorted(covered, total - best.allowance))
    best.prove(
        loss=total - covered[cover.limit if cover.limited else -1],
        cost=int(np.sort(cover.costs)[:needed].sum()),
    )
