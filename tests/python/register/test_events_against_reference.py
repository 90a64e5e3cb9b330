"""Events of every kind, histories and clocks equal a day-by-day walk on drawn registers."""

from collections import Counter
from datetime import date

import pytest
import yaml
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from register.events_by_day import TOWNS, EventfulLife, Walker
from register.test_against_reference import csv, lives
from studies import write_study

FIRST_DAY, LAST_DAY = date(1999, 7, 1), date(2001, 12, 31)
CUBES = yaml.safe_load("""
entries: {event: entry, since: exit, by: [who, section, marital, duration]}
first_entries: {event: entry, first: true, by: [who, month]}
exits: {event: exit, since: entry, by: [who, age, period, duration, parity]}
flows: {event: change, of: town, by: [sex, town, to_town, to_section]}
first_moves: {event: change, of: town, first: true, by: [who, marital]}
steps: {event: change, of: marital, since: change, by: [who, parity, to_marital, duration]}
cancers: {event: cancer, since: cancer, by: [who, parity, marital, site, duration]}
first_cancers: {event: cancer, first: true, since: marriage, by: [sex, age, period, duration]}
births: {event: birth, since: birth, by: [who, section, marital, age, duration],
  durations: [0, 1, 3]}
litters: {event: birth, by: [sex, litter]}
deaths: {event: death, since: cancer, by: [who, marital], where: {marital: [single, widowed]}}
""")
RELEASED = ["flows", "litters", "first_cancers"]


@st.composite
def eventful_lives(draw):
    life = draw(lives(FIRST_DAY, LAST_DAY))
    # A file in which most parents are children would stop the build. 28 years keep a leap day.
    is_adult = draw(st.integers(0, 3)) < 3
    if is_adult:
        life.born = life.born.replace(year=life.born.year - 28)
    known = {day for stay in life.stays for day in (stay.start, stay.end) if day}
    known |= {day for day, _ in life.deliveries} | {life.death_bulletin or life.born}
    earlier = st.dates(max(life.born, date(1990, 1, 1)), max(life.born, LAST_DAY))
    days = st.sampled_from(sorted(known)) | st.sampled_from(sorted(known)[-2:]) | earlier
    life.deliveries += draw(st.lists(st.tuples(days, st.integers(1, 2)), min_size=1, max_size=2))
    life.deliveries = life.deliveries if is_adult else []
    names, sites = st.sampled_from(["cancer", "marriage"]), st.sampled_from(["lung", "skin"])
    states = st.sampled_from(["single", "married", "widowed", ""])
    return EventfulLife(
        **vars(life),
        events=draw(st.lists(st.tuples(days, names, sites), min_size=2, max_size=6)),
        history=draw(st.lists(st.tuples(days, states), min_size=3, max_size=6)),
        marital=draw(st.sampled_from(["single", ""])),
    )


@pytest.fixture(scope="module")
def register():
    drawn = []

    @settings(max_examples=400, suppress_health_check=list(HealthCheck))
    @given(eventful_lives())
    def collect(life):
        life.person_id = f"p{len(drawn)}"
        drawn.append(life)

    collect()
    return drawn


@pytest.fixture(scope="module")
def walked(register):
    return [row for life in register for row in Walker(life, FIRST_DAY, LAST_DAY).rows()]


