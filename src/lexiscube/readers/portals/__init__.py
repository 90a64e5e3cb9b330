"""The formats of statistical portals. Each opens as a table with one row per cell.

The libraries for these formats load pandas and an HTTP client, keep labels or codes but not both,
and let a file with too few values through. So the parsers are ours.
"""

import re
from collections.abc import Container
from pathlib import Path

from lexiscube.readers.portals.cube import as_table, start_of
from lexiscube.readers.portals.eurostat import read_eurostat
from lexiscube.readers.portals.json_stat import read_json_stat
from lexiscube.readers.portals.pc_axis import read_pc_axis
from lexiscube.readers.portals.sdmx import with_sdmx_names
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Spelling

_FORMATS = {
    "PC-Axis": (r'\s*[A-Z][A-Z-]{3,}(\[[\w-]+\])?\s*=\s*("|\d+\s*;|YES|NO)', read_pc_axis),
    "JSON-stat": (r'\s*\{\s*"', read_json_stat),
    "Eurostat's TSV": (r"[\w,]+\\\w+ *\t", read_eurostat),
}

__all__ = ["open_portal", "start_of", "with_sdmx_names"]


def open_portal(path: Path, name: str, spelling: Spelling, wanted: Container[str]) -> Table | None:
    """Open a text file if it is in one of these formats."""
    start = start_of(path)
    for format_name, (signature, read) in _FORMATS.items():
        if re.match(signature, start):
            return as_table(read, path, name, format_name, spelling, wanted)
    return None
