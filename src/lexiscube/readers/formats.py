"""Find a source's files, and tell each one's format from its first bytes."""

import glob
import os
import re
from collections.abc import Callable, Container, Iterator
from pathlib import Path
from unicodedata import normalize

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.archives import is_archive, member_names, open_member
from lexiscube.readers.databases import database_format, open_database
from lexiscube.readers.dbase import is_dbase, open_dbase
from lexiscube.readers.delimited import open_delimited
from lexiscube.readers.fixed_width import open_fixed_width
from lexiscube.readers.labelled import open_labelled
from lexiscube.readers.names import listing
from lexiscube.readers.parquet import open_parquet
from lexiscube.readers.portals import open_portal, with_sdmx_names
from lexiscube.readers.servers import open_server
from lexiscube.readers.spreadsheet import open_sheet
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Source, Spelling

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_SIGNATURES = {
    "Parquet": (b"PAR1",),
    "workbook": (*_ZIP, b"\xd0\xcf\x11\xe0"),
    # Stata before version 13 opens with its format's number, the byte order and a 1.
    "Stata": (
        b"<stata_dta>",
        *(bytes([version, order, 1]) for version in range(104, 116) for order in (1, 2)),
    ),
    "SPSS": (b"$FL2", b"$FL3"),
    "SAS": (bytes(12) + b"\xc2\xea\x81\x60",),
    "SAS transport": (b"HEADER RECORD*******LIB",),
}


def open_tables(
    source: Source, folder: Path, wanted: Container[str], has_columns: Callable[[Table], bool]
) -> list[Table]:
    """Open all that a source names. ``has_columns`` tells an archive's tables from its others."""
    given = source.input
    if given.is_server:
        return [open_server(source)]
    if given.database:
        return [
            _open_database(path, display_name(path, folder), source)
            for path in find_files(
                re.sub(r"^(sqlite|duckdb):///", "", given.database), source, folder
            )
        ]
    if not given.file:
        raise Refusal(f"study.yml, {source.key}: `file` is an empty list. Name a file.")
    # A file that two patterns name counts once.
    found: dict[tuple[Path, str], Table] = {}
    for pattern in given.file:
        inside = re.fullmatch(r"(?i)(.*?\.zip)[/\\](.+)", pattern)
        if inside and not _spelt_any_way(pattern, folder):
            paths, members = find_files(inside[1], source, folder), inside[2].replace("\\", "/")
        else:
            paths, members = find_files(pattern, source, folder), None
        for path in paths:
            name = display_name(path, folder)
            if format_of(path, name) == "zip":
                tables = _open_members(path, name, members, source, wanted, has_columns)
            else:
                tables = [open_table(path, name, given, wanted)]
            found |= {(path.resolve(), each.name.removeprefix(name)): each for each in tables}
    return sorted(found.values(), key=lambda table: (table.path, table.name))


def display_name(path: Path, folder: Path) -> str:
    return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()


def format_of(path: Path, name: str) -> str:
    start = _first_bytes(path, name)
    return "zip" if start.startswith(_ZIP) and is_archive(path) else _format(start)


def open_table(path: Path, name: str, spelling: Spelling, wanted: Container[str]) -> Table:
    """Read the header and a sample. The ``wanted`` names, folded, tell the header from titles."""
    format_name = format_of(path, name)
    if spelling.layout:
        return open_fixed_width(path, name, spelling)
    match format_name:
        case "text":
            return open_portal(path, name, spelling, wanted) or with_sdmx_names(
                open_delimited(path, name, spelling.encoding, wanted)
            )
        case "Parquet":
            return open_parquet(path, name)
        case "workbook" | "zip":
            return open_sheet(path, name, wanted, spelling.sheet)
        case "dBase":
            return open_dbase(path, name, spelling.encoding)
        case "SQLite" | "DuckDB":
            raise Refusal(
                f"{name} is a {format_name} database. In study.yml, name it as `database` in place "
                "of `file`, with a `table` or a `query`. It cannot be in an archive."
            )
    return open_labelled(path, name, format_name, spelling.encoding)


def open_archive(
    path: Path, name: str, pattern: str | None, spelling: Spelling, wanted: Container[str]
) -> Iterator[Table | Refusal]:
    """Open each member that could be a table, or say why it is none."""
    for member in member_names(path, name, pattern):
        try:
            yield open_member(
                path,
                name,
                member,
                lambda start: _format(start) == "text",
                lambda file, title: open_table(file, title, spelling, wanted),
            )
        except Refusal as refusal:
            yield refusal


def _open_members(
    path: Path,
    name: str,
    pattern: str | None,
    source: Source,
    wanted: Container[str],
    has_columns: Callable[[Table], bool],
) -> list[Table]:
    opened = list(open_archive(path, name, pattern, source.input, wanted))
    tables = [each for each in opened if isinstance(each, Table)]
    fitting = tables if pattern else list(filter(has_columns, tables))
    series = {re.sub(r"\d+", "", table.name.casefold()) for table in fitting}
    for member, each in zip(member_names(path, name, pattern), opened, strict=True):
        # One of the yearly files must not go missing for a fault that the others do not have.
        is_needed = pattern or re.sub(r"\d+", "", f"{name}/{member}".casefold()) in series
        if isinstance(each, Refusal) and (is_needed or not tables):
            raise each
        if isinstance(each, Table) and is_needed and each not in fitting:
            fitting.append(each)
    if len(series) > 1 and not pattern:
        raise Refusal(
            f"{name} holds several tables with the columns of {source.key}: "
            f"{listing([table.name.removeprefix(f'{name}/') for table in fitting])}. "
            f"Name the one to read, or a pattern for several, as in `file: {name}/NAME`."
        )
    # The likeliest table gives the message on what it lacks.
    return fitting or [max(tables, key=lambda table: len(table.header))]


def _open_database(path: Path, name: str, source: Source) -> Table:
    if not (format_name := database_format(_first_bytes(path, name))):
        raise Refusal(
            f"study.yml, {source.key}: {name} is not a DuckDB or SQLite database. "
            "Name any other kind of file as `file`."
        )
    return open_database(path, name, format_name, source)


def _format(start: bytes) -> str:
    signed = (name for name, marks in _SIGNATURES.items() if start.startswith(marks))
    return next(signed, None) or database_format(start) or ("dBase" if is_dbase(start) else "text")


def find_files(pattern: str, source: Source, folder: Path) -> list[Path]:
    if paths := _spelt_any_way(pattern, folder):
        return sorted(paths)
    raise _not_found(pattern, source, folder)


def _spelt_any_way(pattern: str, folder: Path) -> list[Path]:
    # Windows writes backslashes, and macOS keeps accents apart from their letters.
    slashed = pattern.replace("\\", "/")
    spellings = (pattern, normalize("NFC", slashed), normalize("NFD", slashed))
    return next(filter(None, (_matches(each, folder) for each in spellings)), [])


def _first_bytes(path: Path, name: str) -> bytes:
    # A zip made on Windows can leave such names.
    if (readable := name.encode(errors="replace").decode()) != name:
        raise Refusal(f"{readable} has a letter in its name that is not UTF-8. Rename the file.")
    try:
        with path.open("rb") as stream:
            return stream.read(64)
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
