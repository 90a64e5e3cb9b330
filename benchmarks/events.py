"""Further cubes of 5 million lives: by duration, beside R's survival::pyears; flows; stocks."""

import json
import tempfile
from pathlib import Path
from typing import Any

import duckdb
import yaml
from measuring import LEXISCUBE, Figure, measure

LIVES = 5_000_000
MUNICIPALITIES = 800
HERE = Path(__file__).parent
EVENTS = "model.lexiscube.events"
BASE = {"event": "death", "by": ["sex", "age", "period"]}
FURTHER = {
    "ordinary": {"event": "death", "by": ["sex", "education", "tenure", "age", "period"]},
    "durations": {"event": "death", "since": "marriage", "by": [*BASE["by"], "duration"]},
    "flows": {"event": "change", "of": "municipality", "by": ["municipality", "to_municipality"]},
    "stocks": {"stock": "01-01", "by": ["sex", "education", "tenure", "age", "period"]},
}


def run(scale: float) -> list[Figure]:
    lives = round(LIVES * scale)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        write_lives(folder, lives)
        files = [folder / "stays.csv", folder / "events.csv"]
        theirs = measure(["Rscript", HERE / "durations.R", *files, "2002", "2021"])
        their_seconds, *their_totals = map(float, theirs.output.split()[-3:])

        cubes: dict[str, Any] = {"deaths": BASE}
        built, gigabytes = build(folder, cubes)
        seconds = {}
        for cube, given in FURTHER.items():
            ran, peak = build(folder, cubes := cubes | {cube: given})
            seconds[cube] = sum(ran[node] for node in ran.keys() - built.keys())
            # The first cube of changes also adds the moves to register.events.
            seconds[cube] += max(ran.get(EVENTS, 0) - built[EVENTS], 0)
            built, gigabytes = built | ran, max(gigabytes, peak)
        n_flows = check(folder, their_totals)
    faster = their_seconds / seconds["durations"]
    return [
        Figure(f"a further ordinary cube of {lives:,} lives", seconds["ordinary"], "s"),
        Figure("one by age, period and duration", seconds["durations"], "s"),
        Figure("`pyears` with three time scales", their_seconds, "s"),
        Figure("by duration: faster by", faster, "times", at_least=5),
        Figure(f"one of {n_flows:,} flows", seconds["flows"], "s"),
        Figure("the flows", seconds["flows"] / seconds["ordinary"], "ordinary cubes", at_most=2),
        Figure("twenty-one yearly stocks", seconds["stocks"], "s"),
        Figure("the stocks", seconds["stocks"] / seconds["ordinary"], "ordinary cubes", at_most=2),
        Figure("peak memory of the builds", gigabytes, "GB", at_most=4),
    ]


def write_lives(folder: Path, lives: int) -> None:
    """Everyone marries once. Three in ten move, mostly to a near municipality, and a fifth die."""
    with duckdb.connect() as connection:
        connection.execute(
            f"""
            create macro draw(id, name, n) as cast(hash(id, name) % n as int);
            create table lives as
            select
                range as person_id,
                ['female', 'male'][1 + draw(range, 'sex', 2)] as sex,
                date '1920-01-01' + draw(range, 'born', 29000) as birth_date,
                draw(range, 'education', 5) as education,
                draw(range, 'tenure', 3) as tenure,
                draw(range, 'home', {MUNICIPALITIES}) as home,
                date '2002-01-02' + draw(range, 'moved', 3600) as moved,
                draw(range, 'moves', 10) < 3 as moves,
                if(draw(range, 'dies', 5) = 0, moved + 1 + draw(range, 'died', 3600), null) as died
            from range({lives});
            copy (
                select
                    person_id, sex, birth_date, education, tenure, birth_date as start_date,
                    if(moves, moved, died) as end_date,
                    case when moves then 'move' when died is not null then 'death' end
                        as end_reason,
                    home as section
                from lives
                union all
                select
                    person_id, sex, birth_date, education, tenure, moved, died,
                    if(died is null, null, 'death'),
                    (home + 1 + draw(person_id, 'far', (1 + draw(person_id, 'reach', 100))))
                    % {MUNICIPALITIES}
                from lives where moves
            ) to '{folder / "stays.csv"}';
            copy (
                select
                    person_id, 'marriage' as event,
                    least(birth_date + 7000 + draw(person_id, 'wed', 6000), died) as date
                from lives
            ) to '{folder / "events.csv"}';
            copy (
                select range as section, 'm' || range as municipality from range({MUNICIPALITIES})
            ) to '{folder / "sections.csv"}';
            """
        )


def build(folder: Path, cubes: dict[str, Any]) -> tuple[dict[str, float], float]:
    """Give the seconds of each model and test that ran, and the peak memory."""
    study = {
        "window": {"start": "2002-01-01", "end": "2021-12-31"},
        "inputs": {kind: f"{kind}.csv" for kind in ("stays", "sections", "events")},
        "cubes": cubes,
    }
    (folder / "study.yml").write_text(yaml.safe_dump(study), encoding="utf-8")
    result = measure([*LEXISCUBE, "build", folder])
    record = json.loads((folder / "dbt/target/run_results.json").read_text(encoding="utf-8"))
    return {x["unique_id"]: x["execution_time"] for x in record["results"]}, result.gigabytes


def check(folder: Path, theirs: list[float]) -> int:
    """Count the flows, once both are seen to have done the same job, R in years of 365.25 days."""
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        query = "select sum(person_years), sum(n_events) from cubes.durations"
        [ours] = warehouse.sql(query).fetchall()
        [(n_flows,)] = warehouse.sql("select count(*) from cubes.flows").fetchall()
    if any(abs(our / their - 1) > 0.001 for our, their in zip(ours, theirs, strict=True)):
        raise RuntimeError(f"Person-years and deaths differ: {ours} against R's {theirs}.")
    return int(n_flows)
