from itertools import pairwise
from math import exp, sqrt

import numpy as np
import pytest
from indicators.made_up import DEATHS, LIFE_TABLES
from pytest import approx
from scipy.integrate import quad

TABLE = "indicators.deaths"
AGES = list(DEATHS)
YEARS, N_DEATHS = np.array(list(DEATHS.values()), dtype=float).T


def surviving(rates, start, end):
    spans = np.clip([*AGES[1:], np.inf], start, end) - np.clip(AGES, start, end)
    return exp(-spans @ rates)


def integrated_expectancy(rates, age):
    """The area under the survival curve, by quadrature."""
    edges = [*(each for each in AGES if each >= age), 400]
    return sum(
        quad(lambda end: surviving(rates, age, end), low, high)[0] for low, high in pairwise(edges)
    )


def test_a_flat_hazard_gives_its_inverse_at_every_age(from_cells):
    assert from_cells.column(TABLE, "life_expectancy", kind="flat") == approx([50] * 5)


@pytest.mark.parametrize("kind", ["plain", "no_child_dies"])
def test_uneven_groups_match_the_area_under_the_survival_curve(from_cells, kind):
    rates = np.array([deaths / years for years, deaths in LIFE_TABLES[kind].values()])
    rows = from_cells.rows(TABLE, kind=kind)
    assert [row["age"] for row in rows] == AGES
    for row, end in zip(rows, [*AGES[1:], 400], strict=True):
        assert row["survivors"] == approx(surviving(rates, 0, row["age"]))
        assert row["probability_of_dying"] == approx(1 - surviving(rates, row["age"], end))
        assert row["life_expectancy"] == approx(integrated_expectancy(rates, row["age"]))
        assert row["reason"] is None


def test_the_standard_error_matches_numerical_derivatives(from_cells):
    rates, step = N_DEATHS / YEARS, 1e-6
    for row in from_cells.rows(TABLE, kind="plain"):
        slopes = [
            integrated_expectancy(rates + nudge, row["age"])
            - integrated_expectancy(rates - nudge, row["age"])
            for nudge in np.eye(len(AGES)) * step / 2
        ]
        error = sqrt((np.array(slopes) / step) ** 2 @ (N_DEATHS / YEARS**2))
        assert row["life_expectancy_se"] == approx(error, rel=1e-5)
        assert row["life_expectancy_high"] - row["life_expectancy"] == approx(1.96 * error, 1e-4)
        assert row["life_expectancy"] - row["life_expectancy_low"] == approx(1.96 * error, 1e-4)


def test_weights_count_squared_in_the_variance(from_people):
    # Deaths of weight 1 and 3 in 8 weighted years: the rate is 1/2, with variance 10/64.
    row = from_people.row("indicators.old")
    assert row["life_expectancy"] == approx(2)
    assert row["life_expectancy_se"] == approx(sqrt(10 / 64) * 4)


def test_a_cube_with_no_ages_is_open_at_100(from_people):
    row = from_people.row("indicators.no_ages")
    assert (row["age"], row["life_expectancy"]) == (100, approx(2))


def test_older_ages_keep_their_expectancy_where_nobody_survives_to_them(from_cells):
    assert from_cells.row(TABLE, kind="nobody_survives", age=1)["life_expectancy"] == approx(
        1 / 730
    )
    assert from_cells.row(TABLE, kind="nobody_survives", age=80)["life_expectancy"] == approx(5)


@pytest.mark.parametrize(
    ("kind", "reason"),
    [
        ("absent", "no exposure at age 5"),
        ("no_time", "no exposure at age 5"),
        ("withheld", "a withheld cell at age 5"),
    ],
)
def test_a_gap_blanks_expectancies_below_it_and_survivors_above_it(from_cells, kind, reason):
    for row in from_cells.rows(TABLE, kind=kind):
        whole = from_cells.row(TABLE, kind="plain", age=row["age"])
        for name in ("life_expectancy", "life_expectancy_low", "life_expectancy_high"):
            assert row[name] == (approx(whole[name], 1e-14) if row["age"] > 5 else None)
        assert row["survivors"] == (approx(whole["survivors"]) if row["age"] <= 5 else None)
        assert row["reason"] == reason


@pytest.mark.parametrize(
    ("kind", "reason"),
    [("immortal", "no deaths at age 80 and over"), ("young", "no exposure at age 80")],
)
def test_a_table_that_cannot_be_closed_has_only_survivors(from_cells, kind, reason):
    rows = from_cells.rows(TABLE, kind=kind)
    assert {(row["life_expectancy"], row["reason"]) for row in rows} == {(None, reason)}
    assert rows[1]["survivors"] == approx(exp(-0.02))


def test_survivors_start_at_the_youngest_age_observed(from_cells):
    assert from_cells.column(TABLE, "survivors", kind="late") == approx([1, exp(-0.6)])
    assert from_cells.column(TABLE, "reason", kind="late") == [None, None]


def test_an_interval_stops_at_zero(from_cells):
    assert from_cells.row(TABLE, kind="one_death")["life_expectancy_low"] == 0


def test_the_build_warns_of_a_gap_and_names_a_stratum(from_cells):
    (warning,) = [text for text in from_cells.warnings if text.startswith(f"{TABLE} ")]
    assert "no exposure at age 5 (absent), and 1 more" in warning
