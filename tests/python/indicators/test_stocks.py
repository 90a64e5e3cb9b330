"""Stocks, their balance, household variables and ratios, against a plain walk through each life."""

import random
import shutil
from collections import Counter
from datetime import date, timedelta
from itertools import pairwise

import duckdb
import pytest
from scipy.stats import chi2
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project import build_study

OPENING, CLOSING, DAY = date(2010, 1, 1), date(2014, 12, 31), timedelta(1)
TOWNS = {"s1": "Alba", "s2": "Alba", "s3": "Brisa", "s4": "Cumbre"}
REGISTER = """
window: {start: 2010-01-01, end: 2014-12-31}
inputs: {persons: persons.csv, stays: stays.csv, sections: sections.csv, births: births.csv}
"""
STUDY = f"""{REGISTER}
censuses:
  c: {{file: census.csv, date: 2011-06-01}}
  everyone: {{file: everyone.csv, date: 2010-05-01}}
populations:
  counted: {{design: prospective, census: c}}
  returning: {{design: prospective, census: everyone, re_entries: true}}
cubes:
  returning: {{stock: 01-01, population: returning, by: [period]}}
  people: {{stock: 01-01, by: [sex, age, period, town], balance: true}}
  march: {{stock: 03-01, by: [age, period], where: {{town: [alba, Brisa]}}, balance: true}}
  parities: {{stock: 01-01, by: [parity], where: {{period: [2015], sex: [female]}}}}
  homes:
    stock: 01-01
    population: counted
    by: [period, household_size, household_type, lives_with_partner, partner_job]
    balance: true
  deaths:
    event: death
    by: [town, age]
    ages: [1, 30, 70]
    reference_rates: {{file: rates.csv, across: period}}
  by_place: {{event: death, by: [place, month], reference_rates: places.csv}}
  published:
    event: death
    counts: table.csv
    exposure: table.csv
    by: [sex]
    reference_rates: {{file: rates.csv, across: period}}
  by_job: {{event: death, population: counted, by: [job], reference_rates: places.csv}}
release:
  cubes: [people, homes, deaths, by_place, by_job, published]
  products: {{published: {{protect: false}}}}
""".replace("births: births.csv", "births: births.csv, deaths: deaths.csv")

# Dwellings, with each member's relationship and job, and what follows for them.
HOMES = [
    [("head", "a", "1 alone no no_partner")],
    [("head", "a", "2 couple yes unknown"), ("wife", "", "2 couple yes a")],
    [("head", "b", "3 couple_with_children yes c"), ("spouse", "c", None), ("son", "", None)],
    [("head", "a", "2 lone_parent no no_partner"), ("child", "", "2 lone_parent no no_partner")],
    [("head", "a", "3 other no no_partner"), ("spouse", "b", None), ("spouse", "c", None)],
]


def rate(sex, age, year):
    return (1 + (sex == "male")) * (2 if age < 25 else 20) * (3 if year >= 2012 else 1)


def draw_lives():
    """Each is a sex, a birth date, a weight and stays, whose dates crowd round the counts."""
    rng = random.Random(1)
    edges = [date(year, month, 1) for year in range(2009, 2017) for month in (1, 3, 8)]
    days = sorted({edge + shift * DAY for edge in edges for shift in (-1, 0, 3)})
    lives = []
    for _ in range(900):
        old = date(rng.choice([1940, 1984, 1988]), 1, 1) + rng.choice([0, 59, 60, 200, 365]) * DAY
        born = rng.choice([old, old, rng.choice(days[:-9])])
        later = [day for day in days if day > born]
        dates = sorted({max(born, days[0])} if rng.random() < 0.7 else set()) + sorted(
            rng.sample(later, rng.randint(1, 4))
        )
        stays, is_away = [], False
        for start, end in zip(dates, [*dates[1:], None], strict=True):
            if is_away:
                is_away = False
                continue
            reason = end and rng.choice(["move", "move", "exit", "censored", "death"])
            stays.append((start, end, reason, rng.choice(list(TOWNS))))
            is_away = reason != "move"
            if reason == "death":
                break
        # A day away is no absence.
        if not any(one[1] + DAY == two[0] for one, two in pairwise(stays)):
            lives.append((rng.choice(["female", "male"]), born, rng.choice([1, 2.5]), stays))
    return lives


LIVES = draw_lives()


def age_on(born, day):
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


