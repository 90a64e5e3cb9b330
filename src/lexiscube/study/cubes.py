"""The `populations` and `cubes` sections: who is followed, and how they are tabulated."""

from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from lexiscube.study.base import OneOrMore, Section
from lexiscube.study.groups import Bound, Groups
from lexiscube.study.indicators import Gap, InfantMortalityKey, LifeTableKey
from lexiscube.study.inputs import Source
from lexiscube.study.published import Counts, Exposure, Rates, check_published, table_sources
from lexiscube.study.stocks import STOCK, MonthAndDay, check_stock

RESIDENTS = "residents"

EventName = Annotated[
    str, StringConstraints(strip_whitespace=True, to_lower=True, min_length=1, max_length=100)
]


class Population(Section):
    """A cohort drawn from a census."""

    design: Literal["prospective", "retrospective"]
    """Follow its members from the census on, or also back to when they arrived."""
    census: str
    """The name of a census."""
    born: tuple[Bound, Bound] | None = None
    """The first and last year of birth, both included."""
    re_entries: bool = False
    """Follow its members again when they come back, and not only up to their first exit."""
    later_censuses: bool = False
    """Let each later census update the covariates, which otherwise stay as at this one."""

    @model_validator(mode="after")
    def _born_in_order(self) -> Self:
        if self.born and self.born[0] > self.born[1]:
            raise ValueError("`born` takes the earlier year first.")
        if self.later_censuses and self.design != "prospective":
            raise ValueError("`later_censuses` needs `design: prospective`.")
        return self


class Selection(Section):
    """Whose time and events count, and in which groups: the keys that cubes and maps share."""

    population: str = RESIDENTS
    """Whose time and events count."""
    by: OneOrMore[str] = Field(default_factory=list)
    """The dimensions to cross."""
    where: dict[str, Annotated[OneOrMore[str], Field(min_length=1)]] = Field(default_factory=dict)
    """For any dimension, the values to keep."""
    ages: Groups | None = None
    """Age groups; single years by default."""
    periods: Groups | None = None
    """Groups of calendar years; single years by default."""
    cohorts: Groups | None = None
    """Groups of years of birth; single years by default."""
    parities: Groups | None = None
    """Parity groups; 0, 1, 2 and 3 or more by default."""
    of: str | None = None
    """For the event `change`: the area or covariate that changes."""
    first: bool = False
    """Keep each person's time up to their first such event, and that event."""
    since: EventName | None = None
    """An event. `duration` is the years since the latest, and time before the first is left out."""
    durations: Groups | None = None
    """Groups of durations; single years by default."""

    @model_validator(mode="after")
    def _durations_have_a_start(self) -> Self:
        if self.durations is not None and not self.since:
            raise ValueError(
                "`durations` needs the event that they run from, as in `since: birth`."
            )
        return self


class Cube(Selection):
    """Person-years, events and rates."""

    event: EventName = Field(default=STOCK, json_schema_extra=lambda x: x.__delitem__("default"))
    """What is counted: birth, death, born, entry, exit, change, or a name in the events input."""
    stock: MonthAndDay | None = None
    """In place of `event`: count the people on this month and day of each year, as in 01-01."""
    balance: bool = False
    """With `stock`: also compute the flows that turn each year's people into the next's."""
    reference_rates: Rates | None = None
    """A table of rate_per_1000: also compute the ratio of observed to expected events."""
    counts: Counts | None = None
    """In place of a register: a published table of the events, or their anonymous records."""
    exposure: Exposure | None = None
    """With `counts`: a published table of person-years, or of people."""
    life_table: LifeTableKey = False
    """Also compute a life table for each cell of the dimensions other than age."""
    gap: Gap | None = None
    """Also split a difference in life expectancy by age and by cause."""
    fertility_table: bool = False
    """Also compute TFR, mean age and parity progression."""
    cumulated_fertility: bool = False
    """Also compute each cohort's births per head by the end of each age group."""
    infant_mortality: InfantMortalityKey = False
    """Also compute deaths at age 0 for every 1,000 live births."""
    state_table: bool = False
    """For a change of state: also compute the years that people will live in each state."""
    standardised_rates: bool = False
    """Also compute an age-standardised rate for each cell of the dimensions other than age."""
    standard_population: dict[Bound, Annotated[float, Field(ge=0, le=1e12)]] | None = Field(
        default=None, min_length=1
    )
    """People by each age group's lower bound; the European Standard Population 2013 by default."""

    def sources(self, name: str) -> list[Source]:
        return table_sources(name, self)

    @model_validator(mode="after")
    def _has_both_tables(self) -> Self:
        check_published(self)
        check_stock(self)
        return self
