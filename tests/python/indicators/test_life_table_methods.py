from math import exp, sqrt

import numpy as np
import pytest
from indicators.macros import groups, run
from pytest import approx
from scipy.integrate import cumulative_trapezoid

ABRIDGED = [0, 1, *range(5, 115, 5)]


def cells(counts, **stratum):
    return [
        {"sex": "female", **stratum, "age": age, "person_years": years, "n_events": deaths}
        for age, (years, deaths) in counts.items()
    ]


def table(counts, method="hmd", sex="female", breaks=None):
    rows = run(
        "life_table",
        {"cells": cells(counts, sex=sex)},
        strata=["sex"],
        ages=groups(breaks or list(counts)),
        method=method,
        sex="sex",
        lowest_open_age=75,
    )
    return {row["age"]: row for row in rows}


def test_chiangs_table_and_interval_by_hand():
    rows = table({0: (1000, 20), 1: (4000, 8), 5: (1000, 25)}, "chiang")
    q0, q1 = 0.02 / (1 + 0.9 * 0.02), 0.008 / (1 + 2 * 0.002)
    e1 = 4 - 2 * q1 + (1 - q1) * 40
    assert [row["probability_of_dying"] for row in rows.values()] == approx([q0, q1, 1])
    assert rows[0]["life_expectancy"] == approx(1 - 0.9 * q0 + (1 - q0) * e1)
    variance = (
        (0.9 + e1) ** 2 * q0**2 * (1 - q0) / 20
        + ((1 - q0) * (2 + 40)) ** 2 * q1**2 * (1 - q1) / 8
        + ((1 - q0) * (1 - q1) * 40) ** 2 / 25
    )
    assert rows[0]["life_expectancy_se"] == approx(sqrt(variance))


@pytest.mark.parametrize(
    ("sex", "deaths", "years"),
    [
        ("male", 10, 0.1293355),
        ("male", 50, 0.1913305),
        ("male", 90, 0.29915),
        ("female", 10, 0.1284773),
        ("female", 20, 0.1242878),
        ("female", 70, 0.31411),
        ("_T", 100, 0.3057324),
    ],
)
def test_infants_live_as_andreev_and_kingkade_say(sex, deaths, years):
    rows = table({0: (1000, deaths), 1: (1000, 1), 2: (1000, 20)}, sex=sex)
    assert [row["years_before_death"] for row in rows.values()] == approx([years, 0.5, 50])


@pytest.mark.parametrize("method", ["constant", "chiang", "hmd"])
def test_the_columns_agree_with_their_definitions(method):
    counts = {0: (1000, 20), 1: (4000, 0), 5: (9000, 9), 60: (1000, 30), 80: (200, 40)}
    rows = list(table(counts, method).values())
    for row, older in zip(rows, [*rows[1:], {"survivors": 0, "age": 0}], strict=True):
        width = older["age"] - row["age"]
        assert row["dying"] == approx(row["survivors"] - older["survivors"])
        assert row["dying"] == approx(row["years_lived"] * row["rate_per_1000"] / 1000)
        lived = width * older["survivors"] + row["years_before_death"] * row["dying"]
        assert row["years_lived"] == approx(lived)
        remaining = sum(each["years_lived"] for each in rows if each["age"] >= row["age"])
        assert row["years_remaining"] == approx(remaining)


def test_hmd_recovers_a_smooth_curve_from_five_year_groups():
    ages = np.linspace(0, 130, 130_001)
    hazard = 0.3 * np.exp(-ages * 8) + 3e-4 + 2e-5 * np.exp(0.1 * ages)
    alive = np.exp(-cumulative_trapezoid(hazard, ages, initial=0))
    lived = cumulative_trapezoid(alive, ages, initial=0)
    edges = [1000 * age for age in [*ABRIDGED, 130]]
    amounts = zip(np.diff(lived[edges]), -np.diff(alive[edges]), strict=True)
    counts = dict(zip(ABRIDGED, amounts, strict=True))
    assert table(counts)[0]["life_expectancy"] == approx(lived[-1], abs=0.01)
    assert table(counts, "constant")[0]["life_expectancy"] < lived[-1] - 0.05


def test_hmds_standard_error_matches_numerical_derivatives():
    counts = {60: (1000, 30), 61: (100, 40), 62: (200, 40)}
    base, variance = table(counts)[60], 0
    for age, (years, deaths) in counts.items():
        nudged = table(counts | {age: (years, deaths + 1e-5)})[60]
        variance += ((nudged["life_expectancy"] - base["life_expectancy"]) / 1e-5) ** 2 * deaths
    assert base["life_expectancy_se"] == approx(sqrt(variance), rel=1e-5)


@pytest.mark.parametrize("method", ["chiang", "hmd"])
def test_no_probability_passes_one(method):
    rows = table({80: (1, 3), 85: (10, 2)}, method)
    assert (rows[80]["probability_of_dying"], rows[85]["survivors"]) == (1, 0)


THIN = {70: (300, 6), 75: (200, 8), 80: (100, 7), 85: (30, 4), 90: (10, 2)}
OLD_AGES = [*THIN, 95, 100]