def runs_on(end, reason):
    return not end or end > CLOSING or (end, reason) == (CLOSING, "censored")


def town_at_midnight(born, stays, day):
    latest_start = day if day == OPENING and born < day else day - DAY
    for start, end, reason, section in reversed(stays):
        if start <= latest_start and (runs_on(end, reason) or end >= day):
            return TOWNS[section]
    return None


def stocks(month):
    for year in range(2010, 2016 if month == 1 else 2015):
        day = date(year, month, 1)
        for sex, born, weight, stays in LIVES:
            if town := town_at_midnight(born, stays, day):
                yield sex, age_on(born, day - DAY), year, town, weight


def flows(month, cell_of):
    """Count each flow by its year, its cell and its name. ``cell_of`` is None outside the cube."""
    found = Counter()
    for sex, born, weight, stays in LIVES:
        for before, (start, end, reason, section) in zip([None, *stays], stays, strict=False):
            cell, steps = cell_of(sex, TOWNS[section]), []
            if before and before[2] == "move":
                origin = cell_of(sex, TOWNS[before[3]])
                if origin != cell and start > OPENING:
                    steps += [(start, cell, "n_moved_in"), (start, origin, "n_moved_out")]
            elif start == born or start > OPENING:
                steps.append((start, cell, "n_born" if start == born else "n_entered"))
            name = {"death": "n_died", "exit": "n_left", "censored": "n_lost"}.get(reason)
            if name and (name, end) != ("n_lost", CLOSING):
                steps.append((end, cell, name))
            for day, own, name in steps:
                year = day.year - (day.month < month)
                if own is not None and 2010 <= year < (2015 if month == 1 else 2014):
                    found[*own, year, name] += weight
    return found


def csv(header, rows):
    lines = (",".join("" if value is None else str(value) for value in row) for row in rows)
    return "\n".join([header, *lines]) + "\n"


def write(folder, study):
    stayers = (n for n, life in enumerate(LIVES) if life[3][-1][0] < date(2011, 1, 1))
    stayers = (n for n in stayers if LIVES[n][3][-1][1] is None)
    # Those with no expected values are in the census alone.
    members = [
        (next(stayers) if found else f"x{home}{line}", home, relationship, job)
        for home, lines in enumerate(HOMES * 5)
        for line, (relationship, job, found) in enumerate(lines)
    ]
    deaths = [(n, stays[-1][1]) for n, (*_, stays) in enumerate(LIVES) if stays[-1][2] == "death"]
    return write_study(
        folder,
        study,
        persons=csv("person_id,sex,birth_date,weight", [(n, *x[:3]) for n, x in enumerate(LIVES)]),
        stays=csv(
            "person_id,start_date,end_date,end_reason,section",
            [(n, *stay) for n, life in enumerate(LIVES) for stay in life[3]],
        ),
        sections=csv("section,town", TOWNS.items()),
        births=csv("mother_id,date,n_live_born", [(n, "2012-01-01", 2) for n in MOTHERS]),
        deaths=csv(
            "person_id,date,place", [(n, day, ["Home", "Ward"][n % 2]) for n, day in deaths]
        ),
        census=csv("person_id,dwelling_id,relationship,job", [*members, members[1]]),
        everyone=csv("person_id", [[n] for n in range(len(LIVES))]),
        rates=csv(
            "Sex,Age,2005,2012",
            [
                (label, group, rate(sex, age, 2005), rate(sex, age, 2012))
                for label, sex in [("Women", "female"), ("Men", "male"), ("Total", "male")]
                for group, age in [("Under 25", 0), ("25 and over", 25)]
            ],
        ),
        places="place,rate_per_1000\nhome,10\nward,30\n",
        table="sex,age,period,n_events,person_years\nmale,20-24,2011,1,1000\nmale,25+,2012,9,500\n",
    )


