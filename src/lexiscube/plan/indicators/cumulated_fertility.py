"""Each cohort's fertility, cumulated to each age."""

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.events import BIRTH
from lexiscube.plan.indicators.declaration import (
    Design,
    Indicator,
    Unsuited,
    age_groups,
    all_but,
    unbroken_ages,
)
from lexiscube.plan.measures import CHILDREN, Measure, both, with_interval
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Steps

MEASURES = with_interval(
    Measure(
        "cumulated_fertility",
        "The cohort's live births per head, from the cube's first age to the end of this group.",
        both("Children so far", "Descendencia alcanzada"),
        CHILDREN,
        decimals=3,
    )
)


def _design(given: Cube, cube: CubePlan) -> Design:
    ages = unbroken_ages(cube)
    if cube.event.name != BIRTH.name:
        raise Unsuited("needs `event: birth`.")
    if "cohort" not in cube.by or "period" in cube.scales:
        by = ", ".join([*all_but(cube, "period", "cohort"), "cohort"])
        raise Unsuited(
            f"follows each cohort through all the years. Leave out period:\n    by: [{by}]"
        )
    cohorts = cube.scales["cohort"]
    if not ages.breaks or ages.open or (cohorts.breaks and cohorts.open):
        raise Unsuited("needs the width of every group. Remove `open` from `ages` and `cohorts`.")
    if cube.scales.keys() - {"age", "cohort", "parity"} or (
        "parity" in cube.scales and cube.scales["parity"].kept
    ):
        raise Unsuited("needs all the cohort's births. Take out `since`, and parity from `where`.")
    return Design(
        strata=all_but(cube, "age", "parity"),
        within=["age"],
        kept=["age"],
        arguments={
            "ages": age_groups(ages.breaks, is_open=False),
            "cohorts": cohorts.breaks,
            "has_window": not given.counts,
        },
        measures=MEASURES,
        released=[each.name for each in MEASURES],
        untotalled=["sex", "age", "cohort"],
    )


CUMULATED_FERTILITY = Indicator(
    "cumulated_fertility",
    suffix="_cumulated",
    heading=both("Cumulated fertility of cohorts", "Descendencia alcanzada por las generaciones"),
    design=_design,
    default_ages=lambda _: Steps.model_validate({"from": 15, "to": 50}),
)
