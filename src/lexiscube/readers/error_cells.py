"""The cells of an xlsx sheet that hold an error, which the workbook library reads as empty."""

import re
import zipfile
from pathlib import Path, PurePosixPath
from xml.etree.ElementTree import fromstring

_CHUNK_BYTES = 1 << 24
_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]* t="e"[^>]*>.*?<v>([^<]*)</v>', re.DOTALL)


def error_cells(path: Path, title: str) -> dict[int, dict[int, str]]:
    """Give each error, such as #VALUE!, by row and column, both from 1."""
    errors: dict[int, dict[int, str]] = {}
    if not zipfile.is_zipfile(path):
        return errors
    with zipfile.ZipFile(path) as archive:
        if not (member := _member(archive, title)):
            return errors
        with archive.open(member) as sheet:
            rest = b""
            while chunk := sheet.read(_CHUNK_BYTES):
                rows, _, rest = (rest + chunk).rpartition(b"</row>")
                for letters, row, text in _CELL.findall(rows) if b't="e"' in rows else ():
                    by_column = errors.setdefault(int(row), {})
                    by_column[column_number(letters)] = text.decode(errors="replace")
    return errors


def column_number(letters: bytes) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + letter - ord("A") + 1
    return number


def _member(archive: zipfile.ZipFile, title: str) -> str | None:
    """Find a sheet's file in the archive. Other formats than xlsx have none."""
    index, links = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
    if not {index, links} <= set(archive.namelist()):
        return None
    targets = {link.get("Id"): link.get("Target", "") for link in fromstring(archive.read(links))}
    for sheet in fromstring(archive.read(index)).iterfind(".//{*}sheet"):
        if sheet.get("name") == title:
            ids = [value for key, value in sheet.items() if key.endswith("}id")]
            member = str(PurePosixPath("/xl", targets.get(ids[0], "") if ids else ""))[1:]
            return member if member in archive.namelist() else None
    return None
