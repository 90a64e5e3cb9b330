import numpy as np
import pytest
from pytest import approx
from scipy.stats import gamma

from lexiscube.plan.indicators.standardised_rates import EUROPEAN_AGES

TABLE = "indicators.european_standardised"
RATE = "standardised_per_100000"
# Under 65, 65 to 94, and 95 and over, where the cube's two last groups are pooled.
STANDARD = np.array([80500, 19300, 200])
YEARS = np.array([80000, 15000, 100])
N_DEATHS = np.array([160, 600, 30])


def test_the_seed_has_100000_people_in_the_groups_that_the_plan_expects(from_people):
    rows = from_people.rows("reference.european_standard_population")
    assert sorted(row["age"] for row in rows) == list(EUROPEAN_AGES)
    assert sum(row["n_people"] for row in rows) == 100_000


def test_the_finer_of_cube_and_standard_is_pooled(from_cells):
    row = from_cells.row(TABLE, kind="plain")
    assert row[RATE] == approx(161 + 772 + 60)
    assert row["crude_per_100000"] == approx(1e5 * 790 / 95100)


def test_the_interval_is_fay_and_feuers(from_cells):
    steps = STANDARD / YEARS
    rate, variance = steps @ N_DEATHS, steps**2 @ N_DEATHS
    row = from_cells.row(TABLE, kind="plain")
    assert row[f"{RATE}_se"] == approx(variance**0.5)
    for end, share, step in (("low", 0.025, 0), ("high", 0.975, steps.max())):
        scale = (variance + step**2) / (rate + step)
        exact = gamma.ppf(share, (rate + step) / scale, scale=scale)
        assert row[f"{RATE}_{end}"] == approx(exact, rel=1e-5)


def test_no_deaths_still_have_an_upper_bound(from_cells):
    row = from_cells.row(TABLE, kind="none")
    assert (row[RATE], row[f"{RATE}_low"]) == (0, 0)
    # Wilson and Hilferty's quantile is at its worst here, 0.6% short.
    assert row[f"{RATE}_high"] == approx(200 / 90 * gamma.ppf(0.975, 1), rel=0.01)


def test_an_own_standard_is_cut_to_the_cubes_ages(from_cells):
    row = from_cells.row("indicators.own_standardised")
    assert row[RATE] == approx(3 / 4 * 200 + 1 / 4 * 1000)


@pytest.mark.parametrize(
    ("kind", "reason"),
    [("gap", "no exposure at age 65"), ("withheld", "a withheld cell at age 95")],
)
def test_an_age_with_no_rate_blanks_the_row(from_cells, kind, reason):
    row = from_cells.row(TABLE, kind=kind)
    assert {value for value in row.values() if value is not None} == {kind, reason}


def test_each_cause_has_a_rate_over_the_whole_exposure(from_people):
    rates = {
        row["cause_group"]: row[RATE] for row in from_people.rows("indicators.causes_standardised")
    }
    assert (rates.pop("neoplasms"), rates.pop("circulatory")) == approx((1e5 / 8, 3e5 / 8))
    assert list(rates.values()) == [0] * 6
