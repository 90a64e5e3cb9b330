"""The `inputs` and `censuses` sections: where the files are and how they are spelt."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, field_validator, model_validator

from lexiscube.study.base import Day, OneOrMore, Section
from lexiscube.study.crs import check_exists

SERIAL_DATES = "spreadsheet"
"""The `date_format` of dates saved as a spreadsheet's count of days."""
DECIMAL_YEARS = "decimal years"
VARIABLE = re.compile(r"\$\{([A-Za-z_]\w*)\}")
"""In a database's URL, a variable of the environment."""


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


class DateParts(Section):
    """The columns that hold a date's year, month and day."""

    year: str
    month: str | None = None
    day: str | None = None

    @property
    def headers(self) -> list[str]:
        return [header for header in (self.year, self.month, self.day) if header]

    @model_validator(mode="after")
    def _has_no_gap(self) -> Self:
        if self.day and not self.month:
            raise ValueError("a day needs its month. Add `month`.")
        return self


def _form(value: object) -> str:
    return (
        "[name]" if isinstance(value, str) else "[names]" if isinstance(value, list) else "[parts]"
    )


Column = Annotated[
    Annotated[str, Tag("[name]")]
    | Annotated[list[str], Field(min_length=1), Tag("[names]")]
    | Annotated[DateParts, Tag("[parts]")],
    Discriminator(_form),
]
Values = Annotated[OneOrMore[str], Field(min_length=1)]


def headers_of(column: Column) -> list[str]:
    if isinstance(column, DateParts):
        return column.headers
    return [column] if isinstance(column, str) else column


class Spelling(Section):
    """How a file names its columns and writes its values."""

    columns: dict[str, Column] = Field(default_factory=dict)
    """Our name for a column, then the file's: one, several to join, or {year, month, day}."""
    codes: dict[str, dict[str, OneOrMore[str]]] = Field(default_factory=dict)
    """For a column: our code, then the file's codes for it."""
    where: dict[str, Values] = Field(default_factory=dict)
    """Keeps the rows with these values in these columns, by the file's own names."""
    missing: dict[str, Values] = Field(default_factory=dict)
    """For a column, by our name: the values that mean missing, such as 99."""
    derive: dict[str, str] = Field(default_factory=dict)
    """New columns, each a DuckDB expression over the input's columns, which are text."""
    date_format: str | None = None
    """Such as "%d/%m/%Y", months since 1899-12, days since 1960-01-01 or decimal years."""
    latest_year: int | None = Field(default=None, ge=1100, le=6999)
    """The latest year that a two-digit year can mean."""
    decimal_mark: Literal[".", ","] | None = None
    """Needed only where nothing shows whether 1.234 is over a thousand."""
    crs: str | None = Field(default=None, pattern=r"^(?i:EPSG):\d{4,6}$")
    """The system of its x and y, or its outlines: EPSG:4326 for longitude and latitude."""
    encoding: str | None = None
    """Such as cp850; needed only for text that is not UTF-8, UTF-16 or Windows-1252."""
    sheet: str | None = None
    """A workbook's sheet; needed only where several have the columns."""
    layout: dict[str, Positions] = Field(default_factory=dict)
    """For fixed-width text: each column's name, then its first and last character."""
    database: str | None = None
    """In place of `file`: a DuckDB or SQLite file, or a URL, with ${VARIABLE} for its password."""
    query: str | None = None
    """In place of a database's `table`: a select in its own SQL."""

    @property
    def is_server(self) -> bool:
        text = self.database or ""
        is_url = re.match(r"(?!(sqlite|duckdb):///)[a-z][\w+]+://", text)
        return bool(is_url or VARIABLE.fullmatch(text))

    @field_validator("date_format")
    @classmethod
    def _has_a_year(cls, text: str | None) -> str | None:
        if text is None:
            return text
        words = " ".join(text.lower().split())
        if words in (SERIAL_DATES, DECIMAL_YEARS):
            return words
        if found := re.fullmatch(r"days since ([1-6][\d-]{9})|months since ([1-6][\d-]{6})", words):
            with suppress(ValueError):
                date.fromisoformat(found[1] or f"{found[2]}-01")
                return words
        if not re.fullmatch(r"(%[dmbBYyHIMSfp]|[^%])+", text) or not re.search("%[Yy]", text):
            raise ValueError(
                f'{text} is no date format. Write it like "%d/%m/%Y", with %d for the day, %m for '
                "the month and %Y for the year. For counts, write days since 1960-01-01, "
                f"months since 1899-12, {DECIMAL_YEARS} or {SERIAL_DATES}."
            )
        return text

    @field_validator("database")
    @classmethod
    def _holds_no_password(cls, text: str | None) -> str | None:
        # The warehouse keeps a copy of the study.
        bare = VARIABLE.sub("", text or "")
        if re.search(r"(?is)://[^:/]*:.+@|(password|passwd|pwd|secret|token)\s*(=|%3D)[^&;]", bare):
            raise ValueError(
                "a password may not be written in the study. Put it in a variable of the "
                "environment, and name that: postgresql://user:${PASSWORD}@host/database."
            )
        return text

    @field_validator("crs")
    @classmethod
    def _is_a_system(cls, crs: str | None) -> str | None:
        if crs:
            check_exists(crs)
        return crs

    @field_validator("encoding")
    @classmethod
    def _is_an_encoding(cls, name: str | None) -> str | None:
        try:
            "a".encode(name or "utf-8")
        except (LookupError, ValueError):
            raise ValueError(f"{name} is no known encoding. Try cp850 or iso-8859-15.") from None
        return name


class Input(Spelling):
    """One or more files that hold the same kind of rows, or rows of a database."""

    short_forms = ("string", "array")

    file: OneOrMore[str] = Field(default_factory=list)
    """A path, a glob or a list of them, relative to study.yml. archive.zip/NAME is a member."""
    table: str | None = None
    """The table or view of the `database`."""

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str | list) else data

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        if not self.database:
            if self.table or self.query:
                raise ValueError("a `table` or a `query` needs its `database`. Add it.")
            if "file" not in self.model_fields_set:
                raise ValueError("file is missing. Add it, or a `database`.")
        elif self.file:
            raise ValueError("give a `file` or a `database`, not both.")
        elif bool(self.table) == bool(self.query):
            raise ValueError("a `database` needs either a `table` or a `query`.")
        return self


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
    events: Input | None = None
    """One row per event of your own, such as a marriage or a diagnosis."""
    histories: Input | None = None
    """One row per person and date on which some of their covariates change."""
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
    breaks: dict[str, list[int]] = field(default_factory=dict)
    """For age and period: where the study cuts them, which must not be inside a file's group."""
    window: tuple[date, date] | None = None
    """The study's, as a clue to how dates are counted."""
    crs: str | None = None
    """The study's, to which coordinates are brought."""
    numbers: tuple[str, ...] = ()
    """Further columns to read as numbers. In SQL each is named like a covariate."""
    dimensions: dict[str, list[str]] = field(default_factory=dict)
    """Of a published table: those that its cube uses, folded, each with what `where` keeps."""
