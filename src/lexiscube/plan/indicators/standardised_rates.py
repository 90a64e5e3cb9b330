"""Age-standardised rates: one for each cell of the dimensions other than age."""

from lexiscube.plan.cubes import CubePlan, Scale
from lexiscube.plan.indicators.declaration import (
    AgeGroup,
    Design,
    Indicator,
    Unsuited,
    age_groups,
    all_but,
    unbroken_ages,
)
from lexiscube.plan.measures import Measure, both, with_interval
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Breaks

EUROPEAN_AGES = (0, 1, *range(5, 100, 5))
"""The age groups of the seed european_standard_population."""

_UNIT = both("per 100,000 person-years", "por 100.000 personas-año")
CRUDE = Measure(
    "crude_per_100000",
    "Events per 100,000 person-years, at the same ages.",
    both("Crude rate", "Tasa bruta"),
    _UNIT,
    decimals=1,
)
STANDARDISED = with_interval(
    Measure(
        "standardised_per_100000",
        "That rate in a population with the standard's ages.",
        both("Standardised rate", "Tasa estandarizada"),
        _UNIT,
        decimals=1,
    )
)
MEASURES = [CRUDE, *STANDARDISED, Measure("standardised_per_100000_se", "Its standard error.")]


def _design(given: Cube, cube: CubePlan) -> Design:
    own = given.standard_population
    if cube.destinations:
        raise Unsuited(
            f"needs every age, and {cube.destinations[0].name} has only the flows that someone "
            "made. Take it out of `by`, and name the destination under `where`."
        )
    return Design(
        strata=all_but(cube, "age"),
        within=["age"],
        arguments={"ages": _shared_groups(unbroken_ages(cube), given), "standard": own},
        measures=MEASURES,
        released=[each.name for each in [*STANDARDISED, CRUDE]],
        notes=["own_standard" if own else "european_standard"],
    )


def _standard_ages(given: Cube) -> list[int]:
    return sorted(given.standard_population or EUROPEAN_AGES)


def _default_ages(given: Cube) -> Breaks | None:
    return None if given.fertility_table else Breaks(breaks=_standard_ages(given), open=True)


def _shared_groups(ages: Scale, given: Cube) -> list[AgeGroup]:
    """Find the groups that both the cube's and the standard's add up to."""
    standard = _standard_ages(given)
    breaks = ages.breaks or list(range(standard[0], standard[-1] + 1))
    outer = [breaks[0]] if ages.open else [breaks[0], breaks[-1]]
    straddling = [
        bound
        for first, end in age_groups(breaks, ages.open)
        if any(first < age and (not end or age < end) for age in standard)
        for bound in (first, end)
    ]
    for bound in (*outer, *straddling):
        if bound is not None and bound not in standard:
            raise Unsuited(
                f"needs age groups that fit the standard population's, and the break at {bound} "
                f"does not. The standard's groups start at {', '.join(map(str, standard))}. "
                "Change `ages`, or give your own `standard_population`."
            )
    shared = [age for age in breaks if age in standard]
    own = given.standard_population
    if own and not any(
        n_people
        for age, n_people in own.items()
        if age >= shared[0] and (ages.open or age < shared[-1])
    ):
        raise Unsuited("needs a standard_population with people at the cube's ages.")
    return age_groups(shared, ages.open)


STANDARDISED_RATES = Indicator(
    "standardised_rates",
    suffix="_standardised",
    heading=both("Age-standardised rates", "Tasas estandarizadas"),
    design=_design,
    default_ages=_default_ages,
)
