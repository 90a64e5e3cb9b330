"""The estimators and the bootstrap, without dbt."""

import csv
from dataclasses import astuple

import numpy as np
import pytest

from lexiscube.location import project_folder
from lexiscube.own_children.bootstrap import NONE, SampledCounts, Tallies, percentile_interval
from lexiscube.own_children.estimates import reallocation_factors
from lexiscube.own_children.fertility import estimate, moving_average
from lexiscube.own_children.mortality import CoefficientTable, ReverseSurvival
from lexiscube.plan.lists import COEFFICIENTS

YEARS = 3
RATE = 0.15


def one_woman_each(n_households, rng):
    """Women who each bear a child a year with the same chance. A tenth of them go unmatched."""
    ages = rng.integers(15, 49 + YEARS, n_households)
    at_birth = ages[:, None] - np.arange(YEARS)
    is_born = (rng.random(at_birth.shape) < RATE) & (at_birth >= 15) & (at_birth <= 49)
    homes, child_ages = np.nonzero(is_born)
    mother_ages = np.where(rng.random(len(homes)) < 0.1, NONE, ages[homes])
    households = np.concatenate([np.arange(n_households), homes])
    return Tallies(
        household_number=households,
        stratum_id=households % 2,
        mother_age=np.concatenate([ages, mother_ages]),
        child_age=np.concatenate([np.full(n_households, NONE), child_ages]),
        weight=rng.uniform(0.5, 2, n_households)[households],
    )


def yearly_tfr(tallies, n_samples, rng):
    counts = SampledCounts(tallies, YEARS, n_samples, rng).of([0, 1])
    births = counts.children * reallocation_factors(counts)[:, None]
    return next(
        each.values for each in estimate(births, counts.women, None) if each.measure == "tfr"
    )


def test_intervals_cover_the_true_tfr_as_often_as_they_claim():
    rng = np.random.default_rng(1)
    covers = []
    for _ in range(200):
        low, high = percentile_interval(yearly_tfr(one_woman_each(600, rng), 100, rng)[:, 1:], 0.95)
        covers.append((low < 35 * RATE) & (high > 35 * RATE))
    # 600 intervals: three standard errors are 0.027.
    assert np.mean(covers) == pytest.approx(0.95, abs=0.027)


def test_a_household_is_drawn_whole():
    homes = np.repeat(np.arange(50), 2)
    ages = 20 + homes % 7
    tallies = Tallies(homes, homes % 2, ages, np.tile([NONE, 0], 50), np.ones(100))
    counts = SampledCounts(tallies, 1, 30, np.random.default_rng(1)).of([0, 1])

    assert np.array_equal(counts.children[0], counts.women)
    assert set(counts.women.sum(axis=0)) == {50}
    assert counts.women[5].std() > 0


def test_the_order_of_rows_changes_no_sample():
    rng = np.random.default_rng(1)
    tallies = one_woman_each(300, rng)
    order = rng.permutation(len(tallies.weight))
    shuffled = Tallies(*(column[order] for column in astuple(tallies)))

    first, second = (yearly_tfr(each, 20, np.random.default_rng(2)) for each in (tallies, shuffled))
    assert np.array_equal(first, second)


def test_a_sample_with_no_child_shows_no_fertility():
    tallies = Tallies(*np.array([[0, 0, 1], [0] * 3, [30] * 3, [NONE, 0, NONE]]), np.ones(3))
    tfr = yearly_tfr(tallies, 50, np.random.default_rng(1))

    assert set(tfr[0]) == {0, 0.5, 1}
    assert np.isnan(tfr[1, 0])


def test_bounds_are_quantiles_of_the_defined_samples():
    samples = np.random.default_rng(1).random((4, 60))
    samples[1, :20] = samples[2, :31] = np.nan
    samples[3] = 0
    bounds = np.array(percentile_interval(samples, 0.9))

    assert bounds[:, :2] == pytest.approx(
        np.nanquantile(samples[:2], [0.05, 0.95], axis=1, method="weibull")
    )
    assert np.isnan(bounds[:, 2:]).all()


def test_a_moving_average_wider_than_the_years_is_undefined():
    assert np.isnan(moving_average(np.ones((4, 1)), 5)).all()


def test_reverse_survival_recovers_the_fertility_of_a_stationary_population():
    children, women = 0.85 - np.arange(55) / 50, 0.9 - np.arange(55) / 100
    survivors = 0.905 - np.arange(15, 50) / 100
    births = RATE * children[:5, None] * survivors
    correction = ReverseSurvival.of(1000 * children, 1000 * women, 5)

    found = {
        (each.measure, each.age_step, each.smoothing): each.values
        for each in estimate(births[..., None], women[15:54, None], correction)
    }
    assert found["tfr_corrected", 1, 1] == pytest.approx(35 * RATE)
    assert found["tfr_corrected", 5, 1] == pytest.approx(35 * RATE)
    assert found["corrected_partial", 1, 1][[0, 1, 20, -1], 0] / RATE == pytest.approx([1, 2, 5, 1])
    raw = found["tfr", 1, 1]
    assert found["tfr_corrected", 1, 3][1] == pytest.approx(raw[:3].mean() * 35 * RATE / raw[1])


def test_the_coefficients_hold_no_slip_of_the_pen():
    with (project_folder() / COEFFICIENTS).open() as file:
        table = CoefficientTable.of(csv.DictReader(file))
    # Every column is a smooth curve in e0. The printed q0 of 254.7 would show as 54.
    roughness = np.abs(np.diff(table.values, n=4, axis=1))

    assert table.values.shape == (3, 13, 14)
    assert roughness[..., 0].max() < 0.5
    assert roughness[..., 1:].max() < 0.002


def test_a_high_q0_lies_between_the_medium_and_high_levels():
    with (project_folder() / COEFFICIENTS).open() as file:
        table = CoefficientTable.of(csv.DictReader(file))
    coefficients = table.coefficients(42.5, (165.6 + 245.7) / 2)
    assert coefficients[[0, 12]] == pytest.approx([(1.1148 + 1.1646) / 2, (1.2004 + 1.3647) / 2])
