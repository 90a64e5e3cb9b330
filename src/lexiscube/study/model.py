"""The whole of study.yml, and the rules that span its sections."""

import re
from collections import Counter
from dataclasses import replace
from typing import Self

from pydantic import Field, field_validator, model_validator

from lexiscube.errors import suggestion
from lexiscube.study.base import Day, Name, Section, Share
from lexiscube.study.boundaries import Boundary
from lexiscube.study.coverage import Coverage
from lexiscube.study.crs import check_projected
from lexiscube.study.cubes import RESIDENTS, Cube, Population
from lexiscube.study.inputs import Census, Inputs, Source
from lexiscube.study.linkage import Linkage
from lexiscube.study.maps import Map
from lexiscube.study.own_children import HouseholdList
from lexiscube.study.parity import Parity
from lexiscube.study.release import Release


class Window(Section):
    """The days under study, both included."""

    start: Day
    end: Day

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError("the window ends before it starts.")
        if self.start.year < 1000 or self.end.year > 6999:
            raise ValueError("the window must lie within the years 1000 to 6999.")
        return self


class Study(Section):
    """A lexiscube study."""

    name: str = "Untitled study"
    """The study's title."""
    window: Window | None = None
    """The days under study; needed with a register."""
    crs: str | None = Field(default=None, pattern=r"^(?i:EPSG):\d{4,6}$")
    """The coordinate system of every x and y, in metres, such as EPSG:25830."""
    seed: int = Field(default=1, ge=0, lt=2**63)
    """For all statistical randomness."""
    max_rejected_share: Share = 0.01
    """The build stops when an input has a greater share of rejected rows."""
    inputs: Inputs = Inputs()
    censuses: dict[Name, Census] = Field(default_factory=dict)
    boundaries: dict[Name, Boundary] = Field(default_factory=dict)
    """The outlines of each kind of area. Each name is a dimension."""
    linkage: Linkage = Linkage()
    parity: Parity = Parity()
    coverage: Coverage = Coverage()
    populations: dict[Name, Population] = Field(default_factory=dict)
    cubes: dict[Name, Cube] = Field(default_factory=dict)
    maps: dict[Name, Map] = Field(default_factory=dict)
    own_children: dict[Name, HouseholdList] = Field(default_factory=dict)
    release: Release | None = None

    @property
    def has_register(self) -> bool:
        return bool(self.inputs.persons or self.inputs.stays or self.inputs.snapshots)

    def sources(self) -> list[Source]:
        """List every input of every section."""
        covariates = [name for given in self.maps.values() for name in given.covariates]
        sources = [
            *(Source(kind, kind, f"inputs.{kind}", given) for kind, given in self.inputs if given),
            *(
                Source(name, "census_records", f"censuses.{name}", census)
                for name, census in self.censuses.items()
            ),
            *(given.source(name, covariates) for name, given in self.boundaries.items()),
            *(each for name, given in self.cubes.items() for each in given.sources(name)),
            *(source for name, given in self.maps.items() for source in given.sources(name)),
            *(each for name, given in self.own_children.items() for each in given.sources(name)),
        ]
        window = (self.window.start, self.window.end) if self.window else None
        return [replace(source, window=window, crs=self.crs) for source in sources]

    @field_validator("crs")
    @classmethod
    def _is_in_metres(cls, crs: str | None) -> str | None:
        if crs:
            check_projected(crs)
        return crs

    @model_validator(mode="after")
    def _register_is_whole(self) -> Self:
        if self.has_register and not self.window:
            raise ValueError(
                "a register needs a window. Add, with your own dates:\n"
                "    window: {start: 2002-01-01, end: 2021-12-31}"
            )
        dependants = [f"inputs.{kind}" for kind, given in self.inputs if given]
        dependants += ["censuses"] if self.censuses else []
        dependants += [f"cubes.{name}" for name, given in self.cubes.items() if not given.counts]
        dependants += [
            f"maps.{name}" for name, given in self.maps.items() if not (given.counts or given.cube)
        ]
        if dependants and not self.has_register:
            raise ValueError(
                f"{dependants[0]} needs people. Under inputs, add `persons`, "
                "or `stays` with sex and birth_date, or `snapshots`."
                + " Or give the cube `counts` and `exposure`."
                * dependants[0].startswith("cubes")
            )
        if self.inputs.snapshots and self.inputs.stays:
            raise ValueError(
                "inputs.snapshots and inputs.stays both say who was resident when. Keep one."
            )
        return self

    @model_validator(mode="after")
    def _populations_have_a_census(self) -> Self:
        if RESIDENTS in self.populations:
            raise ValueError(f"the population {RESIDENTS} always exists: give yours another name.")
        for name, population in self.populations.items():
            if population.census not in self.censuses:
                raise ValueError(
                    f"populations.{name}: there is no census called {population.census}."
                    + (suggestion(population.census, self.censuses) or " Add it under censuses.")
                )
        return self

    @model_validator(mode="after")
    def _areas_have_outlines(self) -> Self:
        for name in self.boundaries:
            if re.fullmatch(r"(?i)sex|age|period|cohort|parity|cause(_group)?|cell_\d+k?m", name):
                raise ValueError(f"boundaries.{name}: another dimension has that name. Rename it.")
        for name, given in self.maps.items():
            if given.cell_size or given.boundary(self.boundaries):
                continue
            hint = suggestion(given.areas or "", self.boundaries)
            if given.counts and given.areas:
                raise ValueError(
                    f"maps.{name}.areas: with `counts` it names one of `boundaries`, and there is "
                    f"none called {given.areas}.{hint}"
                )
            if not given.neighbours:
                raise ValueError(
                    f"maps.{name}: a map needs `cell_size` (such as 250) for a grid; or `areas`, "
                    f"with their outlines under `boundaries`; or a `neighbours` file.{hint}"
                )
        return self

    @model_validator(mode="after")
    def _no_census_is_called_deaths(self) -> Self:
        if "deaths" in self.censuses:
            raise ValueError("censuses.deaths: linkage keeps that name for bulletins. Rename it.")
        return self

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        # Tables, and files on some systems, are found whatever their case.
        named = {"inputs": [source.name for source in self.sources()], "cubes": list(self.cubes)}
        named["maps"] = list(self.maps)
        for things, names in named.items():
            for name, count in Counter(map(str.casefold, names)).items():
                if count > 1:
                    raise ValueError(f"two {things} are called {name}: rename one.")
        return self
