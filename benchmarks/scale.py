"""Andalusia's plan from raw files to the release, at its real size and at a tenth, beside 0.1.

Both get the plan and the files that 0.1 had. The full size needs about 45 GB of disk in the
temporary folder, which TMPDIR moves.
"""

import re
import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

import duckdb
from earlier import earlier_lexiscube, earlier_text
from measuring import LEXISCUBE, Figure, Measurement, measure

from lexiscube.simulator.run import MIN_PEOPLE

PEOPLE = 8_500_000
MEMORY = "5GB"
FORMATS = "[px, rdata, gpkg]"
"""Those that the example chooses. 0.1 writes them all."""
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
        _insert(folder, "release", f"formats: {FORMATS}")
        tenth = _build(folder).seconds + _export(folder).seconds
        yield Figure(f"{n_people // 10:,} people, from files to release", tenth / 60, "min")
        yield from _in_little_memory(folder)
        shutil.rmtree(folder)

        _simulate(folder, n_people)
        earlier = sum(step(folder, earlier_lexiscube()).seconds for step in (_build, _export))
        earlier_size = _gigabytes(folder, "warehouse.duckdb")
        yield Figure("0.1, from files to release", earlier / 60, "min")
        yield Figure("0.1, on disk: the warehouse", earlier_size, "GB")
        yield Figure("0.1, on disk: the release", _gigabytes(folder, "release/**/*.*"), "GB")
        _clear(folder)

        _insert(folder, "release", f"formats: {FORMATS}")
        build = _build(folder)
        yield from _steps(build)
        yield Figure("build: peak memory", build.gigabytes, "GB", at_most=6)
        export = _export(folder)
        seconds = build.seconds + export.seconds
        yield Figure("export", export.seconds, "s")
        # The system reports the largest of the processes: two write while their parent waits.
        yield Figure("export: peak memory of one process", export.gigabytes, "GB", at_most=3)
        yield Figure(f"{n_people:,} people, from files to release", seconds / 60, "min")
        yield Figure("share of 0.1's time", seconds / earlier, "", at_most=0.6)
        yield Figure("growth for ten times the people", seconds / tenth, "times", at_most=12)
        yield from _sizes(folder, earlier_size)

        for kind, addition in ADDITIONS.items():
            _insert(folder, f"{kind}s", f"added_{kind}: {addition}")
            added = _build(folder).seconds
            share = 100 * added / build.seconds
            yield Figure(f"adding a {kind}", added, "s")
            yield Figure(f"adding a {kind}, of the full build", share, "%", at_most=10)


def _simulate(folder: Path, n_people: int) -> None:
    measure([*earlier_lexiscube(), "simulate", folder, "--people", str(n_people)])
    (folder / "study.yml").write_text(earlier_text("examples/andalusia/study.yml"), "utf-8")


def _build(folder: Path, command: list[str] = LEXISCUBE) -> Measurement:
    return measure([*command, "build", folder, "--memory", MEMORY])


def _export(folder: Path, command: list[str] = LEXISCUBE) -> Measurement:
    return measure([*command, "export", folder, "--threads", "2"])


def _clear(folder: Path) -> None:
    """Leave the inputs and the study, as if it had never been built."""
    for path in folder.iterdir():
        if path.is_dir():
            shutil.rmtree(path)
        elif path.suffix not in (".csv", ".yml"):
            path.unlink()


def _steps(build: Measurement) -> list[Figure]:
    steps = _STEP.findall(build.output)
    if not steps:
        raise RuntimeError(f"The build timed no step:\n{build.output}")
    figures = [Figure(f"build: {step}", float(seconds), "s") for step, seconds in steps]
    return [Figure("build", build.seconds, "s"), *figures]


def _gigabytes(folder: Path, pattern: str) -> float:
    return sum(path.stat().st_size for path in folder.glob(pattern)) / 1e9


def _sizes(folder: Path, earlier_size: float) -> list[Figure]:
    size = _gigabytes(folder, "warehouse.duckdb")
    return [
        Figure("on disk: the inputs", _gigabytes(folder, "*.csv"), "GB"),
        Figure("on disk: the warehouse", size, "GB"),
        Figure("share of 0.1's warehouse", size / earlier_size, "", at_most=0.5),
        Figure("on disk: the release", _gigabytes(folder, "release/**/*.*"), "GB"),
    ]


def _insert(folder: Path, section: str, line: str) -> None:
    study, heading = folder / "study.yml", f"\n{section}:\n"
    before, after = study.read_text("utf-8").split(heading)
    study.write_text(f"{before}{heading}  {line}\n{after}", "utf-8")


def _in_little_memory(folder: Path) -> list[Figure]:
    """Build again with so little memory that DuckDB spills, and compare the cubes."""
    earlier = (folder / "warehouse.duckdb").rename(folder / "earlier.duckdb")
    build = measure([*LEXISCUBE, "build", folder, "--memory", "1GB"])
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
        Figure("its build with --memory 1GB", build.seconds, "s"),
        Figure("with --memory 1GB: peak memory", build.gigabytes, "GB"),
        Figure(f"of {len(cubes)} cubes, unlike the first build's", n_different, "", at_most=0),
    ]


def _rows(warehouse: duckdb.DuckDBPyConnection, table: str) -> object:
    """Sum up a table, whatever the order of its rows."""
    return warehouse.sql(f"select count(*), sum(hash(cells)) from {table} as cells").fetchall()
