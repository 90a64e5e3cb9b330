"""Studies that are valid, but whose rates would mislead."""

import pytest
from studies import write_study

from lexiscube.plan import make_plan

STUDY = """
window: {start: 2010-01-01, end: 2019-12-31}
inputs: {persons: persons.csv, stays: stays.csv}
censuses:
  mid: {file: persons.csv, date: 2015-01-01}
populations:
  back: {design: retrospective, census: mid}
  onward: {design: prospective, census: mid}
"""


def notices(folder, more="", stays="person_id,start_date\n"):
    write_study(folder, STUDY + more, persons="person_id,birth_date,sex\n", stays=stays)
    return " ".join(make_plan(folder).notices)


@pytest.mark.parametrize(
    ("cube", "is_noticed"),
    [
        ("event: death, population: back", True),
        ("event: death, population: back, periods: [2014, 2020]", True),
        ("event: death, population: back, periods: [2015, 2020]", False),
        ("event: death, population: back, where: {period: [2016, 2017]}", False),
        ("event: birth, population: back", False),
        ("event: death, population: onward", False),
    ],
)
def test_deaths_before_a_retrospective_cohorts_census_are_noticed(tmp_path, cube, is_noticed):
    said = notices(tmp_path, f"cubes: {{a: {{{cube}}}}}")
    assert ("all lived to the census of 2015-01-01" in said) == is_noticed


def test_a_weight_that_only_the_stays_have_is_noticed(tmp_path):
    said = notices(tmp_path, stays="person_id,start_date,weight,sex\n")
    assert "Add weight to the persons" in said
    assert "Add sex" not in said


@pytest.mark.parametrize(
    ("header", "values", "columns", "words"),
    [
        ("weight", "58 71.5 66 90", "{}", "looks like body weight"),
        ("weight", "58 71.5 66 90", "{weight: weight}", None),
        ("weight", "58 71.5 66 90", "{kg: weight}", None),
        ("weight", "58.214 71.532 66.101 90.007", "{}", None),
        ("weight", "50 50 80 80", "{}", None),
        ("weight", "12 340 66 905", "{}", None),
        ("date_of_leaving", "2011-03-04", "{}", "looks like a date of leaving"),
        ("Fecha de alta", "2011-03-04", "{}", "looks like a date of entering"),
        ("left", "0 1", "{}", None),
    ],
)
def test_a_column_of_the_persons_that_seems_misread_is_noticed(
    tmp_path, header, values, columns, words
):
    rows = "".join(f"{n},1950-01-02,{x}\n" for n, x in enumerate(values.split()))
    study = "window: {start: 2010-01-01, end: 2019-12-31}\n"
    study += f"inputs: {{persons: {{file: persons.csv, columns: {columns}}}}}"
    write_study(tmp_path, study, persons=f"person_id,birth_date,{header}\n{rows}")
    said = " ".join(make_plan(tmp_path).notices)
    assert words in said if words else not said
