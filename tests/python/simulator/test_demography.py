"""The simulated region is plausible, and its events follow its true rates. No pipeline runs here.

Counts are Poisson, so a tolerance of four standard errors fails by chance once in 15,000 tries.
"""

import numpy as np
import pytest

from lexiscube.simulator import simulate
from lexiscube.simulator.land import draw_land

# Who is resident at mid-year stands for that year's person-time.
MID_YEARS = """
    create table mid_years as
    select persons.sex, persons.education, date_sub('year', persons.birth_date, day) as age
    from {stays} as stays
    join {persons} as persons using (person_id)
    join (select make_date(year, 7, 2) as day from range(2002, 2022) as years (year))
        on stays.start_date <= day and day < coalesce(stays.end_date, '2100-01-01')
"""
DEATHS_AND_EXPECTED = """
    select
        (select count(*) from {stays} where end_reason = 'death'),
        sum(rate_per_1000) / 1000
    from mid_years
    join truth.mortality
        on mid_years.sex = mortality.sex and mid_years.education = mortality.education
        and least(mid_years.age, 100) = mortality.age
"""


@pytest.fixture(scope="module")
def region(tmp_path_factory, open_simulation):
    folder = tmp_path_factory.mktemp("region")
    simulate(folder, 40_000, seed=2)
    with open_simulation(folder) as connection:
        connection.execute(MID_YEARS.format(stays="truth.stays", persons="files.persons"))
        connection.execute(
            """
            create table births_here as
            select deliveries.*, education, date_sub('year', birth_date, date) as age
            from truth.deliveries join files.persons on mother_id = person_id
            where birth_id is not null and date >= '2002-01-01'
            """
        )
        yield connection


def one(connection, query):
    [row] = connection.sql(query).fetchall()
    return row


def test_life_expectancy_is_southern_european_and_rises_with_education(region):
    query = "select list(life_expectancy order by education) from truth.mortality where age = 0"
    [women], [men] = (one(region, f"{query} and sex = '{sex}'") for sex in ("female", "male"))
    assert 79 < women[0] < women[1] < women[2] < 89
    assert 72 < men[0] < men[1] < men[2] < 84


def test_deaths_follow_the_true_rates(region):
    deaths, expected = one(region, DEATHS_AND_EXPECTED.format(stays="truth.stays"))
    assert deaths == pytest.approx(expected, abs=4 * expected**0.5)


def test_plain_lives_follow_their_true_rates(tmp_path, open_simulation):
    simulate(tmp_path, 60_000, plain=True)
    with open_simulation(tmp_path) as lives:
        lives.execute(MID_YEARS.format(stays="files.stays", persons="files.stays"))
        deaths, expected = one(lives, DEATHS_AND_EXPECTED.format(stays="files.stays"))
    assert deaths == pytest.approx(expected, abs=4 * expected**0.5)


def test_fertility_is_low_and_late_and_later_with_education(region):
    by_education = region.sql(
        """
        select sum(births / women), sum((age + 0.5) * births / women) / sum(births / women)
        from (select education, age, sum(n_live_born) as births from births_here group by all)
        join (select education, age, count(*) as women from mid_years where sex = 'female'
              group by all) using (education, age)
        group by education order by education
        """
    ).fetchall()
    tfrs, mean_ages = zip(*by_education, strict=True)
    assert all(1.1 < tfr < 2.1 for tfr in tfrs)
    assert 27 < mean_ages[0] < mean_ages[1] < mean_ages[2] < 35


def test_mothers_are_of_fertile_age_and_some_have_twins(region):
    youngest, oldest, twins = one(
        region, "select min(age), max(age), avg(n_live_born - 1) from births_here"
    )
    assert 15 <= youngest < 20 and 44 < oldest <= 49
    assert 0.01 < twins < 0.03


def test_true_stays_follow_one_another_within_a_life(region):
    assert one(
        region,
        """
        select count(*) from (
            select *, lead(start_date) over (partition by person_id order by start_date) as next
            from truth.stays join files.persons using (person_id)
        )
        where start_date < birth_date or end_date < start_date or next < end_date
            or (end_reason = 'move' and next is distinct from end_date)
            or (end_reason in ('death', 'censored') and next is not null)
        """,
    ) == (0,)


def test_households_are_small_and_hold_families(region):
    size, heads, children = one(
        region,
        """
        select count(*) / count(distinct dwelling_id),
            count_if(relationship = 'head') / count(distinct dwelling_id),
            avg((relationship = 'child')::int) filter (age < 15)
        from files.census_2001 where dwelling_type = 'family'
        """,
    )
    assert 2.3 < size < 3.3 and heads == 1 and children > 0.85


