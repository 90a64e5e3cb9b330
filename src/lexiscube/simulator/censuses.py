"""A full census as the window opens, and a weighted sample of dwellings ten years on."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator import questionnaire
from lexiscube.simulator.arrays import Floats, chance
from lexiscube.simulator.hazards import FEMALE, FERTILE_AGES
from lexiscube.simulator.history import History, Snapshot
from lexiscube.simulator.identities import Identities, with_errors
from lexiscube.simulator.kinship import RELATIONSHIPS, Listing, list_dwellings
from lexiscube.simulator.links import true_links
from lexiscube.simulator.tables import Columns, blanked, categories, codes, write_csv
from lexiscube.simulator.world import MARITAL_STATUSES, World

ERROR_SHARE = 0.2
DOCUMENT_SHARE = 0.6
"""In the sample. The full census did not ask for the document."""


def write(
    folder: Path, history: History, identities: Identities, rng: np.random.Generator
) -> list[pa.Table]:
    """Write both censuses, and give their true links."""
    full, sample = history.snapshots
    return [
        _write_full(folder / "census_2001.csv", full, identities, rng),
        _write_sample(folder / "census_2011.csv", sample, identities, rng),
    ]


def _write_full(
    path: Path, snapshot: Snapshot, identities: Identities, rng: np.random.Generator
) -> pa.Table:
    listing = list_dwellings(identities.world, snapshot, np.arange(len(snapshot.person)))
    columns, links = _records("c2001", listing, snapshot, identities, rng)
    write_csv(path, columns)
    return links


def _write_sample(
    path: Path, snapshot: Snapshot, identities: Identities, rng: np.random.Generator
) -> pa.Table:
    world = identities.world
    weight = _weights(world, snapshot)
    luck = rng.random(world.n_households)[snapshot.household]
    is_family = snapshot.building != world.region.institution(snapshot.building)
    rows = np.flatnonzero(is_family & (luck * weight[snapshot.building] < 1))
    listing = list_dwellings(world, snapshot, rows)
    columns, links = _records("c2011", listing, snapshot, identities, rng)

    documents = identities.documents(listing.person, snapshot.year.start)
    is_asked = (world.sex[listing.person] == FEMALE) & (listing.age >= FERTILE_AGES.start)
    columns |= {
        "document_id": blanked(documents, ~chance(rng, len(rows), DOCUMENT_SHARE)),
        "children_ever_born": blanked(listing.parity, ~is_asked),
        "weight": pa.array(weight[listing.building]),
    }
    for name in questionnaire.ONLY_IN_2001:
        del columns[name]
    write_csv(path, columns)
    return links


def _weights(world: World, snapshot: Snapshot) -> Floats:
    """One over the chance that a dwelling in each building is drawn.

    Small towns are sampled more heavily, and so is a small region: else it would give too few.
    """
    town = world.region.town
    population = np.bincount(town[snapshot.building], minlength=town.max() + 1)
    in_large_towns = np.clip(round(len(snapshot.person) / 12_000), 2.5, 12.5)
    weights: Floats = np.where(
        population[town] >= population.mean(), in_large_towns, 0.6 * in_large_towns
    )
    return weights.round(1)


def _records(
    name: str,
    listing: Listing,
    snapshot: Snapshot,
    identities: Identities,
    rng: np.random.Generator,
) -> tuple[Columns, pa.Table]:
    clean = identities.on_paper(listing.person, listing.building)
    written, error = with_errors(clean, ERROR_SHARE, snapshot.year.start, rng)
    record_ids = codes(f"R{name[-2:]}", np.arange(len(error)) + 1)
    columns = {
        "record_id": record_ids,
        "dwelling_id": codes(f"V{name[-2:]}", listing.dwelling + 1),
        "line": pa.array(listing.line),
        **written,
        "age": pa.array(listing.age),
        "relationship": categories(RELATIONSHIPS, listing.relationship),
        "marital_status": categories(MARITAL_STATUSES, listing.marital_status),
        **questionnaire.answers(identities.world, listing, rng),
    }
    return columns, true_links(name, record_ids, listing.person, error, identities)