MOTHERS = [
    n
    for n, (sex, born, _, stays) in enumerate(LIVES)
    if sex == "female" and born.year == 1984 and stays[-1][2] != "death"
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return write(tmp_path_factory.mktemp("stocks"), STUDY)


@pytest.fixture(scope="module")
def rows(folder, build):
    with build(folder) as connection:
        yield lambda query: connection.sql(query).fetchall()


def keyed(rows):
    return {row[:-1]: row[-1] for row in rows}


def test_people_are_counted_before_the_days_births_and_birthdays(rows):
    january, march = Counter(), Counter()
    for *cell, weight in stocks(1):
        january[*cell] += weight
    for _, age, year, town, weight in stocks(3):
        march[age, year] += weight * (town != "Cumbre")
    assert keyed(rows("from cubes.people")) == january
    assert keyed(rows("from cubes.march")) == +march
    assert {year for _, _, year, _ in january} == set(range(2010, 2016))


def test_a_stock_by_parity_needs_no_period_if_it_keeps_one(rows):
    expected = Counter()
    for n, (sex, born, weight, stays) in enumerate(LIVES):
        if sex == "female" and town_at_midnight(born, stays, CLOSING + DAY):
            expected[2 * (n in MOTHERS),] += weight
    assert keyed(rows("from cubes.parities")) == expected and len(expected) == 2


@pytest.mark.parametrize(
    ("cube", "month", "cell", "cell_of"),
    [
        ("people", 1, "sex, town,", lambda sex, town: (sex, town)),
        ("march", 3, "", lambda _, town: None if town == "Cumbre" else ()),
    ],
)
def test_each_flow_of_the_balance(rows, cube, month, cell, cell_of):
    found = rows(
        f"""
        select {cell} period, name, value
        from (unpivot indicators.{cube}_balance on columns('^n_'))
        where name not in ('n_start', 'n_end') and value <> 0
        """
    )
    assert keyed(found) == flows(month, cell_of)
    assert len({row[-2] for row in found}) == 7


@pytest.mark.parametrize(
    ("check", "damage", "message"),
    [
        ("balances_close", "delete from register.events where event = 'exit'", "is out by"),
        ("balances_close", "delete from work.cells__march where age = 1", "does not hold everyone"),
        ("*march_balance_closes", "update indicators.march_balance set n_lost = 0", "not close"),
    ],
)
def test_damage_is_found(rows, folder, tmp_path, check, damage, message):
    [query] = (folder / "dbt/target/compiled").rglob(f"{check}.sql")
    with duckdb.connect(shutil.copy(folder / "warehouse.duckdb", tmp_path)) as warehouse:
        assert warehouse.execute(query.read_text(encoding="utf-8")).fetchall() == []
        warehouse.execute(damage)
        assert message in warehouse.execute(query.read_text(encoding="utf-8")).fetchone()[0]


def test_a_cohorts_balance_starts_at_its_first_count(rows):
    assert rows("select distinct period from indicators.homes_balance order by 1") == [
        (2012,),
        (2013,),
        (2014,),
    ]


def test_a_cohort_with_re_entries_is_followed_when_it_comes_back(rows):
    members = [life for life in LIVES if town_at_midnight(life[1], life[3], date(2010, 5, 1))]
    expected = [
        (year, sum(bool(town_at_midnight(life[1], life[3], date(year, 1, 1))) for life in members))
        for year in range(2011, 2016)
    ]
    assert rows("from cubes.returning") == expected
    assert rows("from register.events where population = 'returning' and event = 'entry'")


def test_households_count_each_member_once_whether_linked_or_not(rows):
    found = rows("select * exclude (period) from cubes.homes where period = 2012")
    expected = Counter(tuple(each.split()) for lines in HOMES * 5 for *_, each in lines if each)
    assert keyed(found) == expected


def test_released_stocks_are_noisy_counts_with_no_total_of_years(rows):
    [(n_published, n_moved, largest, n_thin, n_totals)] = rows(
        """
        select count(shown.n_people), count_if(noisy_events <> true_events),
            max(abs(noisy_events - true_events)),
            count_if((true_events < 5) <> (shown.status = 'withheld')), count_if(period = '_T')
        from release.people as shown
        join (from work.protected__people select * rename (cov_town as town))
            using (sex, age, period, town)
        """
    )
    assert n_published > 100 and n_moved > 50 and (largest, n_thin, n_totals) == (5, 0, 0)


def test_the_released_balance_has_the_released_stocks_and_noisy_flows(rows):
    found = rows(
        """
        select shown.n_start = starts.n_people and shown.n_end = ends.n_people,
            shown.n_died - exact.n_died, shown.n_left - exact.n_left
        from release.people_balance as shown
        join release.people as starts using (sex, town, period)
        join release.people as ends using (sex, town)
        join (from indicators.people_balance select * replace (period::text as period)) as exact
            on (shown.sex, shown.town, shown.period) = (exact.sex, exact.town, exact.period)
        where starts.age = '_T' and ends.age = '_T' and ends.period::int = shown.period::int + 1
        """
    )
    agree, of_deaths, of_exits = zip(*found, strict=True)
    assert len(found) == 30 and all(agree)
    assert len(set(of_deaths)) > 4 and of_deaths != of_exits
    assert max(map(abs, of_deaths)) <= 5 * 2.5


def test_reference_rates_apply_at_their_own_detail(rows):
    expected = Counter()
    for sex, born, weight, stays in LIVES:
        for start, end, reason, section in stays:
            day, is_open = max(start, OPENING), runs_on(end, reason)
            while day <= (CLOSING if is_open else end) and (end, reason) != (OPENING, "move"):
                lived = (
                    1 - (day == start > max(born, OPENING)) / 2 - (day == end) * (not is_open) / 2
                )
                age, year_length = age_on(born, day), 365 + (day.year == 2012)
                if 1 <= age < 70:
                    cell = TOWNS[section], 1 if age < 30 else 30
                    expected[cell] += weight * lived / year_length * rate(sex, age, day.year) / 1000
                day += DAY
    found = keyed(rows("select town, age, expected from indicators.deaths_ratios"))
    assert found == pytest.approx(dict(expected), rel=1e-9)
    [(total,)] = rows(
        "select expected from release.deaths_reference_rates where town = '_T' and age = '_T'"
    )
    # Its time has noise of up to five years in some thousands.
    assert total == pytest.approx(expected.total(), rel=0.01)


def test_rates_by_a_detail_give_each_category_the_whole_time(rows):
    [(years,)] = rows("select distinct person_years from cubes.by_place")
    expected = {("Home",): years * 0.01, ("Ward",): years * 0.03}
    assert keyed(rows("select place, expected from indicators.by_place_ratios")) == pytest.approx(
        expected
    )
    released = keyed(rows("select place, expected from release.by_place_reference_rates"))
    assert released == pytest.approx(expected | {("_T",): years * 0.04}, rel=0.01)


def test_a_released_ratio_has_expected_events_wherever_its_cube_is_published(rows):
    found = rows(
        """
        select expected / person_years from release.by_job_reference_rates
        join release.by_job using (job) where person_years is not null
        """
    )
    assert len(found) > 2 and found == [(pytest.approx(0.04),)] * len(found)


def test_a_published_cube_has_ratios_with_poisson_intervals(rows):
    [found] = rows("select * exclude (sex, reason) from indicators.published_ratios")
    limits = chi2.ppf([0.025, 0.975], [20, 22]) / 2
    # Byar's approximation is within 0.2% at ten events.
    assert found == pytest.approx([10, 64, 10 / 64, *limits / 64], rel=0.002)
    released = rows("select observed, expected from release.published_reference_rates")
    assert released == [pytest.approx((10, 64), rel=1e-9)] * 2


def test_time_with_no_rate_stops_the_build(tmp_path):
    study = """
        cubes:
          d: {event: death, counts: t.csv, exposure: t.csv, reference_rates: r.csv}
    """
    table, rates = "age,n_events,person_years\n0,1,10\n5,1,10\n", "age,rate_per_1000\n5,1\n"
    with pytest.raises(Refusal, match=r"cubes.d.reference_rates has no rate for .* age 0"):
        build_study(write_study(tmp_path, study, t=table, r=rates), ["--select", "+mean_rates__d"])


@pytest.mark.parametrize(
    ("cube", "message"),
    [
        ("{by: [sex]}", "`event` is missing"),
        ("{stock: 13-01}", "the month and then the day"),
        ("{stock: 01-01, event: death}", "no use for `event`"),
        ("{stock: 01-01, by: [period], life_table: true}", "no use for `life_table`"),
        ("{stock: 01-01, by: [sex]}", "different years cannot be added up"),
        ("{stock: 01-01, by: [period, month]}", "cannot be split by month"),
        ("{stock: 07-01, where: {period: [2015]}}", "none of its years"),
        ("{event: death, balance: true}", "needs a cube of stocks"),
        ("{stock: 01-01, by: [period], ages: [15, 50], balance: true}", "needs every age"),
        ("{stock: 01-01, where: {period: [2011]}, balance: true}", "two years in a row"),
    ],
)
def test_refusals(tmp_path, cube, message):
    with pytest.raises(Refusal, match=message):
        make_plan(write(tmp_path, f"{REGISTER}cubes: {{c: {cube}}}"))
