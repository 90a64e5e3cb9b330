"""The SQL equals the day-by-day reference on registers that Hypothesis draws.

A dbt build costs seconds, so the lives are drawn first and many go into one build. Lives do not
affect one another, and every cube but one is also crossed by person, so a failure names its life.
"""

import random
from collections import Counter
from dataclasses import replace
from datetime import date, timedelta
from fractions import Fraction

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from register.day_by_day import Life, Stay, age_on, death_of, tally
from studies import write_study

CUBES = {
    "triangles": "{event: death, by: [who, sex, age, period, cohort]}",
    "births": "{event: birth, by: [who, age, period, parity]}",
    "pooled": "{event: death, by: [education, age, period, cohort]}",
    "sliced_years": "{event: birth, by: [who, section, age, period, cohort, parity]}",
    "sliced_groups": "{event: death, by: [who, section, age, period], ages: [1, 3, 30], "
    "periods: {breaks: [YEAR, LATER], open: true}}",
    "chosen": "{event: birth, by: [who, age], ages: {from: 1, to: 5, step: 2, open: true}, "
    "where: {sex: female, parity: [0, 3]}}",
    "total": "{event: death, by: [who]}",
}


def grouped(name, state, year):
    """The cell of a state in one of the cubes above; None when the cube leaves it out."""
    state = state | {"parity": min(state["parity"], 3)}
    if name == "sliced_groups":
        if not 1 <= state["age"] < 30 or state["period"] < year:
            return None
        state["age"] = 1 if state["age"] < 3 else 3
        state["period"] = year if state["period"] < year + 2 else year + 2
    if name == "chosen":
        if state["age"] < 1 or state["sex"] != "female" or state["parity"] not in (0, 3):
            return None
        state["age"] = max(bound for bound in (1, 3, 5) if bound <= state["age"])
    return state


@st.composite
def lives(draw, first_day, last_day):
    years = range(first_day.year - 1, last_day.year + 2)
    edges = [day + timedelta(days=shift) for day in (first_day, last_day) for shift in (-1, 0, 1)]
    edges += [date(year, 3, 1) - timedelta(days=shift) for year in years for shift in (0, 1, 2)]
    edges += [date(year, 1, 1) - timedelta(days=shift) for year in years for shift in (0, 1)]
    any_day = st.sampled_from(edges) | st.dates(date(years[0], 1, 1), date(years[-1], 12, 31))
    leap_days = [date(first_day.year // 4 * 4 - back, 2, 29) for back in (4, 28)]
    born = draw(any_day | st.sampled_from(leap_days) | st.dates(date(1850, 1, 1), first_day))

    # A few days serve the whole life, so that its events often share one.
    days = st.sampled_from(
        [max(born, day) for day in draw(st.lists(any_day, min_size=2, max_size=6))]
    )
    stays = {}
    for _ in range(draw(st.integers(1, 4))):
        start, end = sorted([draw(days | st.just(born)), draw(days)])
        ends = [stay.end for stay in stays.values() if stay.end]
        if ends and draw(st.booleans()):
            start = ends[-1] + timedelta(days=1)
            end = max(start, end)
        reason = draw(st.sampled_from(["exit", "move", "censored", "death", "open", "open"]))
        end, reason = (None, "censored") if reason == "open" else (end, reason)
        stays[start, end] = Stay(start, end, reason, draw(st.sampled_from("ABC")))
    return Life(
        person_id="",
        sex=draw(st.sampled_from(["female", "male"])),
        born=born,
        weight=Fraction(draw(st.sampled_from(["1", "2.5", "0.123456789", "1709"]))),
        education=draw(st.sampled_from(["low", "high"])),
        stays=list(stays.values()),
        deliveries=draw(st.lists(st.tuples(days, st.integers(0, 3)), max_size=4)),
        death_bulletin=draw(st.none() | days),
    )


def draw_lives(first_day, last_day):
    drawn = []

    @settings(max_examples=300, suppress_health_check=list(HealthCheck))
    @given(lives(first_day, last_day))
    def collect(life):
        life.person_id = f"p{len(drawn)}"
        drawn.append(life)

    collect()
    # A build stops where most parents are under 10, so each such parent has a grown-up double.
    return drawn + [
        replace(life, person_id=f"{life.person_id}_adult", born=date(first_day.year - 30, 6, 15))
        for life in drawn
        if any(age_on(life.born, day) < 10 for day, _ in life.deliveries)
    ]


def csv(header, rows):
    lines = [",".join("" if value is None else str(value) for value in row) for row in rows]
    random.Random(1).shuffle(lines)
    return "\n".join([header, *lines])


def write_register(folder, register, first_day, last_day):
    cubes = "".join(f"\n  {name}: {cube}" for name, cube in CUBES.items())
    cubes = cubes.replace("YEAR", str(first_day.year + 1)).replace("LATER", str(first_day.year + 3))
    return write_study(
        folder,
        f"window: {{start: {first_day}, end: {last_day}}}\n"
        "inputs: {persons: persons.csv, stays: stays.csv, births: births.csv, deaths: deaths.csv}\n"
        f"cubes:{cubes}",
        persons=csv(
            "person_id,who,sex,birth_date,weight,education",
            [
                (x.person_id, x.person_id, x.sex, x.born, float(x.weight), x.education)
                for x in register
            ],
        ),
        stays=csv(
            "person_id,start_date,end_date,end_reason,section",
            [(x.person_id, s.start, s.end, s.reason, s.section) for x in register for s in x.stays],
        ),
        births=csv(
            "mother_id,father_id,date,n_live_born",
            [
                (*((x.person_id, None) if x.sex == "female" else (None, x.person_id)), day, n)
                for x in register
                for day, n in x.deliveries
            ],
        ),
        deaths=csv(
            "person_id,date",
            [(x.person_id, x.death_bulletin) for x in register if x.death_bulletin],
        ),
    )


@pytest.fixture(
    scope="module",
    params=[(date(1999, 7, 1), date(2004, 12, 31)), (date(1897, 1, 1), date(1901, 3, 1))],
    ids=["2000_is_leap", "1900_is_not"],
)
def built(request, build, tmp_path_factory):
    first_day, last_day = request.param
    register = draw_lives(first_day, last_day)
    assert sum(death_of(life) is not None for life in register) > 50
    folder = write_register(tmp_path_factory.mktemp("drawn"), register, first_day, last_day)
    tallies = {life.person_id: tally([life], first_day, last_day) for life in register}
    with build(folder) as warehouse:
        yield warehouse, tallies, first_day.year + 1


@pytest.mark.parametrize("name", CUBES)
def test_cube_equals_the_day_by_day_walk(built, name):
    warehouse, tallies, year = built
    cube = warehouse.table(f"cubes.{name}")
    by = cube.columns[: cube.columns.index("person_years")]
    expected = Counter()
    for who, (years, deaths, births) in tallies.items():
        events = births if "event: birth" in CUBES[name] else deaths
        for measure, counter in (("person_years", years), ("n_events", events)):
            for state, value in counter.items():
                if cell := grouped(name, dict(state, who=who), year):
                    expected[*(cell[column] for column in by), measure] += value

    got = {
        (*row[:-2], measure): value
        for row in cube.select(*by, "person_years", "n_events").fetchall()
        for measure, value in zip(("person_years", "n_events"), row[-2:], strict=True)
        if value
    }
    assert len(expected) > 20
    assert got == pytest.approx({cell: float(value) for cell, value in expected.items()}, rel=1e-13)
