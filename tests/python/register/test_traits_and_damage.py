"""One small register with many traits. Each of its dbt tests is run again on a damaged copy."""

import re
import shutil
from dataclasses import dataclass

import duckdb
import pytest
from studies import write_study

from lexiscube.cli.summary import print_summary
from lexiscube.project import Built, build_study

STUDY = """
    window: {start: 2010-01-01, end: 2019-12-31}
    inputs:
      persons: persons.csv
      stays: stays.csv
      movements: movements.csv
      births: births.csv
      deaths: deaths.csv
      sections: sections.csv
      buildings: buildings.csv
    censuses:
      count: {file: census.csv, date: 2011-01-01}
"""
PERSONS = """person_id,sex,birth_date,death_date
infant,F,2015-03-20,2015-03
month_born,F,2015-03,2015-03-04
year_born,F,2015,2015-02
starter,F,2015-03-20,
ender,F,1970-01-02,
follower,F,1970-01-02,
last_seen,F,1970-01-02,
dated_by_bulletin,F,1970-01-02,
lost_in_labour,F,1980-01-02,2015-03-04
lost_after_labour,F,1980-01-02,2015-03
monthly,M,1970-01-02,
mover,M,1970-01-02,
"""
STAYS = """person_id,start_date,end_date,end_reason,section
infant,2015-03,,,A
month_born,2015-03,,,A
year_born,2015,,,A
starter,2015-03,,,A
ender,2015-03-20,2015-03,exit,A
follower,2010-01-01,2015-03-20,move,A
follower,2015-03,,,A
last_seen,2015-03-25,2015-03,death,A
dated_by_bulletin,2010-01-01,2015-03,death,A
lost_in_labour,2010-01-01,,,A
lost_after_labour,2010-01-01,,,A
monthly,2010-01-01,2010-01-31,,A
monthly,2010-02-01,2010-02-28,,Z9
monthly,2010-03-01,2010-03-31,exit,Z9
"""
WOMEN = [f"w{number}" for number in range(20)]


@dataclass(frozen=True)
class Register:
    built: Built
    queries: dict[str, str]
    """The compiled SQL of each model and test."""


@pytest.fixture(scope="module")
def register(tmp_path_factory):
    def rows(form, people=WOMEN):
        return "".join(f"{form.format(who)}\n" for who in people)

    folder = write_study(
        tmp_path_factory.mktemp("traits"),
        STUDY,
        persons=PERSONS + rows("{},F,1980-01-02,") + rows("{},M,1960-01-02,", "abcaabbcc"),
        stays=STAYS + rows("{},2005-01-01,,,A"),
        movements="person_id,date,kind\nmover,2011-01-01,entry\nmover,2012-01-01,exit\n",
        births="mother_id,date\nlost_in_labour,2015-03\nlost_after_labour,2015-03-28\n"
        + rows("{},2012-01-01"),
        deaths="person_id,date,cause,sex,birth_date\ndated_by_bulletin,2015-03-22,,,\n"
        + rows("{},2018-01-01,C53,F,1980-01-02", WOMEN[:6]),
        sections="section,town\nA,Alba\n",
        buildings="building_id,section\nb1,A\n",
        census="person_id\nw1\nw2\n",
    )
    built = build_study(folder)
    compiled = (folder / "dbt" / "target" / "compiled").rglob("*.sql")
    return Register(built, {path.stem: path.read_text("utf-8") for path in compiled})


@pytest.fixture
def copy(register, tmp_path):
    """A connection to a copy of its warehouse."""
    path = shutil.copy(register.built.plan.folder / "warehouse.duckdb", tmp_path)
    with duckdb.connect(path) as connection:
        yield connection


@pytest.mark.parametrize(
    ("who", "life"),
    {
        "infant": ["2015-03-20 2015-03-20 death"],
        "month_born": ["2015-03-04 2015-03-04 death"],
        "year_born": ["2015-02-15 2015-02-15 death"],
        "starter": ["2015-03-20 2019-12-31 censored"],
        "ender": ["2015-03-20 2015-03-20 exit"],
        "follower": ["2010-01-01 2015-03-20 move", "2015-03-20 2019-12-31 censored"],
        "last_seen": ["2015-03-25 2015-03-25 death"],
        "dated_by_bulletin": ["2010-01-01 2015-03-22 death"],
        "lost_in_labour": ["2010-01-01 2015-03-04 birth", "2015-03-04 2015-03-04 death"],
        "lost_after_labour": ["2010-01-01 2015-03-28 birth", "2015-03-28 2015-03-28 death"],
    }.items(),
)
def test_a_coarse_date_takes_the_nearest_day_that_contradicts_no_other(copy, who, life):
    query = """
        select concat_ws(' ', start_date, end_date, end_reason) from register.episodes
        where population = 'residents' and person_id = ? order by start_tick, parity
    """
    assert [text for (text,) in copy.execute(query, [who]).fetchall()] == life


def test_no_day_is_lost_between_monthly_rows(copy):
    query = """
        select sum(end_tick - start_tick) * 365 / 267180, list(start_reason order by start_date)
        from register.episodes where person_id = 'monthly'
    """
    assert copy.execute(query).fetchone() == (31 + 28 + 30.5, ["opening", "move", "move"])


@pytest.mark.parametrize(
    "warning",
    [
        r"stays: 2 of 34 rows .* in no known section.*\n  stays.csv, line 14: section Z9",
        r"persons: 3 of 41 rows .* no stay.*`snapshots`",
        r"persons: 6 of 41 rows .* list a person again.*`snapshots`",
    ],
)
def test_a_doubtful_study_builds_with_a_warning(register, warning):
    assert any(re.search(warning, text) for text in register.built.warnings)


