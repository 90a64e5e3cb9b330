"""The plan: a study, resolved against the headers of its files."""

from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.plan.columns import (
    BULLETINS,
    check_columns,
    covariate_columns,
    has_identifiers,
    history_columns,
)
from lexiscube.plan.cubes import CubePlan, plan_cube
from lexiscube.plan.dimensions import PLACED, SCALES, fold
from lexiscube.plan.events import CHANGE
from lexiscube.plan.follow_up import (
    body_weight_notices,
    immortal_time_notices,
    unread_column_notices,
    unread_residence_notices,
    unrecorded_event_notices,
)
from lexiscube.plan.households import household_columns
from lexiscube.plan.indicators import (
    IndicatorPlan,
    plan_indicators,
    with_companions,
    with_default_ages,
)
from lexiscube.plan.lists import ListPlan, plan_lists
from lexiscube.plan.maps import MapPlan, map_notices, plan_maps
from lexiscube.plan.published import PublishedCube, plan_published, published_notices
from lexiscube.plan.reference import Reference, with_references
from lexiscube.plan.release import ReleasePlan, plan_release
from lexiscube.plan.scans import Scan, extent, share_scans
from lexiscube.plan.stocks import StockCube, plan_stock
from lexiscube.readers import Reading, inspect_source
from lexiscube.study import Study, load_study
from lexiscube.study.cubes import Cube


@dataclass(frozen=True)
class Plan:
    folder: Path
    study: Study
    readings: dict[str, Reading]
    """By the source's name."""
    cubes: list[CubePlan]
    indicators: list[IndicatorPlan]
    lists: list[ListPlan]
    maps: list[MapPlan]
    released: ReleasePlan
    references: list[Reference]

    @property
    def published(self) -> list[PublishedCube]:
        return [each for each in self.cubes if isinstance(each, PublishedCube)]

    @property
    def of_register(self) -> list[CubePlan]:
        return [each for each in self.cubes if not isinstance(each, PublishedCube)]

    @property
    def of_events(self) -> list[CubePlan]:
        """Those of the register that have time and events."""
        return [each for each in self.of_register if not isinstance(each, StockCube)]

    @property
    def parts(self) -> dict[str, bool]:
        """For each folder of models that a study may do without, whether this one needs it."""
        study = self.study
        return {
            "register": study.has_register,
            "published": bool(self.published),
            "lexis": study.has_register or bool(self.published),
            "indicators": bool(self.indicators),
            "small_area": bool(study.maps),
            "own_children": bool(study.own_children),
            "disclosure": study.release is not None,
            "release": study.release is not None,
        }

    @property
    def notices(self) -> list[str]:
        """What is valid, but may not be what the user meant."""
        crossed = {name for each in self.cubes for name in each.scales}
        shadowed = [
            f"{reading.source.key} has a column {name}, but the dimension {fold(name)} is always "
            f"worked out from dates. To use the column, rename it: columns: {{my_{fold(name)}: "
            f"{name}}}"
            for reading in self.readings.values()
            for name in (reading.covariates if reading.source.kind not in BULLETINS else [])
            if fold(name) in SCALES and fold(name) in crossed
        ]
        of_files = [text for each in self.readings.values() for text in each.notices]
        return [
            *of_files,
            *shadowed,
            *unread_column_notices(self.readings),
            *body_weight_notices(self.readings),
            *unread_residence_notices(self.readings),
            *unrecorded_event_notices(self.readings, self.of_register),
            *published_notices(self.published),
            *immortal_time_notices(self.study, self.cubes),
            *(text for each in self.indicators for text in each.notices),
            *map_notices(self.maps, self.readings),
            *self.released.notices,
        ]

    @cached_property
    def scans(self) -> dict[str, Scan]:
        """By a cube's name, the scan of the episodes in which it finds its person-time."""
        return share_scans(self.of_events, self.study.window) if self.study.window else {}

    def as_json(self) -> dict[str, Any]:
        """What dbt's `study()` macro returns, but for the staged `sources`."""
        window, covariates = self.study.window, covariate_columns(self.readings, self.of_register)
        used = [each for cube in self.of_register for each in [*cube.used, cube.of] if each]
        used += [each for sample in self.released.samples for each in sample.used]
        households = household_columns(self.readings, (each.column for each in used))
        return {
            **self.study.model_dump(mode="json"),
            "study_json": self.study.model_dump_json(exclude_unset=True),
            "parts": self.parts,
            "has_coordinates": any(
                "x" in self.readings[name].columns for name in PLACED if name in self.readings
            ),
            "has_identifiers": has_identifiers(self.readings),
            "covariates": covariates,
            "histories": history_columns(covariates, households, self.of_register),
            "households": households,
            "counts_changes": any(each.event == CHANGE for each in self.of_register),
            "cube_plans": [
                asdict(each)
                | {"event": each.event.name, "own_events": each.own_events}
                | extent(each, window)
                for each in self.of_register
                if window
            ],
            "indicators": [
                {"kind": each.indicator.key, "cube": each.cube.name, "table": each.table}
                | {"arguments": each.design.arguments}
                for each in self.indicators
            ],
            "released": self.released.as_json(),
            "list_plans": [asdict(each) for each in self.lists],
        }


def make_plan(folder: Path) -> Plan:
    """Validate the study in ``folder`` against its files' headers, or refuse it."""
    folder = folder.resolve()
    study = load_study(folder)
    readings = {source.name: inspect_source(source, folder) for source in study.sources()}
    _check_people(readings)
    study = with_companions(study, _plan_cubes(study, readings))
    cubes, references = with_references(_plan_cubes(study, readings), study, readings)
    indicators = plan_indicators(study, cubes)
    lists = plan_lists(study, readings)
    maps = plan_maps(study, readings, cubes)
    cubes += [each.cube for each in maps if each.cube and not each.given.cube]
    cubes += {cube.name: cube for each in maps for cube in each.context}.values()
    check_columns(readings, cubes)
    released = plan_release(folder, study, readings, cubes, indicators, lists, maps)
    return Plan(folder, study, readings, cubes, indicators, lists, maps, released, references)


def _cube(name: str, given: Cube, study: Study, readings: dict[str, Reading]) -> CubePlan:
    if given.counts:
        return plan_published(name, given, study, readings)
    if given.stock:
        return plan_stock(name, given, study, readings)
    return plan_cube(name, given, given.event, f"cubes.{name}", study, readings)


def _plan_cubes(study: Study, readings: dict[str, Reading]) -> list[CubePlan]:
    return [
        _cube(name, with_default_ages(cube), study, readings) for name, cube in study.cubes.items()
    ]


def _check_people(readings: dict[str, Reading]) -> None:
    stays = readings.get("stays")
    if stays and "persons" not in readings and "birth_date" not in stays.columns:
        raise Refusal(
            f"{stays.tables[0].table.name} has no column birth_date, which stays need when there "
            "is no persons input. Its other columns are: "
            f"{', '.join(stays.covariates) or 'none'}.\n"
            "Add `persons` under inputs, or name the column under inputs.stays:\n"
            "    columns: {birth_date: YOUR_COLUMN}"
        )
