"""What a population can be tabulated by, and where SQL finds each dimension."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.events import EventKind
from lexiscube.plan.households import household_variables
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import area_column
from lexiscube.study import STUDY_FILE, Study

SCALES = ("age", "period", "cohort", "parity")
"""The dimensions that are numbers. All others are text."""
DURATION = "duration"
"""One more, in a cube with `since`. In any other, a covariate may have that name."""

CAUSES = ("cause", "cause_group")
PLACED = ("stays", "snapshots", "movements", "buildings")
"""The inputs that say where people live."""
AT_CENSUS = ("members", "census_sections", "census_zones")
_AREAS = ("sections", "zones")
"""The relations that give the areas of a place: by its section, and by its point."""

Role = Literal["sex", "covariate", "area", "section", "cell", "cause", "detail"]


@dataclass(frozen=True)
class Dimension:
    """A text dimension."""

    name: str
    role: Role
    relation: str
    """Where it is: episodes (and events), persons, members, or sections or zones, also census_.
    For a detail: births, deaths or events; or dates, for the month."""
    column: str = ""
    cell_size: int | None = None
    """In metres. A cell has no column: it is worked out from the relation's x and y."""
    is_destination: bool = False
    """Whether it is the value that a change leads to."""

    @property
    def identifier(self) -> str:
        """Its column in the working tables, which needs no quotes whatever its name."""
        if self.cell_size:
            return fold(self.name)
        if self.is_destination:
            return f"to_{self.column}"
        is_census_place = self.role != "covariate" and self.relation in AT_CENSUS
        return f"census_{self.column}" if is_census_place else self.column

    @property
    def is_detail(self) -> bool:
        """Whether it splits the events only, so that each category has the whole exposure."""
        return self.role in ("cause", "detail") or self.is_destination

    @property
    def alias(self) -> str:
        """The name by which a query knows its relation."""
        if self.role == "detail" and self.relation not in ("episodes", "dates"):
            return "details"
        is_joined_again = self.is_destination and self.relation in _AREAS
        return f"to_{self.relation}" if is_joined_again else self.relation

    @property
    def can_change(self) -> bool:
        is_state = self.role in ("covariate", "area", "section", "cell") and not self.is_destination
        return is_state and self.relation in ("episodes", *_AREAS)

    @property
    def destination(self) -> "Dimension":
        return replace(self, name=f"to_{self.name}", is_destination=True)


