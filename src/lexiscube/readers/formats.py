"""Find a source's files, and tell each one's format from its first bytes."""

import glob
import os
import re
from collections.abc import Container
from pathlib import Path
from unicodedata import normalize

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.delimited import open_delimited
from lexiscube.readers.fixed_width import open_fixed_width
from lexiscube.readers.labelled import open_labelled
from lexiscube.readers.parquet import open_parquet
from lexiscube.readers.spreadsheet import open_sheet
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Source, Spelling

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Stata before version 13 opens with its format's number, the byte order and a 1.
_STATA = (
    b"<stata_dta>",
    *(bytes([version, order, 1]) for version in range(104, 116) for order in (1, 2)),
)


def find_files(source: Source, folder: Path) -> list[Path]:
    """Expand the source's paths and globs. A file that two of them name counts once."""
    found: dict[Path, Path] = {}
    for pattern in source.input.file:
        # Windows writes backslashes, and macOS keeps accents apart from their letters.
        slashed = pattern.replace("\\", "/")
        spellings = (pattern, normalize("NFC", slashed), normalize("NFD", slashed))
        paths = next(filter(None, (_matches(each, folder) for each in spellings)), None)
        if not paths:
            raise _not_found(pattern, source, folder)
        found |= {path.resolve(): path for path in paths}
    if not found:
        raise Refusal(f"study.yml, {source.key}: `file` is an empty list. Name a file.")
    return sorted(found.values())


def display_name(path: Path, folder: Path) -> str:
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def is_workbook(path: Path, name: str) -> bool:
    return _first_bytes(path, name).startswith(_WORKBOOKS)


def open_table(path: Path, name: str, spelling: Spelling, wanted: Container[str]) -> Table:
    """Read the header and a sample. The ``wanted`` names, folded, tell the header from titles."""
    start = _first_bytes(path, name)
    if spelling.layout:
        return open_fixed_width(path, name, spelling)
    if start.startswith(b"PAR1"):
        return open_parquet(path, name)
    if start.startswith(_WORKBOOKS):
        return open_sheet(path, name, wanted, spelling.sheet)
    if start.startswith(_STATA):
        return open_labelled(path, name, "Stata")
    if start.startswith((b"$FL2", b"$FL3")):
        return open_labelled(path, name, "SPSS")
    return open_delimited(path, name, spelling.encoding, wanted)


def _first_bytes(path: Path, name: str) -> bytes:
    # A zip made on Windows can leave such names.
    if (readable := name.encode(errors="replace").decode()) != name:
        raise Refusal(f"{readable} has a letter in its name that is not UTF-8. Rename the file.")
    try:
        with path.open("rb") as stream:
            return stream.read(16)
    except OSError as error:
        raise Refusal(
            f"{name} cannot be opened: {error.strerror}. Close it in other programs, "
            "and check that you may read it."
        ) from None


def _matches(pattern: str, folder: Path) -> list[Path]:
    pattern = os.path.expanduser(pattern)  # noqa: PTH111 (Path.expanduser raises on ~name)
    try:
        if (folder / pattern).is_file():
            return [folder / pattern]
        # On every system, *.csv also finds 2003.CSV.
        pattern = re.sub(r"(\.[a-zA-Z]+)+$", lambda found: _any_case(found[0]), pattern)
        names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (absolute too)
    except (OSError, ValueError):
        return []
    paths = [folder / name for name in names]
    # Excel keeps a ~$ file beside each open workbook.
    return [path for path in paths if path.is_file() and not path.name.startswith("~$")]


def _any_case(text: str) -> str:
    return "".join(f"[{letter.lower()}{letter.upper()}]" for letter in text)


def _not_found(pattern: str, source: Source, folder: Path) -> Refusal:
    path = folder / pattern
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises on a long name)
        hint = f" It is a folder: name its files, as {pattern.rstrip('/')}/*.csv."
    else:
        beside = _matches(str(Path(glob.escape(str(path.parent))) / "*"), folder)
        hint = suggestion(path.name, [other.name for other in beside])
    return Refusal(
        f"study.yml, {source.key}: there is no file {pattern}.{hint} "
        f"Paths start from the study's folder, {folder}."
    )
