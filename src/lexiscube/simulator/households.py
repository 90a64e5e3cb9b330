"""A year's changes in who lives with whom."""

import numpy as np

from lexiscube.simulator.arrays import NONE, Ints, chance
from lexiscube.simulator.hazards import FEMALE, MALE
from lexiscube.simulator.world import MARRIED, SEPARATED, WIDOWED, World, Year

ADULT = 19
"""Someone who reaches this age in a year is at least 18 all through it."""
SINGLE_MOTHER_SHARE = 0.08
"""Of the women who have no partner in the year of a delivery."""
MARRYING_SHARE = 0.85
LIVING_IN_SHARE = 0.06
"""Of the new couples, those who share her present home."""
SEPARATION_RATE = 0.008
LEAVING_HOME_RATE = 0.03
FRAILTY_RATE = 0.03
"""Of the old who live without a partner, those taken in each year."""


def form_couples(
    world: World, year: Year, mothers: Ints, delivery_day: Ints, rng: np.random.Generator
) -> None:
    """Pair single women, this year's mothers above all, with men of their province and age."""
    singles = world.alive(year, ADULT, 60)
    singles = singles[(world.partner[singles] == NONE) & (world.death[singles] >= year.end)]
    women, men = singles[world.sex[singles] == FEMALE], singles[world.sex[singles] == MALE]
    rate = np.interp(world.age(women, year.start), [18, 28, 40, 60], [0.01, 0.08, 0.04, 0])
    rate[np.isin(women, mothers)] = 1 - SINGLE_MOTHER_SHARE
    women, men = _match(world, year, women[chance(rng, len(women), rate)], men, rng)

    last_day = np.full(len(women), year.end - 1)
    expects = np.isin(women, mothers)
    last_day[expects] = delivery_day[np.searchsorted(mothers, women[expects])]
    day = rng.integers(year.start, last_day, endpoint=True)
    sets_up = ~chance(rng, len(women), LIVING_IN_SHARE)
    _set_up_home(world, women[sets_up], day[sets_up], rng)
    world.join(men, day, women)
    world.partner[women], world.partner[men] = men, women
    marries = chance(rng, len(women), MARRYING_SHARE)
    for side in (women, men):
        world.change_status(side[marries], day[marries], MARRIED)


def separate(world: World, year: Year, rng: np.random.Generator) -> None:
    """He moves out, and the children stay with her."""
    men = _some(world.alive(year, 25, 60), SEPARATION_RATE, rng)
    men = men[(world.sex[men] == MALE) & (world.partner[men] != NONE)]
    day = year.any_day(rng, len(men))
    _part(world, np.concatenate([men, world.partner[men]]), np.tile(day, 2), SEPARATED)
    _set_up_home(world, men, day, rng)


def leave_home(world: World, year: Year, rng: np.random.Generator) -> None:
    people = _some(world.alive(year, 22, 50), LEAVING_HOME_RATE, rng)
    mother = world.mother[people]
    is_at_home = (mother != NONE) & (world.household[people] == world.household[mother])
    people = people[is_at_home & (world.partner[people] == NONE) & (world.parity[people] == 0)]
    _set_up_home(world, people, year.any_day(rng, len(people)), rng)


def take_in_the_old(world: World, year: Year, rng: np.random.Generator) -> None:
    """They go to a grown child on their side of the border, or else to an institution."""
    old = _some(world.alive(year, 76), FRAILTY_RATE, rng)
    old = old[(world.partner[old] == NONE) & ~world.is_taken_in[old]]
    host = np.full(len(old), NONE)
    grown = world.alive(year, 35, 70)
    for parent in (world.mother[grown], world.father[grown]):
        is_child = np.isin(parent, old)
        parents, eldest = np.unique(parent[is_child], return_index=True)
        host[np.searchsorted(old, parents)] = grown[is_child][eldest]
    is_near = (world.building[host] == NONE) == (world.building[old] == NONE)
    is_hosted = (host != NONE) & is_near & chance(rng, len(old), 0.7)
    world.join(old[is_hosted], year.any_day(rng, int(is_hosted.sum())), host[is_hosted])
    world.is_taken_in[old] = True
    _institutionalise(world, year, old[~is_hosted], rng)


def keep_children_with_parents(world: World, year: Year, rng: np.random.Generator) -> None:
    """Minors follow their mother, or their father once she has died. Orphans go into care."""
    minors = world.alive(year, 0, ADULT - 1)
    minors = minors[world.mother[minors] != NONE]
    mother, father = world.mother[minors], world.father[minors]
    guardian = np.where(world.death[mother] >= year.start, mother, father)
    is_orphan = (guardian == NONE) | (world.death[guardian] < year.start)
    is_apart = ~is_orphan & (world.household[minors] != world.household[guardian])
    day = np.maximum(world.last_move[guardian[is_apart]], year.start)
    world.join(minors[is_apart], day, guardian[is_apart])
    orphans = minors[is_orphan & ~world.is_taken_in[minors]]
    world.is_taken_in[orphans] = True
    _institutionalise(world, year, orphans, rng)


def widow(world: World, year: Year) -> None:
    dead = np.flatnonzero((world.death >= year.start) & (world.death < year.end))
    dead = dead[world.partner[dead] != NONE]
    _part(world, world.partner[dead], world.death[dead], WIDOWED)


def _match(
    world: World, year: Year, women: Ints, men: Ints, rng: np.random.Generator
) -> tuple[Ints, Ints]:
    """Within each province, draw as many men as women and pair them in rough order of age."""
    provinces = np.append(world.region.province, NONE)
    her_province, his_province = provinces[world.building[women]], provinces[world.building[men]]
    appeal = np.interp(world.age(men, year.start), [18, 24, 31, 42, 60], [0.03, 0.3, 1, 0.4, 0.02])
    turn = rng.standard_exponential(len(men)) / appeal
    couples = [np.empty((2, 0), dtype=np.int64)]
    for province in np.unique(her_province):
        suitors = np.flatnonzero(his_province == province)
        brides = rng.permutation(women[her_province == province])[: len(suitors)]
        if len(brides):
            chosen = np.sort(
                suitors[np.argpartition(turn[suitors], len(brides) - 1)[: len(brides)]]
            )
            couples.append(np.stack([_by_age(world, side, rng) for side in (brides, men[chosen])]))
    brides, grooms = np.concatenate(couples, axis=1)
    is_allowed = (world.mother[brides] != world.mother[grooms]) | (world.mother[brides] == NONE)
    is_allowed &= (world.father[brides] != grooms) & (world.mother[grooms] != brides)
    return brides[is_allowed], grooms[is_allowed]


def _by_age(world: World, people: Ints, rng: np.random.Generator) -> Ints:
    return people[np.argsort(world.birth[people] + rng.normal(0, 800, len(people)))]


def _some(people: Ints, rate: float, rng: np.random.Generator) -> Ints:
    return people[chance(rng, len(people), rate)]


def _part(world: World, people: Ints, day: Ints, status: int) -> None:
    world.partner[people] = NONE
    is_married = world.marital_status[people] == MARRIED
    world.change_status(people[is_married], day[is_married], status)


def _set_up_home(world: World, people: Ints, day: Ints, rng: np.random.Generator) -> None:
    building = world.region.near(rng, world.building[people])
    world.move(people, day, building, world.new_households(len(people)))


def _institutionalise(world: World, year: Year, people: Ints, rng: np.random.Generator) -> None:
    building = world.region.institution(world.building[people])
    world.move(people, year.any_day(rng, len(people)), building, world.new_households(len(people)))
