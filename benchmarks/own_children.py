"""Build a household list of 5 million people, with a breakdown and bootstrap intervals."""

import tempfile
from pathlib import Path

import duckdb
from measuring import LEXISCUBE, Figure, measure

PEOPLE = 5_000_000
MEAN_HOUSEHOLD = 4
STUDY = """
own_children:
  census: {file: list.csv, date: 1900, by: [province], mortality: {e0: 40, q0: 180}}
"""
# Households of one to seven: a head, his wife, and then children, with a few grandchildren and
# servants. No line is given, so the build must number them.
LIST = """
with households as (
    select id, cast(hash(id, 'wife') % 48 as integer) + 18 as wife_age
    from range($n_households) as numbers (id)
),

people as (
    select id, wife_age, line, hash(id, line) % 20 as luck
    from households, range(1, 8) as lines (line)
    where line <= 1 + hash(id, 'size') % 7
)

select
    printf('H%08d', id) as household_id,
    case line
        when 1 then wife_age + 3
        when 2 then wife_age
        else greatest(0, wife_age - 20 - cast(hash(id, line, 'age') % 22 as integer))
    end as age,
    if(line = 2 or (line > 2 and luck % 2 = 0), 'female', 'male') as sex,
    case
        when line <= 2 then ['head', 'spouse'][line]
        when luck < 2 then ['grandchild', 'non_relative'][cast(luck as integer) + 1]
        else 'child'
    end as relationship,
    if(line <= 2, 'married', 'single') as marital_status,
    printf('%02d', hash(id, 'province') % 50) as province
from people
order by id, line
"""


def run(scale: float = 1.0) -> list[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "study.yml").write_text(STUDY, encoding="utf-8")
        with duckdb.connect() as connection:
            n_households = round(scale * PEOPLE / MEAN_HOUSEHOLD)
            people = connection.sql(LIST, params={"n_households": n_households})
            people.write_csv(str(folder / "list.csv"))
        build = measure([*LEXISCUBE, "build", folder])
    what = f"own children of {scale * PEOPLE:,.0f} people in 50 provinces, with intervals"
    return [
        Figure(f"{what}: time", build.seconds, "s", at_most=60),
        Figure(f"{what}: memory", build.gigabytes, "GB", at_most=4),
    ]
