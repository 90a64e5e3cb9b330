"""Where each map finds its counts: in a cube of the register, or in its own file."""

from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan, census_of, plan_cube
from lexiscube.plan.dimensions import SCALES, Dimension, Dimensions, fold
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Selection
from lexiscube.study.groups import Breaks, as_breaks
from lexiscube.study.maps import Map

CHILDLESS = Breaks(breaks=[0, 1])


@dataclass(frozen=True)
class MapPlan:
    """What the SQL models need to know of a map."""

    name: str
    indicator: str
    event: str | None
    by: list[str]
    cell_size: int | None
    has_periods: bool
    """Whether each period has its own reference rates."""
    ages: dict[str, object] | None
    periods: dict[str, object] | None
    """Both as ``breaks`` and ``open``; None for single years."""
    area: Dimension | None
    """What the register is tabulated by; None with a file of counts."""


def plan_maps(study: Study, readings: Mapping[str, Reading]) -> list[MapPlan]:
    """Check each map against the headers of its files, or refuse it."""
    plans = []
    for name, given in study.maps.items():
        if given.counts:
            _check_columns(name, given, readings[f"{name}.counts"])
        plans.append(
            MapPlan(
                name=name,
                indicator=given.indicator,
                event=given.event,
                by=given.by,
                cell_size=given.cell_size,
                has_periods=given.has_periods,
                ages=given.age_groups.model_dump() if given.age_groups else None,
                periods=as_breaks(given.periods).model_dump() if given.periods else None,
                area=None if given.counts else _area(name, given, study, readings),
            )
        )
    return plans


def plan_map_cubes(
    plans: list[MapPlan], study: Study, readings: Mapping[str, Reading]
) -> list[CubePlan]:
    """Ask for each register map's time and events by area, sex, age and any period."""
    cubes = []
    for plan in plans:
        if plan.area is None:
            continue
        given = study.maps[plan.name]
        selection = Selection(
            population=given.population,
            by=[plan.area.name, "sex", "age", *(["period"] if plan.has_periods else [])],
            where=given.where,
            ages=given.age_groups,
            periods=given.periods,
            cohorts=given.cohorts,
            parities=CHILDLESS if given.event == "first_birth" else given.parities,
        )
        name, key = f"map.{plan.name}", f"maps.{plan.name}"
        cubes.append(plan_cube(name, selection, given.counted, key, study, readings))
    return cubes


def map_notices(study: Study, readings: Mapping[str, Reading]) -> list[str]:
    return [
        f"maps.{name} pools women and men, so its TFR is an average of the two, and is too low "
        "where births lack a father. Add `by: [sex]` or `where: {sex: female}`."
        for name, given in study.maps.items()
        if given.indicator == "fertility"
        and (not given.counts or "sex" in readings[f"{name}.counts"].columns)
        and "sex" not in [*given.by, *map(fold, given.where)]
    ]


def _area(name: str, given: Map, study: Study, readings: Mapping[str, Reading]) -> Dimension:
    key = f"maps.{name}"
    census = census_of(given.population, key, study)
    if given.place == "census" and not census:
        raise Refusal(
            f"{STUDY_FILE}, {key}: `place: census` needs a population drawn from a census. "
            "Name one with `population`."
        )
    if given.counted == "birth" and "births" not in readings:
        raise Refusal(f"{STUDY_FILE}, {key}: this map counts births. Add `births` under inputs.")

    prefix = "census_" if given.place == "census" else ""
    dimensions = Dimensions(study, readings, census)
    if size := given.cell_size:
        cell = f"cell_{size // 1000}km" if size % 1000 == 0 else f"cell_{size}m"
        return dimensions.find(prefix + cell, f"{key}.cell_size")
    areas = given.areas or "section"
    area = None if fold(areas) in SCALES else dimensions.find(prefix + areas, f"{key}.areas")
    if area is None or area.role not in ("section", "area", "covariate"):
        raise Refusal(
            f"{STUDY_FILE}, {key}.areas: {areas} is not a kind of area. Name section or a column "
            "of the sections input, or give `cell_size` for a grid."
        )
    return area


def _check_columns(name: str, given: Map, reading: Reading) -> None:
    needs = dict.fromkeys(given.by, "`by`")
    needs |= {"period": "`periods`"} if given.periods else {}
    needs |= {"age": "`ages`"} if given.ages else {}
    if given.indicator == "fertility":
        needs |= dict.fromkeys(("age", "exposure"), "`indicator: fertility`")
    if not given.neighbours:
        needs |= dict.fromkeys(("x", "y"), "a grid")
    for matched in reading.tables:
        for column, cause in needs.items():
            if column not in matched.columns:
                raise Refusal(
                    f"{matched.table.path.name} has no column {column}, which {cause} needs in "
                    f"maps.{name}. Its columns are: {', '.join(matched.table.header)}.\n"
                    f"Name the column under maps.{name}.counts:\n"
                    f"    columns: {{{column}: YOUR_COLUMN}}"
                )
