"""Where each map finds its counts: in a cube, its own or the study's, or in a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.context import CensusCube, plan_context
from lexiscube.plan.cubes import CubePlan, census_of, plan_cube
from lexiscube.plan.dimensions import AT_CENSUS, SCALES, Dimension, Dimensions, fold
from lexiscube.plan.stocks import StockCube
from lexiscube.readers import Reading
from lexiscube.readers.names import fold as fold_header
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Selection
from lexiscube.study.groups import Breaks
from lexiscube.study.maps import MAX_FERTILITY_AGES, Map

CHILDLESS = Breaks(breaks=[0, 1])


@dataclass(frozen=True)
class MapPlan:
    name: str
    given: Map
    """As in study.yml, with the event, population, place and groups of any `cube` filled in."""
    cube: CubePlan | None = None
    area: Dimension | None = None
    """The cube's dimension that is mapped. Both are None with a file of counts."""
    boundary: str | None = None
    """The name of the one that outlines its areas."""
    covariates: dict[str, str] = field(default_factory=dict)
    """Where each is found: `counts`, `outlines` or `context`."""
    context: list[CensusCube] = field(default_factory=list)

    def share(self, covariate: str) -> tuple[CensusCube, str] | None:
        """Find the cube and the category of a covariate such as education=university."""
        variable, sign, category = covariate.partition("=")
        cubes = [each for each in self.context if sign and each.variable.name == fold(variable)]
        return (cubes[0], category.strip()) if cubes else None

    @property
    def crossed(self) -> list[str]:
        """Those of the cube's dimensions that the map reads. It sums over the others."""
        assert self.cube and self.area
        wanted = {fold(self.area.name), "sex", "age", *["period"] * self.given.has_periods}
        return [name for name in _with_exposure(self.cube) if fold(name) in wanted]

    @property
    def is_placed_by_homes(self) -> bool:
        """Whether an area's point is the mean of its people's homes."""
        return bool(self.area and self.area.role in ("section", "area") and not self.boundary)


def plan_maps(
    study: Study, readings: Mapping[str, Reading], cubes: Sequence[CubePlan]
) -> list[MapPlan]:
    """Check each map against its cube or the headers of its files, or refuse it."""
    plans = []
    for name, given in study.maps.items():
        if given.counts:
            _check_columns(name, given, readings[f"{name}.counts"])
            plan = MapPlan(name, given)
        elif given.cube:
            plan = _of_cube(name, given, cubes)
        else:
            plan = _of_register(name, given, study, readings)
        _check_bands(plan)
        boundary = given.boundary(study.boundaries)
        area = plan.area.name if plan.area else boundary or ""
        context = plan_context(f"maps.{name}", given, area, study, readings)
        plan = replace(plan, boundary=boundary, context=context)
        plans.append(replace(plan, covariates=_covariates(plan, readings)))
    return plans


def map_notices(plans: Sequence[MapPlan], readings: Mapping[str, Reading]) -> list[str]:
    def pools_sexes(plan: MapPlan) -> bool:
        if plan.cube:
            kept = [each.dimension.role for each in plan.cube.filters]
            return "sex" not in [*plan.given.by, *kept]
        return "sex" in readings[f"{plan.name}.counts"].columns and "sex" not in plan.given.by

    return [
        f"maps.{plan.name} pools women and men, so its TFR is an average of the two, and is too "
        "low where births lack a father. Add `by: [sex]` or `where: {sex: female}`."
        for plan in plans
        if plan.given.indicator == "fertility" and pools_sexes(plan)
    ] + [
        f"maps.{plan.name}: the cube {plan.cube.name} is not by age, so its ratios compare crude "
        "rates. To standardise them, add age to the cube's `by`."
        for plan in plans
        if plan.cube and "age" not in plan.crossed
    ]


def _of_register(name: str, given: Map, study: Study, readings: Mapping[str, Reading]) -> MapPlan:
    """Plan a cube of the map's own, by area, sex, age and any period."""
    key = f"maps.{name}"
    area = _area(name, given, study, readings)
    selection = Selection(
        population=given.population,
        by=[area.name, "sex", "age", *(["period"] if given.has_periods else [])],
        where=given.where,
        ages=given.age_groups,
        periods=given.periods,
        cohorts=given.cohorts,
        parities=CHILDLESS if given.event == "first_birth" else given.parities,
        of=given.of,
        first=given.first,
        since=given.since,
        durations=given.durations,
    )
    cube = plan_cube(f"map.{name}", selection, given.counted, key, study, readings)
    return MapPlan(name, given, cube, area)


