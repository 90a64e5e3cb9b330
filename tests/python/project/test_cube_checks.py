"""Each check of the cubes passes on the simulated study, and fails once its data are damaged."""

import shutil

import duckdb
import pytest

CONSERVED = "cubes_conserve_episodes"


@pytest.fixture(scope="module")
def warehouse(simulated, tmp_path_factory):
    path = shutil.copy(simulated / "warehouse.duckdb", tmp_path_factory.mktemp("damaged"))
    with duckdb.connect(path) as connection:
        yield connection


@pytest.mark.parametrize(
    ("damage", "check", "said"),
    [
        ("delete from work.cells__deaths where age = 50", CONSERVED, "deaths has -"),
        ("delete from work.cells__births where not is_kept", CONSERVED, "births has -"),
        (
            "update work.cells__deaths_by_cause set weighted_events = 0 where cause_group > ''",
            CONSERVED,
            "deaths_by_cause has 0.0 person-years and -",
        ),
        (
            "update work.cells__births_by_activity set weighted_ticks = unweighted_ticks",
            CONSERVED,
            "births_by_activity has -",
        ),
        (
            "delete from register.events where event = 'death' and age = 80",
            "events_conserve_episodes",
            "more of the event death",
        ),
        (
            "delete from register.events where period = 2010",
            "events_are_plausible",
            "no deaths from 2010-01 to 2010-12",
        ),
        (
            "delete from register.events where date >= '2020-07-01'",
            "events_are_plausible",
            "no births from 2020-07 to 2021-12",
        ),
        (
            "update register.deliveries set n_records = 2 where year(date) = 2005",
            "events_are_plausible",
            "too many deliveries of 2005 are",
        ),
        ("delete from work.cells__deaths", "selections_find_something", "deaths is empty"),
        (
            "update register.census_members set cov_dwelling_type = 'tent'",
            "selections_find_something",
            "dwelling_type family, which nobody has",
        ),
        (
            "update register.census_members set cov_tenure = 'Rentéd' where cov_tenure = 'other'",
            "selections_find_something",
            "tenure has categories that differ only in case or accents, such as Rentéd and rented",
        ),
        (
            "insert into cubes.deaths from cubes.deaths where sex = 'male' and age = 50",
            "cubes__deaths_unique_grain",
            "'male', 50",
        ),
        (
            "update indicators.births_summary set reason = 'a gap'",
            "indicators_have_no_gaps",
            "births_summary has null values, as there is a stratum with a gap",
        ),
    ],
)
def test_a_check_sees_the_damage(simulated, warehouse, damage, check, said):
    [path] = simulated.glob(f"dbt/target/compiled/**/{check}.sql")
    query = path.read_text("utf-8")
    assert said not in str(warehouse.execute(query).fetchall())
    warehouse.execute(f"begin; {damage}")
    found = str(warehouse.execute(query).fetchall())
    warehouse.execute("rollback")
    assert said in found


@pytest.mark.parametrize("unit", ["month", "quarter", "year"])
def test_coarse_dates_are_no_gap_in_the_events(simulated, warehouse, unit):
    [path] = simulated.glob("dbt/target/compiled/**/events_are_plausible.sql")
    warehouse.execute(f"begin; update register.events set date = date_trunc('{unit}', date)")
    found = warehouse.execute(path.read_text("utf-8")).fetchall()
    warehouse.execute("rollback")
    assert found == []
