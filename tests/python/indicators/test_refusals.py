"""What `lexiscube check` says of a cube that cannot give its table."""

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.plan.indicators.planning import MODELS

LIFE = "event: death, life_table: true"
FERTILITY = "event: birth, fertility_table: true"
STANDARDISED = "event: death, by: [age], standardised_rates: true"


def plan(folder, cubes):
    study = f"""
        window: {{start: 2020-01-01, end: 2020-12-31}}
        inputs: {{persons: persons.csv}}
        cubes: {{{cubes}}}
    """
    persons = "person_id,birth_date,sex,Reason\n1,1950-01-01,male,work\n"
    return make_plan(write_study(folder, study, persons=persons))


@pytest.mark.parametrize(
    ("cube", "message"),
    [
        (f"{LIFE}, by: [sex]", "by: [sex, age]"),
        (f"{LIFE}, by: [age], ages: [0, 50, 90]", "open last age group"),
        (f"{LIFE}, by: [age], where: {{age: [60]}}", "Take age out of `where`"),
        (f"{LIFE}, by: [age, Reason]", "already has a column reason"),
        (f"{LIFE}, by: [age], gap: {{of: sex, from: male, to: female}}", "dimension of `by`"),
        (f"{LIFE}, by: [age, sex], gap: {{of: sex, from: men, to: female}}", "one of female, male"),
        (f"{LIFE}, by: [age, sex], gap: {{of: sex, from: male, to: Male}}", "two different"),
        (f"{LIFE}, by: [age, period], gap: {{of: period, from: 2020, to: last}}", "whole number"),
        ("event: death, by: [age], life_table: {method: hdm}", "hmd"),
        ("event: birth, by: [age, period], cumulated_fertility: true", "by: [age, cohort]"),
        ("event: death, by: [age], ages: [0, 5], infant_mortality: true", "age 0 alone"),
        ("event: death, by: [age], state_table: true", "`event: change`"),
        ("event: birth, by: [age], life_table: true", "needs `event: death`"),
        ("event: death, by: [age], fertility_table: true", "needs `event: birth`"),
        (f"{FERTILITY}, by: [age], ages: {{to: 50, open: true}}", "Remove `open`"),
        (f"{FERTILITY}, by: [age], where: {{parity: [0]}}", "every parity"),
        (f"{FERTILITY}, by: [age, parity], parities: [0, 1, 2]", "single parities"),
        (f"{FERTILITY}, by: [age], parities: {{from: 1, to: 3, open: true}}", "single parities"),
        (f"{FERTILITY}, by: [age], parities: {{to: 4, step: 2, open: true}}", "single parities"),
        (f"{STANDARDISED}, ages: [0, 18, 65]", "the break at 18"),
        (f"{STANDARDISED}, ages: {{from: 16, to: 65}}", "the break at 16"),
        (f"{STANDARDISED}, ages: {{to: 100, step: 5}}", "the break at 100"),
        (f"{STANDARDISED}, ages: {{to: 82, open: true}}", "the break at 82"),
        (f"{STANDARDISED}, ages: [0, 50], standard_population: {{0: 0, 50: 1}}", "with people"),
        ("event: death, standard_population: {0: 1}", "standardised_rates: true"),
    ],
)
def test_a_refusal_names_the_cube_and_the_mend(tmp_path, cube, message):
    with pytest.raises(Refusal, match=r"cubes\.mine") as refusal:
        plan(tmp_path, f"mine: {{{cube}}}")
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    "cubes",
    [
        f"Life_Tables: {{{LIFE}, by: [age]}}",
        f"a: {{{FERTILITY}, by: [age]}}, a_summary: {{{LIFE}, by: [age]}}",
    ],
)
def test_two_tables_cannot_share_a_name(tmp_path, cubes):
    with pytest.raises(Refusal, match="Rename the cube"):
        plan(tmp_path, cubes)


def test_a_cube_with_no_ages_takes_its_standards(tmp_path):
    planned = plan(tmp_path, f"a: {{{STANDARDISED}, standard_population: {{65: 1, 15: 4}}}}")
    ages = planned.cubes[0].scales["age"]
    assert (ages.breaks, ages.open) == ([15, 65], True)


@pytest.mark.parametrize(("open_age", "n_notices"), [(85, 1), (90, 0)])
def test_a_low_open_group_gets_a_notice(tmp_path, open_age, n_notices):
    planned = plan(tmp_path, f"a: {{{LIFE}, by: [age], ages: {{to: {open_age}, open: true}}}}")
    assert sum("open group from age" in text for text in planned.notices) == n_notices


def test_an_indicator_adds_the_cube_that_it_reads(tmp_path):
    infants = "event: death, by: [sex, age, cause], where: {cause: P00}, infant_mortality: true"
    _, added = plan(tmp_path, f"a: {{{infants}}}").cubes
    assert (added.name, added.event.name) == ("a_infants_born", "born")
    assert (added.by, added.filters) == (["sex"], [])
    with pytest.raises(Refusal, match="Rename yours"):
        plan(tmp_path, f"a: {{{infants}}}, a_infants_born: {{event: death}}")


def test_a_released_state_table_takes_no_total_for_a_state(tmp_path):
    study = """
        window: {start: 2020-01-01, end: 2020-12-31}
        inputs: {persons: persons.csv, histories: histories.csv}
        cubes: {a: {event: change, of: job, by: [sex, age, job, to_job], state_table: true}}
        release: {cubes: [a]}
    """
    persons, histories = (
        "person_id,birth_date\n1,1950-01-01\n",
        "person_id,date,job\n1,2020-05-01,x\n",
    )
    planned = make_plan(write_study(tmp_path, study, persons=persons, histories=histories))
    products = {each.product: each for each in planned.released.products}
    assert set(products) == {"a", "a_state_table", "a_states_deaths"}
    assert [axis.dimension for axis in products["a_state_table"].axes if axis.has_total] == ["sex"]


def test_a_study_that_asks_for_no_table_skips_the_step(tmp_path):
    assert not plan(tmp_path, "a: {event: death, by: [age]}").parts["indicators"]


def test_the_plan_reserves_the_name_of_every_model(from_people):
    tables, cubes = (
        from_people.column("information_schema.tables", "table_name", table_schema=schema)
        for schema in ("indicators", "cubes")
    )
    assert {table for table in tables if not table.startswith(tuple(cubes))} == set(MODELS)
