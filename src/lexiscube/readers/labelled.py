"""Stata, SPSS and SAS files, whose values can carry labels."""

import math
import re
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.readers.cells import EXACT_SHORT_FLOATS, cell_text
from lexiscube.readers.decoding import no_table
from lexiscube.readers.stored_dates import DateText, date_text
from lexiscube.readers.table import SAMPLE_ROWS, Copying, CopyWriter, Table

READERS = {"Stata": "dta", "SPSS": "sav", "SAS": "sas7bdat", "SAS transport": "xport"}
_CELLS_AT_ONCE = 10_000_000
_XPORT_RECORD = 80


@dataclass(frozen=True)
class _Variable:
    """How one column's values become text."""

    labels: dict[str, str]
    missing_ranges: list[dict[str, Any]]
    """SPSS's. Stata and SAS give a letter in place of a number."""
    is_numeric: bool
    is_short_float: bool
    is_time: bool
    date_text: DateText | None

    def is_missing(self, value: Any) -> bool:
        if self.is_numeric and isinstance(value, str):
            return True
        # A date with a label, such as -9 for Refused, is no day.
        if self.date_text and self.code(value) in self.labels:
            return True
        return any(each["lo"] <= value <= each["hi"] for each in self.missing_ranges)

    def code(self, value: object) -> str:
        return f".{value}" if self.is_numeric and isinstance(value, str) else cell_text(value)

    def text(self, value: Any, is_number: bool = False) -> str:
        if value is None or (isinstance(value, float) and math.isnan(value)):
            return ""
        if self.is_missing(value):
            # With a label, such as Refused, it is a category.
            return self.code(value) if self.code(value) in self.labels else ""
        if self.date_text:
            try:
                return self.date_text(value)
            except (OverflowError, ValueError):
                return f"{value:.16E}"
        if self.is_time and 0 <= value < 86_400:
            return str(timedelta(seconds=value)).zfill(8)
        if self.is_short_float and abs(value) >= EXACT_SHORT_FLOATS:
            return f"{value:.16E}"
        return cell_text(value, is_number)


@dataclass(kw_only=True)
class LabelledFile(Table):
    variables: list[_Variable]
    encoding: str | None

    def copy(self, copying: Copying) -> bool:
        step = copying.max_rows or _CELLS_AT_ONCE // len(self.header)
        offset = 0
        with copying.target.open("wb") as out:
            writer = CopyWriter(self, out)
            while True:
                columns, _ = _read(self.path, self.name, self.format, self.encoding, offset, step)
                texts = [self._texts(*column, copying) for column in enumerate(columns)]
                for line, row in enumerate(zip(*texts, strict=True), start=offset + 1):
                    writer.row(row, line)
                offset += step
                if len(texts[0]) < step or copying.max_rows:
                    return len(texts[0]) < step

    def _texts(self, position: int, values: list[object], copying: Copying) -> list[str]:
        is_number = copying.roles.get(position) == "number"
        texts = {value: self.variables[position].text(value, is_number) for value in set(values)}
        return [texts[value] for value in values]


def open_labelled(path: Path, name: str, format_name: str, encoding: str | None) -> LabelledFile:
    if format_name == "SAS transport" and path.stat().st_size % _XPORT_RECORD:
        raise _unreadable(name, format_name, "it is cut short")
    columns, description = _read(path, name, format_name, encoding, 0, SAMPLE_ROWS)
    header: list[str] = description.column_names
    if not header:
        raise no_table(name)
    program = format_name.split()[0]
    variables = [_variable(program, description, *x) for x in zip(header, columns, strict=True)]
    texts = [map(each.text, values) for each, values in zip(variables, columns, strict=True)]
    return LabelledFile(
        path=path,
        name=name,
        format=format_name,
        header=header,
        header_line=0,
        sample=[list(row) for row in zip(*texts, strict=True)],
        labels={at: each.labels for at, each in enumerate(variables) if each.labels},
        missing_codes={
            at: [each.code(value) for value in values if each.is_missing(value)]
            for at, each in enumerate(variables)
            if (values := description.variable_value_labels.get(header[at]))
        },
        variables=variables,
        encoding=encoding,
    )


def _variable(program: str, description: Any, column: str, sample: list[object]) -> _Variable:
    storage = description.readstat_variable_types[column]
    display = description.original_variable_types.get(column) or ""
    is_numeric = storage != "string"
    variable = _Variable(
        labels={},
        missing_ranges=description.missing_ranges.get(column, []),
        is_numeric=is_numeric,
        is_short_float=storage == "float",
        is_time=is_numeric and bool(re.fullmatch(r"(TIME|HHMM|TOD)[\d.]*", display)),
        date_text=date_text(program, display, sample) if is_numeric else None,
    )
    for value, label in description.variable_value_labels.get(column, {}).items():
        if label.strip():
            variable.labels[variable.code(value)] = label.strip()
    return variable


def _read(
    path: Path, name: str, format_name: str, encoding: str | None, offset: int, n_rows: int
) -> tuple[list[list[object]], Any]:
    # Imported here because it loads numpy, which studies without such files never need.
    import pyreadstat

    # The library converts the dates of only a few display formats.
    options: dict[str, object] = {"disable_datetime_conversion": True, "output_format": "dict"}
    if format_name in ("Stata", "SPSS"):
        options["user_missing"] = True
    elif encoding:
        options["encoding"] = encoding
    read = getattr(pyreadstat, f"read_{READERS[format_name]}")
    try:
        try:
            columns, description = read(str(path), row_offset=offset, row_limit=n_rows, **options)
        except UnicodeDecodeError:
            # A transport file does not name its encoding.
            options["encoding"] = encoding or "WINDOWS-1252"
            columns, description = read(str(path), row_offset=offset, row_limit=n_rows, **options)
    except (
        pyreadstat.ReadstatError,
        pyreadstat.PyreadstatError,
        ValueError,
        OverflowError,
    ) as error:
        raise _unreadable(name, format_name, error) from None
    return [list(values) for values in columns.values()], description


def _unreadable(name: str, format_name: str, reason: object) -> Refusal:
    return Refusal(
        f"{name} could not be read as a {format_name} file ({reason}). "
        "Copy it again, or save it as CSV."
    )
