"""Own events, details and census histories, on a few lives worked by hand."""

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project.checking import check_study

STUDY = """
window: {start: 2010-01-01, end: 2013-12-31}
max_rejected_share: 0.5
inputs:
  persons: persons.csv
  stays: stays.csv
  sections: sections.csv
  births: {file: births.csv, columns: {child_sex: sex}}
  deaths: deaths.csv
  events: {file: events.csv, codes: {event: {cancer: [C]}}}
censuses:
  c1: {file: c1.csv, date: 2011-01-01}
  c2: {file: c2.csv, date: 2013-01-01}
populations:
  fixed: {design: prospective, census: c1}
  updated: {design: prospective, census: c1, later_censuses: true}
"""
FILES = {
    "persons": """
        person_id,sex,birth_date,document_id,given_name,surname_1,eyes
        a,female,1980-01-01,111,Ana,Ruiz,brown
        b,male,2005-01-01,222,Blas,Soto,blue
    """,
    "stays": "person_id,start_date,section\na,1980-01-01,1\nb,2005-01-01,2",
    "sections": "section,town\n1,Alba\n2,Brisa",
    "births": "mother_id,date,sex,hospital\na,2012-03-04,girl,H\na,2012-03-04,boy,H",
    "deaths": "person_id,date,place\nb,2013-12-31,home",
    "events": """
        person_id,date,event,document_id,given_name,surname_1,birth_date,site
        a,2011,Cancer,,,,,skin
        ,2011-05-05,C,222,Blas,Soto,2005-01-01,bone
        ,2012-05-05,C,222,Blas,Soto,2005-01-01,bone
        ,2012-05-05,C,999,Nadie,Nunca,1900-01-01,bone
        z,2012-01-01,cancer,,,,,
        b,2001-01-01,cancer,,,,,
        a,2012-01-01,death,,,,,
    """,
    "c1": "person_id,education\na,low",
    "c2": "person_id,education\na,high",
}
CUBES = """
cubes:
  cancers: {event: cancer, by: [site, month]}
  children: {event: birth, by: [child_sex]}
  places: {event: death, by: [place, cause_group], where: {cause_group: unknown}}
  residents: {event: change, of: education, by: [education, to_education], where: {sex: female}}
  fixed: {event: exit, population: fixed, by: [education]}
  updated: {event: exit, population: updated, by: [education]}
"""


def study_in(folder, cubes):
    return write_study(folder, STUDY + cubes, **FILES)


@pytest.fixture(scope="module")
def rows(build, tmp_path_factory):
    with build(study_in(tmp_path_factory.mktemp("events"), CUBES)) as warehouse:
        yield lambda query: warehouse.sql(f"{query} order by all").fetchall()


def test_events_with_no_id_are_linked_and_a_year_has_no_month(rows):
    assert rows("select site, month, n_events from cubes.cancers") == [
        ("bone", "5", 2),
        ("skin", "unknown", 1),
    ]


def test_bad_events_get_findings(rows):
    assert rows("select line, rule, action from quality.issues where input = 'events'") == [
        (5, "unlinked", "kept"),
        (6, "unknown_person", "rejected"),
        (7, "before_birth", "rejected"),
        (8, "reserved_event", "rejected"),
    ]


def test_twins_count_each_under_its_sex_and_their_delivery_once(rows):
    assert rows(
        "select child_sex, n_events, n_deliveries, n_multiple_deliveries from cubes.children"
    ) == [("boy", 1, 1, 1), ("girl", 1, 0, 0)]
    assert rows("select place, n_events from cubes.places") == [("home", 1)]


def test_columns_of_a_bulletin_that_no_cube_uses_are_not_kept(rows):
    assert rows("select column_name from (describe inputs.births) where column_name ^@ 'cov_'") == [
        ("cov_child_sex",)
    ]


def test_a_census_is_a_step_in_a_history(rows):
    half_day = 0.5 / 366
    assert rows("select education, to_education, n_events from cubes.residents") == [
        ("high", None, 0),
        ("low", "high", 1),
        ("unknown", "low", 1),
    ]
    assert rows("select education, person_years from cubes.fixed") == [("low", 3)]
    assert rows("select education, person_years from cubes.updated") == [
        ("high", pytest.approx(1 + half_day)),
        ("low", pytest.approx(2 - half_day)),
    ]


@pytest.mark.parametrize(
    ("cube", "message"),
    [
        ("event: change", "`of` go together"),
        ("event: exit, of: town", "`of` go together"),
        ("event: change, of: eyes", "eyes is not a place, nor a covariate that can change"),
        ("event: exit, by: [to_town]", "Only `event: change` has destinations"),
        ("event: exit, by: [duration]", "needs the event that it runs from"),
        ("event: exit, durations: [0, 5]", "needs the event that they run from"),
        ("event: exit, since: death", "no time is lived since death"),
        ("event: exit, where: {month: 13}", "13 is none of 1, 2"),
        ("event: change, of: town, by: [age, to_town], standardised_rates: true", "every age"),
    ],
)
def test_a_cube_that_means_nothing_is_refused(tmp_path, cube, message):
    with pytest.raises(Refusal, match=message):
        make_plan(study_in(tmp_path, f"cubes: {{x: {{{cube}}}}}"))


def test_with_no_events_input_an_unknown_event_gets_the_nearest_name(tmp_path):
    study = "window: {start: 2010-01-01, end: 2013-12-31}\ninputs: {persons: persons.csv}\n"
    with pytest.raises(Refusal, match=r"no event called exits\. Did you mean exit\?"):
        make_plan(write_study(tmp_path, study + "cubes: {x: {event: exits}}", **FILES))


def test_check_gives_the_nearest_name_in_the_events_input(tmp_path):
    [fault] = check_study(study_in(tmp_path, "cubes: {x: {event: exit, since: cancers}}")).faults
    assert "no row of inputs.events has the event cancers. Did you mean cancer?" in fault


def test_a_map_takes_the_keys_of_an_event(tmp_path):
    given = "{event: change, of: town, first: true, since: cancer, neighbours: pairs.csv}"
    folder = study_in(tmp_path, f"maps: {{x: {given}}}")
    (folder / "pairs.csv").write_text("area_id,neighbour_id\n1,2\n2,1", encoding="utf-8")
    [cube] = make_plan(folder).cubes
    assert (cube.of.name, [each.event for each in cube.clocks]) == ("town", ["change", "cancer"])
