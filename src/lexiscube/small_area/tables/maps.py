"""Run the estimators over every stratum of a map."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from threading import Lock

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation
from threadpoolctl import threadpool_limits

from lexiscube.small_area.tables.fertility import schedule_rows
from lexiscube.small_area.tables.ratios import moran_rows, ratio_rows
from lexiscube.small_area.tables.rows import SCHEMA, as_table
from lexiscube.small_area.tables.strata import STRATUM, Settings, Stratum

# Each stratum in hand takes up to 2 kB a cell, or 10 kB an area of a graph.
_MAX_WORKERS = 4
# Strata run side by side, each on one thread, so that no sum depends on the number of threads.
# That limit holds for the whole process: two models must not set and lift it at once.
_ONE_AT_A_TIME = Lock()


def estimate_map(
    session: DuckDBPyConnection, areas: DuckDBPyRelation, settings: Settings
) -> DuckDBPyRelation:
    """Give a map's estimates, as ``rows.SCHEMA`` has them."""
    session.register("no_estimates", SCHEMA.empty_table())
    session.execute("create or replace temporary table estimates as from no_estimates")
    [(n_threads,)] = session.execute("select current_setting('threads')").fetchall()
    strata = [Stratum(settings, rows) for rows in _strata(areas)]
    with (
        _ONE_AT_A_TIME,
        threadpool_limits(1, "blas"),
        ThreadPoolExecutor(min(n_threads, _MAX_WORKERS)) as pool,
    ):
        for rows in pool.map(estimate_stratum, strata):
            session.from_arrow(rows).insert_into("estimates")
    return session.table("estimates")


def estimate_stratum(stratum: Stratum) -> pa.Table:
    estimator = ratio_rows if stratum.settings.indicator == "ratio" else schedule_rows
    keys = {name: stratum.value(name) for name in ("map", *STRATUM)}
    return pa.concat_tables(
        as_table(keys | rows) for rows in (*estimator(stratum), moran_rows(stratum))
    )


def _strata(areas: DuckDBPyRelation) -> Iterator[pa.Table]:
    keys = ", ".join(STRATUM)
    rows = areas.order(f"{keys}, area_id").to_arrow_table()
    start = 0
    for *_, size in areas.aggregate(f"{keys}, count(*)").order(keys).fetchall():
        yield rows.slice(start, size)
        start += size
