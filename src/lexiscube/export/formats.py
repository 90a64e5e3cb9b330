"""The formats, by the name that ``--format`` takes. Their names are also in study/formats.py."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from lexiscube.export.datasets import Dataset
from lexiscube.export.maps.areas import Areas
from lexiscube.export.maps.geotiff import write_geotiff
from lexiscube.export.maps.picture import write_png
from lexiscube.export.maps.vectors import write_geopackage, write_shapefiles
from lexiscube.export.tables.badea import write_badea
from lexiscube.export.tables.cells import Cells
from lexiscube.export.tables.delimited import write_csv
from lexiscube.export.tables.json_stat import write_json_stat
from lexiscube.export.tables.parquet import write_parquet
from lexiscube.export.tables.pc_axis import write_px
from lexiscube.export.tables.r_data import write_rdata
from lexiscube.export.tables.sdmx import write_sdmx
from lexiscube.export.tables.workbook import write_xlsx
from lexiscube.study.formats import NAMES, format_names

Content = TypeVar("Content", Cells, Areas)


@dataclass(frozen=True)
class Format(Generic[Content]):
    name: str
    ending: str
    write: Callable[[Content, Path], None]
    """It may add a companion file beside the path. It raises ``Unfit`` before it writes."""


def _flat(write: Callable[[Dataset, Path], None]) -> Callable[[Cells | Areas, Path], None]:
    return lambda content, path: write(content.dataset, path)


TABLE_FORMATS: tuple[Format[Cells], ...] = (
    Format("csv", ".csv", _flat(write_csv)),
    Format("parquet", ".parquet", _flat(write_parquet)),
    Format("xlsx", ".xlsx", _flat(write_xlsx)),
    Format("rdata", ".RData", _flat(write_rdata)),
    Format("px", ".px", write_px),
    Format("jsonstat", ".json", write_json_stat),
    Format("sdmx", ".sdmx.csv", write_sdmx),
    Format("badea", ".badea.json", write_badea),
)
GRID_FORMATS: tuple[Format[Areas], ...] = (
    Format("gpkg", ".gpkg", write_geopackage),
    Format("shp", ".shp.zip", write_shapefiles),
    Format("tif", ".tif", write_geotiff),
    Format("png", ".png", write_png),
)
AREA_FORMATS: tuple[Format[Areas], ...] = (
    Format("csv", ".csv", _flat(write_csv)),
    Format("gpkg", ".gpkg", write_geopackage),
)
"""For a map of areas that are not cells, whose outlines we do not have."""
OUTLINE_FORMATS = (AREA_FORMATS[0], *(one for one in GRID_FORMATS if one.name != "tif"))


def chosen_formats(asked: Sequence[str] | None) -> list[str]:
    """None asks for all."""
    return format_names(asked or NAMES)
