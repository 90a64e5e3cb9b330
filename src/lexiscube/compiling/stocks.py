"""The models of a cube of stocks: its scan of the episodes, its cells and its table."""

from collections.abc import Iterator

from lexiscube.compiling.cubes import (
    STEP,
    cells_of,
    counts_of,
    dimension_columns,
    one_row_per,
)
from lexiscube.compiling.model import Column, Model, grain
from lexiscube.compiling.rendering import render
from lexiscube.plan import Plan
from lexiscube.plan.context import CensusCube
from lexiscube.plan.stocks import N_PEOPLE, StockCube

_CONSERVED = {"grain_tested_by": "balances_close"}


def stock_models(plan: Plan) -> Iterator[Model]:
    released = {each.name for each in plan.released.cubes}
    for cube in plan.cubes:
        if isinstance(cube, StockCube):
            yield from _models(cube, is_keyed=cube.name in released)


def _models(cube: StockCube, is_keyed: bool) -> Iterator[Model]:
    sums: dict[str, str | int] = {"n_people": 1}
    sums |= {"weighted_people": "weight"} if cube.is_weighted else {}
    sums |= {"key_sum": "person_key"} if is_keyed else {}
    scan, rows = f"stocks__{cube.name}", one_row_per(cube.by)
    yield Model(
        scan,
        STEP,
        f"The people of {cube.population} on {cube.stock}: one row per cell of {cube.name}, year "
        "and term. The term `events` is the count, and any others are the year's flows.",
        render(
            "census_scan" if isinstance(cube, CensusCube) else "stock_scan", cube=cube, sums=sums
        ),
        meta={**_CONSERVED, "is_scan": True},
    )
    yield Model(
        cells_of(cube),
        STEP,
        f"The exact sums of {cube.name}: {rows}, and one that is not `is_kept` for all that its "
        "groups and `where` leave out.",
        render("stock_cells", cube=cube, scan=scan, counts=counts_of(cube), is_keyed=is_keyed),
        meta={**_CONSERVED, "reads": ["secret"] if is_keyed else []},
    )
    count = Column(N_PEOPLE.name, "double" if cube.is_weighted else "bigint", N_PEOPLE.description)
    yield Model(
        f"cubes__{cube.name}",
        STEP,
        f"The people of {cube.population} on {cube.stock}: {rows}.",
        render("stock_cube", cube=cube, cells=cells_of(cube)),
        relation=("cubes", cube.name),
        columns=[*dimension_columns(cube, cube.by), count],
        tests=grain(cube.by),
    )
