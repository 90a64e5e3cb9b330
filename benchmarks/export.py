"""How long `lexiscube export` takes: one table of a million cells, and an office's whole plan.

Export reads the release schema alone, so that schema is filled with made-up figures, not built.
"""

import math
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import duckdb
from measuring import LEXISCUBE, Figure, measure

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
import made_up_release as made_up

TABLE_FORMATS = ("csv", "parquet", "rdata", "px", "jsonstat", "sdmx", "badea", "xlsx")
LARGE_TABLE = (4, 100, 25, 100)
"""The number of categories in each dimension."""
N_TABLES, PLAN_TABLE = 60, (3, 20, 5, 8, 9)
N_MAPS, N_MAP_CELLS = 20, 50_000
LAYERS = [
    (sex, "_T", method)
    for sex in ("_T", "female", "male")
    for method in ("spatial_model", "local_bootstrap", "local_eb")
]

CELLS = """
select
    {codes},
    if(is_thin, null, years),
    if(is_thin, null, events),
    if(is_thin, null, 1000 * events / years),
    if(is_thin, 'withheld', 'published')
from (
    select *, 25 + hash({codes}) % 50000 as years, hash(years) % 300 as events,
        years % 10 = 0 as is_thin
    from {ranges}
)
"""
# 800 towns scattered over a region the size of Andalusia.
SQUARES = """
create temp table squares as
select distinct
    100125 + 250 * (hash(n % 800, 1) % 2080 + hash(n, 2) % 12) as x,
    3990125 + 250 * (hash(n % 800, 3) % 1200 + hash(n, 4) % 12) as y
from range(?) as numbers(n)
order by hash(x, y)
limit ?
"""
MAP_CELLS = """
select
    sex, period, method, format('CRS25830RES250mN{}E{}', y - 125, x - 125) as area_id, x, y,
    round(0.5 + hash(x, y, sex, method) % 1000 / 1000, 3) as ratio,
    round(ratio * 0.7, 3) as ratio_low,
    round(ratio * 1.4, 3) as ratio_high,
    round(ratio - 0.5, 3) as probability_above_1,
    ?[1 + floor(5 * (ratio - 0.5))::int] as class,
    'estimated' as status
from squares, (select unnest(?, recursive := true))
"""
AREAS = """
insert into release._area_cells
select 'municipality', (x // 12000) || '-' || (y // 12000), x, y from squares;
insert into release._areas
select level, 1, code, code, code, avg(x), avg(y), count(*) from release._area_cells group by all
"""


def run(scale: float = 1.0) -> list[Figure]:
    return [*_large_table(scale), *_whole_plan(scale)]


def _large_table(scale: float) -> list[Figure]:
    sizes = (*LARGE_TABLE[:-1], max(1, round(LARGE_TABLE[-1] * scale)))
    figures = []
    with tempfile.TemporaryDirectory() as folder:
        with duckdb.connect(Path(folder) / "warehouse.duckdb") as warehouse:
            made_up.start_release(warehouse)
            _add_table(warehouse, "large", sizes)
        for format_ in TABLE_FORMATS:
            result = measure([*LEXISCUBE, "export", folder, "--format", format_])
            name = f"table of {math.prod(sizes):,} cells, with its page, as {format_}"
            seconds, gigabytes = (None, None) if format_ == "xlsx" else (30, 2)
            figures += [
                Figure(name, result.seconds, "s", at_most=seconds),
                Figure(f"{name}: memory", result.gigabytes, "GB", at_most=gigabytes),
            ]
    return figures


def _whole_plan(scale: float) -> list[Figure]:
    n_tables, n_maps = (max(1, round(n * scale)) for n in (N_TABLES, N_MAPS))
    with tempfile.TemporaryDirectory() as folder:
        with duckdb.connect(Path(folder) / "warehouse.duckdb") as warehouse:
            made_up.start_release(warehouse)
            for n in range(n_tables):
                _add_table(warehouse, f"table_{n}", PLAN_TABLE)
            _add_maps(warehouse, n_maps)
        result = measure([*LEXISCUBE, "export", folder])
        n_bytes = sum(path.stat().st_size for path in Path(folder, "release").rglob("*.*"))
    name = (
        f"{n_tables} tables of {math.prod(PLAN_TABLE):,} cells and {n_maps} maps of "
        f"{N_MAP_CELLS:,} cells in {len(LAYERS)} layers, in every format"
    )
    return [
        Figure(name, result.seconds, "s", at_most=240),
        Figure("the same: memory", result.gigabytes, "GB", at_most=2),
        Figure("the same: size of the release", n_bytes / 1e9, "GB"),
    ]


def _add_table(warehouse: duckdb.DuckDBPyConnection, name: str, sizes: Sequence[int]) -> None:
    dimensions = [
        (f"d{n}", "other", f"Dimensión {n}", f"Dimension {n}", _categories(size))
        for n, size in enumerate(sizes)
    ]
    made_up.add_table(warehouse, name, dimensions, made_up.CUBE_MEASURES, [])
    codes = ", ".join(f"d{n}" for n in range(len(sizes)))
    ranges = ", ".join(f"range({size}) as r{n}(d{n})" for n, size in enumerate(sizes))
    warehouse.execute(f"insert into release.{name} {CELLS.format(codes=codes, ranges=ranges)}")


def _categories(size: int) -> list[tuple[str, None, str, str]]:
    return [(str(n), None, f"Categoría número {n}", f"Category number {n}") for n in range(size)]


def _add_maps(warehouse: duckdb.DuckDBPyConnection, n_maps: int) -> None:
    warehouse.execute(SQUARES, [2 * N_MAP_CELLS, N_MAP_CELLS])
    warehouse.execute(AREAS)
    layers = [dict(zip(("sex", "period", "method"), layer, strict=True)) for layer in LAYERS]
    cells = warehouse.sql(MAP_CELLS, params=[made_up.CLASSES, layers]).to_arrow_table()
    for n in range(n_maps):
        made_up.add_map(warehouse, f"map_{n}", "ratio", 250, LAYERS, cells)
