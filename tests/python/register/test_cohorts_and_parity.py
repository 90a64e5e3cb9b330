"""Census populations, starting parity and the cleaning of stays, on lives worked by hand."""

import pytest
from studies import write_study

STUDY = """
window: {start: 2010-01-01, end: 2019-12-31}
max_rejected_share: 0.5
inputs: {persons: persons.csv, stays: stays.csv, births: births.csv, sections: sections.csv}
censuses:
  mid: {file: census.csv, date: 2015-01-01}
  kin: {file: kin.csv, date: 2012-01-01}
parity:
  father_ages: [15, 72]
  extra_pairs: [[parent_in_law, spouse]]
  ignored_relationships: non_relative
populations:
  onward: {design: prospective, census: mid, born: [1970, 1980]}
  back: {design: retrospective, census: mid, born: [1970, 1980]}
cubes:
  weighted: {event: birth, population: back, by: [schooling], where: {schooling: [HIGH, none]}}
  homes: {event: death, population: onward, by: [census_town, town], where: {schooling: [high]}}
"""

PERSONS = """
person_id,sex,birth_date,cause
mover,female,1980-12-31,
returner,female,1970-01-01,
away,female,1975-05-05,
too_old,female,1969-12-31,
dies,male,1975-05-05,C50
on_file,female,1975-05-05,
declares,female,1975-05-05,
counted,female,1975-05-05,
lives_with,female,1960-05-05,
husband,male,1935-05-05,
daughter,female,1990-05-05,
son,male,1995-05-05,
twins,female,1975-05-05,
nested,male,1975-05-05,
nested,male,1975-05-05,
same_start,male,1975-05-05,
same_start,male,1985-05-05,
panel,male,1975-05-05,
"""
# Each of these has one stay, and is counted in the census `kin`.
KIN = {
    "expecting": "female,1985-05-05",
    "newborn": "male,2012-02-02",
    "neighbour": "female,1980-05-05",
    "only_child": "male,2005-05-05",
    "old_father": "male,1934-05-05",
    "named": "female,1980-05-05",
    "in_law": "female,1950-05-05",
    "landlady": "female,1950-05-05",
}
PERSONS += "".join(f"{name},{facts},\n" for name, facts in KIN.items())

STAYS = """
person_id,start_date,end_date,end_reason,section
mover,2000-01-01,2012-06-01,move,a
mover,2012-06-01,2017-01-01,move,b
mover,2017-01-01,,,a
returner,2000-01-01,2011-01-01,exit,a
returner,2013-01-01,2016-01-01,exit,a
returner,2018-01-01,,,a
away,2000-01-01,2014-12-31,exit,a
too_old,2000-01-01,,,a
dies,2000-01-01,2018-03-03,death,a
on_file,2000-01-01,,,a
declares,2000-01-01,,,a
counted,2000-01-01,,,a
lives_with,2000-01-01,,,a
husband,2000-01-01,,,a
daughter,2000-01-01,,,a
son,2000-01-01,,,a
twins,2000-01-01,,,a
nested,2000-01-01,2019-01-01,exit,a
nested,2012-01-01,2013-01-01,exit,b
same_start,2011-01-01,2012-01-01,exit,a
same_start,2011-01-01,2014-01-01,exit,b
same_start,2011-01-01,2014-01-01,exit,b
panel,2014-01-01,2014-12-31,,a
panel,2015-01-01,2015-12-31,,a
panel,2016-01-01,2016-12-31,exit,a
panel,2017-01-01,,,a
"""
STAYS += "".join(f"{name},2012-02-02,,,a\n" for name in KIN)

BIRTHS = """
date,mother_id,father_id,birth_id,mother_previous_children,n_live_born
2014-02-02,mover,,,,
2005-01-01,on_file,,,0,
2005-06-01,on_file,nobody,,0,
2011-01-01,declares,,,0,
2013-01-01,declares,,,3,
2012-01-01,counted,,,,
2015-01-01,counted,,,,
2012-02-02,twins,,t1,0,
2012-02-02,twins,,t2,1,
2012-02-02,twins,,t2,1,
2012-02-02,nobody,,,,
2012-02-02,expecting,,,,
2019-02-02,daughter,,,,2
2019-02-02,daughter,,,,2
"""

CENSUS = """
person_id,dwelling_id,relationship,weight,schooling,children_ever_born
mover,1,head,2.5,high,
returner,2,head,1,low,
away,3,head,1,low,
too_old,4,head,1,low,
dies,5,head,1,low,
visitor,6,head,1,low,
counted,7,head,1,low,4
husband,8,head,1,low,
lives_with,8,spouse,1,low,1
daughter,8,child,1,low,
son,8,child,1,low,
panel,9,head,1,low,
"""

KIN_CENSUS = """
person_id,dwelling_id,household_id,relationship,mother_line,age
expecting,1,1,head,,
newborn,1,1,child,,
neighbour,2,1,head,,
old_father,2,1,spouse,,
only_child,2,1,child,,
only_child,2,1,child,,
named,3,1,,,
unregistered,3,1,,1,4
in_law,4,1,parent_in_law,,
visiting,4,1,spouse,,30
landlady,5,1,non_relative,,
lodger,5,1,non_relative,,30
"""


@pytest.fixture(scope="module")
def warehouse(build, tmp_path_factory):
    folder = write_study(
        tmp_path_factory.mktemp("cohorts"),
        STUDY,
        persons=PERSONS,
        stays=STAYS,
        births=BIRTHS,
        census=CENSUS,
        kin=KIN_CENSUS,
        sections="section,town\na,Alba\nb,Brisa\n",
    )
    with build(folder) as connection:
        yield connection


