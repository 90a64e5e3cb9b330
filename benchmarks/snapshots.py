"""Build a cube from 20 yearly lists of a million residents, and death bulletins."""

import tempfile
from pathlib import Path

import duckdb
from measuring import LEXISCUBE, Figure, measure

RESIDENTS = 1_000_000
YEARS = range(2002, 2022)
STUDY = """
window: {start: 2002-01-01, end: 2020-12-31}
inputs: {snapshots: residents_*.csv, deaths: deaths.csv}
cubes:
  deaths: {event: death, by: [sex, age, period, education]}
"""
# Each place in the list passes to someone else every 40 years, after a death or an exit. Its holder
# moves every 12 years, and changes education every 30.
HOLDERS = """
with holders as (
    select
        place,
        $year + place % 40 as turn,
        100 * place + ($year + place % 40) // 40 as number,
        cast(hash(place) % 1000000 as integer) as luck
    from range($n_residents) as places (place)
)

select
    cast(1000000000 + number as text) as person_id,
    if(hash(number) % 2 = 0, 'female', 'male') as sex,
    date '1920-01-01' + cast(hash(number, 1) % 29000 as integer) as birth_date,
    10000 + (luck + ($year + luck % 12) // 12) % 1000 as section,
    (luck + ($year + luck // 12 % 30) // 30) % 4 as education,
    turn % 40 = 39 and hash(number, 2) % 2 = 0 as is_dying
from holders
"""


def write_study(folder: Path, n_residents: int) -> int:
    """Write the files, and count the deaths in the window."""
    (folder / "study.yml").write_text(STUDY, encoding="utf-8")
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute("create table deaths (person_id text, date date)")
        for year in YEARS:
            sizes = {"year": year, "n_residents": n_residents}
            connection.execute(f"create or replace table holders as {HOLDERS}", sizes)
            residents = connection.sql("select * exclude (is_dying) from holders")
            residents.write_csv(str(folder / f"residents_{year}.csv"))
            connection.execute(
                """
                insert into deaths
                select person_id, make_date($year, 1, 1) + cast(hash(person_id) % 365 as integer)
                from holders where is_dying and $year < $last_year
                """,
                {"year": year, "last_year": YEARS[-1]},
            )
        connection.table("deaths").write_csv(str(folder / "deaths.csv"))
        return len(connection.table("deaths"))


def run(scale: float = 1.0) -> list[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        n_deaths = write_study(folder, round(scale * RESIDENTS))
        build = measure([*LEXISCUBE, "build", folder, "--memory", "3GB"])
        with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
            [(n_counted,)] = warehouse.execute("select sum(n_events) from cubes.deaths").fetchall()
    what = f"{len(YEARS)} lists of {scale * RESIDENTS:,.0f} people"
    return [
        Figure(f"{what}: time", build.seconds, "s", at_most=180),
        Figure(f"{what}: memory", build.gigabytes, "GB", at_most=4),
        Figure(f"{what}: deaths lost or made", abs(n_counted - n_deaths), "deaths", at_most=0),
    ]
