"""A year's deaths and births."""

from dataclasses import dataclass

import numpy as np

from lexiscube.simulator import hazards
from lexiscube.simulator.arrays import NEVER, NONE, YEAR, Floats, Ints, chance
from lexiscube.simulator.hazards import FEMALE, MALE
from lexiscube.simulator.names import Names
from lexiscube.simulator.world import World, Year

BOY_SHARE = 0.515
NAMESAKE_SHARE = 0.3
"""Of the sons who are their father's first child."""


@dataclass(frozen=True)
class Deliveries:
    """One entry per delivery. Its first child gives the day and the parents."""

    child: Ints
    n_live_born: Ints
    mother_parity: Ints
    father_parity: Ints


def death_hazard(world: World, year: Year, people: Ints, age: Ints) -> Floats:
    """The place that counts all year is where the person lives as the year starts."""
    table = (hazards.MORTALITY * hazards.mortality_trend(year.number)).astype(np.float32)
    base = table[world.sex[people], world.education[people], np.clip(age, 0, hazards.OPEN_AGE)]
    local: Floats = base * world.local(world.region.land.mortality_factor, people, outside=1)
    return local


def birth_hazard(world: World, year: Year, women: Ints, age: Ints) -> Floats:
    land = world.region.land
    delay = world.local(land.fertility_delay, women, outside=0)
    base = hazards.fertility(year.number, age, world.parity[women], world.education[women], delay)
    return base * world.local(land.fertility_factor, women, outside=1)


def fertile_women(world: World, year: Year) -> Ints:
    people = world.alive(year, hazards.FERTILE_AGES.start, hazards.FERTILE_AGES.stop)
    women: Ints = people[world.sex[people] == FEMALE]
    return women


def draw_deaths(world: World, year: Year, people: Ints, rng: np.random.Generator) -> None:
    patience = rng.standard_exponential(len(people), dtype=np.float32)
    # Nearly everyone is out of reach of the year's highest hazard for their age: skip them.
    highest = hazards.MORTALITY.max(axis=(0, 1)) * hazards.mortality_trend(year.number)
    highest = np.maximum(highest, np.roll(highest, 1)) * world.region.land.mortality_factor.max()
    reached = np.minimum(year.number - world.birth_year[people], hazards.OPEN_AGE)
    in_reach = patience < 1.01 * highest.astype(np.float32)[reached]
    people, patience = people[in_reach], patience[in_reach]

    age = world.age(people, year.start)
    before, after = (death_hazard(world, year, people, _whole(age) + step) for step in (0, 1))
    world.death[people] = _event_day(year, age, world.birth[people], before, after, patience)


def draw_mothers(world: World, year: Year, rng: np.random.Generator) -> tuple[Ints, Ints]:
    """Who gives birth this year, and on which day."""
    women = fertile_women(world, year)
    age = world.age(women, year.start)
    before, after = (birth_hazard(world, year, women, _whole(age) + step) for step in (0, 1))
    patience = rng.standard_exponential(len(women), dtype=np.float32)
    at_risk_from = world.last_delivery[women] + hazards.BIRTH_GAP
    day = _event_day(year, age, at_risk_from, before, after, patience)
    delivers = day < world.death[women]
    return women[delivers], day[delivers]


def deliver(
    world: World, year: Year, mothers: Ints, day: Ints, names: Names, rng: np.random.Generator
) -> Deliveries:
    """Add the children, each with the father's first surname and then the mother's."""
    partners = world.partner[mothers]
    fathers = np.where((partners != NONE) & (world.death[partners] > day), partners, NONE)
    n_live_born = 1 + chance(rng, len(mothers), hazards.TWIN_SHARE).astype(np.int8)
    delivery = np.repeat(np.arange(len(mothers)), n_live_born)
    mother, father = mothers[delivery], fathers[delivery]
    has_father = father != NONE

    children = world.add(day[delivery], year.number)
    world.mother[children], world.father[children] = mother, father
    draw_traits(world, children, names, rng)
    world.nationality[children] = world.nationality[mother]
    world.surname_1[children] = world.surname_1[np.where(has_father, father, mother)]
    world.surname_2[children] = np.where(
        has_father, world.surname_1[mother], world.surname_2[mother]
    )
    is_heir = has_father & (world.sex[children] == MALE) & (world.parity[father] == 0)
    namesakes = children[is_heir & chance(rng, len(children), NAMESAKE_SHARE)]
    world.given_name[namesakes] = world.given_name[world.father[namesakes]]
    firstborn = children[np.cumsum(n_live_born) - n_live_born]
    twins = firstborn[n_live_born == 2]
    while len(twins := twins[world.given_name[twins] == world.given_name[twins + 1]]):
        world.given_name[twins + 1] = names.draw_given(rng, world.sex[twins + 1])
    world.join(children, day[delivery], mother)
    draw_deaths(world, year, children, rng)

    deliveries = Deliveries(firstborn, n_live_born, world.parity[mothers], world.parity[fathers])
    world.parity[mothers] += n_live_born
    world.parity[fathers[fathers != NONE]] += n_live_born[fathers != NONE]
    world.last_delivery[mothers] = day
    return deliveries


def draw_traits(world: World, people: Ints, names: Names, rng: np.random.Generator) -> None:
    world.sex[people] = chance(rng, len(people), BOY_SHARE)
    world.education[people] = hazards.draw_education(rng, world.birth_year[people])
    world.given_name[people] = names.draw_given(rng, world.sex[people])


def _whole(age: Floats) -> Ints:
    return np.floor(age).astype(np.int16)


def _event_day(
    year: Year, age: Floats, at_risk_from: Ints, before: Floats, after: Floats, patience: Floats
) -> Ints:
    """The day on which the summed hazard, which changes on the birthday, reaches ``patience``."""
    start = np.maximum(at_risk_from - year.start, 0).astype(np.float32) / np.float32(YEAR)
    birthday = np.maximum(1 - age % 1, start)
    spent = before * (birthday - start)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        wait = np.where(
            patience < spent, start + patience / before, birthday + (patience - spent) / after
        )
    day = np.maximum(year.start + (np.fmin(wait, 2) * YEAR).astype(np.int32), at_risk_from)
    return np.where(day < year.end, day, NEVER)
