"""The files that the export has written for a table, a map or a sample."""

from pathlib import Path
from urllib.parse import quote

from lexiscube.pages.data_files import Json
from lexiscube.pages.words import LANGUAGES, all_words

_FORMATS = {
    "xlsx": "Excel",
    **{f"{language}.csv": "spreadsheet_csv" for language in LANGUAGES},
    "csv": "plain_csv",
    "parquet": "Parquet",
    "RData": "R",
    "px": "PC-Axis",
    "json": "JSON-stat",
    "sdmx.csv": "SDMX-CSV",
    "sdmx.xml": "structure",
    "badea.json": "BADEA",
    "csv-metadata.json": "metadata",
    "gpkg": "GeoPackage",
    "shp.zip": "Shapefile",
    "tif": "GeoTIFF",
    "png": "PNG",
    "pgw": "world_file",
    "dictionary.csv": "dictionary",
}
"""By ending, in the order of display: a name, or the key of a phrase."""
_PORTAL_FILES = {
    "pxweb/{}.px": "PxWeb",
    "pxweb/totals/{}.px": "pxweb_totals",
    "sdmx/{}.sdmx.csv": "SDMX-CSV, TIME_PERIOD",
    "sdmx/{}.sdmx.xml": "timed_structure",
}


def downloads(folder: Path, subfolder: str, name: str) -> list[Json]:
    """List whatever is there: a format may have been refused, or not asked for."""
    paths = (folder / subfolder).glob("*.*")
    found = {
        path.name.partition(".")[2]: path for path in paths if path.name.startswith(f"{name}.")
    }
    endings = [ending for ending in _FORMATS if ending in found] + sorted(found.keys() - _FORMATS)
    for key in _PORTAL_FILES if subfolder == "tables" else ():
        if (path := folder / key.format(name)).is_file():
            found[key] = path
            endings.append(key)
    return [_download(folder, found[ending], ending) for ending in endings]


def _download(folder: Path, path: Path, ending: str) -> Json:
    format_, language = (_FORMATS | _PORTAL_FILES).get(ending, ending), ending.partition(".")[0]
    return {
        "languages": [language] if language in LANGUAGES else LANGUAGES,
        "name": path.name,
        "href": quote(path.relative_to(folder).as_posix()),
        "format": all_words().get(format_, dict.fromkeys(LANGUAGES, format_)),
        "n_bytes": path.stat().st_size,
    }
