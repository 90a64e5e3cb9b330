"""The `release` section: what is published, under which names, and how it is protected."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from lexiscube.study.base import Name, OneOrMore, Section
from lexiscube.study.cubes import RESIDENTS

Language = Literal["es", "en"]
LANGUAGES: tuple[Language, ...] = ("es", "en")
ALL = "all"
Noise = Literal["people", "events"]


class Text(Section):
    """Words for readers: one text for every language, or {es: ..., en: ...}."""

    short_forms = ("string", "number", "boolean")

    es: str | None = Field(default=None, min_length=1, max_length=2000)
    en: str | None = Field(default=None, min_length=1, max_length=2000)

    @model_validator(mode="before")
    @classmethod
    def _one_for_all(cls, data: Any) -> Any:
        return dict.fromkeys(LANGUAGES, data) if isinstance(data, str) else data

    @model_validator(mode="after")
    def _says_something(self) -> Self:
        if not (self.es or self.en):
            raise ValueError("give a text, or {es: ..., en: ...}.")
        return self

    def given_in(self, language: Language) -> str:
        """Give the text in ``language``, or else in the other."""
        return getattr(self, language) or self.es or self.en or ""


def _each_category_once(groups: dict[str, list[str]]) -> dict[str, list[str]]:
    counts = Counter(
        category
        for members in groups.values()
        for category in {member.strip().lower() for member in members}
    )
    for category, count in counts.items():
        if count > 1:
            raise ValueError(f"{category} is merged into two categories. Keep it in one.")
    return groups


Merges = dict[
    str,
    Annotated[
        dict[str, Annotated[OneOrMore[str], Field(min_length=1)]],
        AfterValidator(_each_category_once),
    ],
]
"""For a covariate, each new category with the ones that it replaces."""


class Labels(Section):
    """What readers see for a covariate or an area."""

    label: Text | None = None
    """The variable's name."""
    categories: dict[str, Text] = Field(default_factory=dict)
    """A label for each code, in the order in which to show them."""


class Wording(Section):
    """What one released cube, map or list has of its own."""

    title: Text | None = None
    note: Text | None = None
    merge: Merges = Field(default_factory=dict)
    """Merged categories, in place of the release's for the same covariate."""
    protect: bool = True
    """False releases a cube of published tables as it is, since they are public already."""


Dates = Literal["day", "month", "quarter", "year", "5 years", "10 years"]


class Sample(Wording):
    """A microdata file."""

    population: str = RESIDENTS
    """Who may be drawn."""
    unit: Literal["person", "dwelling"] = "person"
    """What is drawn. A dwelling brings all its members."""
    fraction: float = Field(default=0.1, gt=0, le=1)
    """The share of the units drawn in each stratum."""
    where: dict[str, Annotated[OneOrMore[str], Field(min_length=1)]] = Field(default_factory=dict)
    """For any variable, the values that people must have at the start of their follow-up."""
    strata: OneOrMore[str] = Field(default_factory=list)
    """The variables within whose categories the units are drawn."""
    variables: OneOrMore[str] = Field(default_factory=list)
    """What the file says of each person, as at the start of their follow-up."""
    moves: str | None = None
    """A larger area, such as province: episodes are cut at moves between them. Restricted only."""
    access: Literal["public", "restricted"] = "restricted"
    """Public files go into the release; restricted ones never do."""
    dates: Dates = "day"
    """Each `day` is moved a little. Otherwise a date is the middle of its month, year or years."""


class Disclosure(Section):
    """The strength of the protection."""

    max_noise: int = Field(default=5, ge=1, le=50)
    """D: the most that noise adds to a count, or takes from it."""
    noise_variance: float = Field(default=3, gt=0)
    """V: the noise's greatest variance."""
    max_hidden_count: int = Field(default=2, ge=0, le=50)
    """js: no released count lies between 1 and this."""
    min_people: int = Field(default=5, ge=1)
    """Cells and microdata combinations that may hold fewer people are withheld."""
    max_covariates: int = Field(default=3, ge=0)
    """The most covariates that a cube may cross with sections or cells."""
    max_date_shift: int = Field(default=15, ge=1, le=366)
    """The most days by which a date in microdata is moved."""
    noise: Noise | None = None
    """What picks a cell's noise: its `people` and events, or its `events` alone. By default
    `people`, unless the study has been released with `events`."""

    @model_validator(mode="after")
    def _noise_can_be_unbiased(self) -> Self:
        # A hidden count must go down to 0 or up past the hidden ones, and be right on average.
        hidden = self.max_hidden_count
        if self.max_noise < hidden:
            raise ValueError(f"to hide counts up to {hidden}, `max_noise` must be at least that.")
        least_variance = (hidden + 1) ** 2 // 4
        if self.noise_variance < least_variance:
            raise ValueError(
                f"to hide counts up to {hidden}, `noise_variance` must be at least "
                f"{least_variance}."
            )
        return self


def _folder_name(name: str) -> str:
    if not re.fullmatch(r"[A-Za-z0-9]([\w.-]{0,38}[A-Za-z0-9])?", name, re.ASCII):
        raise ValueError(
            f"{name!r} names a folder and an address, so it may hold only plain letters, digits, "
            "and between them . _ and -, 40 at most."
        )
    if re.fullmatch(r"(?i)index\..*|(con|prn|aux|nul|(com|lpt)[1-9])(\..*)?", name):
        raise ValueError(f"{name!r} cannot name an edition's folder. Choose another name.")
    return name


class Release(Section):
    """What is published. Nothing is, unless it is named here."""

    cubes: OneOrMore[str] = Field(default_factory=list)
    """Names of cubes, or `all`. Their life tables, fertility tables and standardised rates too."""
    maps: OneOrMore[str] = Field(default_factory=list)
    """Names of maps, or `all`."""
    own_children: OneOrMore[str] = Field(default_factory=list)
    """Names of own-children lists, or `all`."""
    microdata: dict[Name, Sample] = Field(default_factory=dict)
    """Samples of people or dwellings, with their follow-up."""
    languages: OneOrMore[Language] = Field(default_factory=lambda: list(LANGUAGES), min_length=1)
    """The languages of the files and pages, the main one first."""
    title: Text | None = None
    """The release's title; the study's name by default."""
    source: Text | None = None
    """Who publishes it, and from what."""
    note: Text | None = None
    """What readers should know about the whole release."""
    products: dict[str, Wording] = Field(default_factory=dict)
    """A title, a note or merged categories for any released cube, map or list."""
    labels: dict[str, Labels] = Field(default_factory=dict)
    """Labels for covariates, areas and their categories."""
    merge: Merges = Field(default_factory=dict)
    """Merged categories: {covariate: {new: [old, old]}}."""
    hierarchy: dict[str, str] = Field(default_factory=dict)
    """For an area, the larger one that holds it. Tables then carry the larger areas' subtotals."""
    edition: Annotated[str, AfterValidator(_folder_name)] | None = None
    """This edition's name, such as "2025". Export keeps it, unchanged, in release/editions."""
    provisional_from: int | None = Field(default=None, ge=1, le=9999)
    """The first year whose figures are marked as provisional."""
    formats: OneOrMore[str] = Field(default_factory=list)
    """Those that export writes, such as [csv, px]; all by default."""
    disclosure: Disclosure = Disclosure()
    secret_fingerprint: str | None = None
    """That of the study's secret, as the quality report shows it. No other is then accepted."""


def chosen(names: list[str], known: Iterable[str]) -> list[str]:
    """Resolve a list of released names, where `all` stands for every known one."""
    return list(known) if names == [ALL] else list(dict.fromkeys(names))
