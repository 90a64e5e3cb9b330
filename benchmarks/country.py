"""The register and ten cubes for 47 million lives, Spain's number, and for a tenth of them.

The full size needs about 40 GB of disk in the temporary folder, which TMPDIR moves.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from cubes import simulate, warm_up
from measuring import LEXISCUBE, Figure, measure

LIVES = 47_000_000
MEMORY = "12GB"


def run(scale: float) -> Iterator[Figure]:
    seconds = []
    for lives in (round(LIVES * scale / 10), round(LIVES * scale)):
        with tempfile.TemporaryDirectory() as name:
            warm_up(Path(name) / "first")
            simulate(folder := Path(name) / "all", lives)
            build = measure([*LEXISCUBE, "build", folder, "--memory", MEMORY])
            seconds.append(build.seconds)
            yield Figure(f"{lives:,} lives", build.seconds, "s")
            yield Figure("peak memory", build.gigabytes, "GB")
            for file in ("stays.csv", "warehouse.duckdb"):
                yield Figure(f"on disk: {file}", (folder / file).stat().st_size / 1e9, "GB")
    yield Figure("growth for ten times the lives", seconds[1] / seconds[0], "times", at_most=12)
