"""Life tables: one for each cell of the dimensions other than age."""

from dataclasses import replace

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import fold
from lexiscube.plan.events import DEATH
from lexiscube.plan.indicators.declaration import (
    Design,
    Indicator,
    Unsuited,
    age_groups,
    all_but,
    unbroken_ages,
)
from lexiscube.plan.measures import PROBABILITY, SHARE, YEARS, Measure, both, with_interval
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Steps
from lexiscube.study.indicators import LifeTable

SOUND_OPEN_AGE = 90
LOWEST_OPEN_AGE = 75
"""A thin table is closed at this age or above."""

EXPECTANCY = with_interval(
    Measure(
        "life_expectancy",
        "The mean years left to live at this exact age.",
        both("Life expectancy", "Esperanza de vida"),
        YEARS,
        decimals=2,
    )
)
MEASURES = [
    *(replace(each, is_count=False) for each in DEATH.measures),
    Measure(
        "probability_of_dying",
        "The share of those entering the age group who die in it.",
        both("Probability of dying", "Probabilidad de morir"),
        PROBABILITY,
        decimals=5,
    ),
    Measure(
        "survivors",
        "The share alive at this age, from 1 at the youngest age with exposure.",
        both("Survivors", "Supervivientes"),
        SHARE,
        decimals=5,
    ),
    *EXPECTANCY,
    Measure("life_expectancy_se", "Its standard error, by the delta method."),
    Measure(
        "years_before_death",
        "ax: the mean years lived in the age group by those who die in it.",
        both("Years lived by those who die", "Años vividos por quienes mueren"),
        YEARS,
        decimals=2,
    ),
    Measure(
        "dying",
        "dx: the share of the table's entrants who die in the age group.",
        both("Deaths in the table", "Defunciones teóricas"),
        SHARE,
        decimals=5,
    ),
    Measure(
        "years_lived",
        "Lx: the years lived in the age group, for each entrant to the table.",
        both("Years lived", "Población estacionaria"),
        YEARS,
        decimals=5,
    ),
    Measure(
        "years_remaining",
        "Tx: the years lived from this age on, for each entrant to the table.",
        both("Years remaining", "Tiempo por vivir"),
        YEARS,
        decimals=5,
    ),
    Measure(
        "open_age",
        "Where the table's open group starts: below the cube's, if that is too thin.",
        both("Age at which the table is closed", "Edad de cierre de la tabla"),
        YEARS,
    ),
]
RELEASED = [
    *(each.name for each in EXPECTANCY),
    "survivors",
    "probability_of_dying",
    "years_before_death",
    "dying",
    "years_lived",
    "years_remaining",
    "open_age",
]


def _design(given: Cube, cube: CubePlan) -> Design:
    ages = unbroken_ages(cube)
    if cube.event != DEATH:
        raise Unsuited("needs `event: death`. For births, ask for `fertility_table: true`.")
    if not (ages.breaks and ages.open):
        raise Unsuited(
            "needs an open last age group, to count the years lived past the last break. "
            "Write, with your own ages:\n"
            "    ages: {from: 0, to: 90, step: 5, open: true}    # or {breaks: [...], open: true}"
        )
    method = (given.life_table if isinstance(given.life_table, LifeTable) else LifeTable()).method
    return Design(
        # A table for one cause would be of people who can die of nothing else.
        strata=all_but(cube, "age", *(each.name for each in cube.details)),
        within=["age"],
        kept=["age"],
        arguments={
            "ages": age_groups(ages.breaks, is_open=True),
            "method": method,
            "sex": _sex(cube),
            # A cohort lacks its oldest ages because it has not reached them.
            "lowest_open_age": None if "cohort" in cube.scales else LOWEST_OPEN_AGE,
        },
        measures=MEASURES,
        released=RELEASED,
        untotalled=["age"],
        notices=[_low_open_group(ages.breaks[-1])] if ages.breaks[-1] < SOUND_OPEN_AGE else [],
    )


def _sex(cube: CubePlan) -> str:
    """Write the SQL for a stratum's sex."""
    for dimension in cube.dimensions:
        if dimension.role == "sex":
            return dimension.identifier
    kept = {fold(x) for each in cube.filters if each.dimension.role == "sex" for x in each.kept}
    return next((f"'{sex}'" for sex in ("female", "male") if kept == {sex}), "null")


def _low_open_group(age: int) -> str:
    return (
        f"has an open group from age {age}, and takes all its people to die at one rate. Where "
        "many live longer, that overstates life expectancy: by 0.1 to 0.2 years from 85, and by "
        f"up to a year from 80. If the data allow, end `ages` at {SOUND_OPEN_AGE} or above."
    )


LIFE_TABLE = Indicator(
    "life_table",
    suffix="",
    heading=both("Life tables", "Tablas de mortalidad"),
    design=_design,
    default_ages=lambda _: Steps(to=100, open=True),
)
