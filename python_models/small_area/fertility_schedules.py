"""One row per schedule of fertility rates: an area's by each method, or a reference curve."""

from typing import Any

from duckdb import DuckDBPyRelation

from lexiscube.small_area.tables import FERTILITY, estimate_maps


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    areas = dbt.ref("fertility_counts")
    pairs = dbt.ref("input_area_neighbours")
    return estimate_maps(session, FERTILITY, areas, pairs, dbt.this.schema, dbt.this.identifier)
