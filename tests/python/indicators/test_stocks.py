"""Stocks, their balance and household variables, against a plain walk through each life."""

import shutil
from collections import Counter
from datetime import date

import duckdb
import pytest
from indicators.made_up_lives import (
    CLOSING,
    DAY,
    HOMES,
    LIVES,
    MOTHERS,
    OPENING,
    REGISTER,
    TOWNS,
    age_on,
    keyed,
    runs_on,
    write,
)

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan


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
def test_damage_is_found(rows, lives_study, tmp_path, check, damage, message):
    [query] = (lives_study / "dbt/target/compiled").rglob(f"{check}.sql")
    with duckdb.connect(shutil.copy(lives_study / "warehouse.duckdb", tmp_path)) as warehouse:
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


def test_a_balance_covers_the_years_between_its_stocks(tmp_path):
    cube = "cubes: {c: {stock: 01-01, by: [period], balance: true}}\nrelease: {cubes: all}"
    products = make_plan(write(tmp_path, REGISTER + cube)).released.products
    assert [each.period_label for each in products] == ["2010-2015", "2010-2014"]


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
