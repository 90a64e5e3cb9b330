"""What really happened, for comparing with what the pipeline makes of the files."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import NEVER, NONE
from lexiscube.simulator.bulletins import birth_ids
from lexiscube.simulator.history import History
from lexiscube.simulator.identities import Identities
from lexiscube.simulator.land import CELL_SIZE, Land
from lexiscube.simulator.register import KINDS, Stays
from lexiscube.simulator.tables import categories, codes, dates, joined, words, write_parquet


def write(
    folder: Path, history: History, stays: Stays, identities: Identities, links: list[pa.Table]
) -> None:
    region = history.world.region
    cell_codes = _cell_codes(region.land)
    write_parquet(folder / "links.parquet", pa.concat_tables(links))
    write_parquet(folder / "stays.parquet", _stays(stays, identities))
    write_parquet(folder / "deliveries.parquet", _deliveries(history, identities))
    write_parquet(
        folder / "buildings.parquet",
        {name: region.buildings[name] for name in ("building_id", "x", "y")}
        | {"cell_250m": words(cell_codes, region.cell)},
    )
    write_parquet(
        folder / "cells.parquet",
        {
            "cell_250m": cell_codes,
            "x": region.land.x + CELL_SIZE // 2,
            "y": region.land.y + CELL_SIZE // 2,
            "mortality_factor": region.land.mortality_factor,
            "fertility_factor": region.land.fertility_factor,
            "fertility_delay": region.land.fertility_delay,
        },
    )
    history.true_rates.write(folder, history.world)


def _cell_codes(land: Land) -> pa.Array:
    return joined(codes(f"CRS25830RES{CELL_SIZE}mN", land.y, 1), codes("E", land.x, 1))


def _stays(stays: Stays, identities: Identities) -> pa.Table:
    rows = np.flatnonzero(identities.number[stays.person] != NONE)
    ending = np.where(stays.ending == NONE, len(KINDS), stays.ending)
    building_ids = identities.world.region.buildings["building_id"]
    return pa.table(
        {
            "person_id": identities.person_ids(stays.person[rows]),
            "start_date": dates(stays.start[rows]),
            "end_date": dates(stays.end[rows]),
            "end_reason": categories((*KINDS, "censored"), ending[rows]),
            "building_id": words(building_ids, stays.building[rows]),
            "is_expired": stays.expiry[rows] != NEVER,
        }
    )


def _deliveries(history: History, identities: Identities) -> pa.Table:
    """Every delivery of a registered parent, whenever and wherever it was."""
    world, deliveries = history.world, history.deliveries
    mother, father = world.mother[deliveries.child], world.father[deliveries.child]
    table = pa.table(
        {
            "birth_id": birth_ids(history),
            "date": dates(world.birth[deliveries.child]),
            "mother_id": identities.person_ids(mother),
            "father_id": identities.person_ids(father),
            "n_live_born": deliveries.n_live_born.astype(np.int32),
        }
    )
    has_father = (father != NONE) & (identities.number[father] != NONE)
    return table.filter(has_father | (identities.number[mother] != NONE))
