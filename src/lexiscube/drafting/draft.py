"""Sort a folder's files into inputs, and write the study that reads them."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from lexiscube.drafting.contents import read_contents, read_span
from lexiscube.drafting.downloads import Download, find_downloads
from lexiscube.drafting.downloads_text import cube_lines, cubes_of
from lexiscube.drafting.guessing import Guess, guess_input
from lexiscube.drafting.life_events import as_life_events
from lexiscube.drafting.regrouping import split_events, with_snapshots
from lexiscube.drafting.text import PEOPLE, Entry, study_text
from lexiscube.errors import Refusal
from lexiscube.privacy import restrict
from lexiscube.readers.databases import database_tables, open_database
from lexiscube.readers.formats import display_name, format_of, open_archive, open_table
from lexiscube.readers.names import listing, plain
from lexiscube.readers.spreadsheet import open_sheets
from lexiscube.readers.synonyms import KnownHeaders
from lexiscube.readers.table import Table
from lexiscube.study import STUDY_FILE
from lexiscube.study.inputs import Input, Source, Spelling
from lexiscube.study.schema import SCHEMA_FILE, schema_text
from lexiscube.workspace import WAREHOUSE, disk_faults

_DATA_FILE = re.compile(
    r"[^.~].*\.(csv|tsv|tab|txt|dat|gz|zip|xls[xmb]?|ods|parquet|dta|z?sav|sas7bdat|xpt|dbf|"
    r"px|json(-?stat)?|db|duckdb|sqlite3?)",
    re.IGNORECASE,
)
MAX_FILES = 1000
# What lexiscube itself writes in a study's folder.
_OUR_FOLDERS = ("release", "restricted", "truth", "dbt")
_WITH_PEOPLE = (*PEOPLE, "household_lists")
_OUR_FILES = (WAREHOUSE, SCHEMA_FILE)


@dataclass
class Draft:
    entries: list[Entry] = field(default_factory=list)
    tables: dict[str, list[str]] = field(default_factory=dict)
    """The files of each cube's `counts` and `exposure`."""
    left_out: list[str] = field(default_factory=list)
    """Each file that the study does not read, and why."""


def draft_study(folder: Path) -> Draft:
    """Write ``folder``/study.yml, unless there is one."""
    if not folder.is_dir():
        raise Refusal(f"There is no folder {folder}. Give the folder that holds your files.")
    path = folder / STUDY_FILE
    if os.path.lexists(path):
        raise Refusal(
            f"{path} exists, and init never replaces it. Run `lexiscube check` on it, "
            "or rename it to draft another."
        )
    folder, draft = folder.resolve(), Draft()
    guesses = list(_guesses(folder, draft.left_out))
    # The copies hold personal data, so they stay in the study's folder.
    with disk_faults(folder), TemporaryDirectory(prefix=".lexiscube-", dir=folder) as name:
        restrict(scratch := Path(name))
        groups = _grouped(with_snapshots(guesses, scratch), draft.left_out)
        _keep_what_has_people(groups, draft.left_out)
        is_whole = any(not x[0].missing and x[0].kind in _WITH_PEOPLE for x in groups.values())
        if cubes := {} if is_whole else _published_cubes(folder, scratch, draft):
            groups = {}
        if not (groups or cubes):
            raise Refusal(
                "\n".join(
                    [f"No file in {folder} looks like a register or a list:", *draft.left_out]
                )
                + "\nA study needs a table with an id and a date of birth for each person. Put it "
                "in the folder, or call its columns person_id and birth_date, and run init again. "
                "Published tables do too, with deaths or births, and population, in their names."
            )
        draft.entries = _entries(groups, scratch)
        text = study_text(
            folder.name, draft.entries, draft.left_out, cube_lines(cubes) if cubes else ()
        )
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
        if not os.path.lexists(folder / SCHEMA_FILE):
            (folder / SCHEMA_FILE).write_text(schema_text(), encoding="utf-8")
    return draft


def _published_cubes(
    folder: Path, scratch: Path, draft: Draft
) -> dict[str, tuple[Download, Download]]:
    left_out: list[str] = []
    downloads = find_downloads(_data_files(folder), folder, scratch, left_out)
    if cubes := cubes_of(downloads, draft.left_out if len(downloads) == 1 else left_out):
        draft.left_out = left_out
    draft.tables = {
        f"{name}.{each.kind}": each.keys["file"] for name, pair in cubes.items() for each in pair
    }
    return cubes


