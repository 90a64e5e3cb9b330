"""Simulate a study into a folder."""

from importlib.resources import files
from pathlib import Path

import numpy as np

from lexiscube.errors import Refusal
from lexiscube.simulator import (
    bulletins,
    censuses,
    changes,
    life_table,
    outlines,
    plain_lives,
    register,
    truth,
)
from lexiscube.simulator.folder import replacing
from lexiscube.simulator.geography import draw_region
from lexiscube.simulator.history import run_history
from lexiscube.simulator.identities import draw_identities
from lexiscube.simulator.names import load_names

MIN_PEOPLE = 100
MAX_PEOPLE = 20_000_000


def simulate(folder: Path, people: int, seed: int = 1, plain: bool = False) -> None:
    """Write source files, a study.yml and truth/ for a register of ``people`` persons.

    With ``plain``, the only source is a clean file of stays, one row per life.
    """
    if not MIN_PEOPLE <= people <= MAX_PEOPLE:
        raise Refusal(
            f"The simulator makes {MIN_PEOPLE} to {MAX_PEOPLE:,} people, not {people:,}. "
            "Change --people."
        )
    if seed < 0:
        raise Refusal(f"The seed must be 0 or more, not {seed}. Change --seed.")
    rng = np.random.default_rng(seed)
    with replacing(folder, {"people": people, "seed": seed, "plain": plain}) as scratch:
        if plain:
            plain_lives.write(scratch, people, rng)
        else:
            _write_office(scratch, people, rng)
        study = files(__package__) / "studies" / ("plain.yml" if plain else "office.yml")
        (scratch / "study.yml").write_bytes(study.read_bytes())


def _write_office(folder: Path, people: int, rng: np.random.Generator) -> None:
    names = load_names()
    region = draw_region(people, names, rng)
    history = run_history(people, region, names, rng)
    identities = draw_identities(people, history.world, names, rng)
    stays = register.clean_stays(history.world, rng)
    # With a generator of their own, careers have no effect on any other draw.
    states = changes.write(folder, history, identities, rng.spawn(1)[0])
    register.write(folder, stays, identities, states, rng)
    links = [
        *bulletins.write(folder, history, stays, identities, rng),
        *censuses.write(folder, history, identities, rng),
    ]
    life_table.write(folder)
    outlines.write(folder, region, rng.spawn(1)[0])
    truth.write(folder / "truth", history, stays, identities, links)
