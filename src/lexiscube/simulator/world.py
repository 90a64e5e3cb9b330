"""Everyone who ever lives, inside the region or outside it, as one array per trait."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lexiscube.simulator.arrays import (
    FIRST_DAY,
    LAST_DAY,
    NEVER,
    NONE,
    YEAR,
    Floats,
    Ints,
    Mask,
    day_of,
)
from lexiscube.simulator.geography import Region

MARITAL_STATUSES = ("single", "married", "widowed", "separated")
SINGLE, MARRIED, WIDOWED, SEPARATED = range(4)
NATIONALITIES = ("spanish", "european", "other")
SPANISH = 0


@dataclass(frozen=True)
class Year:
    """One step of the simulation."""

    number: int

    @property
    def start(self) -> int:
        return day_of(self.number)

    @property
    def end(self) -> int:
        """The next year's first day."""
        return day_of(self.number + 1)

    def any_day(self, rng: np.random.Generator, n: int) -> Ints:
        return rng.integers(self.start, self.end, n)


class Changes(NamedTuple):
    """Who entered which state, and when."""

    person: Ints
    day: Ints
    state: Ints


class World:
    """A person is an index, and indices rise with the year of birth.

    Migrants come from the people outside the region, who live by the same laws. So they bring
    their children and their parity, and those who leave can come back.
    """

    def __init__(self, capacity: int, region: Region) -> None:
        def trait(dtype: type[np.integer], default: int) -> Ints:
            return np.full(capacity, default, dtype=dtype)

        self.region = region
        self.size = 0
        self.n_households = 0
        self.birth = trait(np.int32, NEVER)
        self.birth_year = trait(np.int16, 9999)
        self.death = trait(np.int32, NEVER)
        self.sex = trait(np.int8, 0)
        self.education = trait(np.int8, 0)
        self.nationality = trait(np.int8, SPANISH)
        self.given_name = trait(np.int16, 0)
        self.surname_1 = trait(np.int16, 0)
        self.surname_2 = trait(np.int16, 0)
        self.mother = trait(np.int32, NONE)
        self.father = trait(np.int32, NONE)
        self.partner = trait(np.int32, NONE)
        self.marital_status = trait(np.int8, SINGLE)
        self.last_marital_change = trait(np.int32, -NEVER)
        self.parity = trait(np.int8, 0)
        self.last_delivery = trait(np.int32, -NEVER)
        self.household = trait(np.int32, NONE)
        self.building = trait(np.int32, NONE)
        self.last_move = trait(np.int32, -NEVER)
        self.is_taken_in: Mask = np.zeros(capacity, dtype=bool)
        """Lives with a grown child, or in an institution."""
        self.is_born_here: Mask = np.zeros(capacity, dtype=bool)
        self.was_resident: Mask = np.zeros(capacity, dtype=bool)
        self.moves: list[Ints] = []
        """Batches of four rows, in the order they happen: person, day, building and household."""
        self.marital_changes: list[Ints] = []
        """Those in the window, in batches of three rows: person, day and status."""
        self.residents_changes: list[tuple[Ints, Ints, Ints, int]] = []
        """The same, of residents: person, day, the status before and the one after."""

    def add(self, birth: Ints, birth_year: Ints | int) -> Ints:
        people = np.arange(self.size, self.size + len(birth))
        self.size += len(birth)
        self.birth[people] = birth
        self.birth_year[people] = birth_year
        return people

    def new_households(self, n: int) -> Ints:
        self.n_households += n
        return np.arange(self.n_households - n, self.n_households)

    def alive(self, year: Year, youngest: int = 0, oldest: int = 200) -> Ints:
        """Those alive as the year starts, or born in it so far, who reach these ages in it."""
        bounds = np.array([year.number - oldest, year.number - youngest + 1], dtype=np.int16)
        first, last = np.searchsorted(self.birth_year, bounds)
        people: Ints = first + np.flatnonzero(self.death[first:last] >= year.start)
        return people

    def age(self, people: Ints, day: int | Ints) -> Floats:
        return (day - self.birth[people]).astype(np.float32) / np.float32(YEAR)

    def local(self, field: Floats, people: Ints, outside: float) -> Floats:
        """The value of a field where each person lives."""
        by_building = np.append(field[self.region.cell], outside).astype(np.float32)
        return by_building[self.building[people]]

    def move(self, people: Ints, day: Ints, building: Ints, household: Ints) -> None:
        """Rehouse those who live to see the day. It is put off until their last move, if later."""
        day = np.maximum(day, self.last_move[people])
        lives = day < self.death[people]
        people, day, building, household = (a[lives] for a in (people, day, building, household))
        is_inside = building != NONE
        is_seen = is_inside | (self.building[people] != NONE)
        self.moves.append(np.array([people, day, building, household], np.int32)[:, is_seen])
        self.building[people] = building
        self.household[people] = household
        self.last_move[people] = day
        self.was_resident[people[is_inside]] = True
        # A move on the day of birth settles where the child is born.
        at_birth = day == self.birth[people]
        self.is_born_here[people[at_birth]] = is_inside[at_birth]
        self.was_resident[people[at_birth]] = is_inside[at_birth]

    def change_status(self, people: Ints, day: Ints, status: int) -> None:
        """Give a new marital status. The day is put off until after their last change."""
        day = np.maximum(day, self.last_marital_change[people] + 1)
        before = self.marital_status[people]
        self.marital_status[people], self.last_marital_change[people] = status, day
        is_seen = (day >= FIRST_DAY) & (day <= LAST_DAY) & (day < self.death[people])
        rows = np.array([people, day, np.full(len(people), status)], np.int32)
        self.marital_changes.append(rows[:, is_seen])
        is_seen &= self.building[people] != NONE
        self.residents_changes.append((people[is_seen], day[is_seen], before[is_seen], status))

    def join(self, people: Ints, day: Ints, hosts: Ints) -> None:
        self.move(people, day, self.building[hosts], self.household[hosts])
