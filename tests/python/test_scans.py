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
