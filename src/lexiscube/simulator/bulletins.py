"""Birth and death bulletins. They name people, and carry no number of the register."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import NONE, Ints, chance
from lexiscube.simulator.causes import draw_causes
from lexiscube.simulator.history import History
from lexiscube.simulator.identities import Identities, with_errors
from lexiscube.simulator.links import true_links
from lexiscube.simulator.register import DEATH, Stays
from lexiscube.simulator.tables import Columns, blanked, codes, dates, write_csv

ERROR_SHARE = 0.1
DOCUMENT_SHARE = 0.8
LOST_SHARE = 0.01
"""Of the deaths that the register knows, those with no bulletin and so no cause."""
MISDATED_SHARE = 0.01


def birth_ids(history: History) -> pa.Array:
    """Each delivery's bulletin number: none outside the region or before the register."""
    child = history.deliveries.child
    return blanked(codes("N", child), ~history.world.is_born_here[child])


def write(
    folder: Path, history: History, stays: Stays, identities: Identities, rng: np.random.Generator
) -> list[pa.Table]:
    """Write both files, and give their true links."""
    return [
        *_write_births(folder / "births.csv", history, stays, identities, rng),
        _write_deaths(folder / "deaths.csv", stays, identities, rng),
    ]


def _write_births(
    path: Path, history: History, stays: Stays, identities: Identities, rng: np.random.Generator
) -> list[pa.Table]:
    world, deliveries = history.world, history.deliveries
    rows = np.flatnonzero(world.is_born_here[deliveries.child])
    rows = rows[np.argsort(world.birth[deliveries.child[rows]], kind="stable")]
    child = deliveries.child[rows]
    day, record_ids = world.birth[child], birth_ids(history).take(rows)
    columns = {
        "birth_id": record_ids,
        "date": dates(day),
        "n_live_born": pa.array(deliveries.n_live_born[rows]),
    }
    links = []
    for role, people, parity in (
        ("mother", world.mother[child], deliveries.mother_parity[rows]),
        ("father", world.father[child], deliveries.father_parity[rows]),
    ):
        named = np.where(people == NONE, world.mother[child], people)
        written, error = _written(named, day, stays, identities, rng)
        del written["sex"]
        written["previous_children"] = pa.array(parity)
        for name, column in written.items():
            columns[f"{role}_{name}"] = blanked(column, people == NONE)
        links.append(true_links(f"births.{role}", record_ids, people, error, identities))
    write_csv(path, columns)
    return links


def _write_deaths(
    path: Path, stays: Stays, identities: Identities, rng: np.random.Generator
) -> pa.Table:
    world = identities.world
    last = np.flatnonzero(stays.ending == DEATH)
    last = last[stays.is_unreported_death[last] | ~chance(rng, len(last), LOST_SHARE)]
    last = last[np.argsort(stays.end[last], kind="stable")]
    people, day, n = stays.person[last], stays.end[last], len(last)
    is_misdated = chance(rng, n, MISDATED_SHARE) & ~stays.is_unreported_death[last]
    written, error = _written(people, day, stays, identities, rng)
    record_ids = codes("D", np.arange(n) + 1)
    write_csv(
        path,
        {
            "record_id": record_ids,
            "date": dates(day + is_misdated * rng.integers(1, 4, n)),
            "cause": draw_causes(rng, world.sex[people], world.age(people, day)),
            **written,
        },
    )
    return true_links("deaths", record_ids, people, error, identities)


def _written(
    people: Ints, day: Ints, stays: Stays, identities: Identities, rng: np.random.Generator
) -> tuple[Columns, Ints]:
    clean = identities.on_paper(people, stays.building_on(people, day))
    written, error = with_errors(clean, ERROR_SHARE, day, rng)
    is_omitted = ~chance(rng, len(people), DOCUMENT_SHARE)
    return {"document_id": blanked(identities.documents(people, day), is_omitted), **written}, error