def _entries(groups: dict[str, list[Guess]], scratch: Path) -> list[Entry]:
    entries = []
    for name, guesses in groups.items():
        contents = read_contents(guesses, scratch)
        if (births := split_events(guesses, contents)) and "births" not in groups:
            # Deliveries can start later and end sooner than the events that they were among.
            entries.append(
                Entry("births", births, replace(read_contents(births, scratch), span=None))
            )
        if guesses[0].where:
            contents = replace(read_contents(guesses, scratch), span=contents.span)
        entries.append(Entry(name, guesses, contents))
    # One office counts all its days from one origin, which some of its files may show.
    counted = [
        x for x in entries if x.contents.date_formats and "%" not in x.contents.date_formats[0]
    ]
    for entry in counted:
        formats = entry.contents.date_formats
        common = [x for x in formats if all(x in other.contents.date_formats for other in counted)]
        entry.contents.date_formats = common or formats
        if common and common[0] != formats[0]:
            read_span(entry.guesses, entry.contents, scratch)
    return entries


def _data_files(folder: Path) -> list[Path]:
    paths: list[Path] = []
    for parent, folders, files in os.walk(folder):
        folders[:] = [x for x in folders if not x.startswith(".") and x not in _OUR_FOLDERS]
        named = (Path(parent, name) for name in files if _DATA_FILE.fullmatch(name))
        paths += (path for path in named if path.is_file() and path.name not in _OUR_FILES)
        if len(paths) > MAX_FILES:
            raise Refusal(f"{folder} holds over {MAX_FILES:,} tables. Give one study's folder.")
    return sorted(paths)


def _guesses(folder: Path, left_out: list[str]) -> Iterator[Guess]:
    known = KnownHeaders()
    for path in _data_files(folder):
        name = display_name(path, folder)
        try:
            tables = list(_tables(path, name, known))
        except Refusal as refusal:
            tables = [(refusal, {})]
        for table, place in tables:
            if isinstance(table, Refusal):
                left_out.append(str(table))
            elif guess := _guess(table):
                yield replace(guess, place=place)
            else:
                columns = listing([header for header in table.header if header], 8)
                left_out.append(f"{table.title}: its columns ({columns}) do not tell what it is.")


def _guess(table: Table) -> Guess | None:
    title = f"{table.name} {table.sheet or ''}"
    guess = guess_input(table, title)
    return as_life_events(table, title, guess) or guess


def _tables(
    path: Path, name: str, known: KnownHeaders
) -> Iterator[tuple[Table | Refusal, dict[str, str]]]:
    """Open each table of a file. With a database's come the keys that name it."""
    match format_name := format_of(path, name):
        case "workbook":
            yield from ((sheet, {}) for sheet in open_sheets(path, name, known))
        case "zip":
            yield from ((each, {}) for each in open_archive(path, name, None, Spelling(), known))
        case "SQLite" | "DuckDB":
            for table in database_tables(path, name, format_name, "inputs"):
                source = Source(name, "", "inputs", Input(database=name, table=table))
                place = {"database": name, "table": table}
                yield open_database(path, name, format_name, source), place
        case _:
            yield open_table(path, name, Spelling(), known), {}


def _grouped(guesses: list[Guess], left_out: list[str]) -> dict[str, list[Guess]]:
    """Name each input, and give it the tables that one entry of study.yml can read."""
    groups: dict[str, list[Guess]] = {}
    for guess in sorted(guesses, key=lambda each: (len(each.missing), -len(each.columns))):
        group = groups.setdefault(_input_name(guess), [])
        if not group or _match(group[0], guess):
            group.append(guess)
        elif guess.event != group[0].event:
            left_out.append(
                f"{guess.table.title} looks like events too, as does {group[0].table.title}. "
                "Give each a column `event` that says what happened, and list both."
            )
        else:
            left_out.append(
                f"{guess.table.title} looks like {guess.kind} too, but its columns or its sheet "
                f"have other names than in {group[0].table.title}. "
                + (
                    "Join both in a `query`."
                    if guess.place and group[0].place
                    else "Make them alike, and list both."
                )
            )
    return groups


def _input_name(guess: Guess) -> str:
    if guess.kind not in ("census_records", "household_lists"):
        return guess.kind
    stem = plain(re.sub(r"\.[a-zA-Z]\w*", "", guess.table.name))
    year = re.search(r"(?<!\d)(1[5-9]|20)\d\d(?!\d)", f"{stem} {guess.table.sheet or ''}")
    prefix = "census" if guess.kind == "census_records" else "list"
    return f"{prefix}_{year[0] if year else stem[-40:]}"


def _match(first: Guess, other: Guess) -> bool:
    """Tell whether the `columns` and `sheet` of the first table also serve the other."""
    is_alike = first.table.sheet == other.table.sheet and first.missing == other.missing
    return (
        is_alike
        and first.event == other.event
        and not (first.place or other.place)
        and other.headers.items() <= first.headers.items()
    )


def _keep_what_has_people(groups: dict[str, list[Guess]], left_out: list[str]) -> None:
    if groups.keys() & PEOPLE:
        return
    for name, guesses in list(groups.items()):
        if guesses[0].kind != "household_lists":
            left_out += [
                f"{x.table.title} looks like {x.kind}, which need persons." for x in guesses
            ]
            del groups[name]
