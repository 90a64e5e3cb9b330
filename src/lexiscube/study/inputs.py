"""The `inputs` and `censuses` sections: where the files are and how they are spelt."""

from dataclasses import dataclass
from datetime import date as Date
from typing import Any

from pydantic import Field, model_validator

from lexiscube.study.base import OneOrMore, Section


class Spelling(Section):
    """How a file names its columns and writes its values."""

    columns: dict[str, str] = Field(default_factory=dict)
    """Our name for a column, then the file's."""
    codes: dict[str, dict[str, OneOrMore[str]]] = Field(default_factory=dict)
    """For a column: our code, then the file's codes for it."""
    date_format: str | None = None
    """Such as "%d/%m/%Y"; needed only where the file leaves it in doubt."""


class Input(Spelling):
    """One or more files that hold the same kind of rows."""

    file: OneOrMore[str]
    """A path, a glob or a list of them, relative to study.yml."""

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, data: Any) -> Any:
        return {"file": data} if isinstance(data, str | list) else data


class Census(Input):
    """One row per person counted."""

    date: Date
    """The census's reference date."""


class Inputs(Section):
    """The register's files."""

    persons: Input | None = None
    """One row per person."""
    stays: Input | None = None
    """One row per spell of residence."""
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
