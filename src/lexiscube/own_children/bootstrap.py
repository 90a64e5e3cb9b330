"""Count women and children again and again, in samples of households."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csc_array

from lexiscube.own_children.cohorts import FIRST_AGE, N_AGES, Floats, Ints, n_cohorts

NONE = -1
"""The child's age of a woman's own row, and the mother's age of an unmatched child."""

# A year's children fill one slot for each childbearing age, and then these two.
_OTHER_AGE, _UNMATCHED = N_AGES, N_AGES + 1
_YEAR_SLOTS = N_AGES + 2


@dataclass(frozen=True)
class Tallies:
    """Women and children by household: the columns of own_children_tallies."""

    household_number: Ints
    stratum_id: Ints
    mother_age: Ints
    child_age: Ints
    weight: Floats


@dataclass(frozen=True)
class Counts:
    """Weighted people. The last axis holds the list itself, then its samples."""

    children: Floats
    """(years, ages, samples): the matched, by their mother's age when they were born."""
    women: Floats
    """(cohorts, samples)"""
    n_matched: Floats
    """(years, samples). It includes children born before or after the childbearing ages."""
    n_unmatched: Floats
    """(years, samples)"""


class SampledCounts:
    """Every stratum's counts in the same samples, so that any strata can be added together.

    A sample draws as many households as the list has with a woman or child, with replacement.
    """

    def __init__(
        self, tallies: Tallies, years: int, n_samples: int, rng: np.random.Generator
    ) -> None:
        self._years = years
        self._n_slots = years * _YEAR_SLOTS + n_cohorts(years)
        # Only the cells that hold someone get a row: most of a small stratum's are empty.
        keys = tallies.stratum_id * self._n_slots + _slots(tallies, years)
        self._keys, cells = np.unique(keys, return_inverse=True)
        n_households = int(tallies.household_number.max()) + 1
        by_household = csc_array((tallies.weight, (cells, tallies.household_number)))
        by_household.sum_duplicates()

        self._sums = np.empty((len(self._keys), 1 + n_samples))
        self._sums[:, 0] = by_household @ np.ones(n_households)
        for sample in range(1, 1 + n_samples):
            drawn = rng.integers(n_households, size=n_households)
            self._sums[:, sample] = by_household @ np.bincount(drawn, minlength=n_households)

    def of(self, strata: Iterable[int]) -> Counts:
        sums = np.zeros((self._n_slots, self._sums.shape[1]))
        for stratum in sorted(strata):
            first_key = stratum * self._n_slots
            start, end = np.searchsorted(self._keys, [first_key, first_key + self._n_slots])
            sums[self._keys[start:end] - first_key] += self._sums[start:end]
        children, women = np.split(sums, [self._years * _YEAR_SLOTS])
        children = children.reshape(self._years, _YEAR_SLOTS, -1)
        return Counts(
            children=children[:, :N_AGES],
            women=women,
            n_matched=children[:, :_UNMATCHED].sum(axis=1),
            n_unmatched=children[:, _UNMATCHED],
        )


def percentile_interval(samples: Floats, confidence: float) -> tuple[Floats, Floats]:
    """Bound each row of (estimates, samples), over the samples in which it is defined.

    A row has no bounds if most samples leave it undefined, or if they do not vary: no sample of a
    list with no birth at some age has one, which does not make that rate certain.
    """
    if not samples.size:
        return np.full(len(samples), np.nan), np.full(len(samples), np.nan)
    # numpy's nanquantile loops over the rows in Python. Sorting puts NaN last.
    ordered = np.sort(samples, axis=1)
    n_defined = np.count_nonzero(~np.isnan(ordered), axis=1)
    last, rows = np.maximum(n_defined - 1, 0), np.arange(len(ordered))

    def quantile(share: float) -> Floats:
        position = np.clip(share * (n_defined + 1) - 1, 0, last)
        below = ordered[rows, np.floor(position).astype(np.int64)]
        above = ordered[rows, np.ceil(position).astype(np.int64)]
        value: Floats = below + (above - below) * (position % 1)
        return value

    low, high = quantile((1 - confidence) / 2), quantile((1 + confidence) / 2)
    is_known = (2 * n_defined > samples.shape[1]) & ~np.isclose(low, high, rtol=1e-9, atol=0)
    return np.where(is_known, low, np.nan), np.where(is_known, high, np.nan)


def _slots(tallies: Tallies, years: int) -> Ints:
    """Place each row in a stratum's counts: a block of children for each year, then the women."""
    cohort = tallies.mother_age - FIRST_AGE
    age = cohort - tallies.child_age
    in_year = np.select(
        [tallies.mother_age == NONE, (age < 0) | (age >= N_AGES)], [_UNMATCHED, _OTHER_AGE], age
    )
    is_woman = tallies.child_age == NONE
    return np.where(
        is_woman, years * _YEAR_SLOTS + cohort, tallies.child_age * _YEAR_SLOTS + in_year
    )
