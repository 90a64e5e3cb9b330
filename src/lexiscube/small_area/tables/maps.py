"""Run an estimator over every stratum of every map, one map in memory at a time."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Lock

import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyConnection, DuckDBPyRelation
from threadpoolctl import threadpool_limits

from lexiscube.plan import study_of
from lexiscube.small_area.tables.strata import Estimator, Stratum

# Each stratum in hand takes up to 2 kB an area.
_MAX_WORKERS = 4
# Strata run side by side, each on one thread, so that no sum depends on the number of threads.
# That limit holds for the whole process: two models must not set and lift it at once.
_ONE_AT_A_TIME = Lock()


def estimate_maps(
    session: DuckDBPyConnection,
    estimator: Estimator,
    areas: DuckDBPyRelation,
    pairs: DuckDBPyRelation,
    schema: str,
    table: str,
) -> DuckDBPyRelation:
    """Give the rows of ``schema.table``."""
    study, result = study_of(session), f"new_{table}"
    session.register("no_rows", estimator.schema.empty_table())
    session.execute(f"create or replace temporary table {result} as from no_rows")
    [(n_threads,)] = session.execute("select current_setting('threads')").fetchall()

    for name, given in study.maps.items():
        if given.indicator not in estimator.indicators:
            continue
        own_pairs = _where(pairs, "input", f"{name}.neighbours").filter("not is_rejected")
        neighbours = own_pairs.select("area_id, neighbour_id").to_arrow_table()
        strata = [
            Stratum(given, study.seed, rows, neighbours)
            for rows in _strata(_where(areas, "map", name))
        ]
        with (
            _ONE_AT_A_TIME,
            threadpool_limits(1, "blas"),
            ThreadPoolExecutor(min(n_threads, _MAX_WORKERS)) as pool,
        ):
            for rows in pool.map(estimator.table, strata):
                session.from_arrow(rows).insert_into(result)
    return session.table(result)


def _where(relation: DuckDBPyRelation, column: str, value: str) -> DuckDBPyRelation:
    return relation.filter(ColumnExpression(column) == ConstantExpression(value))


def _strata(areas: DuckDBPyRelation) -> Iterator[pa.Table]:
    rows = areas.order("sex, period, area_id").to_arrow_table()
    start = 0
    for *_, size in areas.aggregate("sex, period, count(*)").order("sex, period").fetchall():
        yield rows.slice(start, size)
        start += size
