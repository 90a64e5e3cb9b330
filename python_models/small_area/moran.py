"""One row per map and stratum: Moran's I of the raw ratios."""

from typing import Any

from duckdb import DuckDBPyRelation

from lexiscube.small_area.tables import MORAN, estimate_maps


def model(dbt: Any, session: Any) -> DuckDBPyRelation:
    areas = dbt.ref("map_areas")
    pairs = dbt.ref("input_area_neighbours")
    return estimate_maps(session, MORAN, areas, pairs, dbt.this.schema, dbt.this.identifier)
