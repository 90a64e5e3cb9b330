"""What a release must know of places and periods, it asks for before the build."""

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan

STUDY = """
window: {start: 2010-01-01, end: 2019-12-31}
inputs: {persons: persons.csv}
cubes: {deaths: {event: death, by: [section, period]}}
maps: {counted: {counts: counts.csv, cell_size: 250, by: [period]}}
release: %s
"""
PERSONS = "person_id,birth_date,section,municipality\na,1970-01-01,s,m\n"
COUNTS = "area_id,x,y,period,observed,expected\na,125,125,2010,1,1\n"


@pytest.mark.parametrize(
    ("release", "message"),
    [
        ("{cubes: all}", "crosses section with period"),
        ("{microdata: {all: {variables: [municipality], access: public}}}", "has no places"),
        ("{maps: all}", "how long each period is"),
    ],
)
def test_it_is_refused(tmp_path, release, message):
    write_study(tmp_path, STUDY % release, persons=PERSONS, counts=COUNTS)
    with pytest.raises(Refusal, match=message):
        make_plan(tmp_path)
