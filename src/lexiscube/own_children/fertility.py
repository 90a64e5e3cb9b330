"""From children and women to rates, TFR and mean age.

The last axis of every array holds the samples: the list itself, then its bootstrap samples.
What is undefined is NaN.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from lexiscube.own_children.cohorts import AGES, FIRST_AGE, N_AGES, Floats, listed_ages, n_cohorts
from lexiscube.own_children.mortality import Correction, ReverseSurvival

AGE_STEPS = (1, 5)
SMOOTHINGS = (1, 3, 5)
USUAL_MEAN_AGE = 30


@dataclass(frozen=True)
class Estimate:
    """One measure, over years, ages or both."""

    measure: str
    values: Floats
    """(years, samples), (ages, samples) or (years, ages, samples)."""
    age_step: int = 1
    smoothing: int = 1
    has_years: bool = True


def estimate(births: Floats, women: Floats, correction: Correction) -> Iterator[Estimate]:
    """Estimate every measure.

    ``births`` is (years, ages, samples): the children, matched and reallocated, by their own age
    and their mother's when they were born. ``women`` is (cohorts, samples), by age in the list.
    """
    women = women[listed_ages(len(births)) - FIRST_AGE]
    for step in AGE_STEPS:
        rates = _rates(births, women, step)
        yield Estimate("rate", rates, step)
        if step == 1:
            yield Estimate("partial", _along_cohorts(rates), has_years=False)

        tfr = step * _sum_over_ages(rates)
        # A cohort's births in a year centre on an exact age, so 15-19 centres on 17.
        midpoints = AGES[::step, None] + (step - 1) / 2
        mean_age = ratio(step * _sum_over_ages(rates * midpoints), tfr)

        coefficients = None
        if isinstance(correction, ReverseSurvival):
            corrected = _reverse_survived_rates(births, women, step, correction)
            yield Estimate("corrected_rate", corrected, step)
            if step == 1:
                yield Estimate("corrected_partial", _along_cohorts(corrected), has_years=False)
            coefficients = _implied_coefficients(step * _sum_over_ages(corrected), tfr, correction)
        elif correction is not None:
            coefficients = correction[: len(births), None]

        for smoothing in SMOOTHINGS:
            smooth = moving_average(tfr, smoothing)
            yield Estimate("tfr", smooth, step, smoothing)
            yield Estimate("mean_age", moving_average(mean_age, smoothing), step, smoothing)
            if coefficients is not None:
                yield Estimate("tfr_corrected", smooth * coefficients, step, smoothing)


def moving_average(values: Floats, width: int) -> Floats:
    """Take centred means over the years. They are undefined at the ends."""
    means = np.full_like(values, np.nan)
    if width <= len(values):
        windows = sliding_window_view(values, width, axis=0)
        means[width // 2 : len(values) - width // 2] = windows.mean(axis=-1)
    return means


def ratio(numerator: Floats, denominator: Floats) -> Floats:
    quotient: Floats = numerator / np.where(denominator > 0, denominator, np.nan)
    return quotient


def _rates(births: Floats, women: Floats, step: int) -> Floats:
    shape = (len(births), N_AGES // step, step, -1)
    return ratio(births.reshape(shape).sum(axis=2), women.reshape(shape).sum(axis=2))


def _reverse_survived_rates(
    births: Floats, women: Floats, step: int, survival: ReverseSurvival
) -> Floats:
    born = births * survival.births_per_child[:, None, None]
    return _rates(born, women * survival.women_per_woman[:, :, None], step)


def _sum_over_ages(rates: Floats) -> Floats:
    """An age with no women adds nothing; a year with no rate at all has no sum."""
    return np.where(np.isnan(rates).all(axis=1), np.nan, np.nansum(rates, axis=1))


def _implied_coefficients(corrected: Floats, tfr: Floats, survival: ReverseSurvival) -> Floats:
    """A year with no births implies none, so it takes the correction of a usual age."""
    usual = survival.births_per_child / survival.women_per_woman[:, USUAL_MEAN_AGE - FIRST_AGE]
    return np.where(tfr > 0, ratio(corrected, tfr), usual[:, None])


def _along_cohorts(rates: Floats) -> Floats:
    """Sum each cohort's rates over the years in which it was of childbearing age."""
    sums = np.zeros((n_cohorts(len(rates)), rates.shape[-1]))
    for year, of_year in enumerate(rates):
        sums[year : year + N_AGES] += of_year
    return sums