@pytest.fixture(scope="module")
def warehouse(build, register, tmp_path_factory):
    kinds = ("persons", "stays", "sections", "births", "deaths", "events", "histories")
    study = {
        "window": {"start": FIRST_DAY, "end": LAST_DAY},
        "inputs": {kind: f"{kind}.csv" for kind in kinds},
        "cubes": CUBES,
        "release": {"cubes": RELEASED},
    }

    def rows(header, of_life):
        return csv(f"person_id,{header}", [(x.person_id, *y) for x in register for y in of_life(x)])

    folder = write_study(
        tmp_path_factory.mktemp("eventful"),
        yaml.safe_dump(study),
        persons=rows(
            "who,sex,birth_date,weight,marital",
            lambda x: [(x.person_id, x.sex, x.born, float(x.weight), x.marital)],
        ),
        stays=rows(
            "start_date,end_date,end_reason,section",
            lambda x: [vars(stay).values() for stay in x.stays],
        ),
        sections=csv("section,town", TOWNS.items()),
        births=csv(
            "mother_id,father_id,date,n_live_born,litter",
            [
                (*((x.person_id, None) if x.sex == "female" else (None, x.person_id)), day, n, n)
                for x in register
                for day, n in x.deliveries
            ],
        ),
        deaths=rows("date", lambda x: [[x.death_bulletin]] if x.death_bulletin else []),
        events=rows("date,event,site", lambda x: x.events),
        histories=rows("date,marital", lambda x: x.history),
    )
    with build(folder) as built:
        yield built


def cell_of(cube, state):
    """The state with the cube's duration, or None where the cube leaves it out."""
    clocks = state["since"] | {"change": state["since"].get(cube.get("of"))}
    duration = clocks.get(cube.get("since"))
    if ("since" in cube and duration is None) or (
        cube.get("first") and clocks[cube["event"]] is not None
    ):
        return None
    if breaks := cube.get("durations"):
        if duration >= breaks[-1]:
            return None
        duration = max(each for each in breaks if each <= duration)
    if any(state[name] not in kept for name, kept in cube.get("where", {}).items()):
        return None
    return state | {"duration": duration}


@pytest.mark.parametrize("name", CUBES)
def test_cube_equals_the_day_by_day_walk(warehouse, walked, name):
    cube = CUBES[name]
    by = cube["by"]
    origin = [x for x in by if x not in ("site", "month", "litter") and not x.startswith("to_")]
    years, events = Counter(), Counter()
    for event, state, value in walked:
        if event in (None, cube.get("of", cube["event"])) and (cell := cell_of(cube, state)):
            counter, names = (events, by) if event else (years, origin)
            counter[tuple(cell[each] for each in names)] += float(value)

    table = warehouse.table(f"cubes.{name}")
    got = table.select(*by, "n_events").filter("n_events > 0").fetchall()
    assert len(events) > 3
    assert {row[:-1]: row[-1] for row in got} == pytest.approx(dict(events), rel=1e-12)
    # Every category of a detail has the whole time of its origin.
    got = table.select(*origin, "person_years").filter("person_years > 0").distinct().fetchall()
    assert len(got) == len(years)
    assert {row[:-1]: row[-1] for row in got} == pytest.approx(dict(years), rel=1e-12)


def test_flows_are_sparse_in_the_cube_and_in_the_release(warehouse):
    needless = "town = to_town or (n_events = 0 and to_town is not null)"
    assert not warehouse.sql(f"from cubes.flows where {needless}").fetchall()
    flows = "from release.flows where (to_town, to_section) <> ('_T', '_T')"
    assert warehouse.sql(flows).fetchall()
    assert not warehouse.sql(f"{flows} and not coalesce(n_events > 0, false)").fetchall()
    assert warehouse.sql(
        "select distinct count(distinct person_years) from release.flows "
        "where status = 'published' group by sex, town"
    ).fetchall() == [(1,)]


def test_a_delivery_split_by_details_counts_once(warehouse):
    counts = "count(*), count(*) filter (n_events > 1)"
    assert (
        warehouse.sql(
            "select sum(unweighted_deliveries), sum(unweighted_multiple_deliveries) "
            "from work.cells__litters"
        ).fetchall()
        == warehouse.sql(f"select {counts} from register.events where event = 'birth'").fetchall()
    )


def test_doubtful_rows_get_findings(warehouse):
    found = warehouse.sql("select distinct input, rule from quality.issues").fetchall()
    assert {("events", "repeated"), ("events", "after_death"), ("histories", "two_values")} <= {
        *found
    }
