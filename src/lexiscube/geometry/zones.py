"""Put the register's points in the study's outlines, for the generated model `zones`."""

import numpy as np
import pyarrow as pa
import shapely
from duckdb import DuckDBPyRelation

from lexiscube.geometry.shapes import holders


def zone_table(
    places: list[DuckDBPyRelation], outlines: DuckDBPyRelation, variables: list[str]
) -> pa.Table:
    """Give each point of ``places`` once, with a column of codes for each boundary's variable."""
    located = [each.filter("x is not null and y is not null").select("x, y") for each in places]
    for each in located[1:]:
        located[0] = located[0].union(each)
    table = located[0].distinct().to_arrow_table()
    points = np.column_stack([np.asarray(table[axis], float) for axis in ("x", "y")])
    for variable in variables:
        own = outlines.filter(
            f"variable = '{variable}' and outline is not null and not is_rejected"
        )
        areas = own.select("area_id, outline").order("area_id").to_arrow_table()
        found = holders(shapely.from_wkb(areas["outline"].to_numpy()), points)
        table = table.append_column(
            variable, areas["area_id"].take(pa.array(found, mask=found < 0))
        )
    return table
