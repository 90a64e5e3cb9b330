"""A product: one released table, map or sample, as the catalogue describes it."""

from dataclasses import dataclass, field
from datetime import date

from lexiscube.plan.measures import Measure, Words
from lexiscube.study.release import LANGUAGES, Text


@dataclass(frozen=True)
class Axis:
    """A dimension of a product: one that it crosses, or one of which it keeps a part."""

    dimension: str
    """As the study spells it."""
    variable: str
    """What its labels are filed under. A province is one variable, whatever the date."""
    role: str
    """A text dimension's role, or `scale`."""
    qualifier: str | None = None
    """The phrase that follows the variable's label: `at_census` or `of_head`."""
    breaks: list[int] | None = None
    merges: list[tuple[str, str]] = field(default_factory=list)
    """Each merged category, with its new name."""
    levels: list[str] = field(default_factory=list)
    """The variables of the larger areas that get subtotals, the largest first."""
    has_total: bool = True
    kept: list[str] | None = None
    """The only categories, or spans of a scale, that count. None where the axis is crossed."""


@dataclass(frozen=True)
class Phrase:
    """A note from the seed `phrases`, with what fills its gaps."""

    phrase: str
    arguments: list[str]


@dataclass(frozen=True)
class Product:
    product: str
    """A table's name; or `map.` or `sample.` and the name."""
    kind: str
    subject: str
    """The name of the cube, list, map or sample."""
    heading: Words
    """What opens its title, unless the study gives one."""
    title: Words | None
    note: Words | None
    axes: list[Axis]
    phrases: list[Phrase]
    measures: list[Measure] = field(default_factory=list)
    event: str | None = None
    period_label: str | None = None
    """The years that it covers, which every file and page states."""
    first_day: date | None = None
    last_day: date | None = None
    """Of the time observed, which may cut a period short."""
    is_public: bool = False
    """Whether it comes from tables that are public already, and so has no noise."""
    is_provisional: bool = False
    """Whether it covers any provisional year."""


def phrase(name: str, *arguments: object) -> Phrase:
    return Phrase(name, [str(argument) for argument in arguments])


def words(text: Text | None) -> Words | None:
    return {language: text.given_in(language) for language in LANGUAGES} if text else None
