"""Deaths under one year of age, for every thousand live births."""

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.events import BORN, DEATH
from lexiscube.plan.indicators.declaration import (
    Design,
    Indicator,
    Source,
    Unsuited,
    all_but,
    sibling,
)
from lexiscube.plan.measures import Measure, both, with_interval
from lexiscube.study.cubes import Cube
from lexiscube.study.indicators import InfantMortality

RATIO = with_interval(
    Measure(
        "per_1000_births",
        "Deaths at age 0 for every 1,000 live births.",
        both("Infant mortality", "Mortalidad infantil"),
        both("per 1,000 live births", "por 1.000 nacidos vivos"),
        decimals=2,
    )
)
COUNTS = [
    Measure("n_deaths", "Deaths at age 0."),
    Measure("n_births", "Live births, by the child's own sex, place and traits."),
]


def _shared(cube: CubePlan) -> list[str]:
    return all_but(cube, "age", *(each.name for each in cube.details))


def _companions(given: Cube, cube: CubePlan) -> dict[str, Cube]:
    if isinstance(given.infant_mortality, InfantMortality) or given.counts:
        return {}
    return {_births_of(given, cube): sibling(given, cube, BORN.name, without=["age"])}


def _births_of(given: Cube, cube: CubePlan) -> str:
    if isinstance(given.infant_mortality, InfantMortality):
        return given.infant_mortality.births
    if given.counts:
        raise Unsuited(
            "needs a cube of births from published tables too. Name it:\n"
            "    infant_mortality: {births: YOUR_CUBE}"
        )
    return f"{cube.name}_infants_born"


def _design(given: Cube, cube: CubePlan) -> Design:
    if cube.event != DEATH:
        raise Unsuited("needs `event: death`.")
    if isinstance(given.infant_mortality, InfantMortality) and not given.counts:
        raise Unsuited("finds a register's births by itself. Write `infant_mortality: true`.")
    ages = cube.scales.get("age")
    if not (
        ages
        and ages.is_crossed
        and (ages.breaks or [0, 1])[:2] == [0, 1]
        and 0 in (ages.kept or [0])
    ):
        raise Unsuited("needs age in `by`, and a group for age 0 alone, as in `ages: [0, 1]`.")
    if cube.scales.keys() - {"age", "period", "cohort"}:
        raise Unsuited("counts every infant from birth. Take out parity and `since`.")
    shared = _shared(cube)
    return Design(
        strata=all_but(cube, "age"),
        within=["age"],
        arguments={"births": "births", "shared": [cube.column(name) for name in shared]},
        sources={"births": Source(shared, _births_of(given, cube))},
        measures=[*COUNTS, *RATIO],
        released=[each.name for each in RATIO],
    )


INFANT_MORTALITY = Indicator(
    "infant_mortality",
    suffix="_infants",
    heading=both("Infant mortality", "Mortalidad infantil"),
    design=_design,
    companions=_companions,
)
