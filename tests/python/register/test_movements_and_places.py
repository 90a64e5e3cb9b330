"""One tiny life or building per rule, all in one study."""

from datetime import date

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project import build_study

STUDY = """
window: {start: 2010-01-01, end: 2019-12-31}
crs: EPSG:25830
max_rejected_share: 0.5
inputs:
  persons: persons.csv
  movements: movements.csv
  deaths: deaths.csv
  buildings: buildings.csv
  sections: sections.csv
cubes:
  towns: {event: death, by: [town], where: {story: [transfer]}}
  cells: {event: death, by: [cell_500m], where: {story: [transfer]}}
"""

BUILDINGS = """
building_id,x,y,section,street,number,block,settlement
A,1000249.9,4000000,s1,mayor,2,b1,north
B,1000250,4000000,s2,mayor,40,b2,north
C,1009000,4009000,s3,mayor,9,b1,south
west,-0.5,4000000,s4,,,,west
by_street,,,s1,mayor,8,b2,north
by_street_far_end,,,s2,mayor,39 bis,,north
by_block,,,s3,nueva,1,b1,south
by_settlement,,,,,,,south
by_section,,,s2,mayor,4,,north
no_number,,,,mayor,,b2,north
street_only,,,s3,mayor,,,
at_origin,0,0,s2,mayor,38,,north
in_degrees,-5.98,37.39,s2,mayor,38,,north
nowhere,,,s9,,,,
"""