def test_the_build_ends_with_each_rules_share_and_examples_of_the_large(register, capsys):
    print_summary(register.built, 1)
    said = capsys.readouterr().out
    assert re.search(r"stays +unknown_section +kept +2 +5\.9%", said)
    assert "deaths.csv, line 3: the register has no death" in said


def without(table, condition):
    """Take rows out of a table, or out of a view of the register."""
    schema = "register" if table not in ("deaths", "followed_stays") else "work"
    return (
        f"create table {schema}.rest as from {schema}.{table} where ({condition}) is not true;"
        f"drop {'view' if table in ('stays', 'followed_stays') else 'table'} {schema}.{table};"
        f"alter table {schema}.rest rename to {table}"
    )


SNAPSHOTS = """
    insert into work.snapshot_dates by name from (values
        (date '2012-01-01', null, date '2013-01-01', 10), ('2013-01-01', '2012-01-01', null, 10))
        as lists (date, previous_date, next_date, n_listed);
"""
DAMAGES = {
    "rows_read_are_used_or_rejected": [
        (without("stays", "person_id = 'w7'"), "stays: 34 rows were read, but 33 used"),
        (without("stays", "person_id = 'mover'"), "movements: 2 rows were read, but 1 used"),
        (without("persons", "person_id = 'w7'"), "persons: 41 rows were read, but 40 used"),
        (without("deliveries", "person_id = 'w7'"), "births: 22 rows were read, but 21 used"),
        (without("deaths", "person_id = 'w1'"), "deaths: 7 rows were read, but 6 used"),
        (without("census_members", "person_id = 'w1'"), "count: 2 rows were read, but 1 used"),
        (without("buildings", "true"), "buildings: 1 rows were read, but 0 used"),
        (without("sections", "true"), "sections: 1 rows were read, but 0 used"),
        ("update inputs.stays set is_rejected = person_id = 'w7'", "33 used and 0 rejected"),
    ],
    "rejections_are_few": [
        ("update quality.issues set action = 'rejected' where input = 'stays'", "cannot be used"),
    ],
    "stays_are_followed": [
        (without("followed_stays", "person_id = 'w7'"), "1 stays and 0 deaths more"),
        (
            "insert into work.deaths by name select 'w7' as person_id, "
            "date '2015-01-01' as death_date",
            "0 stays and 1 deaths more",
        ),
    ],
    "episodes_conserve_stays": [
        (without("episodes", "person_id = 'mover'"), "person-years"),
        ("update register.episodes set n_live_born = 0", "22 births more"),
        ("update register.episodes set end_reason = 'exit' where person_id = 'w1'", "1 deaths"),
    ],
    "episodes_follow_one_another": [
        ("update register.episodes set end_tick = end_tick + 1", "overlaps"),
        ("update register.episodes set parity = 1 - parity", "lower parity"),
    ],
    "links_are_one_to_one": [
        ("update register.links set person_id = 'w1', stage = 'exact'", "are linked to w1"),
    ],
    "no_code_falls_in_two_causes": [
        ("insert into reference.cause_ranges values ('asthma', 'C34', 'C35')", "code C34"),
    ],
    "coordinates_are_metres": [("update inputs.stays set x = -5.9, y = 37.4", "like degrees")],
    "coverage_is_high": [("update quality.coverage set share = 0.5", "below the threshold")],
    "coverage_meets_its_thresholds": [
        ("update quality.coverage set share = 0.5, is_required = true", "below the threshold"),
    ],
    "inputs_agree_on_people": [
        (
            "update work.birth_parents set sex = 'male'",
            r'(?s)22 of 22 mothers are men.*codes: {sex: {"female": \["M"\], "male": \["F"\]}}',
        ),
        ("update work.birth_parents set source = 'births.father'", "fathers are women"),
        ("update register.icd_causes set code = 'C61'", "6 of 6 deaths from a cause"),
        ("update inputs.deaths set sex = 'male'", "7 of 7 rows of deaths give the other sex"),
        ("update inputs.deaths set birth_date = date '1900-01-01'", "birth date over a year"),
    ],
    "dates_fit_the_lives": [
        (
            "update quality.rules set input = 'births', rule = 'very_young_parent' "
            "where rule = 'death_from_bulletin'",
            "parent under 10",
        ),
    ],
    "inputs_cover_the_window": [
        (without("episodes", "true"), "nobody is alive and resident in the window"),
        ("delete from inputs.births", "births has no rows"),
        ("update inputs.births set date = date '1912-01-01'", "births has nothing within"),
        (SNAPSHOTS, "nobody is observed before the first snapshot, of 2012-01-01"),
        (
            SNAPSHOTS + "insert into work.snapshot_intervals by name "
            "select date '2012-01-01' as earlier_date, 1 as earlier_row_id from range(6)",
            "6 of the 10 people in the snapshot of 2012-01-01 are not in",
        ),
    ],
}


@pytest.mark.parametrize(
    ("test", "damage", "message"),
    [
        pytest.param(test, *case, id=f"{test}-{number}")
        for test, cases in DAMAGES.items()
        for number, case in enumerate(cases, 1)
    ],
)
def test_each_dbt_test_fails_on_damaged_data(register, copy, test, damage, message):
    query = f"select message from ({register.queries[test]}\n)"
    assert copy.execute(query).fetchall() == []
    copy.execute(damage)
    copy.execute(
        f"create or replace table quality.reconciliation as {register.queries['reconciliation']}"
    )
    assert re.search(message, "\n".join(text for (text,) in copy.execute(query).fetchall()))