def test_the_samples_weights_add_up_to_the_residents(region):
    weighted, variance = one(
        region,
        """
        select sum(total), sum(total ** 2)
        from (select sum(weight) as total from files.census_2011 group by dwelling_id)
        """,
    )
    [residents] = one(
        region,
        """
        select count(*) from truth.stays
        where start_date < '2012-01-01' and coalesce(end_date, '2100-01-01') >= '2012-01-01'
        """,
    )
    assert weighted == pytest.approx(residents, abs=4 * variance**0.5)


def test_a_fifth_of_census_records_carry_an_error_and_the_others_none(region):
    share, wrongly_labelled = one(
        region,
        """
        select avg((error is not null)::int), count_if(error is null and differs)
            + count_if(error in ('typing', 'wrong_date') and not differs)
        from (
            select error,
                (census.given_name, census.surname_1, census.surname_2, census.birth_date)
                is distinct from
                (persons.given_name, persons.surname_1, persons.surname_2, persons.birth_date)
                as differs
            from truth.links
            join files.census_2001 as census using (record_id)
            join files.persons using (person_id)
        )
        """,
    )
    assert share == pytest.approx(0.2, abs=0.01)
    assert wrongly_labelled == 0


FAULTS = {
    "repeats": "select *, count(*) as n from files.movements group by all having n > 1",
    "expiries": "from files.movements where kind = 'expiry'",
    "unplaced buildings": "from files.buildings where x is null",
    "unregistered people": "from truth.links where person_id is null",
    "late removals": """
        from files.movements anti join truth.stays
            on movements.person_id = stays.person_id and date = end_date
        where kind = 'exit'""",
    "deaths only on a bulletin": """
        from truth.stays anti join (from files.movements where kind = 'death') using (person_id)
        where end_reason = 'death'""",
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_files_hold_the_faults_of_a_real_register(region, fault):
    assert len(region.sql(FAULTS[fault]).fetchall()) > 50


def test_a_region_of_andalusias_size_has_its_inhabited_cells():
    land = draw_land(8_500_000, np.random.default_rng(1))
    assert len(set(zip(land.x, land.y, strict=True))) == 50_000
    # Homes clump: the densest tenth of the cells holds over a quarter of them.
    assert np.sort(land.weight)[-5000:].sum() > 0.25


@pytest.mark.parametrize(
    ("covariate", "file", "n_kinds"),
    [("marital", "marital", 5), ("schooling", "careers", 2), ("labour", "careers", 6)],
)
def test_changes_follow_their_true_rates(region, covariate, file, n_kinds):
    found = region.sql(
        f"""
        with spells as (
            select *, lead(date, 1, '2022-01-01') over life as end_date,
                lead(state) over life as to_state
            from (
                select person_id, date '1900-01-01' as date, {covariate} as state
                from files.persons
                union all
                select person_id, date, {covariate} from files.{file}
                where {covariate} is not null
            )
            window life as (partition by person_id order by date)
        ),
        at_home as (
            select education, birth_date, state, to_state, spells.end_date as change_date,
                greatest(date, start_date, '2002-01-01') as first_day,
                least(spells.end_date, stays.end_date) as last_day,
                coalesce(stays.end_date, '2100-01-01') as stay_end
            from spells join truth.stays using (person_id) join files.persons using (person_id)
        ),
        terms as (
            select state, to_state, 1 as observed, 0 as expected from at_home
            where to_state is not null and first_day <= change_date and change_date < stay_end
            union all
            select changes.state, changes.to_state, 0, rate_per_1000 / 1000
            from at_home
            join (select make_date(year, 7, 2) as day from range(2002, 2022) as years (year))
                on first_day <= day and day < last_day
            join truth.changes
                on covariate = '{covariate}' and changes.education = at_home.education
                and changes.state = at_home.state and age = date_sub('year', birth_date, day)
        )
        select sum(observed), sum(expected) from terms group by state, to_state
        """
    ).fetchall()
    assert len(found) == n_kinds
    for observed, expected in found:
        # 5% more for counting heads on one day a year, at rates that change by the year of age.
        assert observed == pytest.approx(expected, abs=4 * expected**0.5 + 0.05 * expected)


def test_the_marital_history_is_what_the_census_finds(region):
    [(agreement,)] = region.sql(
        """
        select avg((marital_status = coalesce(changes.marital, persons.marital))::int)
        from files.census_2011
        join truth.links using (record_id)
        join files.persons using (person_id)
        left join (
            select person_id, arg_max(marital, date) as marital from files.marital
            where date < '2012-01-01' group by person_id
        ) as changes using (person_id)
        """
    ).fetchall()
    assert agreement == 1