# life: (movements, the episodes that they give, the rules that are reported)
LIVES = {
    "repeat": (
        "2005-01-01 entry A; 2012-01-01 move B; 2012-01-01 move B",
        "2010-01-01 s1 move; 2012-01-01 s2 censored; 2019-12-31",
        {"repeated"},
    ),
    "entry_while_resident": (
        "2005-01-01 entry A; 2012-01-01 entry B",
        "2010-01-01 s1 move; 2012-01-01 s2 censored; 2019-12-31",
        {"entry_while_resident"},
    ),
    "transfer": (
        "2005-01-01 entry A; 2012-01-01 exit A; 2012-01-01 entry C",
        "2010-01-01 s1 move; 2012-01-01 s3 censored; 2019-12-31",
        {"half_of_move", "entry_while_resident"},
    ),
    "late_removal_then_exit": (
        "2005-01-01 entry A; 2012-01-01 move B; 2012-02-01 exit A; 2013-01-01 exit B",
        "2010-01-01 s1 move; 2012-01-01 s2 exit; 2013-01-01",
        {"half_of_move"},
    ),
    "back_home_then_exit": (
        "2005-01-01 entry A; 2006-01-01 move B; 2007-01-01 move A; 2013-01-01 exit A",
        "2010-01-01 s1 exit; 2013-01-01",
        set(),
    ),
    "two_moves_in_a_day": (
        "2005-01-01 entry A; 2012-01-01 move B; 2012-01-01 move C; 2012-01-01 exit C",
        "2010-01-01 s1 move; 2012-01-01 s2 censored; 2019-12-31",
        {"half_of_move", "same_start"},
    ),
    "in_and_out": (
        "2012-01-01 entry A; 2012-01-01 exit A",
        "2012-01-01 s1 exit; 2012-01-01",
        set(),
    ),
    "exit_without_place": (
        "2005-01-01 entry A; 2012-01-01 exit -",
        "2010-01-01 s1 exit; 2012-01-01",
        set(),
    ),
    "transfer_without_place": (
        "2005-01-01 entry A; 2012-01-01 exit -; 2012-01-01 entry B",
        "2010-01-01 s1 move; 2012-01-01 s2 censored; 2019-12-31",
        {"half_of_move", "entry_while_resident"},
    ),
    "transfers_without_place": (
        "2005-01-01 entry A; 2012-01-01 exit -; 2012-01-01 entry B; "
        "2014-01-01 exit -; 2014-01-01 entry C",
        "2010-01-01 s1 move; 2012-01-01 s2 move; 2014-01-01 s3 censored; 2019-12-31",
        {"half_of_move", "entry_while_resident"},
    ),
    "late_removal_then_entry_without_place": (
        "2005-01-01 entry A; 2006-01-01 move B; 2006-02-01 exit A; "
        "2012-01-01 exit B; 2012-01-01 entry -",
        "2010-01-01 s2 move; 2012-01-01 None censored; 2019-12-31",
        {"half_of_move", "entry_while_resident"},
    ),
    "visits_without_place": (
        "2005-01-01 entry A; 2006-01-01 exit A; 2012-01-01 entry B; 2012-01-01 exit -; "
        "2014-01-01 entry C; 2014-01-01 exit -",
        "2012-01-01 s2 exit; 2014-01-01 s3 exit; 2014-01-01",
        set(),
    ),
    "exit_twice": (
        "2005-01-01 entry A; 2012-01-01 exit A; 2013-01-01 exit A",
        "2010-01-01 s1 exit; 2012-01-01",
        {"removal_while_away"},
    ),
    "move_while_away": (
        "2012-01-01 move A",
        "2012-01-01 s1 censored; 2019-12-31",
        {"move_while_away"},
    ),
    "bulletin_only": (
        "2005-01-01 entry A; 2016-01-01 move B; 2017-01-01 expiry B",
        "2010-01-01 s1 death; 2015-06-06",
        {"death_from_bulletin", "after_death"},
    ),
    "two_dates": (
        "2005-01-01 entry A; 2015-06-08 death A",
        "2010-01-01 s1 death; 2015-06-08",
        {"other_death_date"},
    ),
    "dies_abroad": (
        "2005-01-01 entry A; 2012-01-01 exit A",
        "2010-01-01 s1 exit; 2012-01-01",
        {"death_from_bulletin"},
    ),
    "dies_on_day_of_exit": (
        "2005-01-01 entry A; 2015-06-06 exit A",
        "2010-01-01 s1 death; 2015-06-06",
        {"death_from_bulletin"},
    ),
    "before_birth": (
        "1960-01-01 entry A; 2012-01-01 entry B",
        "2012-01-01 s2 censored; 2019-12-31",
        {"before_birth"},
    ),
    "lost_building": (
        "2012-01-01 entry Z",
        "2012-01-01 None censored; 2019-12-31",
        {"unknown_building"},
    ),
}
EXPIRED = [f"expired_{number}" for number in range(300)]


@pytest.fixture(scope="module")
def warehouse(build, tmp_path_factory):
    histories = {name: life[0] for name, life in LIVES.items()}
    histories |= dict.fromkeys(
        EXPIRED, "2005-01-01 entry A; 2012-03-01 move B; 2012-03-04 expiry B"
    )
    movements = [
        ",".join([name, *movement.replace(" -", " ").split(" ")])
        for name, history in histories.items()
        for movement in history.split("; ")
    ]
    dead = ["bulletin_only", "two_dates", "dies_abroad", "dies_on_day_of_exit"]
    folder = write_study(
        tmp_path_factory.mktemp("movements"),
        STUDY,
        persons="person_id,story,birth_date\n"
        + "".join(f"{n},{n},1970-05-05\n" for n in histories),
        movements="person_id,date,kind,building_id\nstranger,2012-01-01,entry,A\n"
        + "\n".join(reversed(movements)),
        deaths="person_id,date,cause\n" + "".join(f"{name},2015-06-06,I21\n" for name in dead),
        buildings=BUILDINGS,
        sections="section,town\ns1,Alba\ns2,Alba\ns3,Brisa\n",
    )
    with build(folder) as connection:
        yield connection


