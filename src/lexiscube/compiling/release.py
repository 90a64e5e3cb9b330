"""The models of the released tables: protected cubes, their indicators, and own-children lists."""

from collections.abc import Iterator, Mapping, Sequence

from lexiscube.compiling.cubes import cells_of, counts_of, one_row_per
from lexiscube.compiling.model import Column, Model, grain, union
from lexiscube.compiling.rendering import render
from lexiscube.plan import Plan
from lexiscube.plan.cubes import MAX_DIMENSIONS, CubePlan
from lexiscube.plan.release.cubes import ReleasedCube
from lexiscube.plan.release.editions import Earlier
from lexiscube.plan.release.products import Product

RULES = {"reads": ["released.rules"]}
LIST_TEMPLATES = {
    "own_children": "released_list",
    "own_children_rates": "released_list_rates",
    "own_children_diagnostics": "released_list_diagnostics",
}
STATUS = Column("status", "varchar", "published, or withheld because few people are behind it.")
FEW_EVENTS = Column(
    "has_few_events", "boolean", "Whether its rates rest on under 20 events. Null if withheld."
)


def release_models(plan: Plan) -> Iterator[Model]:
    planned = {each.name: each for each in plan.cubes}
    cubes = [(planned[each.name], each) for each in plan.released.cubes]
    yield from (
        _protected(cube, each, plan.released.earlier.get(cube.name)) for cube, each in cubes
    )
    yield _categories(cubes)
    yield _all_protected([cube for cube, _ in cubes])

    indicators = {(each.cube.name, each.indicator.key): each for each in plan.indicators}
    for product in plan.released.products:
        if product.kind == "cube":
            cube = planned[product.subject]
            sql = render("released_cube", cube=cube, product=product)
            counts = [each.name for each in product.measures if each.is_count]
            whole = [] if product.is_public else ["person_years", *counts]
            yield _table(product, sql, whole, counts if whole and not cube.is_weighted else [])
        elif indicator := indicators.get((product.subject, product.kind)):
            sql = render("released_indicator", plan=indicator.as_released, product=product)
            yield _table(product, sql)
        elif template := LIST_TEMPLATES.get(product.kind):
            yield _table(product, render(template, product=product, rules=plan.released.rules))


def _protected(cube: CubePlan, released: ReleasedCube, earlier: Earlier | None) -> Model:
    details = [each.name for each in cube.details]
    # Details come last, as they multiply the rows of time.
    axes = sorted(released.axes, key=lambda axis: axis.dimension in details)
    dimensions, counts = [cube.column(name) for name in cube.by], counts_of(cube)
    return Model(
        f"protected__{cube.name}",
        "disclosure",
        f"What is released of {cube.name}: {one_row_per(cube.by)}, with every total. Confidential: "
        "beside it are the unweighted counts before (true_*) and after (noisy_*) noise.",
        render(
            "protected",
            cube=cube,
            cells=cells_of(cube),
            released=released,
            earlier=earlier,
            axes=axes,
            details=details,
            dimensions=dimensions,
            counts=counts,
        ),
        tests={
            "cells_are_protected": {
                "cube": cube.name,
                "cells": f"ref('{cells_of(cube)}')",
                "dimensions": dimensions,
                "counts": counts,
                "is_held": bool(earlier),
                "is_public": released.is_public,
            }
        },
        meta={
            "reads": ["released.rules", *([f"released.earlier.{cube.name}"] if earlier else [])],
            "grain_tested_by": f"protected__{cube.name}_cells_are_protected",
        },
    )


def _table(
    product: Product, sql: str, whole: Sequence[str] = (), counts: Sequence[str] = ()
) -> Model:
    """``whole`` names the measures that have no decimals; ``counts``, those with no weights."""
    names = [axis.dimension for axis in product.axes if axis.kept is None]
    measures = [each.name for each in product.measures]
    tests: dict[str, Mapping[str, object]] = {
        "hides_what_it_must": {"measures": measures, "counts": list(counts)}
    }
    is_cube = product.kind == "cube"
    protected = f"protected__{product.subject}_cells_are_protected"
    return Model(
        f"release__{product.product}",
        "release",
        f"{product.heading['en']}, safe to publish: {one_row_per(names)}, with totals.",
        sql,
        relation=("release", product.product),
        columns=[
            *(Column(name, "varchar", "A code in _categories; _T is the total.") for name in names),
            *(
                Column(each.name, "bigint" if each.name in whole else "double", each.description)
                for each in product.measures
            ),
            STATUS,
            *([] if product.kind in LIST_TEMPLATES else [FEW_EVENTS]),
        ],
        tests=tests if is_cube else tests | grain(names),
        meta=RULES | ({"grain_tested_by": protected} if is_cube else {}),
    )


def _categories(cubes: Sequence[tuple[CubePlan, ReleasedCube]]) -> Model:
    branches = [
        render("categories", cube=cube, released=each, axis=axis, cells=cells_of(cube))
        for cube, each in cubes
        for axis in each.axes
    ]
    return Model(
        "cube_categories",
        "disclosure",
        "One row per released cube, dimension and value, with its category after merging.",
        union(dict.fromkeys(("cube", "dimension", "original", "category"), "varchar"), branches),
        meta={**RULES, "grain_tested_by": "category_codes"},
    )


def _all_protected(cubes: Sequence[CubePlan]) -> Model:
    always = ("events", "deliveries", "multiple_deliveries")
    counts = dict.fromkeys([*always, *(count for cube in cubes for count in counts_of(cube))])
    stages = {"n": "as released", "noisy": "unweighted, with noise", "true": "unweighted"}
    columns = [
        Column("cube", "varchar", "The cube's name."),
        *(
            Column(f"code_{position}", "varchar", f"The code of dimension {position} of `by`.")
            for position in range(1, MAX_DIMENSIONS + 1)
        ),
        STATUS,
        Column("person_years", "bigint", "As released."),
        *(
            Column(f"{stage}_{count}", "bigint", f"The cube's n_{count}, {text}.")
            for count in counts
            for stage, text in stages.items()
        ),
        Column("rate_per_1000", "double", "As released."),
        Column("mean_weight", "double", "Of the time lived in the cell."),
        Column("unweighted_ticks", "bigint", "That time; any year has 267,180 ticks."),
        Column("longest_ticks", "bigint", "The longest that one person can spend in the cell."),
        Column(
            "current_events", "bigint", "Today's, where true_events may be an earlier edition's."
        ),
        Column("current_ticks", "bigint", "Today's, where the time may be an earlier edition's."),
    ]
    return Model(
        "protected_cells",
        "disclosure",
        "One row per released cube and cell. Confidential: it holds the counts before noise.",
        union(
            {each.name: each.type for each in columns},
            (render("coded_cells", cube=cube) for cube in cubes),
        ),
        relation=("disclosure", "protected_cells"),
        columns=columns,
        is_view=True,
    )
