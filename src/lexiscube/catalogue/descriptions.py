"""What a release holds, in the terms that every writer and the pages share.

Descriptions are small and carry no cells. ``release.Release`` fetches those, one item at a time.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, datetime
from typing import Literal

Text = Mapping[str, str]
"""The same words by language code. It holds every language of the release."""

TOTAL = "_T"
"""The code of a dimension's total."""

WITHHELD = "withheld"
FEW_EVENTS = "has_few_events"
PROVISIONAL = "is_provisional"

EXACT_AGES = ("life_table", "state_table")
"""The kinds of table whose figures are at a birthday, not for an age group."""

Role = Literal["sex", "age", "period", "cohort", "parity", "area", "other"]


@dataclass(frozen=True)
class Publication:
    """What all the files of a release have in common."""

    title: Text
    source: Text
    languages: tuple[str, ...]
    """The first is the main one."""
    updated: datetime
    """When the warehouse was built, in UTC, so that a second export gives the same bytes."""
    window: tuple[date, date] | None = None
    crs: str | None = None
    notes: tuple[Text, ...] = ()
    edition: str | None = None
    provisional_from: int | None = None
    has_editions: bool = False
    """Whether the release keeps any, this one included."""

    @property
    def language(self) -> str:
        return self.languages[0]


@dataclass(frozen=True)
class Category:
    code: str
    label: Text
    parent: str | None = None
    """The code of the category that holds this one: a larger area, or the total."""
    is_total: bool = False
    """True for the total and for the subtotals of larger areas."""
    lower_bound: int | None = None
    upper_bound: int | None = None
    """For ages, years and parities. The upper bound is exclusive, and None in an open group."""
    is_provisional: bool = False


@dataclass(frozen=True)
class Dimension:
    name: str
    label: Text
    categories: tuple[Category, ...]
    """In the order of display."""
    role: Role = "other"
    is_detail: bool = False
    """Whether it splits the events only, as the cause does."""

    @property
    def codes(self) -> list[str]:
        return [category.code for category in self.categories]


@dataclass(frozen=True)
class Measure:
    name: str
    label: Text
    unit: Text
    decimals: int
    bounds: str | None = None
    """For the ``_low`` or ``_high`` end of an interval, the name of the measure that it bounds."""


@dataclass(frozen=True)
class Table:
    """A cube, or figures derived from one, or from a household list."""

    name: str
    kind: str
    title: Text
    dimensions: tuple[Dimension, ...]
    measures: tuple[Measure, ...]
    notes: tuple[Text, ...] = ()
    subject: str | None = None
    """The cube or list that it comes from."""
    event: str | None = None
    period: str | None = None
    """The years that it covers, such as ``2002-2021``."""
    first_day: date | None = None
    last_day: date | None = None
    """Of the time observed."""
    is_provisional: bool = False
    """Whether it covers any provisional year."""
    is_public: bool = False
    """Whether its source is public already, so that it has no noise."""


@dataclass(frozen=True)
class Layer:
    """One picture of a map: a stratum, estimated by one method."""

    sex: Category | None
    period: Category | None
    method: Category
    morans_i: float | None = None
    p_value: float | None = None
    age_band: Category | None = None

    @property
    def stratum(self) -> dict[str, Category]:
        """What the map is by, under the names of its columns."""
        parts = {"sex": self.sex, "period": self.period, "age_band": self.age_band}
        return {name: part for name, part in parts.items() if part}

    @property
    def parts(self) -> list[Category]:
        return [*self.stratum.values(), self.method]

    @property
    def name(self) -> str:
        """Such as ``female_2002_spatial_model``."""
        return "_".join(part.code for part in self.parts)

    def label(self, language: str) -> str:
        return ", ".join(part.label[language] for part in self.parts)


@dataclass(frozen=True)
class Map:
    name: str
    kind: Literal["ratio", "fertility"]
    title: Text
    cell_size: int | None
    """In metres. None for areas that are not a grid."""
    layers: tuple[Layer, ...]
    """By sex and period; within each, the method to show first comes first."""
    measures: tuple[Measure, ...]
    classes: tuple[Dimension, ...]
    """The columns that class the cells, each with its five classes from low to high."""
    status: Dimension
    notes: tuple[Text, ...] = ()
    event: str | None = None
    period: str | None = None
    """The years that it covers, such as ``2002-2021``."""
    expected: Literal["by_age", "crude", "given"] | None = None
    """Where a ratio's expected events come from."""


@dataclass(frozen=True)
class Variable:
    """A column of a microdata file, or of any other file of rows."""

    name: str
    type: Literal["text", "integer", "number", "date"]
    label: Text
    categories: tuple[Category, ...] = ()
    unit: Text | None = None
    decimals: int | None = None
    """None for a number that keeps all its digits."""
    is_label: bool = False
    """Whether it only spells out the codes of another column."""

    def heading(self, language: str) -> str:
        label = self.label[language]
        return f"{label} ({self.unit[language]})" if self.unit else label


@dataclass(frozen=True)
class Sample:
    """A microdata file."""

    name: str
    table_name: str
    title: Text
    is_restricted: bool
    variables: tuple[Variable, ...]
    notes: tuple[Text, ...] = ()