@pytest.mark.parametrize("name", LIVES)
def test_movements_become_stays(warehouse, name):
    _, episodes, rules = LIVES[name]
    rows = warehouse.execute(
        "select start_date, section, end_reason, end_date from register.episodes "
        "where person_id = ? order by start_date",
        [name],
    ).fetchall()
    reported = warehouse.execute("select rule from quality.issues where person_id = ?", [name])

    assert "".join(f"{a} {b} {c}; " for a, b, c, _ in rows) + str(rows[-1][3]) == episodes
    assert {rule for (rule,) in reported.fetchall()} == rules


def test_an_expiry_is_an_exit_drawn_evenly_up_to_its_eve(warehouse):
    days = dict(
        warehouse.sql(
            "select end_date, count(*) from register.episodes "
            "where person_id like 'expired%' and end_reason = 'exit' group by all"
        ).fetchall()
    )
    assert set(days) == {date(2012, 3, 1), date(2012, 3, 2), date(2012, 3, 3)}
    # 100 are expected on each day, with a standard deviation of 8.
    assert all(70 < count < 130 for count in days.values())


def test_only_unusable_movements_are_rejected(warehouse):
    rejected = "select person_id, rule, file from quality.issues where action = 'rejected'"
    assert sorted(warehouse.sql(rejected).fetchall()) == [
        ("before_birth", "before_birth", "movements.csv"),
        ("stranger", "unknown_person", "movements.csv"),
    ]
    assert warehouse.sql(
        "select line from quality.issues where person_id = 'stranger'"
    ).fetchall() == [(2,)]


@pytest.mark.parametrize(
    ("building", "step", "cell"),
    [
        ("A", "coordinates", "N4000000E1000000"),
        ("B", "coordinates", "N4000000E1000250"),
        ("west", "coordinates", "N4000000E-250"),
        ("by_street", "street", "N4000000E1000000"),
        ("by_street_far_end", "street", "N4000000E1000250"),
        ("by_block", "block", "N4009000E1009000"),
        ("by_settlement", "settlement", "N4009000E1009000"),
        ("by_section", "section", "N4000000E1000250"),
        ("no_number", "block", "N4000000E1000250"),
        ("street_only", "street", "N4009000E1009000"),
        ("at_origin", "street", "N4000000E1000250"),
        ("in_degrees", "street", "N4000000E1000250"),
        ("nowhere", "unplaced", None),
    ],
)
def test_buildings_get_a_cell(warehouse, building, step, cell):
    query = "select placed_by, cell_250m from register.buildings where building_id = ?"
    assert warehouse.execute(query, [building]).fetchall() == [
        (step, cell and f"CRS25830RES250m{cell}")
    ]


def test_an_area_is_the_place_at_the_time(warehouse):
    # The move is at noon on the first day of a leap year.
    before, after = pytest.approx(2 + 0.5 / 366), pytest.approx(8 - 0.5 / 366)
    assert warehouse.sql("select town, person_years from cubes.towns").fetchall() == [
        ("Alba", before),
        ("Brisa", after),
    ]
    assert warehouse.sql("select cell_500m, person_years from cubes.cells").fetchall() == [
        ("CRS25830RES500mN4000000E1000000", before),
        ("CRS25830RES500mN4009000E1009000", after),
    ]


def test_coordinates_in_degrees_are_refused(tmp_path):
    study = "window: {start: 2010-01-01, end: 2019-12-31}\ninputs: {stays: stays.csv}\n"
    stays = "person_id,birth_date,start_date,x,y\na,1970,2001,0,0\nb,1970,2001,-5.98,37.39\n"
    with pytest.raises(Refusal, match="EPSG:4326 is in degrees"):
        make_plan(write_study(tmp_path, f"{study}crs: EPSG:4326", stays=stays))

    write_study(tmp_path, f"{study}crs: EPSG:25830")
    with pytest.raises(Refusal, match=r"stays.csv, line 3: .*-5.98, 37.39.* degrees .* metres"):
        build_study(
            tmp_path, ["--select", "+coordinates_are_metres", "--indirect-selection", "empty"]
        )
