"""The `maps` section: what is estimated for each small area, and how."""

from collections.abc import Iterable
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from lexiscube.study.base import OneOrMore, Section
from lexiscube.study.cubes import EventName, Selection
from lexiscube.study.groups import Breaks, Groups, as_breaks
from lexiscube.study.inputs import Input, Source

Percentile = Annotated[float, Field(ge=0, le=100)]

FERTILE_AGES = Breaks(breaks=list(range(15, 51, 5)))
MAX_FERTILITY_AGES = 100
# What only the register can answer.
_LIFE_KEYS = ("cohorts", "parities", "of", "first", "since", "durations")
_REGISTER_KEYS = ("population", "place", "where", *_LIFE_KEYS)
# What a cube has settled.
_CUBE_KEYS = ("event", "population", "place", "where", "ages", "periods", *_LIFE_KEYS)
STRATA = ("sex", "period", "age_band")


class Neighbourhood(Section):
    """How a grid cell finds its neighbours."""

    min_cells: int = Field(default=3, ge=1, le=100)
    """The rings grow until they hold this many other cells, and an event."""
    max_rings: int = Field(default=3, ge=1, le=6)
    """The rings grow no further than this."""
    nearest: int = Field(default=8, ge=0, le=100)
    """Where the last ring holds too few cells, take this many nearest ones. 0 takes none."""


class Clusters(Section):
    """How a fertility map fills in the rates that a cell lacks."""

    count: int | None = Field(default=None, ge=1, le=100)
    """How many clusters; 10 by default, and 9 for cells of 1 km or more."""
    variant: Literal["schedules", "rates"] = "schedules"
    """Cluster each rate's share of the total, or the rates themselves."""
    levels: list[Percentile] = Field(default=[10, 30, 50, 70, 90], min_length=1, max_length=20)
    """The percentiles of its members' TFR at which a cluster of schedules gives a curve."""
    fit: tuple[Percentile, Percentile] = (5, 95)
    """A cell may use a cluster when its rates lie between these percentiles of the members'."""
    cap: Percentile = 99.9
    """For the clustering, rates above this percentile are pulled back to it."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.fit[0] > self.fit[1]:
            raise ValueError("`fit` takes the lower percentile first.")
        if self.levels != sorted(set(self.levels)):
            raise ValueError("each of `levels` must be greater than the one before it.")
        return self


class Context(Section):
    """The shares of a census's categories in each cell or area."""

    census: str
    """One of `censuses`."""
    variables: OneOrMore[str] = Field(min_length=1, max_length=10)
    """Its columns, or what its households give, such as household_type."""


