"""Life tables: one for each cell of the dimensions other than age."""

from dataclasses import replace

from lexiscube.plan.cubes import CubePlan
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
]


def _design(_: Cube, cube: CubePlan) -> Design:
    ages = unbroken_ages(cube)
    if cube.event != DEATH:
        raise Unsuited("needs `event: death`. For births, ask for `fertility_table: true`.")
    if not (ages.breaks and ages.open):
        raise Unsuited(
            "needs an open last age group, to count the years lived past the last break. "
            "Write, with your own ages:\n"
            "    ages: {from: 0, to: 90, step: 5, open: true}    # or {breaks: [...], open: true}"
        )
    return Design(
        # A table for one cause would be of people who can die of nothing else.
        strata=all_but(cube, "age", *(each.name for each in cube.details)),
        within=["age"],
        kept=["age"],
        arguments={"ages": age_groups(ages.breaks, is_open=True)},
        measures=MEASURES,
        released=[*(each.name for each in EXPECTANCY), "survivors", "probability_of_dying"],
        untotalled=["age"],
    )


LIFE_TABLE = Indicator(
    "life_table",
    suffix="",
    heading=both("Life tables", "Tablas de mortalidad"),
    design=_design,
    default_ages=lambda _: Steps(to=100, open=True),
)
