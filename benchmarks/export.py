"""How long `lexiscube export` takes on a table of a million cells.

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


def run(scale: float = 1.0) -> list[Figure]:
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