class Map(Selection):
    """An indicator for every grid cell or area, from the register, a cube or a file of counts."""

    indicator: Literal["ratio", "fertility"] = "ratio"
    """Observed over expected events, or TFR and mean age."""
    event: EventName | None = None
    """What a ratio from the register counts: first_birth, or any event that a cube takes."""
    cube: str | None = None
    """In place of the register: a cube that is by the map's areas or cells."""
    cell_size: int | None = Field(default=None, ge=1, le=1_000_000)
    """The side of a grid cell, in metres."""
    areas: str | None = None
    """In place of a grid: section (the default), a larger area, or one of `boundaries`."""
    place: Literal["residence", "census"] = "residence"
    """Where people lived at the time, or on their population's census date."""
    counts: Input | None = None
    """In place of the register: one row per area, with its events and exposure."""
    neighbours: Input | None = None
    """One row per ordered pair of areas. It replaces the search on the grid."""
    age_bands: Groups | None = None
    """For `by: [age_band]`. A list gives each band's lower bound, and the last band is open."""
    covariates: OneOrMore[str] = Field(default_factory=list, max_length=20)
    """Numbers for each area that enter the log ratio: columns of `counts` or the outlines,
    or shares of the `context`, as in education=university."""
    context: Context | None = None
    neighbourhood: Neighbourhood = Neighbourhood()
    clusters: Clusters = Clusters()
    samples: int = Field(default=100, ge=2, le=10_000)
    """How many bootstrap samples each cell gets."""
    permutations: int = Field(default=199, ge=1, le=100_000)
    """How many shuffles give the p-value of Moran's I."""
    confidence: float = Field(default=0.95, ge=0.5, le=0.999)
    """The level of every interval."""

    @property
    def counted(self) -> str:
        """The kind of event that the register supplies."""
        return self.event if self.event and self.event != "first_birth" else "birth"

    @property
    def bands(self) -> Breaks | None:
        if isinstance(self.age_bands, list):
            return Breaks(breaks=self.age_bands, open=True)
        return as_breaks(self.age_bands) if self.age_bands else None

    @property
    def age_groups(self) -> Breaks | None:
        """None stands for single years."""
        default = FERTILE_AGES if self.indicator == "fertility" else None
        return as_breaks(self.ages) if self.ages else default

    @property
    def period_groups(self) -> Breaks | None:
        return as_breaks(self.periods) if self.periods else None

    @property
    def has_periods(self) -> bool:
        return "period" in self.by or self.periods is not None

    @property
    def n_clusters(self) -> int:
        return self.clusters.count or (9 if (self.cell_size or 0) >= 1000 else 10)

    def boundary(self, names: Iterable[str]) -> str | None:
        """Find the boundary that outlines this map's areas."""
        wanted = "" if self.cell_size else (self.areas or "section").strip().casefold()
        spellings = (wanted, wanted.removeprefix("census_"), wanted.removeprefix("to_"))
        return next((x for each in spellings for x in names if x.casefold() == each), None)

    def sources(self, name: str) -> list[Source]:
        """List this map's files; `quality` calls them <name>.counts and <name>.neighbours."""
        groups = (("age", self.age_groups), ("age", self.bands), ("period", self.period_groups))
        breaks: dict[str, list[int]] = {}
        for column, each in groups:
            breaks.setdefault(column, []).extend(each.breaks if each else [])
        files = {"counts": (self.counts, self.covariates), "neighbours": (self.neighbours, [])}
        return [
            Source(
                f"{name}.{key}",
                f"area_{key}",
                f"maps.{name}.{key}",
                given,
                breaks,
                numbers=tuple(own),
            )
            for key, (given, own) in files.items()
            if given
        ]

    @model_validator(mode="after")
    def _has_areas(self) -> Self:
        if self.cell_size and self.areas:
            raise ValueError("give `cell_size` for a grid or `areas`, not both.")
        return self

    @model_validator(mode="after")
    def _has_strata(self) -> Self:
        if others := [name for name in self.by if name not in STRATA]:
            raise ValueError(
                f"a map is `by` any of sex, period and age_band, so not by {others[0]}. "
                "Make a map for each of its values, with `where`."
            )
        if ("age_band" in self.by) != bool(self.age_bands):
            raise ValueError(
                "age bands take both keys, as in\n    by: [age_band]\n    age_bands: [0, 65]"
            )
        return self

    @model_validator(mode="after")
    def _has_events(self) -> Self:
        if self.indicator == "fertility":
            if self.event not in (None, "birth"):
                raise ValueError("a fertility map counts births of all orders: remove `event`.")
            if self.first or self.since:
                raise ValueError("a TFR counts all births and time: remove `first` and `since`.")
            if self.age_bands or self.covariates:
                raise ValueError("only a map of ratios takes `age_bands` or `covariates`.")
            if self.ages and as_breaks(self.ages).open:
                raise ValueError("a TFR needs the width of each age group: remove `open`.")
            if self.ages and len(as_breaks(self.ages).lower_bounds) > MAX_FERTILITY_AGES:
                raise ValueError(f"a fertility map takes {MAX_FERTILITY_AGES} age groups at most.")
        elif not (self.event or self.counts or self.cube):
            raise ValueError(
                "say what the map shows: `event` (such as first_birth, birth or death), "
                "`indicator: fertility`, a `cube`, or a `counts` file."
            )
        asks_parity = self.parities or "parity" in [name.strip().casefold() for name in self.where]
        if asks_parity and (self.event == "first_birth" or self.indicator == "fertility"):
            raise ValueError(
                "first births are at parity 0, and a TFR is of all parities. "
                "To choose parities, use `event: birth`."
            )
        return self

    @model_validator(mode="after")
    def _covariates_are_numbers(self) -> Self:
        for name in self.covariates:
            if name.strip().casefold() in ("", "area_id", "sex"):
                raise ValueError(f"`covariates` takes columns of numbers, which {name!r} is not.")
        return self

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        def given(keys: tuple[str, ...]) -> list[str]:
            default = {
                key: Map.model_fields[key].get_default(call_default_factory=True) for key in keys
            }
            return [key for key in keys if getattr(self, key) != default[key]]

        if self.counts and self.cube:
            raise ValueError("give `counts` or `cube`, not both.")
        if self.counts and (keys := given(_REGISTER_KEYS)):
            raise ValueError(
                f"`{keys[0]}` selects from the register, which `counts` replaces: remove one."
            )
        if self.cube and (keys := given(_CUBE_KEYS)):
            raise ValueError(f"the cube settles `{keys[0]}`: give it under cubes.{self.cube}.")
        return self
