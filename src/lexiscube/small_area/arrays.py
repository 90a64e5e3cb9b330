"""The array types of the estimators, and the result that they share."""

from dataclasses import dataclass, fields
from typing import Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Estimate:
    """A value and its interval for each area; NaN where there is none."""

    value: Floats
    low: Floats
    high: Floats

    @classmethod
    def missing(cls, n_areas: int) -> Self:
        return cls(*np.full((len(fields(cls)), n_areas), np.nan))


@dataclass(frozen=True)
class RatioEstimate(Estimate):
    """A ratio and its interval for each area, with the probability that it exceeds 1."""

    probability_above_1: Floats


def spread(values: Floats, is_present: Mask) -> Floats:
    """Put the rows of ``values`` where ``is_present`` holds, and NaN elsewhere."""
    result = np.full((len(is_present), *values.shape[1:]), np.nan)
    result[is_present] = values
    return result
