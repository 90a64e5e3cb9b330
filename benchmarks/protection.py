"""What keying the noise on people costs, beside keying it on events alone.

Andalusia's cubes are built both ways. Their compiled SQL is then run again on one thread, so that
the processor time of each step is known.
"""

import tempfile
import time
from collections import defaultdict
from pathlib import Path

import duckdb
import yaml
from measuring import LEXISCUBE, Figure, measure

from lexiscube.pages.audit import audit

PEOPLE = 1_000_000
STUDY = Path(__file__).parents[1] / "examples" / "andalusia" / "study.yml"
EVERY = 6
"""One cube in so many is built."""
STEPS = {"lexis__": "sums", "cells__": "sums", "protected__": "protection"}


def run(scale: float) -> list[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name) / "andalusia"
        measure([*LEXISCUBE, "simulate", folder, "--people", str(round(PEOPLE * scale))])
        before, after = (_seconds(folder, noise) for noise in ("events", "people"))
    return [
        *(
            Figure(f"{step}, keyed on {noise}", seconds[step], "s")
            for step in ("sums", "protection")
            for noise, seconds in (("events", before), ("people", after))
        ),
        Figure("the officer's page", after["audit"], "s"),
        Figure(
            "sums and protection: people against events",
            (after["sums"] + after["protection"]) / (before["sums"] + before["protection"]),
            "times",
            at_most=1.2,
        ),
    ]


def _seconds(folder: Path, noise: str) -> dict[str, float]:
    study = yaml.safe_load(STUDY.read_text(encoding="utf-8"))
    study["cubes"] = dict(list(study["cubes"].items())[::EVERY])
    study["maps"], study["coverage"] = {}, {}
    kept = {key: study["release"][key] for key in ("cubes", "hierarchy", "merge")}
    study["release"] = kept | {"disclosure": {"noise": noise}}
    (folder / "study.yml").write_text(yaml.safe_dump(study), encoding="utf-8")
    measure([*LEXISCUBE, "build", folder])

    seconds: dict[str, float] = defaultdict(float)
    with duckdb.connect(folder / "warehouse.duckdb", config={"threads": 1}) as warehouse:
        warehouse.execute("set variable secret = md5('any')")
        for prefix, step in STEPS.items():
            for model in (folder / "dbt" / "models").rglob(f"{prefix}*.sql"):
                compiled = folder / "dbt/target/compiled/lexiscube_study"
                sql = (compiled / model.relative_to(folder / "dbt")).read_text(encoding="utf-8")
                started = time.process_time()
                warehouse.execute(f"create or replace temp table result as {sql}")
                seconds[step] += time.process_time() - started
        started = time.process_time()
        audit(warehouse)
        seconds["audit"] += time.process_time() - started
    return seconds
