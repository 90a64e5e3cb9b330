"""What a population can be tabulated by, and where SQL finds each dimension."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers import Reading, covariate_column
from lexiscube.study import STUDY_FILE, Study

SCALES = ("age", "period", "cohort", "parity")
"""The dimensions that are numbers. All others are text."""

CAUSES = ("cause", "cause_group")
PLACED = ("stays", "snapshots", "movements", "buildings")
"""The inputs that say where people live."""
AT_CENSUS = ("members", "census_sections")

Role = Literal["sex", "covariate", "area", "section", "cell", "cause", "detail"]


@dataclass(frozen=True)
class Dimension:
    """A text dimension."""

    name: str
    role: Role
    relation: str
    """Where it is: episodes (and events), persons, members, sections or census_sections."""
    column: str = ""
    cell_size: int | None = None
    """In metres. A cell has no column: it is worked out from the relation's x and y."""

    @property
    def identifier(self) -> str:
        """Its column in the working tables, which needs no quotes whatever its name."""
        if self.cell_size:
            return fold(self.name)
        is_census_place = self.role != "covariate" and self.relation in AT_CENSUS
        return f"census_{self.column}" if is_census_place else self.column

    @property
    def is_detail(self) -> bool:
        """Whether it splits the events only, so that each category has the whole exposure."""
        return self.role in ("cause", "detail")


class Dimensions:
    """The text dimensions of one population and kind of event."""

    def __init__(
        self,
        study: Study,
        readings: Mapping[str, Reading],
        census: str | None,
        details: Sequence[str] = (),
    ) -> None:
        located = [readings[name].columns for name in PLACED if name in readings]
        self._crs = study.crs
        self._has_cells = any("x" in columns for columns in located)
        self._places = {"": "episodes"} | ({"census_": "members"} if census else {})

        # Where two share a name, the later one here wins.
        found = [
            *_covariates(readings.get("persons"), "persons"),
            *_covariates(readings.get("stays") or readings.get("snapshots"), "episodes"),
            *_covariates(readings.get(census) if census else None, "members"),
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
        found += [Dimension(name, "cause", "episodes", name) for name in details]
        self._by_name = {fold(dimension.name): dimension for dimension in found}

    @property
    def names(self) -> list[str]:
        texts = [each.name for key, each in self._by_name.items() if key not in SCALES]
        return [*SCALES, *texts]

    def find(self, name: str, key: str) -> Dimension:
        """Look a text dimension up, or refuse. ``key`` is its place in study.yml."""
        dimension = self._by_name.get(fold(name)) or self._cell(fold(name))
        if dimension is None:
            raise Refusal(
                f"{STUDY_FILE}, {key}: there is no dimension called {name}."
                f"{self._hint(fold(name)) or suggestion(name, self.names)}\n"
                f"Those available are: {', '.join(self.names)}."
            )
        if dimension.role == "cell" and not self._crs:
            raise Refusal(
                f"{STUDY_FILE}, {key}: grid cells need the coordinate system of x and y. "
                "Add, with your own code:\n    crs: EPSG:25830"
            )
        return dimension

    def _cell(self, name: str) -> Dimension | None:
        match = re.fullmatch(r"(|census_)cell_([1-9]\d{0,5})(m|km)", name)
        if not (match and self._has_cells and match[1] in self._places):
            return None
        size = int(match[2]) * (1000 if match[3] == "km" else 1)
        return Dimension(name, "cell", self._places[match[1]], cell_size=size)

    def _hint(self, name: str) -> str:
        if name in CAUSES:
            return " Only deaths have a cause."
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
