"""The laws of birth and death. Each hazard is per year, and constant between two birthdays."""

import numpy as np

from lexiscube.simulator.arrays import Floats, Ints, pick_by

SEXES = ("female", "male")
FEMALE, MALE = range(2)
EDUCATIONS = ("primary", "secondary", "university")
OPEN_AGE = 100
"""Mortality rises no further from this age on, so a life table that is open here is exact."""
FERTILE_AGES = range(15, 50)
OPEN_PARITY = 3
TWIN_SHARE = 0.018
BIRTH_GAP = 366
"""The fewest days between a woman's deliveries."""


def _mortality() -> Floats:
    """Siler's curve with an accident hump. The gap by education closes in old age."""
    age = np.arange(OPEN_AGE + 1) + 0.5
    hump = np.exp(-(((age - 24) / 8) ** 2))
    female = 0.0001 + 0.00012 * hump + 0.0000055 * np.exp(0.1125 * age)
    male = 0.00012 + 0.0005 * hump + 0.000032 * np.exp(0.0965 * age)
    by_sex = np.stack([female, male])
    by_sex[:, 0] = 0.0033, 0.004
    gap = np.outer([0.25, -0.05, -0.35], np.interp(age, [50, 100], [1, 0.2]))
    hazards: Floats = by_sex[:, None, :] * np.exp(gap)
    return hazards


MORTALITY = _mortality()
"""By sex, education and age, in 2012 and in an average place."""


def mortality_trend(year: int) -> float:
    """Mortality in ``year`` over that of 2012."""
    return float(np.exp(0.015 * (2012 - max(year, 1980))))


# By parity: the peak hazard, its age, and the spread in years on either side of it.
_PEAK = np.array([0.125, 0.19, 0.04, 0.045], dtype=np.float32)
_PEAK_AGE = np.array([31.5, 31.5, 27, 27], dtype=np.float32)
_SPREAD = np.array([5.6, 5.8, 7, 7], dtype=np.float32)
# By education.
_LEVEL = np.array([1.1, 1, 0.95], dtype=np.float32)
_DELAY = np.array([-3, 0, 2.5], dtype=np.float32)


def fertility(year: int, age: Ints, parity: Ints, education: Ints, delay: Floats) -> Floats:
    """A woman's hazard of a delivery, in a place where births come ``delay`` years later.

    The years follow southern Spain: a baby boom, a fall to the late 1990s, a peak in 2008.
    """
    level = np.interp(year, [1975, 1996, 2008, 2013, 2021], [1.5, 0.9, 1.15, 1.03, 0.98])
    large_families = np.interp(year, [1972, 1992], [2.6, 1])
    postponement = np.interp(year, [1980, 2002, 2021], [-3.5, -0.5, 1])
    peaks = (level * _PEAK * [1, 1, large_families, large_families]).astype(np.float32)
    order = np.minimum(parity, OPEN_PARITY)
    peak_age = _PEAK_AGE[order] + _DELAY[education] + delay + float(postponement)
    distance = (age.astype(np.float32) + 0.5 - peak_age) / _SPREAD[order]
    is_fertile = (age >= FERTILE_AGES.start) & (age < FERTILE_AGES.stop)
    hazards: Floats = is_fertile * peaks[order] * _LEVEL[education] * np.exp(-(distance**2) / 2)
    return hazards


def draw_education(rng: np.random.Generator, birth_year: Ints) -> Ints:
    """The level that each person reaches in life: higher in later cohorts."""
    shares = [[75, 18, 7], [55, 32, 13], [35, 43, 22], [22, 48, 30]]
    return pick_by(rng, np.digitize(birth_year, [1940, 1960, 1975]), shares)


def life_expectancies(hazards: Floats) -> Floats:
    """Years left at each exact age, from one hazard per age. The last age is open."""
    years_left = np.empty_like(hazards)
    years_left[..., -1] = 1 / hazards[..., -1]
    for age in reversed(range(hazards.shape[-1] - 1)):
        dying = -np.expm1(-hazards[..., age])
        years_left[..., age] = dying / hazards[..., age] + (1 - dying) * years_left[..., age + 1]
    return years_left
