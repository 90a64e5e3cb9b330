"""The files of what changes in a life: marital status, marriages, schooling and work."""

from pathlib import Path

import numpy as np

from lexiscube.simulator.arrays import NONE, Ints
from lexiscube.simulator.careers import CHAINS, draw_career
from lexiscube.simulator.history import History
from lexiscube.simulator.identities import Identities
from lexiscube.simulator.tables import Columns, categories, dates, write_csv
from lexiscube.simulator.world import MARITAL_STATUSES, MARRIED, Changes


def write(
    folder: Path, history: History, identities: Identities, rng: np.random.Generator
) -> Columns:
    """Write the changes in the window. Give the states before them, for everyone in the world."""
    world, is_registered = history.world, identities.number != NONE

    def keys(person: Ints, day: Ints) -> Columns:
        return {"person_id": identities.person_ids(person), "date": dates(day)}

    rows = np.concatenate(world.marital_changes, axis=1)
    marital = Changes(*rows[:, is_registered[rows[0]]])
    status = categories(MARITAL_STATUSES, marital.state)
    write_csv(folder / "marital.csv", keys(marital.person, marital.day) | {"marital": status})
    marries = marital.state == MARRIED
    write_csv(
        folder / "marriages.csv",
        keys(marital.person[marries], marital.day[marries])
        | {"event": categories(["marriage"], ~marries[marries])},
    )

    people = np.flatnonzero(is_registered).astype(np.int32)
    opening, drawn = {"marital": categories(MARITAL_STATUSES, history.opening_marital)}, []
    for chain in CHAINS:
        states = np.zeros(len(is_registered), np.int8)
        states[people], changes = draw_career(chain, world, people, rng)
        opening[chain.name] = categories(chain.states, states)
        drawn.append(changes)
    person, day, state = map(np.concatenate, zip(*drawn, strict=True))
    kind = np.repeat(np.arange(len(CHAINS), dtype=np.int8), [len(each.day) for each in drawn])
    columns = {
        chain.name: categories(chain.states, np.where(kind == index, state, NONE))
        for index, chain in enumerate(CHAINS)
    }
    write_csv(folder / "careers.csv", keys(person, day) | columns)
    return opening
