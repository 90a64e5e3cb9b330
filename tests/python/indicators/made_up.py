"""The people and the cells behind the indicator tests."""

from string import ascii_uppercase

import numpy as np

STUDY = """
    window: {start: 2021-01-01, end: 2021-12-31}
    inputs: {persons: persons.csv, births: births.csv}
    cubes:
      deaths:
        event: death
        by: [kind, age]
        ages: {breaks: [0, 1, 5, 60, 80], open: true}
        life_table: true
      no_ages: {event: death, by: [age], where: {kind: [old]}, life_table: true}
      old:
        event: death
        by: [age]
        where: {kind: [old]}
        ages: {breaks: [100], open: true}
        life_table: true
      causes:
        event: death
        by: [cause_group, age]
        where: {kind: [old]}
        ages: {breaks: [95], open: true}
        standardised_rates: true
      coded:
        event: death
        by: [cause]
        where: {cause: [c34, I20-I25, C50.9, covid_19], kind: [coded]}
      european:
        event: death
        by: [kind, age]
        ages: {breaks: [0, 65, 95, 100], open: true}
        standardised_rates: true
      own:
        event: death
        by: [kind, age]
        ages: [40, 50, 60]
        standardised_rates: true
        standard_population: {0: 50, 40: 3, 50: 1, 60: 50}
      births:
        event: birth
        by: [kind, age, parity]
        ages: [15, 20, 30, 45]
        parities: {to: 4, open: true}
        fertility_table: true
      single_ages: {event: birth, by: [kind, age], fertility_table: true}
      infants: {event: death, by: [sex, age], ages: [0, 1], infant_mortality: true}
      parents:
        event: birth
        by: [sex, age]
        where: {kind: [parent]}
        ages: [30, 32]
        fertility_table: true
"""

CODES = [f"{letter}{number:02}" for letter in ascii_uppercase for number in range(100)]
CODES += ["a85.2", "A85.1", "B17.0", "B171", "B18.1", "B18.2", "U07.2", "U07.0", "U12.9"]
CODES += ["I21.9", "I10X", "C509 ", "G01*", "410", "cancer"]
CODES += ["C34.1 Upper lobe", "G30.9+F00.9*", "U07.1!", "(I64) Stroke", "C61 - Prostate", "COVID19"]


def persons_file():
    # The old who die live 182.5 days of the year. The last old one lives all 365.
    return "\n".join(
        [
            "person_id,sex,birth_date,death_date,cause,weight,kind",
            "o1,female,1919-01-01,2021-07-02,C50,1,old",
            "o2,female,1918-01-01,2021-07-02,I21,3,old",
            "o3,female,1917-01-01,,,6,old",
            "mother,female,1991-01-01,,,2,parent",
            "woman,female,1990-01-01,,,6,parent",
            "twin,male,2021-03-01,2021-03-02,,2,baby",
            "other_twin,male,2021-03-01,,,2,baby",
            "older,male,2020-12-01,,,2,baby",
            "father,male,1991-01-01,,,4,parent",
            *(f"c{n},male,1950-01-01,2021-07-02,{code},1,coded" for n, code in enumerate(CODES)),
        ]
    )


def births_file():
    return "date,mother_id,father_id,n_live_born\n2021-03-01,mother,father,2\n"


def cell(cube, kind, age, person_years, n_events, parity=None, weight=1):
    """A cell of a cube in which everyone has one weight. None for both values withholds it."""
    is_withheld = n_events is None
    return {
        "cube": cube,
        "is_kept": True,
        "cov_kind": kind,
        "age": age,
        "parity": parity,
        "weighted_ticks": None if is_withheld else float(weight * person_years * YEAR),
        "weighted_events": None if is_withheld else float(weight * n_events),
        "event_variance": None if is_withheld else float(weight**2 * n_events),
        "unweighted_ticks": None if is_withheld else float(person_years * YEAR),
    }


YEAR = 267_180
WITHHELD = (None, None)

