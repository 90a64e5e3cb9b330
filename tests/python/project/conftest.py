import shutil

import pytest
from studies import write_study

from lexiscube.project import build_study
from lexiscube.project.keeping import Receipt

STUDY = """
name: Three lives
window: {start: 2010-01-01, end: 2011-12-31}
seed: 7
inputs: {stays: stays.csv, deaths: deaths.csv}
cubes:
  deaths: {event: death, by: [sex]}
"""
STAYS = """
person_id,sex,birth_date,start_date,end_date,town
a,female,1950-01-01,2000-01-01,,east
b,female,1960-01-01,2000-01-01,,west
c,male,1940-01-01,2000-01-01,2010-06-30,west
"""
DEATHS = """
person_id,date
a,2011-07-02
c,2011-01-01
"""


@pytest.fixture(scope="session")
def copy_built():
    """Copy a built study, so that the next build of the copy keeps what has not changed."""

    def copy_built(folder, copy):
        shutil.copytree(folder, copy)
        Receipt.of(folder / "warehouse.duckdb").save(copy / "warehouse.duckdb")
        return copy

    return copy_built


@pytest.fixture(scope="session")
def three_lives(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("lives"), STUDY, stays=STAYS, deaths=DEATHS)
    build_study(folder)
    return folder


@pytest.fixture
def small(three_lives, copy_built, tmp_path):
    """A built study of three lives, free to change."""
    return copy_built(three_lives, tmp_path / "año #1")
