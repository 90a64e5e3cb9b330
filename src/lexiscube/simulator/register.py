"""The true stays, and the register that records them: persons, movements, buildings, sections."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import (
    LAST_DAY,
    NEVER,
    NONE,
    Ints,
    Mask,
    chance,
    ends_run,
    starts_run,
)
from lexiscube.simulator.geography import Region
from lexiscube.simulator.hazards import EDUCATIONS
from lexiscube.simulator.identities import Identities
from lexiscube.simulator.tables import Columns, blanked, categories, codes, dates, words, write_csv
from lexiscube.simulator.world import SPANISH, World

KINDS = ("entry", "move", "exit", "death", "expiry")
ENTRY, MOVE, EXIT, DEATH, EXPIRY = range(5)

REPEATED_SHARE = 0.02
LATE_SHARE = 0.3
"""Of the removals from the old town after a move to another."""
EXPIRY_SHARE = 0.5
"""Of the foreigners who leave, those who tell no one."""
EXPIRY_DAYS = (180, 730)
BULLETIN_ONLY_SHARE = 0.03
UNPLACED_SHARE = 0.04


@dataclass(frozen=True)
class Stays:
    """The true stays of everyone who was ever resident, in order of person and time."""

    person: Ints
    start: Ints
    end: Ints
    """NEVER while the stay is open."""
    ending: Ints
    """MOVE, EXIT or DEATH; NONE while the stay is open."""
    building: Ints
    household: Ints
    expiry: Ints
    """The day on which the register notices an exit that no one reported, or NEVER."""
    is_unreported_death: Mask

    def building_on(self, people: Ints, day: Ints) -> Ints:
        """Where each person lives at noon on that day, or NONE."""
        keys = self.person.astype(np.int64) * 4 * NEVER + self.start
        stay = np.searchsorted(keys, people.astype(np.int64) * 4 * NEVER + day, side="right") - 1
        is_there = (self.person[stay] == people) & (self.start[stay] <= day)
        return np.where(is_there & (day <= self.end[stay]), self.building[stay], NONE)


def clean_stays(world: World, rng: np.random.Generator) -> Stays:
    moves = np.concatenate(world.moves, axis=1)
    world.moves.clear()
    moves = moves[:, np.argsort(moves[0], kind="stable")]
    # Of a day's moves the last one holds, and one that ends where it began is none.
    moves = moves[:, ends_run(moves[0]) | ends_run(moves[1])]
    moves = moves[:, starts_run(moves[0]) | starts_run(moves[2])]
    person, start, building, household = moves

    is_last = ends_run(person)
    end = np.where(is_last, world.death[person], np.roll(start, -1))
    ending = np.select(
        [end == NEVER, is_last, np.roll(building, -1) == NONE], [NONE, DEATH, EXIT], MOVE
    ).astype(np.int8)
    person, start, end, ending, building, household = (
        column[building != NONE] for column in (person, start, end, ending, building, household)
    )

    n = len(person)
    expiry = end + rng.integers(*EXPIRY_DAYS, n, dtype=np.int32)
    expires = (ending == EXIT) & (world.nationality[person] != SPANISH)
    expires &= chance(rng, n, EXPIRY_SHARE) & (expiry < _next_start(person, start))
    is_unreported = (ending == DEATH) & chance(rng, n, BULLETIN_ONLY_SHARE)
    expiry = np.where(expires, expiry, NEVER)
    return Stays(person, start, end, ending, building, household, expiry, is_unreported)


def write(
    folder: Path, stays: Stays, identities: Identities, states: Columns, rng: np.random.Generator
) -> None:
    region = identities.world.region
    _write_persons(folder / "persons.csv", stays, identities, states)
    _write_movements(folder / "movements.csv", stays, identities, rng)
    _write_buildings(folder / "buildings.csv", region, rng)
    write_csv(folder / "sections.csv", region.sections)


def _write_persons(path: Path, stays: Stays, identities: Identities, states: Columns) -> None:
    """The register keeps each person's latest address."""
    latest = np.flatnonzero(ends_run(stays.person) & (identities.number[stays.person] != NONE))
    latest = latest[np.argsort(identities.number[stays.person[latest]])]
    people = stays.person[latest]
    write_csv(
        path,
        {
            "person_id": identities.person_ids(people),
            "document_id": identities.documents(people, np.minimum(stays.end[latest], LAST_DAY)),
            **identities.on_paper(people, stays.building[latest]),
            "education": categories(EDUCATIONS, identities.world.education[people]),
            **{name: column.take(people) for name, column in states.items()},
        },
    )


def _write_movements(
    path: Path, stays: Stays, identities: Identities, rng: np.random.Generator
) -> None:
    """A move between towns is an entry in one and a removal, often late, from the other."""
    region, n = identities.world.region, len(stays.person)
    changes_town = (stays.ending == MOVE) & ends_run(region.town[stays.building])
    is_local_move = np.roll((stays.ending == MOVE) & ~changes_town, 1)

    late = stays.end + rng.integers(1, 200, n, dtype=np.int32)
    is_late = changes_town & chance(rng, n, LATE_SHARE)
    is_late &= late < np.minimum(np.roll(stays.end, -1), LAST_DAY)
    expires = stays.expiry != NEVER
    removal_day = np.select([is_late, expires], [late, stays.expiry], stays.end)
    removal_kind = np.select([changes_town, expires], [EXIT, EXPIRY], stays.ending).astype(np.int8)
    is_removed = (removal_kind != NONE) & (removal_kind != MOVE) & ~stays.is_unreported_death

    is_registered = identities.number[stays.person] != NONE
    opened, closed = np.flatnonzero(is_registered), np.flatnonzero(is_registered & is_removed)
    stay = np.concatenate([opened, closed])
    day = np.concatenate([stays.start[opened], removal_day[closed]])
    kind = np.concatenate([np.where(is_local_move[opened], MOVE, ENTRY), removal_kind[closed]])
    rows = np.repeat(np.arange(len(stay)), 1 + chance(rng, len(stay), REPEATED_SHARE))
    rows = rows[
        np.argsort(day[rows].astype(np.int64) * 2**32 + stays.household[stay[rows]], kind="stable")
    ]
    stay = stay[rows]
    write_csv(
        path,
        {
            "person_id": identities.person_ids(stays.person[stay]),
            "date": dates(day[rows]),
            "kind": categories(KINDS, kind[rows]),
            "building_id": words(region.buildings["building_id"], stays.building[stay]),
            "household_id": codes("H", stays.household[stay]),
        },
    )


def _write_buildings(path: Path, region: Region, rng: np.random.Generator) -> None:
    """Some buildings lack coordinates; of those some lack a street, and of those some a block."""
    luck = rng.random(len(region.cell)) / UNPLACED_SHARE
    blank_below = {"x": 1, "y": 1, "street": 0.4, "number": 0.4, "block": 0.15}
    columns: dict[str, pa.Array] = {
        name: blanked(column, luck < blank_below.get(name, 0))
        for name, column in region.buildings.items()
    }
    write_csv(path, columns)


def _next_start(person: Ints, start: Ints) -> Ints:
    return np.where(ends_run(person), LAST_DAY, np.roll(start, -1))