def episodes(warehouse, population, person):
    rows = warehouse.execute(
        "select concat_ws(' ', start_date, end_date, end_reason, parity) from register.episodes "
        "where population = ? and person_id = ? order by start_date, parity",
        [population, person],
    )
    return [text for (text,) in rows.fetchall()]


@pytest.mark.parametrize(
    ("population", "person", "expected"),
    [
        ("onward", "mover", ["2015-01-01 2017-01-01 move 1", "2017-01-01 2019-12-31 censored 1"]),
        ("onward", "returner", ["2015-01-01 2016-01-01 exit 0"]),
        ("back", "returner", ["2013-01-01 2016-01-01 exit 0"]),
        ("back", "dies", ["2010-01-01 2018-03-03 death 0"]),
        (
            "back",
            "panel",
            [
                "2014-01-01 2015-01-01 move 0",
                "2015-01-01 2016-01-01 move 0",
                "2016-01-01 2016-12-31 exit 0",
            ],
        ),
        (
            "residents",
            "expecting",
            ["2012-02-02 2012-02-02 birth 0", "2012-02-02 2019-12-31 censored 1"],
        ),
        ("back", "away", []),
        ("back", "too_old", []),
        # The census is at 00:00, so a delivery on its date is an event of the cohort.
        (
            "onward",
            "counted",
            ["2015-01-01 2015-01-01 birth 4", "2015-01-01 2019-12-31 censored 5"],
        ),
        (
            "residents",
            "twins",
            ["2010-01-01 2012-02-02 birth 0", "2012-02-02 2019-12-31 censored 2"],
        ),
        ("residents", "nested", ["2010-01-01 2012-01-01 move 0", "2012-01-01 2013-01-01 exit 0"]),
        ("residents", "same_start", ["2011-01-01 2014-01-01 exit 0"]),
    ],
)
def test_follow_up(warehouse, population, person, expected):
    assert episodes(warehouse, population, person) == expected


@pytest.mark.parametrize(
    ("person", "parity", "evidence"),
    [
        ("on_file", 2, "births"),
        ("declares", 2, "previous_children"),
        ("counted", 3, "children_ever_born"),
        ("lives_with", 2, "own_children"),
        ("husband", 2, "own_children"),
        ("twins", 0, "births"),
    ],
)
def test_starting_parity_is_the_largest_that_evidence_implies(warehouse, person, parity, evidence):
    query = "select parity, evidence from register.starting_parities where person_id = ?"
    assert warehouse.execute(query, [person]).fetchall() == [(parity, evidence)]
    assert episodes(warehouse, "residents", person)[0].endswith(f" {parity}")


def test_a_census_gives_each_parent_the_children_of_their_own_household(warehouse):
    children = "select person_id, n_children from work.coresident_children where census = 'kin'"
    assert dict(warehouse.sql(children).fetchall()) == dict.fromkeys(
        ["neighbour", "old_father", "named", "in_law"], 1
    )


def test_a_persons_cause_serves_the_death_that_a_stay_dates(warehouse):
    causes = "select distinct person_id, cause_group from register.events where event = 'death'"
    assert warehouse.sql(causes).fetchall() == [("dies", "neoplasms")]


def test_the_flow_goes_from_counted_to_followed(warehouse):
    flow = warehouse.sql(
        "select n_counted, n_linked, n_resident, n_followed, n_died, n_left, n_censored "
        "from register.cohort_flow"
    )
    assert flow.fetchall() == [(7, 6, 5, 5, 1, 2, 2)] * 2


def test_a_census_weights_its_populations(warehouse):
    assert warehouse.sql("from cubes.weighted").fetchall() == [("high", 25, 2.5, 2.5, 0, 100)]


def test_the_census_place_stays_while_the_place_changes(warehouse):
    assert warehouse.sql("select census_town, town, person_years from cubes.homes").fetchall() == [
        ("Brisa", "Alba", pytest.approx(2.5 * (3 - 0.5 / 365))),
        ("Brisa", "Brisa", pytest.approx(2.5 * (2 + 0.5 / 365))),
    ]


def test_each_finding_has_its_line(warehouse):
    findings = warehouse.sql("select input, line, rule, action from quality.issues order by all")
    assert findings.fetchall() == [
        ("births", 4, "close_deliveries", "kept"),
        ("births", 4, "unknown_person", "repaired"),
        ("births", 11, "repeated", "repaired"),
        ("births", 12, "unknown_person", "rejected"),
        ("births", 14, "summed_live_born", "kept"),
        ("kin", 7, "repeated", "repaired"),
        ("kin", 9, "not_in_register", "kept"),
        ("kin", 11, "not_in_register", "kept"),
        ("kin", 13, "not_in_register", "kept"),
        ("mid", 7, "not_in_register", "kept"),
        ("persons", 16, "repeated", "repaired"),
        ("persons", 18, "conflicting_person", "rejected"),
        ("stays", 19, "overlap", "repaired"),
        ("stays", 21, "same_start", "repaired"),
        ("stays", 22, "repeated", "repaired"),
    ]


def test_coverage_is_measured_for_each_source(warehouse):
    shares = "select subject, share from quality.coverage where measure = 'share_linked' order by 1"
    assert warehouse.sql(shares).fetchall() == [
        ("births.father", 0),
        ("births.mother", 13 / 14),
        ("kin", 9 / 12),
        ("mid", 11 / 12),
    ]
