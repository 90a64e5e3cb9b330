"""The register and ten cubes for 47 million lives, Spain's number, and for a tenth of them.

The full size needs about 30 GB of disk in the temporary folder, which TMPDIR moves.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import duckdb
from cubes import simulate
from measuring import LEXISCUBE, Figure, measure

LIVES = 47_000_000
MEMORY = "12GB"


def run(scale: float) -> Iterator[Figure]:
    lives, seconds, deaths = round(LIVES * scale / 10), [], []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        simulate(folder, lives)
        for n_copies in (1, 10):
            if n_copies > 1:
                repeat_lives(folder / "stays.csv", n_copies)
            build = measure([*LEXISCUBE, "build", folder, "--memory", MEMORY, "--full-refresh"])
            seconds.append(build.seconds)
            deaths.append(count_deaths(folder) / n_copies)
            yield Figure(f"{n_copies * lives:,} lives", build.seconds, "s")
            yield Figure("peak memory", build.gigabytes, "GB")
            for file in ("stays.csv", "warehouse.duckdb"):
                yield Figure(f"on disk: {file}", (folder / file).stat().st_size / 1e9, "GB")
    if deaths[0] != deaths[1]:
        raise RuntimeError(f"Each copy of the lives should have the same deaths: {deaths}.")
    yield Figure("growth for ten times the lives", seconds[1] / seconds[0], "times", at_most=12)


def repeat_lives(path: Path, n_copies: int) -> None:
    """The simulator stops at 20 million, so each life is given several times, under other ids."""
    header, _, rows = path.read_bytes().partition(b"\n")
    with path.open("wb") as file:
        file.write(header)
        for copy in range(n_copies):
            file.write((b"\n" + rows.rstrip()).replace(b"\nP", b"\nP%d" % copy))
        file.write(b"\n")


def count_deaths(folder: Path) -> int:
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        [(n_deaths,)] = warehouse.sql("select sum(n_events) from cubes.education_tenure").fetchall()
    return int(n_deaths)
