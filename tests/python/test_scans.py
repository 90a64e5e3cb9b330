"""Cubes share their readings of the episodes."""

import pytest
from studies import write_study

from lexiscube.plan import make_plan

STUDY = """
window: {start: 2010-01-01, end: 2019-12-31}
inputs: {stays: stays.csv, sections: sections.csv}
cubes:
  first: {event: death, by: [%s]}
  second: {event: birth, by: [%s]}
"""
STAYS = "person_id,sex,birth_date,start_date,section,job,school\na,female,1970,2000,s,j,k\n"
SECTIONS = "section,town,county\ns,t,c\n"


@pytest.mark.parametrize(
    ("first", "second", "n_scans"),
    [
        ("sex, job, age", "job, period", 1),
        ("sex, age", "sex, age, parity", 1),
        ("job, town", "job, county", 1),
        ("job, age", "school, age", 2),
        ("job, town", "school, county", 2),
    ],
)
def test_one_scan_serves_cubes_unless_that_multiplies_its_rows(tmp_path, first, second, n_scans):
    write_study(tmp_path, STUDY % (first, second), stays=STAYS, sections=SECTIONS)
    assert len({scan.name for scan in make_plan(tmp_path).scans.values()}) == n_scans


LIVES = """
person_id,sex,birth_date,job,school,faith
stays,female,1980-01-01,j,k,l
returns,female,1980-01-01,j,k,m
"""
MOVES = """
person_id,start_date,end_date,end_reason,section
stays,2000-01-01,2012-03-04,move,s
stays,2012-03-04,,,t
returns,2000-01-01,2013-07-02,exit,s
returns,2017-07-02,2018-02-02,move,t
returns,2018-02-02,,,s
"""


def test_scans_that_no_move_changes_share_joined_episodes(tmp_path, build):
    study = """
window: {start: 2010-01-01, end: 2019-12-31}
inputs: {persons: persons.csv, stays: stays.csv}
cubes:
  job: {event: death, by: [job, age]}
  school: {event: death, by: [school, age]}
  faith: {event: death, by: [faith, age], ages: [30, 35, 40]}
"""
    with build(write_study(tmp_path, study, persons=LIVES, stays=MOVES)) as warehouse:
        [(spans,)] = warehouse.sql(
            "select table_name from duckdb_tables() where table_name like 'spans%'"
        ).fetchall()
        rows = warehouse.sql(f"select person_id, count(*) from work.{spans} group by all")
        assert dict(rows.fetchall()) == {"stays": 1, "returns": 3}
        # 2 July at noon is the middle of a common year.
        years = warehouse.sql("select faith, age, person_years from cubes.faith").fetchall()
        assert years == [("l", 30, 5), ("l", 35, 5), ("m", 30, 3.5), ("m", 35, 2.5)]
