"""A study of 400 people and one cube, built anew and with nothing changed, beside 0.1."""

import shutil
import tempfile
from pathlib import Path
from statistics import median

from cubes import keep_first_cube, simulate
from earlier import earlier_lexiscube
from measuring import LEXISCUBE, Figure, measure

PEOPLE = 400
N_TRIES = 5


def run(scale: float) -> list[Figure]:
    """The size is the same at any scale."""
    commands = [LEXISCUBE, earlier_lexiscube()]
    with tempfile.TemporaryDirectory() as name:
        study = Path(name) / "study"
        simulate(study, PEOPLE)
        keep_first_cube(study)
        # The first try also fills the cache of dbt's parses, so it is left out.
        _, *tries = (
            [seconds for command in commands for seconds in build_twice(command, study)]
            for _ in range(N_TRIES + 1)
        )
    anew, again, earlier_anew, earlier_again = map(median, zip(*tries, strict=True))
    return [
        Figure("a new study", anew, "s"),
        Figure("a new study, with 0.1", earlier_anew, "s"),
        Figure("a new study: share of that time", anew / earlier_anew, "", at_most=1 / 2),
        Figure("nothing changed", again, "s"),
        Figure("nothing changed, with 0.1", earlier_again, "s"),
        Figure("nothing changed: share of that time", again / earlier_again, "", at_most=1 / 3),
    ]


def build_twice(command: list[str], study: Path) -> list[float]:
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(study, Path(name) / "study")
        return [measure([*command, "build", folder]).seconds for _ in range(2)]
