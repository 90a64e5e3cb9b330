"""Tell the tables of deaths, births and population among a folder of downloads."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers import covariate_column, inspect_source, stage
from lexiscube.readers.formats import display_name, format_of, open_archive, open_table
from lexiscube.readers.names import fold, plain
from lexiscube.readers.portals import start_of
from lexiscube.readers.portals.cube import PortalTable
from lexiscube.readers.published.headers import dimension_called, likely_measure
from lexiscube.readers.published.inspection import Headings, holds_numbers, spread_dimension
from lexiscube.readers.published.meanings import is_total
from lexiscube.readers.published.wide import is_category_of
from lexiscube.readers.spreadsheet import open_sheets
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Source, Spelling
from lexiscube.study.published import Counts, Exposure
from lexiscube.workspace import OFFLINE

_SUBJECTS = {
    "exposure": r"expos|person_?years",
    "death": r"death|defunc|fallec|deces|died|demo_(r_)?m",
    "birth": r"(?<!of_)birth|(?<!de_)nacimiento|nacidos|naissance|demo_(r_)?f",
    "people": r"(^|_)pop|poblaci|padron|pjan|people|habitantes|residents",
}
_DAYS = {"07-01": r"jul[yi]|(^|_)mid|mitad", "12-31": r"31_?(st_)?(de_)?d[ei]c|december_31"}
_OURS = {"n_events", "person_years", "n_people", "obs_value", "value", "total"}
_MEASURES = {"exposure": "person_years", "people": "n_people"}


@dataclass
class Download:
    """One or more files alike, as the `counts` or the `exposure` of a cube."""

    subject: str
    """death, birth, people or exposure."""
    keys: dict[str, Any]
    """Those for study.yml."""
    headers: list[str]
    spans: dict[str, set[tuple[int, int]]] = field(default_factory=dict)
    """The groups of age and period that it has."""
    categories: dict[str, set[str]] = field(default_factory=dict)
    """Those of sex, and of each further column."""

    @property
    def kind(self) -> str:
        return "exposure" if self.subject in _MEASURES else "counts"


def find_downloads(
    paths: Sequence[Path], folder: Path, scratch: Path, left_out: list[str]
) -> list[Download]:
    """Give at most one download of each subject, and say why the other files are left out."""
    found: dict[str, Download] = {}
    for path in paths:
        try:
            for table in _tables(path, display_name(path, folder)):
                downloads = list(_downloads(table))
                if not downloads:
                    left_out.append(f"{table.title} does not look like deaths, births or people.")
                for each in downloads:
                    first = found.setdefault(each.subject, each)
                    if first is each:
                        continue
                    if first.headers == each.headers and not table.sheet:
                        first.keys["file"] += each.keys["file"]
                    else:
                        left_out.append(
                            f"{table.title} is another table like {first.keys['file'][0]}."
                        )
        except Refusal as refusal:
            left_out.append(str(refusal))
    for each in found.values():
        _read_categories(each, folder, scratch / each.subject)
    return list(found.values())


def _tables(path: Path, name: str) -> Iterator[Table]:
    wanted = Headings(_OURS, ())
    match format_of(path, name):
        case "workbook":
            yield from open_sheets(path, name, wanted)
        case "zip":
            members = open_archive(path, name, None, Spelling(), wanted)
            yield from (each for each in members if isinstance(each, Table))
        case _:
            yield open_table(path, name, Spelling(), wanted)


def _downloads(table: Table) -> Iterator[Download]:
    headers = [fold(each) for each in table.header]
    title = plain(start_of(table.path)) if table.sheet is None else ""
    if not isinstance(table, PortalTable):
        title = title.partition(plain(" ".join(table.header)) or "\0")[0]
    clues = [plain(f"{table.name} {table.sheet or ''}"), title, plain(" ".join(headers))]
    subjects = [next(filter(None, map(_subject, clues)), "death" if "n_events" in headers else "")]
    # One table may hold the events beside the people.
    numeric = [x for at, x in enumerate(table.header) if holds_numbers(table, at)]
    if len(named := {_subject(plain(x)) or _subject_of_ours(x) for x in numeric} - {""}) > 1:
        subjects = sorted(subjects[0] if x == "?" else x for x in named)
        subjects = ["death" if subjects.count(x) > 1 and at else x for at, x in enumerate(subjects)]
    if "person_years" in headers:
        subjects = ["exposure" if each == "people" else each for each in subjects]
    for subject in filter(None, subjects):
        keys = _keys(table, _MEASURES.get(subject, "n_events"), subject, numeric)
        if subject == "people":
            said = "_".join(clues)
            keys["stock"] = next((day for day, x in _DAYS.items() if re.search(x, said)), "01-01")
        across = keys.get("across")
        own = [x for x in headers if not (across and is_category_of(across, x))]
        yield Download(subject, keys, own)


def _subject(text: str) -> str:
    found = [
        (x.start(), name) for name, words in _SUBJECTS.items() if (x := re.search(words, text))
    ]
    return min(found)[1] if found else ""


def _subject_of_ours(header: str) -> str:
    return "?" if fold(header) == "n_events" else ""


def _keys(table: Table, measure: str, subject: str, numeric: list[str]) -> dict[str, Any]:
    keys: dict[str, Any] = {"file": [table.name]} | ({"sheet": table.sheet} if table.sheet else {})
    columns = {}
    if not (isinstance(table, PortalTable) or table.format == "SDMX-CSV"):
        own = [each for each in numeric if _subject(plain(each)) == subject]
        value = likely_measure(own, measure) or next(iter(own), likely_measure(numeric, measure))
        if across := spread_dimension(numeric):
            keys["across"] = across
        elif value and fold(value) != measure:
            columns[measure] = value
    for at, header in enumerate(table.header):
        name = dimension_called(header) or _dimension_of_labels(table, at)
        if name == "sex" and subject == "birth":
            columns["child_sex"] = header or f"column_{at + 1}"
        elif name and name not in columns and name not in map(fold, table.header):
            columns[name] = header or f"column_{at + 1}"
    return keys | ({"columns": columns} if columns else {})


def _dimension_of_labels(table: Table, at: int) -> str | None:
    """Bare numbers could be anything, so ages need some words."""
    values = {row[at].strip() for row in table.sample[:-5] or table.sample if at < len(row)}
    labels = [x for x in table.labels.get(at, {}).values() or values if x and not is_total(x)]
    if not labels or all(re.fullmatch(r"[\d.,: ]+|-", x) for x in labels):
        return None
    fitting = (x for x in ("sex", "period", "age") if all(is_category_of(x, y) for y in labels))
    return next(fitting, None)


def _read_categories(download: Download, folder: Path, scratch: Path) -> None:
    given = (Exposure if download.kind == "exposure" else Counts)(**download.keys)
    source = Source(download.kind, download.kind, download.kind, given, dimensions={"age": []})
    try:
        reading = inspect_source(source, folder)
        [staged] = stage([reading], scratch, OFFLINE)
    except Refusal:
        return  # `lexiscube check` will say what is wrong with it.
    with duckdb.connect(config={**OFFLINE}) as connection:
        for name in (column["name"] for column in staged["labels"]):
            is_scale = name in ("age", "period", "cohort", "parity")
            column = name if is_scale or name == "sex" else covariate_column(name)
            rows = connection.execute(
                f"select distinct {column}{f', {name}_end' * is_scale} from {staged['rows']} "
                f"where not is_left_out and {column} is not null"
            ).fetchall()
            if is_scale:
                download.spans[name] = set(rows)
            else:
                download.categories[name] = {category for (category,) in rows}
