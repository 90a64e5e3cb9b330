"""Every released cell, against a clerk who works from the exact cube and the list of events."""

import math
from calendar import isleap
from collections import Counter, defaultdict
from functools import cache
from itertools import pairwise, product

import pytest
from disclosure.clerk import YEAR, birth_counts, draws, keys, noisy, noisy_years, rows
from disclosure.town import CAUSE_GROUPS, MUNICIPALITIES, PROVINCES, SECRET, people

WINDOW_YEARS = 10
HIGHER = {"secondary": "higher", "university": "higher", "_T": "__T"}
BASIC = {"primary": "basic", "_T": "basic"}
# For each cube: its dimensions, its breaks of age and its merges.
CUBES = {
    "deaths": (["sex", "age", "period", "education"], [20, 23, 40, 60, math.inf], HIGHER),
    "places": (["municipality", "cause_group"], [0, math.inf], {}),
    "births": (["age", "parity"], [20, 30, 45], {}),
    "lives": (["education", "age"], [20, 40, 60, math.inf], BASIC),
    "young": (["education"], [20, 24], HIGHER),
    "everyone": ([], [0, math.inf], {}),
}


def cells_of(row, cube):
    """List the released cells that a finest cell or an event counts towards."""
    dimensions, _, merges = CUBES[cube]
    codes = {name: [str(row[name]), "_T"] for name in dimensions}
    if "education" in codes:
        codes["education"][0] = merges.get(row["education"], row["education"])
    if "municipality" in codes:
        codes["municipality"].append(f"_T_province_{PROVINCES[row['municipality']]}")
    return list(product(*codes.values()))


def events_of(cube):
    ages = CUBES[cube][1]
    for person in people():
        last, days = person.stays[-1], person.deliveries
        if cube != "births":
            days = {last.end: 1} if last.reason == "death" else {}
        for day, n_events in days.items():
            if ages[0] <= person.age_on(day) < ages[-1]:
                earlier = sum(n for other, n in person.deliveries.items() if other < day)
                yield {
                    "event": (person.person_id, day, n_events),
                    "sex": person.sex,
                    "education": person.education,
                    "age": max(age for age in ages if age <= person.age_on(day)),
                    "period": 2000 if day.year < 2004 else 2004,
                    "parity": min(earlier, 3),
                    "municipality": MUNICIPALITIES[last.section],
                    "cause_group": CAUSE_GROUPS[person.cause],
                }


@cache
def slices(folder):
    """Cut the register's episodes at each birthday and new year."""
    found = []
    town = {person.person_id: person for person in people()}
    for episode in rows(folder, "from register.episodes"):
        person = town[episode["person_id"]]
        for year in range(2000, 2010):
            days = person.born.replace(year=year).timetuple().tm_yday - 1
            birthday = year * YEAR + days * YEAR // (365 + isleap(year))
            cuts = [year * YEAR, birthday, (year + 1) * YEAR]
            for is_after, (start, end) in enumerate(pairwise(cuts)):
                ticks = min(end, episode["end_tick"]) - max(start, episode["start_tick"])
                if ticks > 0:
                    found.append(
                        (person, episode, year, year - person.born.year - 1 + is_after, ticks)
                    )
    return found


def ticks_by_person(folder, cube):
    ages, ticks = CUBES[cube][1], defaultdict(Counter)
    for person, episode, year, age, n_ticks in slices(folder):
        if ages[0] <= age < ages[-1] and (cube != "births" or person.sex == "female"):
            row = {
                "sex": person.sex,
                "education": person.education,
                "age": max(each for each in ages if each <= age),
                "period": 2000 if year < 2004 else 2004,
                "parity": min(episode["parity"], 3),
                "municipality": MUNICIPALITIES[episode["section"]],
                "cause_group": "_T",
            }
            for cell in set(cells_of(row, cube)):
                ticks[cell][person.person_id] += n_ticks
    return ticks


def longest_years(cell, cube):
    dimensions, ages, _ = CUBES[cube]
    codes = dict(zip(dimensions, cell, strict=True))
    widths = {str(start): end - start for start, end in pairwise(ages)}
    age = widths.get(codes.get("age"), ages[-1] - ages[0])
    return min(age, {"2000": 4, "2004": 6}.get(codes.get("period"), math.inf), WINDOW_YEARS)


@pytest.mark.parametrize("cube", CUBES)
def test_each_cell_is_the_clerks(town, cube):
    years, events = Counter(), defaultdict(list)
    for row in rows(town, f"from cubes.{cube}"):
        for cell in cells_of(row, cube):
            # All causes together have the time of any one of them.
            if cube != "places" or cell[1] != "_T" or row["cause_group"] == "external":
                years[cell] += row["person_years"]
    for event in events_of(cube):
        for cell in cells_of(event, cube):
            events[cell].append(event["event"])

    ticks = ticks_by_person(town, cube)
    released = rows(town, f"from release.{cube}")
    found = {tuple(row.pop(name) for name in CUBES[cube][0]): row for row in released}
    assert len(found) == len(released)
    assert found.keys() == {cell for cell in years if years[cell] or events[cell]}
    for cell, row in found.items():
        if years[cell] < 5 * longest_years(cell, cube):
            assert row == dict.fromkeys(row) | {"status": "withheld"}, cell
            continue
        lived = ticks[(cell[0], "_T") if cube == "places" else cell]
        draw = draws(SECRET, lived)[0]
        if cube == "births":
            counts = birth_counts(SECRET, events[cell], draw)
        else:
            deaths = [(1, keys(SECRET, f"d:{person}")[0]) for person, _, _ in events[cell]]
            counts = {"n_events": noisy(deaths, draw)}
        time = noisy_years(SECRET, lived, longest_years(cell, cube))
        rate = pytest.approx(1000 * counts["n_events"] / time, abs=5.1e-4)
        assert row.pop("has_few_events") == (counts["n_events"] < 20)
        assert row == {**counts, "person_years": time, "rate_per_1000": rate, "status": "published"}


