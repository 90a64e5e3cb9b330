"""Views of all cubes together, with their text dimensions in one list."""

from collections.abc import Iterator, Sequence

from lexiscube.compiling.cubes import DIMENSIONS, rows_of
from lexiscube.compiling.indicators import REASON
from lexiscube.compiling.model import Column, Model, union
from lexiscube.compiling.rendering import ref, render, sql_name
from lexiscube.plan import Plan
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import DURATION, SCALES
from lexiscube.plan.indicators import IndicatorPlan, fertility_table, life_table, standardised_rates
from lexiscube.plan.measures import Measure

KEYS = [
    Column("tabulation", "varchar", "The cube's name, or `map.` and a map's."),
    Column("categories", "varchar[]", "The values of the text dimensions, in the order of `by`."),
]
CELLS = [
    Column("person_years", "double", "Time lived, weighted."),
    Column("n_events", "double", "Events, weighted."),
    Column("n_deliveries", "double", "Deliveries with a live birth, weighted."),
    Column("n_multiple_deliveries", "double", "Those with two or more, weighted."),
    Column("event_variance", "double", "That of n_events: weights and twins count squared."),
    Column("unweighted_person_years", "double", "Time lived by the people observed."),
    Column("unweighted_events", "bigint", "Events observed."),
    Column("unweighted_deliveries", "bigint", "Deliveries observed."),
    Column("unweighted_multiple_deliveries", "bigint", "Multiple deliveries observed."),
]
PROGRESSIONS = Column("progressions", "double[]", "That from each closed parity, from 0 up.")


def long_form_models(plan: Plan) -> Iterator[Model]:
    branches = [_cube_branch(cube) for cube in [*plan.of_events, *plan.published]]
    yield _view("lexis", "cube_cells", "cell", [*_scales(*SCALES, DURATION), *CELLS], branches)
    views = {
        "life_table": ("life_tables", ["parity", "age"], _columns(life_table.MEASURES)),
        "fertility_table": (
            "fertility_tables",
            [],
            [*_columns(fertility_table.measures(0)), PROGRESSIONS],
        ),
        "standardised_rates": (
            "standardised_rates",
            ["parity"],
            _columns(standardised_rates.MEASURES),
        ),
    }
    for key, (name, scales, measures) in views.items():
        columns = [*_scales("period", "cohort", *scales), *measures, REASON]
        plans = [each for each in plan.indicators if each.indicator.key == key]
        branches = [_indicator_branch(each, columns) for each in plans]
        yield _view("indicators", name, f"row of its `{key}`", columns, branches)


def _view(step: str, name: str, unit: str, columns: list[Column], branches: list[str]) -> Model:
    return Model(
        name,
        step,
        f"One row per cube and {unit}. Each cube's rows are also a table of their own.",
        union({each.name: each.type for each in [*KEYS, *columns]}, branches),
        relation=(step, name),
        columns=[*KEYS, *columns],
        is_view=True,
    )


def _scales(*names: str) -> list[Column]:
    return [Column(name, "integer", f"{DIMENSIONS[name]} Null if not crossed.") for name in names]


def _columns(measures: Sequence[Measure]) -> list[Column]:
    return [Column(each.name, "double", each.description) for each in measures]


def _cube_branch(cube: CubePlan) -> str:
    has_deliveries = len(cube.event.counts) > 1
    measures = [
        x.name if has_deliveries or "deliveries" not in x.name else f"0 as {x.name}" for x in CELLS
    ]
    return render(
        "long_form",
        cube=cube.name,
        categories=[each.identifier for each in cube.dimensions],
        columns=[*(name for name in cube.by if name in cube.scales), *measures],
        relation=f"(\n{rows_of(cube, cube.by, is_sparse=True)})",
    )


def _indicator_branch(plan: IndicatorPlan, columns: list[Column]) -> str:
    own = [*plan.by, *(each.name for each in plan.design.measures), "reason"]
    selected = [each.name for each in columns if each.name in own and each != PROGRESSIONS]
    if "parity" in plan.design.within:
        closed = (plan.cube.scales["parity"].breaks or [])[:-1]
        listed = ", ".join(f"progression_{parity}_{parity + 1}" for parity in closed)
        selected.append(f"if(tfr_parity_adjusted is null, null, [{listed}]) as progressions")
    return render(
        "long_form",
        cube=plan.cube.name,
        categories=[f"cast({sql_name(name)} as text)" for name in plan.by if name not in SCALES],
        columns=selected,
        relation=ref(f"indicators__{plan.table}"),
    )
