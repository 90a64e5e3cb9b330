"""What each format can hold. Past a limit it is left out for that table or map, never cut short."""

from lexiscube.errors import Refusal

XLSX_ROWS = 1_048_575
"""A worksheet's rows, less the header."""
XLSX_TEXT = 32_767
DENSE_VALUES = 50_000_000
"""For formats that spell out every combination of categories, once for each measure."""
PX_LINE = 256
PX_VARIABLES = 16
PX_CELL_MARKS = 10_000
"""Past it, the file under pxweb/ still flags each cell."""
SHAPEFILE_AREAS = 5_000_000
"""In one layer: safely under the 2 GB that a .shp or a .dbf can address."""
SHAPEFILE_TEXT = 254
GRID_CELLS = 200_000_000
"""In the rectangle round a map, inhabited or not."""


class Unfit(Refusal):
    """A table or map that one format cannot hold. The other formats are still written."""


def require_at_most(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise Unfit(f"it needs {amount:,} {what}, and the format's limit is {limit:,}")
