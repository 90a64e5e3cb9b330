from indicators.macros import run
from pytest import approx
from scipy.stats import chi2


def test_a_cohort_cumulates_only_the_ages_that_it_passed_inside_the_window():
    counts = {15: (1000, 10), 20: (2000, 100), 25: (500, 50)}
    cells = [
        {"cohort": cohort, "age": age, "person_years": years, "n_events": births}
        for cohort in (1980, 1985, 1990)
        for age, (years, births) in counts.items()
    ]
    rows = run(
        "cumulated_fertility",
        {"cells": cells},
        strata=["cohort"],
        ages=[(15, 20), (20, 25), (25, 30)],
        cohorts=[1980, 1985, 1990, 1995],
    )
    # The window is 2000-2019. Some of those born in 1994 are still 24 in 2019, and 29 in 2024.
    assert [row["cumulated_fertility"] for row in rows] == approx(
        [None, None, None, 0.05, 0.3, 0.8, 0.05, 0.3, None]
    )
    assert {row["reason"] for row in rows} == {None, "ages outside the window"}


def test_infant_deaths_of_each_cause_are_over_all_the_births():
    def cell(area, n_events, **keys):
        return {"area": area, **keys, "person_years": 900, "n_events": n_events}

    deaths = [cell(area, 30, cause="x", age=age) for area in "abc" for age in (0, 1)]
    rows = run(
        "infant_mortality",
        {
            "cells": [*deaths, cell("a", 0, cause="y", age=0)],
            "births": [cell("a", 2000), cell("b", None)],
        },
        strata=["area", "cause"],
        births="births",
        shared=["area"],
    )
    assert [row["per_1000_births"] for row in rows] == [15, 0, None, None]
    assert [row["reason"] for row in rows] == [None, None, "a withheld cell", "no births"]
    exact = chi2.ppf([0.025, 0.975], [60, 62]) / 4
    assert [rows[0][f"per_1000_births_{end}"] for end in ("low", "high")] == approx(exact, 1e-3)


def test_a_registers_births_are_the_children_born_in_the_window(from_people):
    row = from_people.row("indicators.infants_infants")
    assert (row["sex"], row["n_births"], row["per_1000_births"]) == ("male", 4, 500)
