"""The names of the export formats, as `release.formats` and `--format` take them."""

from collections.abc import Sequence

from lexiscube.errors import Refusal, suggestion

NAMES = [
    "csv",
    "parquet",
    "xlsx",
    "rdata",
    "px",
    "jsonstat",
    "sdmx",
    "badea",
    "gpkg",
    "shp",
    "tif",
    "png",
]

_OTHER_NAMES = {
    "excel": "xlsx",
    "pcaxis": "px",
    "json": "jsonstat",
    "sdmxcsv": "sdmx",
    "sdmxxml": "sdmx",
    "badeajson": "badea",
    "geopackage": "gpkg",
    "shapefile": "shp",
    "shpzip": "shp",
    "geotiff": "tif",
    "tiff": "tif",
}


def format_names(asked: Sequence[str], where: str = "") -> list[str]:
    """Take each format by its name, its usual name or its ending."""
    chosen = set()
    for text in (part for entry in asked for part in entry.split(",")):
        name = "".join(filter(str.isalnum, text.casefold()))
        name = _OTHER_NAMES.get(name, name)
        if name not in NAMES:
            raise Refusal(
                f"{where}There is no format {text!r}.{suggestion(name, NAMES)} "
                f"The formats are: {', '.join(NAMES)}."
            )
        chosen.add(name)
    return [name for name in NAMES if name in chosen]