DEATHS = {0: (1000, 20), 1: (4000, 8), 5: (50000, 100), 60: (10000, 300), 80: (2000, 400)}
"""Person-years and deaths by age."""
LIFE_TABLES = {
    "plain": DEATHS,
    "flat": dict.fromkeys(DEATHS, (1000, 20)),
    "no_child_dies": DEATHS | {0: (1000, 0), 1: (4000, 0)},
    "nobody_survives": DEATHS | {1: (0.5 / 365, 1)},
    "absent": {age: counts for age, counts in DEATHS.items() if age != 5},
    "no_time": DEATHS | {5: (0, 1)},
    "withheld": DEATHS | {5: WITHHELD},
    "late": {age: counts for age, counts in DEATHS.items() if age >= 60},
    "immortal": DEATHS | {80: (2000, 0)},
    "young": {age: counts for age, counts in DEATHS.items() if age < 80},
    "one_death": {80: (5, 1)},
}

BIRTH_AGES = (15, 20, 30)
BIRTHS = {
    (age, parity): (1000, n_births)
    for age, row in zip(
        BIRTH_AGES, [(20, 90, 60, 10, 5), (110, 200, 70, 50, 80), (60, 80, 15, 20, 30)], strict=True
    )
    for parity, n_births in enumerate(row)
}
"""Person-years and births by age and parity."""
TOTALS = {(age, None): (2000, 100) for age in BIRTH_AGES}
FERTILITY_TABLES = {
    "plain": BIRTHS,
    "flat": dict.fromkeys(BIRTHS, (1000, 50)),
    "sudden": BIRTHS | {(20, 1): (0.5 / 365, 2)},
    "unobserved": {key: counts for key, counts in BIRTHS.items() if key != (30, 2)},
    "barren": dict.fromkeys(BIRTHS, (1000, 0)),
    "gap": {key: counts for key, counts in BIRTHS.items() if key[0] != 20},
    "withheld_rare": BIRTHS | TOTALS | {(15, 4): WITHHELD},
    "withheld_common": BIRTHS | TOTALS | {(20, 1): WITHHELD},
    "withheld_total": BIRTHS | {(20, 1): WITHHELD},
}

STANDARDISED = {
    "plain": {0: (80000, 160), 65: (15000, 600), 95: (90, 25), 100: (10, 5)},
    "none": {0: (80000, 0), 65: (15000, 0), 95: (90, 0)},
    "gap": {0: (80000, 160), 95: (90, 25)},
    "withheld": {0: (80000, 160), 65: (15000, 600), 95: (90, 25), 100: WITHHELD},
}

N_DRAWS = 1000


def drawn_cells():
    """Poisson counts about those of the plain tables: a stratum for each draw."""
    rng = np.random.default_rng(1)
    for draw in range(N_DRAWS):
        kind = f"draw_{draw}"
        for cube, table in (("deaths", DEATHS), ("european", STANDARDISED["plain"])):
            for age, (years, mean) in table.items():
                yield cell(cube, kind, age, years, rng.poisson(mean), weight=7)
        for (age, parity), (years, mean) in BIRTHS.items():
            yield cell("births", kind, age, years, rng.poisson(mean), parity, weight=7)


CELLS = [
    *(
        cell(cube, kind, age, *counts)
        for cube, tables in (("deaths", LIFE_TABLES), ("european", STANDARDISED))
        for kind, table in tables.items()
        for age, counts in table.items()
    ),
    *(
        cell("births", kind, age, *counts, parity)
        for kind, table in FERTILITY_TABLES.items()
        for (age, parity), counts in table.items()
    ),
    cell("deaths", "plain", None, 67000, 828),
    cell("own", "plain", 40, 1000, 2),
    cell("own", "plain", 50, 500, 5),
    *(cell("single_ages", "men", age, 100, 5) for age in [*range(15, 50), 62]),
    *(cell("single_ages", "young", age, 100, 5) for age in range(40)),
    *drawn_cells(),
]
