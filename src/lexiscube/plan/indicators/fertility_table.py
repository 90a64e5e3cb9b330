"""Fertility tables: TFR, mean age and, by parity, the progression from one child to the next."""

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
from lexiscube.plan.measures import (
    CHILDREN,
    MEAN_AGE,
    PROBABILITY,
    SHARE,
    SHORT_MEAN_AGE,
    TFR,
    Measure,
    both,
    with_interval,
)
from lexiscube.study.cubes import Cube

MAX_PARITY = 30

ALL_PARITIES = [*with_interval(TFR), *with_interval(MEAN_AGE, SHORT_MEAN_AGE)]
COHORT = [
    Measure(
        "tfr_parity_adjusted",
        "The births per head of a cohort that starts childless; needs parity in `by`.",
        both(
            "Total fertility rate adjusted for parity", "Número medio de hijos ajustado por paridad"
        ),
        CHILDREN,
        decimals=3,
    ),
    Measure(
        "share_childless",
        "The share of that cohort that ends with no child.",
        both("People who stay childless", "Personas que quedan sin hijos"),
        SHARE,
        decimals=3,
    ),
]
UNOBSERVED = Measure(
    "share_unobserved",
    "The greatest share of that cohort in cells with no exposure, whose rate is taken as 0.",
)
PROGRESSION_LABELS = {
    0: both("Progression to a first child", "Probabilidad de tener un primer hijo"),
    1: both(
        "Progression from one child to two", "Probabilidad de pasar del primer hijo al segundo"
    ),
    2: both(
        "Progression from two children to three",
        "Probabilidad de pasar del segundo hijo al tercero",
    ),
}


def _design(_: Cube, cube: CubePlan) -> Design:
    ages = unbroken_ages(cube)
    if cube.event.name != BIRTH.name:
        raise Unsuited("needs `event: birth`. For deaths, ask for `life_table: true`.")
    if ages.breaks and ages.open:
        raise Unsuited("needs the width of every age group. Remove `open` from `ages`.")
    n_parities = _count_parities(cube)
    by_parity = [*COHORT, *map(_progression, range(min(3, n_parities - 1)))] if n_parities else []
    return Design(
        strata=all_but(cube, "age", "parity"),
        within=["age", "parity"] if n_parities else ["age"],
        arguments={
            "ages": age_groups(ages.breaks, is_open=False) if ages.breaks else None,
            "n_parities": n_parities,
        },
        measures=measures(n_parities),
        released=[each.name for each in [*ALL_PARITIES, *by_parity]],
        # Both sexes together would count each birth for its mother and for its father.
        untotalled=["sex"],
    )


def measures(n_parities: int) -> list[Measure]:
    return [*ALL_PARITIES, *COHORT, UNOBSERVED, *map(_progression, range(max(3, n_parities - 1)))]


def _progression(parity: int) -> Measure:
    return Measure(
        f"progression_{parity}_{parity + 1}",
        f"The share of those who reach parity {parity} who reach the next.",
        PROGRESSION_LABELS.get(parity),
        PROBABILITY,
        decimals=3,
    )


def _count_parities(cube: CubePlan) -> int:
    parities = cube.scales.get("parity")
    if parities is None:
        return 0
    breaks = parities.breaks or []
    if parities.kept:
        raise Unsuited("needs the births of every parity. Take parity out of `where`.")
    if not (parities.open and 2 <= len(breaks) <= MAX_PARITY + 1) or breaks[-1] >= len(breaks):
        raise Unsuited(
            f"needs single parities from 0, and an open last one from 1 to {MAX_PARITY}. "
            "Remove `parities`, or write, with your own last parity:\n"
            "    parities: {from: 0, to: 4, open: true}"
        )
    return len(breaks) if parities.is_crossed else 0


FERTILITY_TABLE = Indicator(
    "fertility_table",
    suffix="_summary",
    heading=both("Fertility indicators", "Indicadores de fecundidad"),
    design=_design,
)
