import numpy as np
from indicators.macros import groups, run
from pytest import approx
from scipy.linalg import expm

STATES = ["a", "b", "c"]
AGES = [20, 21, 60]
CHANGES = np.random.default_rng(1).integers(1, 90, (3, 3, 3)) * (1 - np.eye(3))
CHANGES[:, :, 0] = 0
CHANGES[1, 1, 2] = 50_000
DEATHS = np.array([[0, 1, 2], [3, 0, 9], [40, 0, 70]], dtype=float)
"""By age and state, each in 1,000 person-years. Nobody enters `a`, and `b` is soon left."""


def table(changes=CHANGES, deaths=DEATHS, unseen=(), max_states=3):
    def cell(step, state, n_events, **more):
        n_events = None if np.isnan(n_events) else n_events
        keys = {"sex": "male", "age": AGES[step], "cov_s": STATES[state], **more}
        return keys | {"person_years": n_events if n_events is None else 1000, "n_events": n_events}

    seen = [key for key in np.ndindex(3, 3) if key not in unseen]
    tables = {
        "cells": [cell(*key, changes[key].sum()) for key in seen],
        "deaths": [cell(*key, deaths[key]) for key in seen],
        "changes": [
            cell(*key, n_events, to_cov_s=STATES[to])
            for key in seen
            for to, n_events in enumerate(changes[key])
            if n_events
        ],
    }
    names = {"state": "cov_s", "to": "to_cov_s", "changes": "changes", "deaths": "deaths"}
    rows = run(
        "state_table", tables, strata=["sex"], ages=groups(AGES), max_states=max_states, **names
    )
    return {
        (row["age"], row["cov_s"], row["to_cov_s"]): row["reason"] or row["years"] for row in rows
    }


def by_matrix_exponentials():
    rates = [(q - np.diag(q.sum(1) + m)) / 1000 for q, m in zip(CHANGES, DEATHS, strict=True)]
    years = {60: -np.linalg.inv(rates[2])}
    for step in (1, 0):
        block = np.block([[rates[step], np.eye(3)], [np.zeros((3, 6))]])
        passage = expm(block * (AGES[step + 1] - AGES[step]))
        years[AGES[step]] = passage[:3, 3:] + passage[:3, :3] @ years[AGES[step + 1]]
    return {
        (age, STATES[i], STATES[j]): years[age][i, j] for age in AGES for i, j in np.ndindex(3, 3)
    }


def test_the_years_match_matrix_exponentials():
    assert table() == approx(by_matrix_exponentials(), abs=1e-7)


def test_a_withheld_state_blanks_only_those_who_can_reach_it():
    deaths = DEATHS.copy()
    deaths[1, 0] = np.nan
    blanked = {(age, "a", to): "a withheld cell" for age in (20, 21) for to in STATES}
    assert table(deaths=deaths) == approx(by_matrix_exponentials() | blanked, abs=1e-7)


def test_a_state_that_nobody_leaves_in_the_open_group_gives_no_figure():
    changes, deaths = CHANGES.copy(), DEATHS.copy()
    changes[2, 0], deaths[2, 0] = 0, 0
    rows = table(changes, deaths)
    assert rows[20, "a", "b"] == "no deaths at age 60 and over in some state"
    assert rows[20, "b", "c"] == approx(by_matrix_exponentials()[20, "b", "c"])


def test_an_age_that_nobody_is_seen_at_blanks_the_younger():
    rows = table(unseen=[(1, 0), (1, 1), (1, 2)])
    assert rows[20, "a", "a"] == "no exposure at age 21"
    assert rows[60, "a", "a"] == approx(by_matrix_exponentials()[60, "a", "a"])


def test_too_many_states_are_not_attempted():
    assert set(table(max_states=2).values()) == {"more than 2 states"}
