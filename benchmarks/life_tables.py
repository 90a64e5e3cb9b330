"""Build 320,000 life tables from two published tables, beside a plain script in R."""

import tempfile
from pathlib import Path

import duckdb
from measuring import LEXISCUBE, Figure, measure

AREAS = 8_000
AGES = [0, 1, *range(5, 100, 5)]
STUDY = f"""
cubes:
  deaths:
    event: death
    counts: deaths.csv
    exposure: person_years.csv
    by: [area, sex, period, age]
    ages: {{breaks: {AGES}, open: true}}
    life_table: {{method: chiang}}
"""
# Areas of 5,000 to 50,000 people. Each count is its mean, give or take a quarter.
CELLS = """
select
    printf('A%05d', place) as area,
    sex,
    period,
    case
        when start = 0 then '0'
        when start = 1 then '1-4'
        when start = 95 then '95+'
        else printf('%d-%d', start, start + 4)
    end as age,
    round((1 + hash(place) % 10) * if(start = 0, 30, 150) * exp(-pow(start / 85, 8)), 1)
        as person_years,
    cast(floor(
        person_years * (if(start = 0, 0.004, 0.0002) + 0.00002 * exp(0.1 * start))
        * (0.75 + hash(place, sex, period, start) % 100 / 200)
        + hash(start, period, sex, place) % 100 / 100
    ) as integer) as n_events
from range($n_areas) as places (place)
cross join unnest(['female', 'male']) as sexes (sex)
cross join range(2002, 2022) as periods (period)
cross join unnest($ages) as ages (start)
"""
DIFFERENCES = """
select
    count(ours.life_expectancy_low) filter (where age = 0),
    max(greatest(
        abs(ours.life_expectancy - theirs.e),
        abs(ours.life_expectancy_high - theirs.high)
    ))
from indicators.deaths as ours
left join read_csv($path) as theirs using (area, sex, period, age)
where age = 0
"""


def write_study(folder: Path, n_areas: int) -> None:
    folder.mkdir()
    (folder / "study.yml").write_text(STUDY, encoding="utf-8")
    with duckdb.connect() as connection:
        connection.execute(f"create table cells as {CELLS}", {"n_areas": n_areas, "ages": AGES})
        for name, other in (("deaths", "person_years"), ("person_years", "n_events")):
            cells = connection.sql(f"select * exclude ({other}) from cells")
            cells.write_csv(str(folder / f"{name}.csv"))


def run(scale: float = 1.0) -> list[Figure]:
    n_areas = max(1, round(scale * AREAS))
    with tempfile.TemporaryDirectory() as name:
        small, folder = Path(name) / "small", Path(name) / "study"
        write_study(small, 1)
        measure([*LEXISCUBE, "build", small])  # Fills dbt's parse cache.
        write_study(folder, n_areas)
        build = measure([*LEXISCUBE, "build", folder, "--memory", "3GB"])
        script = measure(["Rscript", Path(__file__).with_suffix(".R"), folder])
        with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
            path = {"path": str(folder / "life_tables.csv")}
            [(n_tables, difference)] = warehouse.execute(DIFFERENCES, path).fetchall()
    return [
        Figure("life tables with intervals", n_tables, "tables", at_least=40 * n_areas),
        Figure("the whole build: time", build.seconds, "s", at_most=60),
        Figure("the whole build: memory", build.gigabytes, "GB", at_most=4),
        Figure("R: time", script.seconds, "s"),
        Figure("R: memory", script.gigabytes, "GB"),
        Figure("the build's time over R's", build.seconds / script.seconds, "times"),
        Figure("largest difference from R at birth", difference, "years", at_most=1e-6),
    ]