def _of_cube(name: str, given: Map, cubes: Sequence[CubePlan]) -> MapPlan:
    place, known = f"{STUDY_FILE}, maps.{name}", {each.name: each for each in cubes}
    if (cube := known.get(given.cube or "")) is None:
        raise Refusal(
            f"{place}.cube: there is no cube called {given.cube}."
            f"{suggestion(given.cube or '', known)} The study has: {', '.join(known) or 'none'}."
        )
    if isinstance(cube, StockCube):
        raise Refusal(f"{place}.cube: {cube.name} is a stock, and a map needs events and time.")

    def lacking(dimension: str) -> Refusal:
        return Refusal(
            f"{place}: the cube {cube.name} is not by {dimension}, which this map needs. "
            f"Its events and time are by: {', '.join(_with_exposure(cube)) or 'nothing'}. "
            f"Add it to `by` under cubes.{cube.name}."
        )

    wanted = _cell(given.cell_size) if given.cell_size else given.areas or "section"
    areas = [
        each
        for each in cube.dimensions
        if fold(each.name) == fold(wanted) or (each.cell_size and each.cell_size == given.cell_size)
    ]
    if not areas:
        raise lacking(wanted)
    area = areas[0]
    if area.is_detail or area.role == "sex" or area.cell_size != given.cell_size:
        raise Refusal(
            f"{place}.areas: {wanted} is not a kind of area. For a grid, give `cell_size`."
        )
    is_fertility = given.indicator == "fertility"
    for stratum in [*given.by, *["age"] * is_fertility]:
        if (dimension := stratum.removesuffix("_band")) not in map(fold, _with_exposure(cube)):
            raise lacking(dimension)

    def groups(scale: str) -> Breaks | None:
        own = cube.scales[scale] if scale in _with_exposure(cube) else None
        return Breaks(breaks=own.breaks, open=own.open) if own and own.breaks else None

    ages, parity = groups("age"), cube.scales.get("parity")
    if is_fertility and not (
        cube.event.name == "birth"
        and not cube.clocks
        and not (parity and (parity.kept or not parity.open or (parity.breaks or [0])[0]))
        and ages
        and not (ages.open or cube.scales["age"].kept or len(ages.breaks) > MAX_FERTILITY_AGES + 1)
    ):
        raise Refusal(
            f"{place}: a TFR needs a cube of births of all orders, with closed age groups such as\n"
            "    ages: {from: 15, to: 50, step: 5}"
        )
    settled = {
        "event": cube.event.name,
        "population": cube.population,
        "place": "census" if area.relation in AT_CENSUS else "residence",
        "ages": ages,
        "periods": groups("period") if "period" in given.by else None,
    }
    return MapPlan(name, given.model_copy(update=settled), cube, area)


def _check_bands(plan: MapPlan) -> None:
    bands, ages = plan.given.bands, plan.given.age_groups
    if not (bands and ages):
        return
    first, end = ages.breaks[0], None if ages.open else ages.breaks[-1]
    for age in bands.breaks:
        if age not in ages.breaks and first < age and (end is None or age < end):
            raise Refusal(
                f"{STUDY_FILE}, maps.{plan.name}.age_bands: {age} cuts through an age group. "
                f"The groups start at {', '.join(map(str, ages.lower_bounds))}."
            )


def _covariates(plan: MapPlan, readings: Mapping[str, Reading]) -> dict[str, str]:
    place = f"{STUDY_FILE}, maps.{plan.name}.covariates"
    names = [fold_header(each) for each in plan.given.covariates]
    sources = {"counts": f"{plan.name}.counts", "outlines": f"{plan.boundary}.outlines"}
    files = {kind: readings[name] for kind, name in sources.items() if name in readings}
    found = {}
    for given, name in zip(plan.given.covariates, names, strict=True):
        if names.count(name) > 1:
            raise Refusal(f"{place}: {name} is given twice. Keep one.")
        if plan.share(given):
            found[given.strip()] = "context"
            continue
        if name in (each.variable.name for each in plan.context) and not any(
            name in each.columns for each in files.values()
        ):
            raise Refusal(f"{place}: name one category's share, as in {name}=CATEGORY.")
        if not files:
            raise Refusal(
                f"{place}: {name} must be a column of `counts` or of the outlines, or a share of "
                "the `context`, as in education=university."
            )
        if not (kinds := [kind for kind, each in files.items() if name in each.columns]):
            tables = [each.tables[0].table for each in files.values()]
            header = [column for table in tables for column in table.header]
            raise Refusal(
                f"{place}: {' or '.join(table.name for table in tables)} has no column {name}."
                f"{suggestion(name, header)} Its columns are: {', '.join(header)}."
            )
        found[given.strip()] = kinds[0]
    return found


def _with_exposure(cube: CubePlan) -> list[str]:
    """List the dimensions that split a cube's time too. A published table's age may not."""
    details = {each.name for each in cube.details}
    return [name for name in cube.by if name not in details]


def _cell(size: int) -> str:
    return f"cell_{size // 1000}km" if size % 1000 == 0 else f"cell_{size}m"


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
        return dimensions.find(prefix + _cell(size), f"{key}.cell_size")
    areas = given.areas or "section"
    area = None if fold(areas) in SCALES else dimensions.find(prefix + areas, f"{key}.areas")
    if area is None or area.role not in ("section", "area", "covariate"):
        raise Refusal(
            f"{STUDY_FILE}, {key}.areas: {areas} is not a kind of area. Name section, a column "
            "of the sections input or one of `boundaries`, or give `cell_size` for a grid."
        )
    return area


def _check_columns(name: str, given: Map, reading: Reading) -> None:
    needs = {name.removesuffix("_band"): "`by`" for name in given.by}
    needs |= {"period": "`periods`"} if given.periods else {}
    needs |= {"age": "`ages`"} if given.ages else {}
    if given.indicator == "fertility":
        needs |= dict.fromkeys(("age", "exposure"), "`indicator: fertility`")
    if given.cell_size and not given.neighbours:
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
