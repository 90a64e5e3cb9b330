"""Ratios of observed to expected events: indirect standardisation on `reference_rates`."""

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.indicators.declaration import Design, Indicator, all_but
from lexiscube.plan.measures import Measure, both, with_interval
from lexiscube.study.cubes import Cube

_EVENTS = both("events", "sucesos")
COUNTS = [
    Measure("observed", "The events, weighted.", both("Observed", "Observados"), _EVENTS),
    Measure(
        "expected",
        "Those that the reference rates give for the same time.",
        both("Expected", "Esperados"),
        _EVENTS,
        decimals=1,
    ),
]
RATIO = with_interval(
    Measure(
        "ratio",
        "Observed over expected.",
        both("Ratio to the reference", "Razón sobre la referencia"),
        both("observed per expected event", "observados por cada suceso esperado"),
        decimals=3,
    )
)


def strata(cube: CubePlan) -> list[str]:
    """A detail that the rates lack has no expected events of its own, so it is summed over."""
    lacking = [x.name for x in cube.details if x.identifier not in cube.reference_details]
    return all_but(cube, *lacking)


def _design(_: Cube, cube: CubePlan) -> Design:
    return Design(
        strata=strata(cube),
        within=[],
        arguments={"rates": f"mean_rates__{cube.name}"},
        released_arguments={"rates": f"released_rates__{cube.name}"},
        measures=[*COUNTS, *RATIO],
        released=[each.name for each in [*RATIO, *COUNTS]],
        notes=["reference_rates"],
    )


RATIOS = Indicator(
    "reference_rates",
    suffix="_ratios",
    heading=both("Observed and expected events", "Sucesos observados y esperados"),
    design=_design,
)
