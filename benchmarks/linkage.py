"""Build the register of a million simulated people who share no id with their records."""

import tempfile
from pathlib import Path

import duckdb
import yaml
from measuring import LEXISCUBE, Figure, Measurement, measure

N_PEOPLE = 1_000_000
REGISTER_KEYS = ("window", "crs", "inputs", "censuses", "populations")
SHARES = """
    select
        source,
        100 * count(links.person_id) / count(*),
        100 * count_if(links.person_id = truth.person_id) / count(truth.person_id),
        100 - 100 * count_if(links.person_id = truth.person_id) / count(links.person_id)
    from register.links inner join read_parquet(?) as truth using (source, record_id)
    group by source
    order by source
"""


def build_register(folder: Path, n_people: int) -> Measurement:
    measure([*LEXISCUBE, "simulate", folder, "--people", str(n_people)])
    path = folder / "study.yml"
    study = yaml.safe_load(path.read_text(encoding="utf-8"))
    path.write_text(yaml.safe_dump({key: study[key] for key in REGISTER_KEYS}), encoding="utf-8")
    return measure([*LEXISCUBE, "build", folder])


def accuracy(folder: Path) -> list[Figure]:
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as warehouse:
        rows = warehouse.execute(SHARES, [str(folder / "truth/links.parquet")]).fetchall()
    return [
        figure
        for source, linked, found, false in rows
        for figure in (
            Figure(f"{source}: records linked", linked, "%", at_least=99),
            Figure(f"{source}: true links missed", 100 - found, "%", at_most=1),
            Figure(f"{source}: false links", false, "%", at_most=0.2),
        )
    ]


def run(scale: float = 1.0) -> list[Figure]:
    n_people = round(N_PEOPLE * scale)
    with tempfile.TemporaryDirectory() as scratch:
        tenth = build_register(Path(scratch, "tenth"), n_people // 10)
        whole = build_register(Path(scratch, "whole"), n_people)
        return [
            Figure(f"register of {n_people // 10:,} people", tenth.seconds, "s"),
            Figure(f"register of {n_people:,} people", whole.seconds, "s", at_most=180),
            Figure("time for ten times the people", whole.seconds / tenth.seconds, "x", at_most=12),
            Figure("peak memory", whole.gigabytes, "GB", at_most=4),
            *accuracy(Path(scratch, "whole")),
        ]
