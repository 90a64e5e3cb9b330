"""The models of the indicators. Each follows from its declaration in lexiscube.plan.indicators."""

from collections.abc import Iterator, Sequence

from lexiscube.compiling.cubes import dimension_columns, one_row_per, rows_of
from lexiscube.compiling.model import Column, Model, grain, union
from lexiscube.compiling.rendering import render
from lexiscube.plan.indicators import IndicatorPlan

STEP = "indicators"
REASON = Column("reason", "varchar", "Why values of the row are null.")


def indicator_models(plans: Sequence[IndicatorPlan]) -> Iterator[Model]:
    yield from map(_table, plans)
    yield _gaps(plans)


def _table(plan: IndicatorPlan) -> Model:
    cube, design = plan.cube, plan.design
    measures = [Column(each.name, "double", each.description) for each in design.measures]
    return Model(
        f"indicators__{plan.table}",
        STEP,
        f"{plan.heading['en']}, from the cube {cube.name}: {one_row_per(plan.by)}.",
        render(
            "indicator", plan=plan, rows={name: rows_of(*x) for name, x in plan.sources.items()}
        ),
        relation=(STEP, plan.table),
        columns=[*dimension_columns(cube, plan.by), *measures, REASON],
        tests=grain(plan.by) | design.tests,
    )


def _gaps(plans: Sequence[IndicatorPlan]) -> Model:
    columns = [
        Column("tabulation", "varchar", "The cube's name."),
        Column("kind", "varchar", "The cube's key that asks for the indicator."),
        Column("reason", "varchar", "What the data lack."),
        Column("n_strata", "bigint", "How many cells of the other dimensions lack it."),
        Column("first_stratum", "varchar", "The first of them."),
        Column("table_name", "varchar", "The indicator's table."),
    ]
    return Model(
        "indicator_gaps",
        STEP,
        "One row per indicator table and reason why some of its values are null.",
        union({x.name: x.type for x in columns}, (render("gaps", plan=each) for each in plans)),
        relation=(STEP, "indicator_gaps"),
        columns=columns,
        is_view=True,
    )
