"""Lists of residents become persons and stays: by hand, and against a day-by-day walk."""

import random
from datetime import date, timedelta

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.readers.list_dates import date_in_name

YEARS = [2010, 2011, 2012, 2014]
LISTS = [date(year, 1, 1) for year in YEARS]
STUDY = """
    window: {start: 2009-01-01, end: 2013-12-31}
    inputs: {snapshots: list_*.csv, movements: movements.csv, deaths: deaths.csv}
    cubes:
      deaths: {event: death, by: [job]}
"""

# For each person: the section in each list, the movements, and the stays that must result.
LIVES = {
    "dated": ("ABBB", ["2010-03-01 move B"], ["A 2010-01-01 move", "B 2010-03-01 censored"]),
    "missed_move": (
        "ACCC",
        ["2010-12-02 move B"],
        ["A 2010-01-01 move", "B 2010-12-02 move", "C 2010-12-17 censored"],
    ),
    "placeless": ("ABBB", ["2010-03-01 move "], ["A 2010-01-01 move", "B 2010-03-01 censored"]),
    "late_removal": (
        "ABBB",
        ["2010-03-01 entry B", "2010-04-01 exit A"],
        ["A 2010-01-01 move", "B 2010-03-01 censored"],
    ),
    "same_day": ("-AAA", ["2011-01-01 entry A"], ["A 2011-01-01 censored"]),
    "eve": ("AAAA", ["2010-12-31 exit A"], ["A 2010-01-01 exit", "A 2011-01-01 censored"]),
    "earlier": ("-AAA", ["2005-01-01 entry B"], ["A 2010-07-02 censored"]),
    "visit": ("A---", ["2010-02-01 exit A", "2012-12-30 entry B"], None),
    "expired": ("AAA-", ["2012-01-02 expiry A"], None),
    "coarse_exit": (
        "-A--",
        ["2010-06-20 entry B", "2010-06 move A", "2011-02-20 move C", "2011-03-01 exit C"],
        ["A 2010-06-20 move", "C 2011-02-20 exit"],
    ),
}
BULLETINS = """person_id,date,birth_date,sex,given_name,surname_1
baby,2011-03-10,2011-03-01,female,,
,2012-05-02,2012-05-01,male,Nino,Sin
,2011-02-01,1970-01-02,female,Named,Named
passer_by,2011-03-10,1950-01-01,male,,
,2011-03-10,1950-01-01,male,No,Body
"""


def drawn_lives():
    """Each is a birth, a death or None, and what each list says: a section and a job, or None."""
    draw = random.Random(1)
    for number in range(300):
        born = draw.choice([date(1950, 2, 3), date(2011, 1, 1), date(2012, 10, 9)])
        died = draw.choice([None, None, born + timedelta(1), *LISTS, date(2013, 11, 5)])
        died = died if died and died >= max(born, LISTS[0]) else None
        states = [None, ("A", "farm"), ("A", "farm"), ("A", "mill"), ("B", "mill")]
        said = [draw.choice(states) if born < day <= (died or day) else None for day in LISTS]
        if any(said):
            yield f"p{number}", (born, died, said)


DRAWN = dict(drawn_lives())


def state_in_the_evening(day, born, died, said):
    index = max(at for at, listed in enumerate(LISTS) if listed <= day)
    (first, last), (earlier, later) = LISTS[index : index + 2], said[index : index + 2]
    if day < born or (died and day >= died):
        return None
    if not earlier and born >= first:
        return later
    if not later and died and died < last:
        return earlier
    return earlier if day < first + (last - first) // 2 else later


@pytest.fixture(scope="module")
def warehouse(build, tmp_path_factory):
    lists = {}
    for at, year in enumerate(YEARS):
        rows = [
            f"{who},1970-01-02,f,{life[0][at]},farm,,"
            for who, life in LIVES.items()
            if life[0][at] != "-"
        ]
        rows += [
            f"{who},{born},m,{','.join(said[at])},,"
            for who, (born, _, said) in DRAWN.items()
            if said[at]
        ]
        rows += [f"twice,{1960 + (at > 0)}-01-01,f,{section},farm,," for section in "BA"]
        rows += ["named,1970-01-02,f,A,farm,Named,Named"] if at < 3 else []
        lists[f"list_{year}"] = "\n".join(
            ["person_id,birth_date,sex,section,job,given_name,surname_1", *rows]
        )
    movements = [f"{who},{row.replace(' ', ',')}" for who, life in LIVES.items() for row in life[1]]
    folder = write_study(
        tmp_path_factory.mktemp("snapshots"),
        STUDY,
        movements="\n".join(["person_id,date,kind,section", *movements]),
        deaths=BULLETINS + "".join(f"{who},{x[1]},,,,\n" for who, x in DRAWN.items() if x[1]),
        **lists,
    )
    with build(folder) as connection:
        yield connection


