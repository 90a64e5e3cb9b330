"""Independent lives in one clean file, under exactly known mortality."""

from pathlib import Path

import numpy as np

from lexiscube.simulator import hazards
from lexiscube.simulator.arrays import FIRST_DAY, LAST_DAY, YEAR, Floats, Ints, chance, pick
from lexiscube.simulator.tables import categories, codes, dates, write_csv
from lexiscube.simulator.true_rates import write_mortality

BORN_IN_WINDOW = 0.17
IMMIGRANT_SHARE = 0.1
EXIT_RATE = 0.006
END_REASONS = ("death", "exit", "censored")
COVARIATES = {
    "tenure": ("owned", "mortgaged", "rented", "other"),
    "occupation": ("managers", "professionals", "clerks", "services", "trades", "elementary"),
    "district": tuple("ABCDEFGH"),
    "income_decile": tuple(f"D{decile:02}" for decile in range(1, 11)),
}
"""Beside education. They have no effect on mortality."""


def write(folder: Path, people: int, rng: np.random.Generator) -> None:
    n_days = LAST_DAY + 1 - FIRST_DAY
    is_newborn = chance(rng, people, BORN_IN_WINDOW)
    arrives = is_newborn | chance(rng, people, IMMIGRANT_SHARE)
    start = FIRST_DAY + arrives * rng.integers(0, n_days, people)
    pyramid = np.interp(np.arange(100), [0, 30, 70, 90, 100], [0.7, 1, 0.55, 0.1, 0])
    age_in_days = ((pick(rng, people, pyramid) + rng.random(people)) * YEAR).astype(int)
    birth = start - np.where(is_newborn, 0, age_in_days)
    sex = rng.integers(0, len(hazards.SEXES), people)
    education = pick(rng, people, [40, 38, 22])

    death_age = _death_ages(sex, education, (start - birth) / YEAR, rng)
    ends = np.stack(
        [
            np.maximum(start, birth + (death_age * YEAR).astype(int)),
            start + (rng.exponential(YEAR / EXIT_RATE, people)).astype(int),
        ]
    )
    end = ends.min(axis=0)
    write_csv(
        folder / "stays.csv",
        {
            "person_id": codes("P", np.arange(people) + 1),
            "sex": categories(hazards.SEXES, sex),
            "birth_date": dates(birth),
            "start_date": dates(start),
            "end_date": dates(np.minimum(end, LAST_DAY)),
            "end_reason": categories(END_REASONS, np.where(end > LAST_DAY, 2, ends.argmin(axis=0))),
            "education": categories(hazards.EDUCATIONS, education),
            **{
                name: categories(values, rng.integers(0, len(values), people))
                for name, values in COVARIATES.items()
            },
        },
    )
    write_mortality(folder / "truth", hazards.MORTALITY)


def _death_ages(sex: Ints, education: Ints, entry_age: Floats, rng: np.random.Generator) -> Floats:
    """Invert the cumulative hazard, from the age at entry on."""
    ages = np.append(np.arange(hazards.OPEN_AGE + 1), 1000)
    death_age = np.empty(len(sex))
    for group in np.ndindex(hazards.MORTALITY.shape[:2]):
        members = np.flatnonzero((sex == group[0]) & (education == group[1]))
        cumulative = np.append(0, np.cumsum(hazards.MORTALITY[group] * np.diff(ages)))
        spent = np.interp(entry_age[members], ages, cumulative)
        patience = rng.standard_exponential(len(members))
        death_age[members] = np.interp(spent + patience, cumulative, ages)
    return death_age
