"""The simulator's arrays, days and draws. A day is a number of days since 1 January 1970."""

from collections.abc import Sequence
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]

NONE = -1
"""In an array of indices: no one, or nowhere in the region."""
NEVER = 1_000_000
"""A day after all others."""
YEAR = 365.2425


def day_of(year: int, month: int = 1, day: int = 1) -> int:
    return (date(year, month, day) - date(1970, 1, 1)).days


FIRST_YEAR, LAST_YEAR = 2002, 2021
FIRST_DAY, LAST_DAY = day_of(FIRST_YEAR), day_of(LAST_YEAR, 12, 31)
REGISTER_OPENS = day_of(1996, 5, 1)
"""Everyone resident before the window is registered from this day, or from birth."""


def chance(rng: np.random.Generator, n: int, probability: float | Floats) -> Mask:
    """Toss ``n`` coins."""
    return rng.random(n, dtype=np.float32) < probability


def pick(rng: np.random.Generator, n: int, weights: Sequence[float] | Floats) -> Ints:
    """Draw ``n`` indices in proportion to ``weights``."""
    bounds = np.cumsum(weights)
    picks: Ints = np.searchsorted(bounds, rng.random(n) * bounds[-1], side="right")
    return picks


def pick_by(rng: np.random.Generator, groups: Ints, weights: Sequence[Sequence[float]]) -> Ints:
    """Draw an index for each member, in proportion to its group's row of ``weights``."""
    picks = np.zeros(len(groups), dtype=np.int16)
    for group, row in enumerate(weights):
        members = np.flatnonzero(groups == group)
        picks[members] = pick(rng, len(members), row)
    return picks


def starts_run(values: Ints) -> Mask:
    """Mark the first of each run of equal values."""
    is_first = np.ones(len(values), dtype=bool)
    is_first[1:] = values[1:] != values[:-1]
    return is_first


def ends_run(values: Ints) -> Mask:
    """Mark the last of each run of equal values."""
    return np.roll(starts_run(values), -1)


def rank_in_run(values: Ints) -> Ints:
    """Number each run of equal values from 0."""
    positions = np.arange(len(values))
    return positions - np.maximum.accumulate(np.where(starts_run(values), positions, 0))
