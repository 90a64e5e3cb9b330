"""One row per ratio map, stratum, method and area."""

from typing import Any

from duckdb import DuckDBPyRelation

from lexiscube.small_area.tables import RATIOS, estimate_maps


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    areas = dbt.ref("map_areas")
    pairs = dbt.ref("input_area_neighbours")
    return estimate_maps(session, RATIOS, areas, pairs, dbt.this.schema, dbt.this.identifier)
