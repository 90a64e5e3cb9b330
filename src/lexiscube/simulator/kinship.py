"""Lay out the residents as a census lists them: by dwelling, each related to its head."""

from dataclasses import dataclass

import numpy as np

from lexiscube.simulator.arrays import NONE, Ints, Mask, rank_in_run, starts_run
from lexiscube.simulator.history import Snapshot
from lexiscube.simulator.world import World

RELATIONSHIPS = (
    "head",
    "spouse",
    "child",
    "child_in_law",
    "grandchild",
    "parent",
    "parent_in_law",
    "sibling",
    "sibling_in_law",
    "nephew",
    "other_relative",
    "non_relative",
)


@dataclass(frozen=True)
class Listing:
    """One entry per line of the census, in its order."""

    person: Ints
    dwelling: Ints
    """Numbered from 0, in order."""
    line: Ints
    relationship: Ints
    building: Ints
    age: Ints
    partner: Ints
    marital_status: Ints
    parity: Ints
    is_collective: Mask


def list_dwellings(world: World, snapshot: Snapshot, rows: Ints) -> Listing:
    """List the given rows of a snapshot. The head is the eldest member who was not taken in."""
    keys = (
        world.birth[snapshot.person],
        snapshot.is_taken_in,
        snapshot.household,
        snapshot.building,
    )
    rows = rows[np.lexsort([key[rows] for key in keys])]
    is_head = starts_run(snapshot.household[rows]) | starts_run(snapshot.building[rows])
    dwelling = np.cumsum(is_head) - 1
    person, building = snapshot.person[rows], snapshot.building[rows]
    relationship = _relationships(
        world, person, snapshot.partner[rows], np.flatnonzero(is_head)[dwelling]
    )
    is_collective = building == world.region.institution(building)
    relationship[is_collective] = RELATIONSHIPS.index("non_relative")

    order = np.lexsort((relationship, dwelling))
    rows = rows[order]
    return Listing(
        person=person[order],
        dwelling=dwelling,
        line=rank_in_run(dwelling) + 1,
        relationship=relationship[order],
        building=building,
        age=_completed_years(world.birth[person[order]], snapshot),
        partner=snapshot.partner[rows],
        marital_status=snapshot.marital_status[rows],
        parity=snapshot.parity[rows],
        is_collective=is_collective,
    )


def _completed_years(birth: Ints, snapshot: Snapshot) -> Ints:
    """The age at 00:00 on 1 January, when only those born on that day have had their birthday."""
    year_of_eve = (birth - 1).astype("datetime64[D]").astype("datetime64[Y]").astype(int) + 1970
    return np.asarray(snapshot.year.number - 1 - year_of_eve)


def _relationships(world: World, person: Ints, partner: Ints, head_row: Ints) -> Ints:
    head, spouse = person[head_row], partner[head_row]

    def same(one: Ints, other: Ints) -> Mask:
        return np.asarray((one == other) & (one != NONE))

    def of(parents: Ints, people: Ints) -> Ints:
        return np.where(people == NONE, NONE, parents[people])

    def is_parent_of(one: Ints, child: Ints) -> Mask:
        return same(one, of(world.mother, child)) | same(one, of(world.father, child))

    def is_child(people: Ints) -> Mask:
        return is_parent_of(head, people) | is_parent_of(spouse, people)

    def is_sibling(people: Ints, other: Ints) -> Mask:
        return same(of(world.mother, people), of(world.mother, other))

    mother, father = world.mother[person], world.father[person]
    tests = {
        "head": person == head,
        "spouse": person == spouse,
        "child": is_child(person),
        "child_in_law": is_child(partner),
        "grandchild": is_child(mother) | is_child(father),
        "parent": is_parent_of(person, head),
        "parent_in_law": is_parent_of(person, spouse),
        "sibling": is_sibling(person, head),
        "sibling_in_law": is_sibling(person, spouse) | is_sibling(partner, head),
        "nephew": is_sibling(mother, head) | is_sibling(father, head) | is_sibling(mother, spouse),
    }
    indices = [RELATIONSHIPS.index(name) for name in tests]
    return np.select(list(tests.values()), indices, RELATIONSHIPS.index("other_relative"))