def test_the_town_has_every_kind_of_cell(town):
    cells = rows(town, "from release.deaths")
    assert {row["status"] for row in cells} == {"published", "withheld"}
    assert {0, 3} <= {row["n_events"] for row in cells}
    assert not {1, 2} & {row["n_events"] for row in cells}
    assert any(row["n_multiple_deliveries"] for row in rows(town, "from release.births"))


def test_a_weighted_count_is_the_noisy_count_times_the_mean_weight(simulated):
    events = rows(
        simulated,
        """
        select person_id, date, n_events, weight::double as weight, sex, age // 5 * 5 as age
        from register.events
        where population = 'cohort_2011' and event = 'birth' and age between 15 and 49
            and period < 2012
        """,
    )
    cells = rows(
        simulated,
        """
        select sex, age, released.n_events, noisy_events
        from release.births_by_activity as released
        join work.protected__births_by_activity as protected using (sex, age)
        where activity = '_T' and cov_activity = '_T' and released.status = 'published'
        """,
    )
    assert sum(row["n_events"] > 0 for row in cells) > 3
    for row in cells:
        own = [e for e in events if row["sex"] in (e["sex"], "_T")]
        own = [e for e in own if row["age"] in (str(e["age"]), "_T")]
        weights = [e["weight"] for e in own for _ in range(e["n_events"])] or [0]
        mean = sum(weights) / len(weights)
        assert abs(row["n_events"] - row["noisy_events"] * mean) < 1
        assert abs(row["n_events"] - sum(weights)) <= 5 * mean + 1e-9


def test_life_tables_come_from_the_released_cells(town):
    cells = {(row["education"], row["age"]): row for row in rows(town, "from release.lives")}
    tables = rows(town, "from release.lives_life_table where age = '20'")
    assert {row["status"] for row in tables} == {"published", "withheld"}
    for table in tables:
        own = [cells.get((table["education"], age)) for age in ("20", "40", "60")]
        if not all(cell and cell["status"] == "published" for cell in own):
            assert table["life_expectancy"] is None
            continue
        young, middle, old = (cell["n_events"] / cell["person_years"] for cell in own)
        expectancy = 1 / old
        for rate in (middle, young):
            survival = math.exp(-20 * rate)
            expectancy = ((1 - survival) / rate if rate else 20) + survival * expectancy
        assert table["life_expectancy"] == pytest.approx(expectancy)


def test_fertility_tables_come_from_the_released_cells(town):
    cells = {row["age"]: row for row in rows(town, "from release.births where parity = '_T'")}
    young, old = (cells[age]["n_events"] / cells[age]["person_years"] for age in ("20", "30"))
    [table] = rows(town, "from release.births_fertility_table")
    assert table["tfr"] == pytest.approx(10 * young + 15 * old)


def test_only_what_the_study_names_is_released(town):
    tables = rows(town, "select table_name from duckdb_tables() where schema_name = 'release'")
    names = {row["table_name"] for row in tables if not row["table_name"].startswith("_")}
    assert names == {*CUBES, "lives_life_table", "births_fertility_table", "open_microdata"}


def test_categories_take_the_studys_labels_and_order(town):
    def categories(table, dimension):
        query = """
            select code, parent, label_es, label_en from release._categories
            where table_name = ? and dimension = ? order by position
        """
        return [tuple(row.values()) for row in rows(town, query, table, dimension)]

    assert categories("deaths", "education")[:3] == [
        ("_T", None, "Total", "Total"),
        ("primary", "_T", "Primarios", "Primary; or {{ less }}"),
        ("higher", "_T", "Higher", "Higher"),
    ]
    assert categories("deaths", "age")[-2:] == [
        ("40", "_T", "40-59", "40-59"),
        ("60", "_T", "60 y más", "60 and over"),
    ]
    assert categories("places", "municipality") == [
        ("_T", None, "Total", "Total"),
        ("_T_province_North", "_T", "North", "North"),
        ("Alba", "_T_province_North", "Alba", "Alba"),
        ("Brezo", "_T_province_North", "Brezo", "Brezo"),
        ("_T_province_South", "_T", "La Cala (Provincia)", "La Cala (Province)"),
        ("Cala", "_T_province_South", "La Cala", "La Cala"),
    ]
    titles = {row["table_name"]: row["title_en"] for row in rows(town, "from release._tables")}
    assert titles["young"] == "Deaths and death rates by people's schooling"
    assert titles["births"].endswith("by age and previous children (Sex: Women)")
    assert titles["lives_life_table"] == "Life tables: Lives"