@pytest.mark.parametrize(
    ("oldest", "pooled"),
    [({}, (40, 6)), ({95: (2, 0), 100: (1, 0)}, (43, 6)), ({100: (2, 1)}, (42, 7))],
)
def test_a_thin_table_is_closed_where_five_deaths_are_left(oldest, pooled):
    rows = table(THIN | oldest, breaks=OLD_AGES)
    closed = table({age: THIN[age] for age in (70, 75, 80)} | {85: pooled})
    for age, row in closed.items():
        for name in ("life_expectancy", "life_expectancy_se", "years_remaining", "open_age"):
            assert rows[age][name] == approx(row[name])
        assert rows[age]["reason"] is None
    assert (rows[90]["life_expectancy"], rows[90]["reason"]) == (None, "closed at age 85")


@pytest.mark.parametrize(
    ("counts", "reason"),
    [
        (THIN | {95: (None, None)}, "a withheld cell at age 95"),
        (THIN | {90: (5000, 900)}, "no exposure at age 95"),
        (THIN | {95: (900, 200), 100: (500, 0)}, "no deaths at age 100 and over"),
        ({70: (10, 6)}, "no exposure at age 75"),
    ],
)
def test_a_table_is_not_closed_over_what_was_not_observed(counts, reason):
    row = table(counts, breaks=OLD_AGES)[70]
    assert (row["life_expectancy"], row["reason"], row["open_age"]) == (None, reason, 100)


@pytest.mark.parametrize(
    ("size", "breaks", "least"), [(5e3, range(101), 0.88), (4e6, ABRIDGED[:20], 0.917)]
)
def test_small_and_large_populations_all_get_an_interval_that_holds(size, breaks, least):
    """`least` is three standard errors under 95%, and lower where most ages have no deaths."""
    ages = np.arange(12_500) / 100 + 0.005
    hazard = 0.02 * np.exp(-8 * ages) + 3e-4 + 1.2e-5 * np.exp(0.104 * ages)
    alive = np.exp(-(np.cumsum(hazard) - hazard / 2) / 100)
    lived, dying = (np.add.reduceat(x, 100 * np.array(breaks)) for x in (alive, alive * hazard))
    rng, drawn = np.random.default_rng(1), []
    for draw in range(400):
        years = rng.poisson(size * lived / lived.sum())
        counts = zip(years.tolist(), rng.poisson(years * dying / lived).tolist(), strict=True)
        drawn += cells(dict(zip(breaks, counts, strict=True)), draw=draw)
    options = {"ages": groups(breaks), "method": "hmd", "lowest_open_age": 75}
    rows = run("life_table", {"cells": drawn}, strata=["draw"], **options)
    truth = alive.sum() / 100
    hits = [
        x["life_expectancy_low"] < truth < x["life_expectancy_high"] for x in rows if not x["age"]
    ]
    assert len(hits) == 400 and np.mean(hits) > least


def gap(by_side, breaks, causes=None):
    both = [row for side, counts in by_side.items() for row in cells(counts, cov_side=side)]
    return run(
        "gap",
        {"cells": both} | ({"causes": causes} if causes else {}),
        strata=["sex"],
        of="cov_side",
        sides=["a", "b"],
        table={"ages": groups(breaks), "lowest_open_age": 75},
        **({"details": ["cause"], "detailed": "causes"} if causes else {}),
    )


def test_a_gap_by_age_and_cause_by_hand():
    deaths = {"A": {"x": (10, 60), "y": (10, 40)}, "b": {"x": (0, 10), "y": (10, 40)}}
    causes = [
        row
        for side, own in deaths.items()
        for cause, (young, old) in own.items()
        for row in cells({0: (1000, young), 50: (1000, old)}, cov_side=side, cause=cause)
    ]
    totals = {"A": {0: (1000, 20), 50: (1000, 100)}, "b": {0: (1000, 10), 50: (1000, 50)}}
    rows = gap(totals | {"c": {0: (1, 1), 50: (1, 1)}}, [0, 50], causes)
    whole = (100 - 80 * exp(-0.5)) - (50 - 40 * exp(-1))
    old = (exp(-0.5) + exp(-1)) / 2 * (20 - 10)
    parts = {(row["cause"], row["age"]): row["years"] for row in rows}
    assert parts == approx({("x", 0): whole - old, ("x", 50): old, ("y", 0): 0, ("y", 50): 0})


def test_a_gap_spans_the_ages_that_both_tables_have():
    sides = {"a": THIN, "b": {age: (100, age - 60) for age in OLD_AGES[1:]}}
    rows = gap(sides, OLD_AGES)
    first, second = (table(x, "constant", breaks=OLD_AGES)[75] for x in sides.values())
    assert [row["age"] for row in rows] == [75, 80, 85]
    difference = second["life_expectancy"] - first["life_expectancy"]
    assert sum(row["years"] for row in rows) == approx(difference)


@pytest.mark.parametrize(
    ("other", "reason"),
    [
        ({}, "no exposure on one side of the gap"),
        (THIN | {75: (None, None)}, "a withheld cell at age 75"),
    ],
)
def test_a_gap_needs_both_tables_whole(other, reason):
    rows = gap({"a": THIN, "b": other}, list(THIN))
    assert {(row["years"], row["reason"]) for row in rows} == {(None, reason)}
