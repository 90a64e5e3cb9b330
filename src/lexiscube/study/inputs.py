"""The `inputs` and `censuses` sections: where the files are and how they are spelt."""

import re
from dataclasses import dataclass
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from lexiscube.study.base import Day, OneOrMore, Section

SERIAL_DATES = "spreadsheet"
"""The `date_format` of dates saved as a spreadsheet's count of days."""


class Positions(Section):
    """Where a column stands in fixed-width text: 10-17, or 9 for a single character."""

    short_forms = ("string", "integer", "array")

    first: int = Field(alias="from", ge=1, le=1_000_000)
    """The first character; a line starts at 1."""
    last: int = Field(alias="to", ge=1, le=1_000_000)
    """The last character, included."""
    decimals: int = Field(default=0, ge=0, le=15)
    """How many of the digits follow a decimal point that the file leaves out."""

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return data
        ends = data if isinstance(data, list) else str(data).split("-")
        if len(ends) not in (1, 2):
            raise ValueError("give the first and last character, such as 10-17.")
        return {"from": ends[0], "to": ends[-1]}

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.last < self.first:
            raise ValueError("give the first and last character, such as 10-17, not the width.")
        return self


class Spelling(Section):
    """How a file names its columns and writes its values."""

    columns: dict[str, str] = Field(default_factory=dict)
    """Our name for a column, then the file's."""
    codes: dict[str, dict[str, OneOrMore[str]]] = Field(default_factory=dict)
    """For a column: our code, then the file's codes for it."""
    date_format: str | None = None
    """Such as "%d/%m/%Y"; needed only where the file leaves it in doubt."""
    latest_year: int | None = Field(default=None, ge=1100, le=6999)
    """The latest year that a two-digit year can mean."""
    decimal_mark: Literal[".", ","] | None = None
    """Needed only where nothing shows whether 1.234 is over a thousand."""
    encoding: str | None = None
    """Such as cp850; needed only for text that is not UTF-8, UTF-16 or Windows-1252."""
    sheet: str | None = None
    """A workbook's sheet; needed only where several have the columns."""
    layout: dict[str, Positions] = Field(default_factory=dict)
    """For fixed-width text: each column's name, then its first and last character."""

    @field_validator("date_format")
    @classmethod
    def _has_a_year(cls, text: str | None) -> str | None:
        if text is None or text == SERIAL_DATES:
            return text
        if not re.fullmatch(r"(%[dmbBYyHIMSfp]|[^%])+", text) or not re.search("%[Yy]", text):
            raise ValueError(
                f'{text} is no date format. Write it like "%d/%m/%Y", with %d for the day, %m for '
                f"the month and %Y for the year, or as {SERIAL_DATES} for counts of days."
            )
        return text

    @field_validator("encoding")
    @classmethod
    def _is_an_encoding(cls, name: str | None) -> str | None:
        try:
            "a".encode(name or "utf-8")
        except (LookupError, ValueError):
            raise ValueError(f"{name} is no known encoding. Try cp850 or iso-8859-15.") from None
        return name


class Input(Spelling):
    """One or more files that hold the same kind of rows."""

    short_forms = ("string", "array")

    file: OneOrMore[str]
    """A path, a glob or a list of them, relative to study.yml."""

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str | list) else data


class Census(Input):
    """One row per person counted."""

    date: Day
    """The census's reference date."""


class Inputs(Section):
    """The register's files."""

    persons: Input | None = None
    """One row per person."""
    stays: Input | None = None
    """One row per spell of residence."""
    snapshots: Input | None = None
    """One row per resident and date; with no date, 1 January of the year in the file's name."""
    movements: Input | None = None
    """One row per registration or removal."""
    births: Input | None = None
    """One row per delivery or child."""
    deaths: Input | None = None
    """One row per death bulletin."""
    buildings: Input | None = None
    """One row per building."""
    sections: Input | None = None
    """One row per census section, with a column for each larger area."""


@dataclass(frozen=True)
class Source:
    """An input from any section of the study, as the reader gets it."""

    name: str
    """What `quality` calls it: persons, c2001, ... Unique in the study."""
    kind: str
    """Which columns it holds: a key of `readers.kinds.KINDS`."""
    key: str
    """Where it stands in study.yml, for messages: inputs.persons, censuses.c2001, ..."""
    input: Input