def stays_of(warehouse, who, columns="concat_ws(' ', section, start_date, end_reason)"):
    query = f"select {columns} from register.stays where person_id like ? order by start_date"
    return [text for (text,) in warehouse.execute(query, [who]).fetchall()]


def rules_of(warehouse, who):
    query = "select distinct rule from quality.issues where person_id = ?"
    return {rule for (rule,) in warehouse.execute(query, [who]).fetchall()}


def test_stays_equal_the_day_by_day_walk(warehouse):
    query = "select person_id, start_date, end_date, section, cov_job from register.episodes"
    got = {
        (who, start + timedelta(n)): tuple(state)
        for who, start, end, *state in warehouse.execute(query).fetchall()
        for n in range((end - start).days)
        if who in DRAWN
    }
    days = [LISTS[0] + timedelta(n) for n in range((LISTS[-1] - LISTS[0]).days - 1)]
    expected = {
        (who, day): state
        for who, life in DRAWN.items()
        for day in days
        if (state := state_in_the_evening(day, *life))
    }
    assert len(DRAWN) > 150
    assert got == expected


def test_a_death_counts_if_the_snapshot_before_it_lists_the_person(warehouse):
    query = "select person_id from register.episodes where end_reason = 'death'"
    got = {who for (who,) in warehouse.execute(query).fetchall() if who in DRAWN}
    assert got == {
        who
        for who, (_, died, said) in DRAWN.items()
        if died and died < LISTS[-1] and said[sum(day <= died for day in LISTS) - 1]
    }


@pytest.mark.parametrize("who", [who for who, life in LIVES.items() if life[2]])
def test_movements_give_the_dates_and_snapshots_mend_them(warehouse, who):
    assert stays_of(warehouse, who) == LIVES[who][2]


def test_an_exit_that_the_movements_missed_is_imputed_and_reported(warehouse):
    assert stays_of(warehouse, "visit", "end_date") == [date(2010, 2, 1), date(2013, 7, 1)]
    assert rules_of(warehouse, "visit") == {"missed_movement"}
    assert rules_of(warehouse, "dated") == set()


def test_follow_up_opens_at_midnight_on_the_first_snapshot(warehouse):
    query = """
        select start_reason, (end_tick - start_tick) / 267180
        from register.episodes where person_id = 'twice'
    """
    assert warehouse.execute(query).fetchall() == [("opening", 4)]


def test_a_repeat_counts_once_and_the_latest_birth_date_stands(warehouse):
    assert stays_of(warehouse, "twice", "section || ' ' || birth_date") == ["A 1961-01-01"]
    assert rules_of(warehouse, "twice") == {"repeated", "conflicting_person"}


def test_an_infant_in_no_snapshot_is_taken_from_the_bulletin(warehouse):
    columns = "concat_ws(' ', sex, start_date, end_date, end_reason)"
    assert stays_of(warehouse, "baby", columns) == ["female 2011-03-01 2011-03-10 death"]
    assert stays_of(warehouse, "infant %", columns) == ["male 2012-05-01 2012-05-02 death"]


def test_a_bulletin_is_linked_to_a_snapshot_by_name(warehouse):
    assert stays_of(warehouse, "named", "end_date || ' ' || end_reason") == ["2011-02-01 death"]
    assert rules_of(warehouse, "named") >= {"after_death"}


def test_a_bulletin_of_nobody_listed_is_reported_with_its_line_and_not_rejected(warehouse):
    query = """
        select file, line, rule, action from quality.issues
        where rule in ('unknown_person', 'unlinked') order by line
    """
    assert warehouse.execute(query).fetchall() == [
        ("deaths.csv", 5, "unknown_person", "kept"),
        ("deaths.csv", 6, "unlinked", "kept"),
    ]


@pytest.mark.parametrize(
    ("name", "day"),
    {
        "padron2015.csv": "2015-01-01",
        "2015/list_07.csv": "2015-01-01",
        "from_2002/list_2015_07.csv": "2015-01-01",
        "list_2015-07-01.csv": "2015-07-01",
        "list_20151231.csv": "2015-12-31",
        "list 31.12.2015.csv": "2015-12-31",
    }.items(),
)
def test_a_list_is_dated_by_its_name(name, day):
    assert date_in_name(name).isoformat() == day


@pytest.mark.parametrize("name", ["list.csv", "list_2010_2015.csv", "list_01-07-2015.csv"])
def test_a_name_with_no_clear_date_is_refused(name):
    with pytest.raises(Refusal, match="one clear year"):
        date_in_name(name)
