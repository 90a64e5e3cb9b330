"""Run the lives, a year at a time, from long before the window so that kinship is real."""

from dataclasses import dataclass, fields

import numpy as np

from lexiscube.simulator import households, migration, vital_events
from lexiscube.simulator.arrays import FIRST_YEAR, LAST_YEAR, NONE, Ints, Mask, day_of
from lexiscube.simulator.geography import Region
from lexiscube.simulator.names import Names
from lexiscube.simulator.true_rates import TrueRates
from lexiscube.simulator.vital_events import Deliveries
from lexiscube.simulator.world import World, Year

FOUNDERS_BORN = range(1905, 1940)
FOUNDERS_PER_PERSON = 0.42
"""Enough for a fifth of those alive in 2002 to be outside the region."""
RESIDENT_AT_START = 0.75
UNREGISTERED_SHARE = 0.004
CENSUS_YEARS = (2002, 2012)


@dataclass(frozen=True)
class Snapshot:
    """The residents as a year starts, with the traits that change."""

    year: Year
    person: Ints
    household: Ints
    building: Ints
    partner: Ints
    marital_status: Ints
    parity: Ints
    is_taken_in: Mask


@dataclass(frozen=True)
class History:
    world: World
    deliveries: Deliveries
    snapshots: list[Snapshot]
    true_rates: TrueRates
    opening_marital: Ints
    """Everyone's status as the window opens, or at birth."""


def run_history(people: int, region: Region, names: Names, rng: np.random.Generator) -> History:
    """Immigration is steered so that a few more than ``people`` are ever resident in the window."""
    world = _founders(people, region, names, rng)
    wanted = people + round(UNREGISTERED_SHARE * people)
    deliveries, snapshots, true_rates = [], [], TrueRates()
    for year in map(Year, range(FOUNDERS_BORN.stop, LAST_YEAR + 1)):
        if year.number == FIRST_YEAR:
            migration.settle(world, year, round(RESIDENT_AT_START * people), rng)
            opening_marital = world.marital_status.copy()
        if year.number in CENSUS_YEARS:
            snapshots.append(_snapshot(world, year))
        if year.number >= FIRST_YEAR:
            true_rates.observe(world, year)
        deliveries.append(_live(world, year, names, rng))
        if year.number >= FIRST_YEAR:
            migration.move_and_leave(world, year, rng)
            migration.arrive(world, year, _quota(world, year, wanted), rng)
    columns = ([getattr(batch, field.name) for batch in deliveries] for field in fields(Deliveries))
    delivered = Deliveries(*map(np.concatenate, columns))
    return History(world, delivered, snapshots, true_rates, opening_marital)


def _founders(people: int, region: Region, names: Names, rng: np.random.Generator) -> World:
    # The margin covers the luck of a small population.
    n = round(FOUNDERS_PER_PERSON * people + 5 * np.sqrt(people))
    world = World(4 * n + 20_000, region)
    birth = np.sort(rng.integers(day_of(FOUNDERS_BORN.start), day_of(FOUNDERS_BORN.stop), n))
    founders = world.add(
        birth, birth.astype("datetime64[D]").astype("datetime64[Y]").astype(int) + 1970
    )
    vital_events.draw_traits(world, founders, names, rng)
    world.surname_1[founders] = names.draw_surnames(rng, n)
    world.surname_2[founders] = names.draw_surnames(rng, n)
    world.household[founders] = world.new_households(n)
    return world


def _live(world: World, year: Year, names: Names, rng: np.random.Generator) -> Deliveries:
    vital_events.draw_deaths(world, year, world.alive(year), rng)
    mothers, day = vital_events.draw_mothers(world, year, rng)
    households.form_couples(world, year, mothers, day, rng)
    deliveries = vital_events.deliver(world, year, mothers, day, names, rng)
    households.separate(world, year, rng)
    households.leave_home(world, year, rng)
    households.take_in_the_old(world, year, rng)
    households.keep_children_with_parents(world, year, rng)
    households.widow(world, year)
    return deliveries


def _quota(world: World, year: Year, wanted: int) -> int:
    """This year's part of the newcomers still needed, if births go on as they are."""
    years_left = LAST_YEAR - year.number
    n_born = world.is_born_here[world.alive(year, 0, 4)].sum() / 5
    missing = wanted - world.was_resident.sum() - years_left * n_born
    return int(np.ceil(missing / (years_left + 1)))


def _snapshot(world: World, year: Year) -> Snapshot:
    people = world.alive(year)
    people = people[world.building[people] != NONE]
    return Snapshot(
        year=year,
        person=people,
        household=world.household[people],
        building=world.building[people],
        partner=world.partner[people],
        marital_status=world.marital_status[people],
        parity=world.parity[people],
        is_taken_in=world.is_taken_in[people],
    )
