"""Where each cohort of women stands in each year: the axes that every array here shares."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

FIRST_AGE = 15
N_AGES = 35
AGES: Ints = np.arange(FIRST_AGE, FIRST_AGE + N_AGES)
"""The exact ages at which women have children."""


def listed_ages(years: int) -> Ints:
    """Give the age in the list of the women who were each age in each year: (years, ages)."""
    return AGES + np.arange(years)[:, None]


def n_cohorts(years: int) -> int:
    """Count the ages in the list at which a woman was of childbearing age in any year."""
    return N_AGES + years - 1
