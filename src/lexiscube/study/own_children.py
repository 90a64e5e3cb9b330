"""The `own_children` section: household lists, and how fertility is estimated from each."""

import re
from contextlib import suppress
from datetime import date as Date
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from lexiscube.study.base import Name, OneOrMore, Section, Share
from lexiscube.study.inputs import Input, Source, Spelling

Relationship = Literal[
    "head",
    "spouse",
    "child",
    "child_in_law",
    "grandchild",
    "sibling",
    "sibling_in_law",
    "nephew",
    "parent",
    "parent_in_law",
    "other_relative",
    "non_relative",
    "unknown",
]
Conditions = dict[str, Annotated[OneOrMore[str], Field(min_length=1)]]
"""For each column, the values that count. All the columns must agree."""

# What only a list of people can answer.
_LIST_KEYS = ("households_within", "extra_pairs", "by", "without")


def _year_or_date(value: object) -> int | Date:
    text = str(value).strip()
    if re.fullmatch(r"[1-6][0-9]{3}", text):
        return int(text)
    if re.fullmatch(r"[1-6][0-9]{3}-[0-9]{2}-[0-9]{2}", text):
        with suppress(ValueError):
            return Date.fromisoformat(text)
    raise ValueError(f"{text} is neither a year nor a date. Write it as 1841 or 1841-04-11.")


class Mortality(Section):
    """What corrects for those who died before the list was made: e0 and q0, or a life table."""

    e0: float | None = None
    """Women's life expectancy at birth, from 30 to 60."""
    q0: float | None = None
    """Infant deaths per thousand births. Without it, the medium level for that e0."""
    life_table: Input | None = None
    """One row per single age, with Lx_children and Lx_women."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.life_table and (self.e0 is not None or self.q0 is not None):
            raise ValueError("give `e0` and `q0`, or a `life_table`, not both.")
        if not self.life_table and self.e0 is None:
            raise ValueError("give {e0: 38.5, q0: 195}, with your own figures, or a `life_table`.")
        return self


class LeftOut(Section):
    """People to leave out of a second set of estimates."""

    women: Conditions = Field(default_factory=dict)
    """Such as {occupation: nun}. Their own children go with them."""
    children: Conditions = Field(default_factory=dict)
    """Such as {remark: [foundling, nursling]}."""

    @model_validator(mode="after")
    def _names_someone(self) -> Self:
        if not (self.women or self.children):
            raise ValueError("say who is left out, such as {women: {occupation: nun}}.")
        return self


class HouseholdList(Spelling):
    """A census or parish list, or the table of children by mother's age made from one."""

    short_forms = ("string", "array")

    file: OneOrMore[str] = Field(default_factory=list)
    """One row per person listed: a path, a glob or a list of them."""
    table: OneOrMore[str] = Field(default_factory=list)
    """In place of `file`: one row per mother's age and child's age. Or a `database`'s table."""
    date: Annotated[int | Date, BeforeValidator(_year_or_date)] | None = None
    """When the list was made: a year or a date."""
    ages: Literal["completed", "begun"] = "completed"
    """Old lists often give years begun, where a newborn is 1."""
    years: int = Field(default=12, ge=1, le=15)
    """How many years back to estimate."""
    mortality: Mortality | None = None
    households_within: OneOrMore[str] = Field(default_factory=list)
    """Columns, such as parish or file, within which the households' numbers start again."""
    extra_pairs: list[tuple[Relationship, Relationship]] = Field(default_factory=list)
    """More relationships to the head that can be mother and child: [[woman's, child's]]."""
    by: OneOrMore[str] = Field(default_factory=list, max_length=3)
    """Columns to cross, with every total. head_<column> is the household head's value."""
    without: dict[Name, LeftOut] = Field(default_factory=dict, max_length=10)
    """Each name gives the estimates again, with some people left out."""
    max_share_unmatched: Share = 0.2
    """The build warns when a greater share of one age's children have no mother in the list."""
    samples: int = Field(default=200, ge=0, le=2000)
    """How many bootstrap samples of households give the intervals. 0 gives none."""
    confidence: float = Field(default=0.95, ge=0.5, le=0.999)
    """The level of every interval."""

    @property
    def last_year(self) -> int | None:
        """The calendar year that holds most of the twelve months before the list."""
        if isinstance(self.date, Date):
            return self.date.year - (self.date.month < 7)
        return self.date

    def sources(self, name: str) -> list[Source]:
        """List this entry's files; `quality` calls them <name> and <name>.life_table."""
        key = f"own_children.{name}"
        spelling = {field: getattr(self, field) for field in Spelling.model_fields}
        if not self.database:
            spelling["file"] = self.file or self.table
        elif self.table:
            spelling["table"] = self.table[0]
        rows = Input(**spelling)
        sources = [
            Source(name, "household_lists" if self.file else "own_children_tables", key, rows)
        ]
        if self.mortality and (table := self.mortality.life_table):
            sources.append(
                Source(f"{name}.life_table", "life_tables", f"{key}.mortality.life_table", table)
            )
        return sources

    @model_validator(mode="before")
    @classmethod
    def _short_form(cls, data: Any) -> Any:
        if isinstance(data, dict) and data.get("database"):
            # A database holds a list of people, which is what having a `file` means from here on.
            return {"file": data["database"]} | data
        return {"file": data} if isinstance(data, str | list) else data

    @model_validator(mode="after")
    def _has_rows(self) -> Self:
        if self.database or self.query:
            if self.file != [self.database] or len(self.table) + bool(self.query) != 1:
                raise ValueError("give a `database` with one `table` or `query`, and no `file`.")
            return self
        if bool(self.file) == bool(self.table):
            raise ValueError(
                "give either `file`, with a row per person, "
                "or `table`, with a row per mother's age and child's age."
            )
        for key in _LIST_KEYS if self.table else ():
            if getattr(self, key):
                raise ValueError(f"`{key}` needs a `file` of people, not a `table`: remove it.")
        return self

    @model_validator(mode="after")
    def _samples_reach_the_tails(self) -> Self:
        needed = round(2 / (1 - self.confidence))
        if 0 < self.samples < needed:
            raise ValueError(
                f"a `confidence` of {self.confidence:g} needs at least {needed} `samples`."
            )
        return self
