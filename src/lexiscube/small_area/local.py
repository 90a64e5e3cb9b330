"""Marshall's local empirical Bayes estimator, and its bootstrap."""

import numpy as np
from scipy.sparse import csr_array

from lexiscube.small_area.arrays import Floats, Integers, RatioEstimate
from lexiscube.small_area.neighbourhoods import count_neighbours, is_estimable

# Estimates held at once while resampling: few enough to stay in the processor's cache.
_BATCH = 25_600
# Sums in another order differ beyond this, which must not decide whether an interval holds 1.
_DECIMALS = 12


def local_eb(observed: Floats, expected: Floats, neighbours: csr_array) -> Floats:
    """Shrink each area's ratio towards that of its neighbourhood; NaN where not estimable.

    Marshall (1991), Applied Statistics 40, 283-294, as in spdep's ``EBlocal(geoda = TRUE)``.
    Row i of the 0/1 matrix ``neighbours`` marks the neighbours of area i, without itself.
    ``expected`` must be positive.
    """
    terms = _terms(observed, expected)
    sums = terms + (neighbours @ terms.T).T
    ratios = _shrink(observed, expected, sums, count_neighbours(neighbours) + 1)
    return np.where(is_estimable(observed, neighbours), ratios, np.nan)


def local_bootstrap(
    observed: Floats,
    expected: Floats,
    neighbours: csr_array,
    rng: np.random.Generator,
    samples: int = 100,
    confidence: float = 0.95,
) -> RatioEstimate:
    """Average ``local_eb`` over resampled neighbourhoods that always hold the area itself.

    A sample is the area and, drawn with replacement from it and its neighbours, as many more
    as it has neighbours (IECA's note on fertility indicators for small areas). The interval
    holds the central share ``confidence`` of the samples, and is stretched to their mean in
    the rare case that a few extreme samples pull the mean outside it.
    """
    terms = _terms(observed, expected)
    n_neighbours = np.where(is_estimable(observed, neighbours), count_neighbours(neighbours), 0)
    result = RatioEstimate.missing(len(observed))
    tail = (1 - confidence) / 2
    for size in np.unique(n_neighbours[n_neighbours > 0]):
        alike = np.flatnonzero(n_neighbours == size)
        for areas in np.array_split(alike, -(-len(alike) * samples // _BATCH)):
            others = neighbours.indices[neighbours.indptr[areas, None] + np.arange(size)]
            # A batch shares its draws, which makes the sums one product of matrices. Each area
            # lines its members up at random, so that the areas do not err together.
            members = rng.permuted(np.column_stack([areas, others]), axis=1)
            times_drawn = rng.multinomial(size, np.full(size + 1, 1 / (size + 1)), samples)
            sums = terms[:, members] @ times_drawn.T.astype(float) + terms[:, areas, None]
            ratios = _shrink(observed[areas, None], expected[areas, None], sums, size + 1)
            ratios.sort(axis=1)
            mean = ratios.mean(axis=1)
            result.value[areas] = mean
            result.low[areas] = np.minimum(_quantile(ratios, tail), mean)
            result.high[areas] = np.maximum(_quantile(ratios, 1 - tail), mean)
            result.probability_above_1[areas] = (ratios > 1 + 10.0**-_DECIMALS).mean(axis=1)
    for values in (result.value, result.low, result.high):
        values.round(_DECIMALS, out=values)
    return result


def _terms(observed: Floats, expected: Floats) -> Floats:
    """What the estimator sums over a neighbourhood: O, E and E r^2."""
    return np.stack([observed, expected, observed**2 / expected])


def _shrink(observed: Floats, expected: Floats, sums: Floats, size: Integers | int) -> Floats:
    events, exposure, squares = sums
    mean = events / exposure
    variance = np.maximum((squares - mean * (events + size)) / exposure, 0)
    # The posterior mean m + (r - m) a / (a + m / E), arranged so that m = 0 gives 0.
    own = variance * expected
    weight = own / np.maximum(own + mean, np.finfo(float).tiny)
    return np.asarray(mean + (observed / expected - mean) * weight)


def _quantile(sorted_rows: Floats, share: float) -> Floats:
    """numpy's default quantile, without sorting again."""
    position = share * (sorted_rows.shape[1] - 1)
    below, above = sorted_rows[:, int(position)], sorted_rows[:, int(position) + 1]
    return np.asarray(below + (above - below) * (position % 1))
