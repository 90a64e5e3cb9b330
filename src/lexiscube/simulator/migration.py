"""Whole households that move within the region, leave it or come to it."""

import numpy as np

from lexiscube.simulator.arrays import NONE, REGISTER_OPENS, Ints, Mask, chance, pick_by
from lexiscube.simulator.world import SPANISH, World, Year

MOVING_RATES = (0.015, 0.05)
LEAVING_RATES = (0.001, 0.004)
"""Per year, for households without and with a young adult."""
FOREIGN_LEAVING_RATE = 0.035


def settle(world: World, year: Year, n_residents: int, rng: np.random.Generator) -> None:
    """Open the register: house about ``n_residents`` in the region, and leave the rest outside."""
    people = world.alive(year)
    order = rng.permutation(world.n_households)
    is_inside = _first_households(world, order, people, n_residents)
    nationality = pick_by(rng, is_inside.astype(np.int8), [[30, 30, 40], [97, 2, 1]])
    world.nationality[people] = nationality[world.household[people]]

    residents = people[is_inside[world.household[people]]]
    households, member_of = np.unique(world.household[residents], return_inverse=True)
    building = world.region.anywhere(rng, len(households))[member_of]
    is_alone = np.bincount(member_of)[member_of] == 1
    is_in_care = world.is_taken_in[residents] & is_alone
    building[is_in_care] = world.region.institution(building[is_in_care])
    world.last_move[residents] = day = np.maximum(world.birth[residents], REGISTER_OPENS)
    world.move(residents, day, building, world.household[residents])


def move_and_leave(world: World, year: Year, rng: np.random.Generator) -> None:
    residents = world.alive(year)
    residents = residents[world.building[residents] != NONE]
    is_young = _households_of(world, world.alive(year, 20, 40)).astype(np.int8)
    is_foreign = _households_of(world, residents[world.nationality[residents] != SPANISH])
    leaving_rate = np.where(is_foreign, FOREIGN_LEAVING_RATE, np.take(LEAVING_RATES, is_young))
    leaves = chance(rng, world.n_households, leaving_rate)
    moves = chance(rng, world.n_households, np.take(MOVING_RATES, is_young))

    movers = residents[(leaves | moves)[world.household[residents]]]
    households, first, member_of = np.unique(
        world.household[movers], return_index=True, return_inverse=True
    )
    new_home = world.region.near(rng, world.building[movers[first]])
    building = np.where(leaves[households], NONE, new_home)
    day = year.any_day(rng, len(households))
    world.move(movers, day[member_of], building[member_of], households[member_of])


def arrive(world: World, year: Year, n_newcomers: int, rng: np.random.Generator) -> None:
    """Bring in households, mostly young ones, until enough of their members are new here."""
    outsiders = world.alive(year)
    outsiders = outsiders[world.building[outsiders] == NONE]
    candidates = np.flatnonzero(_households_of(world, outsiders))
    is_young = _households_of(world, world.alive(year, 20, 40))[candidates]
    turn = rng.standard_exponential(len(candidates)) / np.where(is_young, 4, 1)
    is_new = ~world.was_resident[outsiders] & (world.death[outsiders] >= year.end)
    comes = _first_households(world, candidates[np.argsort(turn)], outsiders[is_new], n_newcomers)

    movers = outsiders[comes[world.household[outsiders]]]
    households, member_of = np.unique(world.household[movers], return_inverse=True)
    building = world.region.anywhere(rng, len(households))
    day = year.any_day(rng, len(households))
    world.move(movers, day[member_of], building[member_of], households[member_of])


def _households_of(world: World, people: Ints) -> Mask:
    has_one = np.zeros(world.n_households, dtype=bool)
    has_one[world.household[people]] = True
    return has_one


def _first_households(world: World, order: Ints, people: Ints, n: int) -> Mask:
    """Mark households, in the given order, until they hold at least ``n`` of ``people``."""
    sizes = np.bincount(world.household[people], minlength=world.n_households)[order]
    is_marked = np.zeros(world.n_households, dtype=bool)
    is_marked[order[np.cumsum(sizes) - sizes < n]] = True
    return is_marked
