"""Sort a folder's files into inputs, and write the study that reads them."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from lexiscube.drafting.contents import read_contents
from lexiscube.drafting.guessing import Guess, guess_input
from lexiscube.drafting.text import Entry, study_text
from lexiscube.errors import Refusal
from lexiscube.readers.formats import display_name, is_workbook, open_table
from lexiscube.readers.names import listing, plain
from lexiscube.readers.spreadsheet import open_sheets
from lexiscube.readers.synonyms import KnownHeaders
from lexiscube.readers.table import Table
from lexiscube.study import STUDY_FILE
from lexiscube.study.inputs import Spelling
from lexiscube.study.schema import SCHEMA_FILE, schema_text
from lexiscube.workspace import disk_faults

_DATA_FILE = re.compile(r"[^.~].*\.(csv|tsv|tab|txt|dat|gz|xls[xmb]?|ods|parquet|dta|z?sav)", re.I)
MAX_FILES = 1000
# What lexiscube itself writes in a study's folder.
_OUR_FOLDERS = ("release", "restricted", "truth")


@dataclass
class Draft:
    entries: list[Entry] = field(default_factory=list)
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
    groups = _grouped(list(_guesses(folder, draft.left_out)), draft.left_out)
    _keep_what_has_people(groups, draft.left_out)
    if not groups:
        raise Refusal(
            "\n".join([f"No file in {folder} looks like a register or a list:", *draft.left_out])
            + "\nA study needs a table with an id and a date of birth for each person. Put it in "
            "the folder, or call its columns person_id and birth_date, and run init again."
        )
    # The copies hold personal data, so they stay in the study's folder.
    with disk_faults(folder), TemporaryDirectory(prefix=".lexiscube-", dir=folder) as scratch:
        for name, guesses in groups.items():
            draft.entries.append(Entry(name, guesses, read_contents(guesses, Path(scratch))))
        text = study_text(folder.name, draft.entries, draft.left_out)
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
        if not os.path.lexists(folder / SCHEMA_FILE):
            (folder / SCHEMA_FILE).write_text(schema_text(), encoding="utf-8")
    return draft


def _data_files(folder: Path) -> list[Path]:
    paths: list[Path] = []
    for parent, folders, files in os.walk(folder):
        folders[:] = [x for x in folders if not x.startswith(".") and x not in _OUR_FOLDERS]
        named = (Path(parent, name) for name in files if _DATA_FILE.fullmatch(name))
        paths += filter(Path.is_file, named)
        if len(paths) > MAX_FILES:
            raise Refusal(f"{folder} holds over {MAX_FILES:,} tables. Give one study's folder.")
    return sorted(paths)


def _guesses(folder: Path, left_out: list[str]) -> Iterator[Guess]:
    known = KnownHeaders()
    for path in _data_files(folder):
        name = display_name(path, folder)
        try:
            tables = _tables(path, name, known)
        except Refusal as refusal:
            left_out.append(str(refusal))
            continue
        for table in tables:
            if guess := guess_input(table, f"{name} {table.sheet or ''}"):
                yield guess
            else:
                columns = listing([header for header in table.header if header], 8)
                left_out.append(f"{table.title}: no input has such columns ({columns}).")


def _tables(path: Path, name: str, known: KnownHeaders) -> Sequence[Table]:
    if is_workbook(path, name):
        return open_sheets(path, name, known)
    return [open_table(path, name, Spelling(), known)]


def _grouped(guesses: list[Guess], left_out: list[str]) -> dict[str, list[Guess]]:
    """Name each input, and give it the tables that one entry of study.yml can read."""
    groups: dict[str, list[Guess]] = {}
    for guess in sorted(guesses, key=lambda each: (len(each.missing), -len(each.columns))):
        group = groups.setdefault(_input_name(guess), [])
        if not group or _match(group[0], guess):
            group.append(guess)
        else:
            left_out.append(
                f"{guess.table.title} looks like {guess.kind} too, but its columns or its sheet "
                f"have other names than in {group[0].table.title}. Make them alike, and list both."
            )
    return groups


def _input_name(guess: Guess) -> str:
    if guess.kind not in ("census_records", "household_lists"):
        return guess.kind
    stem = plain(guess.table.name.split(".")[0])
    year = re.search(r"(?<!\d)(1[5-9]|20)\d\d(?!\d)", f"{stem} {guess.table.sheet or ''}")
    prefix = "census" if guess.kind == "census_records" else "list"
    return f"{prefix}_{year[0] if year else stem[-40:]}"


def _match(first: Guess, other: Guess) -> bool:
    """Tell whether the `columns` and `sheet` of the first table also serve the other."""
    is_alike = first.table.sheet == other.table.sheet and first.missing == other.missing
    return is_alike and other.headers.items() <= first.headers.items()


def _keep_what_has_people(groups: dict[str, list[Guess]], left_out: list[str]) -> None:
    if groups.keys() & {"persons", "stays"}:
        return
    for name, guesses in list(groups.items()):
        if guesses[0].kind != "household_lists":
            left_out += [
                f"{x.table.title} looks like {x.kind}, which need persons." for x in guesses
            ]
            del groups[name]
