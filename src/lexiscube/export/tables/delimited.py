"""CSV (RFC 4180), with its description beside it in the W3C's "CSV on the Web" vocabulary.

That file is for programs. For people, each language gets one as its spreadsheets expect it.
"""

import re
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pyarrow as pa

from lexiscube.catalogue.descriptions import Text, Variable
from lexiscube.csv_fields import as_field
from lexiscube.export.datasets import Dataset
from lexiscube.export.spelling import as_json, separated, spelled, write_rows

# What a spreadsheet would read as a date, such as 5-9 or 1/2.
_DATE = re.compile(r"\d{1,2}[-/]\d{1,2}")
_LOOKALIKES = str.maketrans("-/", "\N{EN DASH}\N{FRACTION SLASH}")
_MARKS = {"en": (",", "."), "es": (";", ",")}
"""By language, what separates fields and what separates decimals."""
_DATATYPES = {"text": "string", "integer": "integer", "number": "double", "date": "date"}


def write_csv(dataset: Dataset, path: Path) -> None:
    write_plain_csv(
        dataset.rows, path, {variable.name: variable.decimals for variable in dataset.variables}
    )
    metadata = {
        "@context": "http://www.w3.org/ns/csvw",
        "url": quote(path.name),
        "dc:title": _in_each_language(dataset.title),
        "dc:source": _in_each_language(dataset.publication.source),
        "dc:modified": dataset.publication.updated.isoformat(),
        "dc:description": [text for note in dataset.notes for text in _in_each_language(note)],
        "tableSchema": {"columns": [_column(variable) for variable in dataset.variables]},
    }
    beside = path.with_name(f"{path.name}-metadata.json")
    beside.write_bytes(as_json(metadata, indent=2).encode())
    for language in dataset.publication.languages:
        _write_for_spreadsheets(dataset, path.with_name(f"{path.stem}.{language}.csv"), language)


def _write_for_spreadsheets(dataset: Dataset, path: Path, language: str) -> None:
    """Write the title, source and notes, an empty line, and the rows with labels for codes."""
    separator, point = _MARKS[language]
    variables = [variable for variable in dataset.variables if not variable.is_label]
    head = [*dataset.preface(language), (), [one.heading(language) for one in variables]]
    columns = [
        spelled(dataset.rows[one.name], _reader_speller(one, language, point), null="")
        for one in variables
    ]
    with path.open("wb") as file:
        lines = (separator.join(map(as_field, line)) + "\r\n" for line in head)
        file.write("".join(lines).encode("utf-8-sig"))
        write_rows(file, [*separated(columns, separator), "\r\n"])


def _reader_speller(variable: Variable, language: str, point: str) -> Callable[[Any], str]:
    spell = _speller(variable.decimals)
    if variable.type != "text":
        return lambda value: spell(value).replace(".", point)
    labels = {category.code: category.label[language] for category in variable.categories}

    def spell_label(code: str) -> str:
        label = labels.get(code, code)
        return as_field(label.translate(_LOOKALIKES) if _DATE.fullmatch(label) else label)

    return spell_label


def write_plain_csv(rows: pa.Table, path: Path, decimals: dict[str, int | None]) -> None:
    """Write the rows alone. The byte order mark is what makes Excel read them as UTF-8."""
    columns = [
        spelled(rows[name], _speller(decimals.get(name)), null="") for name in rows.column_names
    ]
    with path.open("wb") as file:
        file.write((",".join(map(as_field, rows.column_names)) + "\r\n").encode("utf-8-sig"))
        write_rows(file, [*separated(columns, ","), "\r\n"])


def _speller(decimals: int | None) -> Callable[[Any], str]:
    if decimals is not None:
        return f"{{:.{decimals}f}}".format
    return lambda value: as_field(value) if isinstance(value, str) else str(value)


def _column(variable: Variable) -> dict[str, Any]:
    headings = {language: variable.heading(language) for language in variable.label}
    return {
        "titles": variable.name,
        "dc:description": _in_each_language(headings),
        "datatype": _DATATYPES[variable.type],
    }


def _in_each_language(text: Text) -> list[dict[str, str]]:
    return [{"@value": words, "@language": language} for language, words in text.items()]
