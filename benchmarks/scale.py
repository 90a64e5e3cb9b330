"""Andalusia's whole publication, from raw files to the release, at its real size and at a tenth.

The full size needs about 40 GB of disk in the temporary folder, which TMPDIR moves.
"""

import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import duckdb
from measuring import LEXISCUBE, Figure, Measurement, measure

from lexiscube.simulator.run import MIN_PEOPLE

PEOPLE = 8_500_000
MEMORY = "5GB"
STUDY = Path(__file__).parents[1] / "examples" / "andalusia" / "study.yml"
# The plan has no deaths of all residents, so neither can reuse its sums.
ADDITIONS = {
    "cube": "{event: death, by: [sex, age, period, education]}",
    "map": "{event: death, cell_size: 250, by: [sex], ages: {from: 45, to: 90, step: 5}}",
}
_STEP = re.compile(r"^done (\w+) .* ([\d.]+) s$", re.MULTILINE)


def run(scale: float = 1.0) -> Iterator[Figure]:
    n_people = max(10 * MIN_PEOPLE, round(PEOPLE * scale))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name) / "andalusia"
        _simulate(folder, n_people // 10)
        tenth = _build(folder).seconds + _export(folder).seconds
        yield Figure(f"{n_people // 10:,} people, from files to release", tenth / 60, "min")
        shutil.rmtree(folder)

        simulation, size = _simulate(folder, n_people), f"{n_people:,} people"
        yield Figure(f"simulating {size}", simulation.seconds, "s")
        yield Figure("simulating: peak memory", simulation.gigabytes, "GB")
        build = _build(folder)
        yield from _steps(build)
        yield Figure("build: peak memory", build.gigabytes, "GB", at_most=8)
        export = _export(folder)
        seconds = build.seconds + export.seconds
        yield Figure("export", export.seconds, "s")
        # The system reports the largest of the processes: two write while their parent waits.
        yield Figure("export: peak memory of one process", export.gigabytes, "GB", at_most=3.5)
        yield Figure(f"{size}, from files to release", seconds / 60, "min", at_most=30)
        yield Figure("growth for ten times the people", seconds / tenth, "times", at_most=12)
        yield from _sizes(folder)

        shutil.rmtree(folder / "release")
        for kind in ADDITIONS:
            added = _add(folder, kind).seconds
            share = 100 * added / build.seconds
            yield Figure(f"adding a {kind}", added, "s")
            yield Figure(f"adding a {kind}, of the full build", share, "%", at_most=10)
        yield from _in_little_memory(folder)


def _simulate(folder: Path, n_people: int) -> Measurement:
    simulation = measure([*LEXISCUBE, "simulate", folder, "--people", str(n_people)])
    shutil.copyfile(STUDY, folder / "study.yml")
    return simulation


def _build(folder: Path) -> Measurement:
    return measure([*LEXISCUBE, "build", folder, "--memory", MEMORY])


def _export(folder: Path) -> Measurement:
    return measure([*LEXISCUBE, "export", folder, "--threads", "2"])


def _steps(build: Measurement) -> list[Figure]:
    steps = _STEP.findall(build.output)
    if not steps:
        raise RuntimeError(f"The build timed no step:\n{build.output}")
    figures = [Figure(f"build: {step}", float(seconds), "s") for step, seconds in steps]
    return [Figure("build", build.seconds, "s"), *figures]


def _sizes(folder: Path) -> list[Figure]:
    def gigabytes(pattern: str) -> float:
        return sum(path.stat().st_size for path in folder.glob(pattern)) / 1e9

    tables = folder / "release" / "tables" / "*.parquet"
    query = "select sum(num_rows) from parquet_file_metadata(?)"
    [(n_cells,)] = duckdb.execute(query, [str(tables)]).fetchall()
    return [
        Figure("released tables", n_cells, "cells"),
        Figure("on disk: the inputs", gigabytes("*.csv"), "GB"),
        Figure("on disk: the warehouse", gigabytes("warehouse.duckdb"), "GB"),
        Figure("on disk: the release", gigabytes("release/**/*.*"), "GB"),
    ]


def _add(folder: Path, kind: str) -> Measurement:
    study, heading = folder / "study.yml", f"\n{kind}s:\n"
    before, after = study.read_text("utf-8").split(heading)
    study.write_text(f"{before}{heading}  added_{kind}: {ADDITIONS[kind]}\n{after}", "utf-8")
    return _build(folder)


def _in_little_memory(folder: Path) -> list[Figure]:
    """Build the register and the cubes afresh, and compare them with those that were added to."""
    earlier = (folder / "warehouse.duckdb").rename(folder / "earlier.duckdb")
    models = "+cube_cells +fqn:lexiscube_study.lexis.cubes__*"
    selection = ["--select", models, "--indirect-selection", "cautious"]
    build = measure([*LEXISCUBE, "build", folder, "--memory", "2GB", *selection])
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        warehouse.execute(f"attach '{earlier}' as earlier (read_only)")
        cubes = warehouse.sql(
            "select table_name from information_schema.tables "
            "where table_catalog = 'earlier' and table_schema = 'cubes'"
        ).fetchall()
        n_different = sum(
            _rows(warehouse, f"cubes.{cube}") != _rows(warehouse, f"earlier.cubes.{cube}")
            for (cube,) in cubes
        )
    return [
        Figure("register and cubes with --memory 2GB", build.seconds, "s"),
        Figure("with --memory 2GB: peak memory", build.gigabytes, "GB"),
        Figure(f"of {len(cubes)} cubes, unlike a fresh build", n_different, "cubes", at_most=0),
    ]


def _rows(warehouse: duckdb.DuckDBPyConnection, table: str) -> object:
    """Sum up a table, whatever the order of its rows."""
    return warehouse.sql(f"select count(*), sum(hash(cells)) from {table} as cells").fetchall()
