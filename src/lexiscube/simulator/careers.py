"""Schooling and work through the window: two Markov chains, whose rates change with age."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import expm

from lexiscube.simulator.arrays import FIRST_DAY, LAST_DAY, YEAR, Floats, Ints
from lexiscube.simulator.hazards import EDUCATIONS, OPEN_AGE
from lexiscube.simulator.world import Changes, World

Rates = dict[tuple[str, str, int, int], tuple[float, float, float]]
"""From a state to another, from an age up to another: the rate at each final education."""

_NO_END = 200


@dataclass(frozen=True)
class Chain:
    name: str
    states: tuple[str, ...]
    """Everyone is born in the first."""
    rates: Rates

    @property
    def hazards(self) -> Floats:
        """By education, age, state and next state."""
        hazards = np.zeros((len(EDUCATIONS), OPEN_AGE + 1, len(self.states), len(self.states)))
        for (old, new, first, end), rates in self.rates.items():
            step = self.states.index(old), self.states.index(new)
            hazards[:, first:end, *step] = np.array(rates)[:, None]
        return hazards


CHAINS = (
    Chain(
        "schooling",
        EDUCATIONS,
        {
            ("primary", "secondary", 16, _NO_END): (0, 0.6, 0.9),
            ("secondary", "university", 21, _NO_END): (0, 0, 0.35),
        },
    ),
    Chain(
        "labour",
        ("inactive", "working", "unemployed", "retired"),
        {
            ("inactive", "working", 16, 21): (0.15, 0.10, 0.02),
            ("inactive", "working", 21, 60): (0.06, 0.10, 0.20),
            ("working", "unemployed", 16, 60): (0.06, 0.04, 0.02),
            ("working", "inactive", 21, 60): (0.02, 0.01, 0.005),
            ("unemployed", "working", 16, 60): (0.25, 0.30, 0.40),
            ("working", "retired", 60, _NO_END): (0.30, 0.25, 0.20),
            ("unemployed", "retired", 60, _NO_END): (0.50, 0.50, 0.50),
        },
    ),
)


def draw_career(
    chain: Chain, world: World, people: Ints, rng: np.random.Generator
) -> tuple[Ints, Changes]:
    """Give each person's state as the window opens, or at birth, and their changes in it."""
    hazards = chain.hazards
    bounds = np.cumsum(hazards, axis=-1)
    breaks = np.unique([age for key in chain.rates for age in key[2:]])
    birth, education = world.birth[people], world.education[people]
    age = np.maximum(FIRST_DAY - birth, 0) / YEAR
    shares = np.cumsum(_shares(hazards), axis=-1)[education, _whole(age)]
    opening = _pick(shares, rng)

    batches, state, last_day = [], opening, np.full(len(people), FIRST_DAY - 1)
    while len(people):
        own = bounds[education, _whole(age), state]
        next_break = breaks[np.searchsorted(breaks, age, side="right")]
        with np.errstate(divide="ignore"):
            next_age = age + rng.standard_exponential(len(people)) / own[:, -1]
        age = np.minimum(next_age, next_break)
        # One day holds one change.
        day = np.maximum(birth + (age * YEAR).astype(np.int64), last_day + 1)
        goes_on = day <= np.minimum(world.death[people] - 1, LAST_DAY)
        changes = goes_on & (next_age < next_break)
        state = state.copy()
        state[changes], last_day[changes] = _pick(own[changes], rng), day[changes]
        batches.append(np.array([people[changes], day[changes], state[changes]], np.int32))
        people, birth, education, age, state, last_day = (
            each[goes_on] for each in (people, birth, education, age, state, last_day)
        )
    return opening, Changes(*np.concatenate(batches, axis=1))


def _shares(hazards: Floats) -> Floats:
    """The share in each state, by education and exact age."""
    steps = expm(hazards - hazards.sum(axis=-1, keepdims=True) * np.eye(hazards.shape[-1]))
    shares = np.zeros(hazards.shape[:-1], np.float32)
    shares[:, 0, 0] = 1
    for age in range(OPEN_AGE):
        shares[:, age + 1] = np.einsum("es,est->et", shares[:, age], steps[:, age])
    return shares


def _pick(bounds: Floats, rng: np.random.Generator) -> Ints:
    """Draw a column for each row of cumulated weights."""
    luck = rng.random((len(bounds), 1)) * bounds[:, -1:]
    picks: Ints = (luck >= bounds[:, :-1]).sum(axis=1, dtype=np.int8)
    return picks


def _whole(age: Floats) -> Ints:
    return np.minimum(age, OPEN_AGE).astype(np.int8)