class Dimensions:
    """The text dimensions of one population and kind of event."""

    def __init__(
        self,
        study: Study,
        readings: Mapping[str, Reading],
        census: str | None,
        event: EventKind | None = None,
        follows_censuses: bool = False,
    ) -> None:
        """With ``follows_censuses``, each census is a step in the history of its covariates."""
        self._has_destinations = event is not None and event.has_destinations
        located = [readings[name].columns for name in PLACED if name in readings]
        self._crs = study.crs
        self._has_cells = any("x" in columns for columns in located)
        self._places = {"": "episodes"} | ({"census_": "members"} if census else {})

        # Where two share a name, the later one here wins.
        of_stays = _covariates(readings.get("stays") or readings.get("snapshots"), "episodes")
        censuses = study.censuses if follows_censuses else {}
        counted = [each for name in censuses for each in _counted(name, readings, "episodes")]
        # A covariate of the stays has changes of its own, which no census updates.
        taken = {each.column for each in of_stays}
        found = [
            *counted,
            *(_details(event, study, readings) if event else []),
            *_covariates(readings.get("persons"), "persons"),
            *of_stays,
            *(_counted(census, readings, "members") if census else []),
            *(each for each in counted if census and each.column not in taken),
            *_covariates(readings["histories"] if study.inputs.histories else None, "episodes"),
            Dimension("sex", "sex", "episodes", "sex"),
        ]
        areas = readings["sections"].covariates if "sections" in readings else []
        for prefix, relation in self._places.items():
            if any("section" in columns for columns in located):
                found.append(Dimension(f"{prefix}section", "section", relation, "section"))
                found += [
                    Dimension(prefix + area, "area", f"{prefix}sections", covariate_column(area))
                    for area in areas
                ]
            if self._has_cells:
                found.append(Dimension(f"{prefix}cell_250m", "cell", relation, cell_size=250))
                found.append(Dimension(f"{prefix}cell_1km", "cell", relation, cell_size=1000))
        found += [
            Dimension(name, "cause", "episodes", name) for name in (event.details if event else ())
        ]
        # A boundary is matched by its codes if any table has them, and else by the points.
        coded = {each.column for each in found if not each.is_detail}
        self._outlined = {fold(name) for name in study.boundaries}
        self.zones = [
            Dimension(name, "section" if column == "section" else "area", "zones", column)
            for name in study.boundaries
            if self._has_cells and (column := area_column(name)) not in coded
        ]
        found += [
            replace(each, name=prefix + each.name, relation=f"{prefix}zones")
            for prefix in self._places
            for each in self.zones
        ]
        self._by_name = {fold(dimension.name): dimension for dimension in found}
        for each in self.changing if self._has_destinations else []:
            self._by_name.setdefault(fold(each.destination.name), each.destination)

    @property
    def changing(self) -> list[Dimension]:
        return [each for each in self._by_name.values() if each.can_change]

    @property
    def names(self) -> list[str]:
        texts = [each.name for key, each in self._by_name.items() if key not in SCALES]
        return [*SCALES, *texts]

    def get(self, name: str) -> Dimension | None:
        return self._by_name.get(fold(name)) or self._cell(fold(name))

    def find(self, name: str, key: str) -> Dimension:
        """Look a text dimension up, or refuse. ``key`` is its place in study.yml."""
        dimension = self.get(name)
        if dimension is None:
            raise Refusal(
                f"{STUDY_FILE}, {key}: there is no dimension called {name}."
                f"{self._hint(fold(name)) or suggestion(name, self.names)}\n"
                f"Those available are: {', '.join(self.names)}."
            )
        if (dimension.role == "cell" or dimension.relation.endswith("zones")) and not self._crs:
            needy = "grid cells" if dimension.role == "cell" else f"the outlines of {name}"
            raise Refusal(
                f"{STUDY_FILE}, {key}: {needy} need the coordinate system of x and y. "
                "Add, with your own code:\n    crs: EPSG:25830"
            )
        return dimension

    def _cell(self, name: str) -> Dimension | None:
        if self._has_destinations and name.startswith("to_cell_"):
            origin = self._cell(name.removeprefix("to_"))
            return origin.destination if origin else None
        match = re.fullmatch(r"(|census_)cell_([1-9]\d{0,5})(m|km)", name)
        if not (match and self._has_cells and match[1] in self._places):
            return None
        size = int(match[2]) * (1000 if match[3] == "km" else 1)
        return Dimension(name, "cell", self._places[match[1]], cell_size=size)

    def _hint(self, name: str) -> str:
        if name in self._outlined:
            return " Its outlines need x and y, or its codes in a column of the sections."
        if name in CAUSES:
            return " Only deaths have a cause."
        if name == DURATION:
            return " It needs the event that it runs from, as in `since: birth`."
        if name.startswith("to_") and not self._has_destinations:
            return " Only `event: change` has destinations."
        if name.startswith("census_") and "census_" not in self._places:
            return " The place on a census date needs a population drawn from a census."
        if re.match(r"(census_)?cell_", name) and not self._has_cells:
            return " Cells need x and y, in the buildings, stays or movements."
        return ""


def fold(name: str) -> str:
    """Names match whatever their case and outer spaces."""
    return name.strip().casefold()


def _covariates(reading: Reading | None, relation: str) -> list[Dimension]:
    names = reading.covariates if reading else []
    return [Dimension(name, "covariate", relation, covariate_column(name)) for name in names]


def _counted(census: str, readings: Mapping[str, Reading], relation: str) -> list[Dimension]:
    names = [*readings[census].covariates, *household_variables(census, readings)]
    return [Dimension(name, "covariate", relation, covariate_column(name)) for name in names]


def _details(event: EventKind, study: Study, readings: Mapping[str, Reading]) -> list[Dimension]:
    kind = event.input
    columns = _covariates(readings[kind], kind) if kind and getattr(study.inputs, kind) else []
    return [
        Dimension("month", "detail", "dates", "month"),
        *(replace(each, role="detail") for each in columns if fold(each.name) != "event"),
    ]
