"""Run an estimator over every stratum of every map, one map in memory at a time."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Lock

import pyarrow as pa
from duckdb import ColumnExpression, ConstantExpression, DuckDBPyConnection, DuckDBPyRelation
from threadpoolctl import threadpool_limits

from lexiscube.plan import plan_of, study_of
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
    """Give the rows of ``schema.table``. A map that has not changed keeps those that it has."""
    study, result = study_of(session), f"new_{table}"
    session.register("no_rows", estimator.schema.empty_table())
    session.execute(f"create or replace temporary table {result} as from no_rows")
    kept = _keep_unchanged(session, schema, table, result)
    [(n_threads,)] = session.execute("select current_setting('threads')").fetchall()

    for name, given in study.maps.items():
        if given.indicator not in estimator.indicators or name in kept:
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


def _keep_unchanged(session: DuckDBPyConnection, schema: str, table: str, result: str) -> set[str]:
    """Copy the last build's rows of each unchanged map, and name the maps that had any."""
    pieces = plan_of(session)["unchanged"]
    unchanged = [piece.removeprefix("map ") for piece in pieces if piece.startswith("map ")]
    exists = session.execute(
        "from duckdb_tables() where schema_name = ? and table_name = ?", [schema, table]
    ).fetchall()
    if not (unchanged and exists):
        return set()
    session.execute(f"insert into {result} from {schema}.{table} where map in ?", [unchanged])
    return {name for (name,) in session.execute(f"select distinct map from {result}").fetchall()}


def _where(relation: DuckDBPyRelation, column: str, value: str) -> DuckDBPyRelation:
    return relation.filter(ColumnExpression(column) == ConstantExpression(value))


def _strata(areas: DuckDBPyRelation) -> Iterator[pa.Table]:
    rows = areas.order("sex, period, area_id").to_arrow_table()
    start = 0
    for *_, size in areas.aggregate("sex, period, count(*)").order("sex, period").fetchall():
        yield rows.slice(start, size)
        start += size
