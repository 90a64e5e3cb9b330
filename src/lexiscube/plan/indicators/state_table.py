"""State tables: the years that someone in a state at an age will live in each state."""

from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import fold
from lexiscube.plan.events import CHANGE, DEATH
from lexiscube.plan.indicators.declaration import (
    Design,
    Indicator,
    Source,
    Unsuited,
    age_groups,
    all_but,
    sibling,
    unbroken_ages,
)
from lexiscube.plan.measures import YEARS, Measure, both
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Steps

MAX_STATES = 20
"""The work grows with the cube of their number."""

EXPECTED = Measure(
    "years",
    "The mean years that someone in the state at this exact age will live in the `to_` state.",
    both("Years expected in each state", "Años esperados en cada estado"),
    YEARS,
    decimals=2,
)


def _deaths_of(cube: CubePlan) -> str:
    return f"{cube.name}_states_deaths"


def _design(given: Cube, cube: CubePlan) -> Design:
    if cube.event != CHANGE or not cube.of:
        raise Unsuited("needs a register's `event: change`, and in `of` what changes.")
    ages = unbroken_ages(cube)
    names = {each.identifier: each.name for each in cube.dimensions}
    columns = [cube.of.identifier, cube.of.destination.identifier]
    if not names.keys() >= set(columns) or len(cube.details) > 1:
        by = ", ".join(["age", cube.of.name, cube.of.destination.name])
        raise Unsuited(f"needs the state before and after, and no other detail:\n    by: [{by}]")
    if cube.clocks or any(
        x.dimension.is_detail or x.dimension.identifier in columns for x in cube.filters
    ):
        raise Unsuited(
            f"needs every change. Take out `first`, `since`, and {fold(cube.of.name)} or any "
            "detail from `where`."
        )
    if not (ages.breaks and ages.open):
        raise Unsuited("needs an open last age group. Add `open: true` to `ages`.")
    state, to = (names[column] for column in columns)
    strata = all_but(cube, "age", state, to)
    return Design(
        strata=strata,
        within=["age", state],
        kept=["age", state, to],
        arguments={
            "ages": age_groups(ages.breaks, is_open=True),
            "state": columns[0],
            "to": columns[1],
            "changes": "changes",
            "deaths": "deaths",
            "max_states": MAX_STATES,
        },
        sources={
            "changes": Source([*strata, "age", state, to]),
            "deaths": Source([*strata, "age", state], _deaths_of(cube)),
        },
        measures=[EXPECTED],
        released=[EXPECTED.name],
        untotalled=["age", state, to],
    )


STATE_TABLE = Indicator(
    "state_table",
    suffix="_states",
    heading=both("Years lived in each state", "Años vividos en cada estado"),
    design=_design,
    default_ages=lambda _: Steps(to=90, step=5, open=True),
    companions=lambda given, cube: {_deaths_of(cube): sibling(given, cube, DEATH.name)},
)
