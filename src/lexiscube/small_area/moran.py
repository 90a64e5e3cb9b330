"""Moran's I: whether neighbours resemble each other."""

import numpy as np
from scipy.sparse import csr_array

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.neighbourhoods import count_neighbours


def morans_i(
    values: Floats, neighbours: csr_array, rng: np.random.Generator, permutations: int = 199
) -> tuple[float, float]:
    """Give Moran's I with row-standardised weights, and its p-value.

    The p-value is the share of arrangements, the true one and ``permutations`` shuffles, whose
    I is at least as great. Both are NaN where no area has a neighbour or all values are equal.
    """
    n_neighbours = count_neighbours(neighbours)
    if not n_neighbours.any() or np.ptp(values) <= 1e-12 * np.abs(values).max():
        return np.nan, np.nan
    deviations = values - values.mean()
    row_weights = 1 / np.maximum(n_neighbours, 1)
    scale = len(values) / np.count_nonzero(n_neighbours) / (deviations @ deviations)

    def statistic(arranged: Floats) -> float:
        return float(scale * (arranged * row_weights) @ (neighbours @ arranged))

    found = statistic(deviations)
    as_great = sum(
        statistic(rng.permutation(deviations)) >= found - 1e-12 for _ in range(permutations)
    )
    return found, (as_great + 1) / (permutations + 1)
