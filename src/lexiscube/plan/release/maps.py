"""Released maps."""

from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan, Scale
from lexiscube.plan.maps import MapPlan
from lexiscube.plan.measures import Words, both
from lexiscube.plan.release.products import Axis, Phrase, Product, phrase, words
from lexiscube.plan.release.selections import (
    event_phrases,
    first_day,
    limits,
    longest_years,
    observed_years,
    period_label,
    population_phrases,
)
from lexiscube.plan.release.variables import Variables
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.groups import as_breaks
from lexiscube.study.maps import Map
from lexiscube.study.release import Disclosure, Release, Wording

RATIO = both("Ratio of observed to expected events", "Razón entre sucesos observados y esperados")
HEADINGS: dict[str | None, Words] = {
    "death": both("Standardised mortality ratio", "Razón de mortalidad estandarizada"),
    "birth": both("Standardised fertility ratio", "Razón de fecundidad estandarizada"),
    "first_birth": both(
        "Standardised ratio of first births", "Razón estandarizada de primeros hijos"
    ),
    "fertility": both(
        "Total fertility rate and mean age at childbirth",
        "Número medio de hijos y edad media al tenerlos",
    ),
}


@dataclass(frozen=True)
class ReleasedMap:
    """What SQL needs in order to tell which of a map's areas to withhold."""

    name: str
    indicator: str
    cell_size: int | None
    periods: list[int] | None
    """The breaks; None for single years."""
    age_bands: list[int] | None
    """The breaks; None unless it is by age band."""
    longest_years: int | None
    has_exposure: bool
    """A file of counts may give expected events alone."""
    is_placed_by_homes: bool
    """Whether an area's point is the mean of its people's homes."""
    merged_areas: list[str]
    """Those that the release may not show on their own, in lower case."""
    expected: str
    """Where a ratio's expected events come from: `by_age`, `crude` or `given`."""


def released_map(
    plan: MapPlan, release: Release, variables: Variables, readings: Mapping[str, Reading]
) -> ReleasedMap:
    name, given, cube = plan.name, plan.given, plan.cube
    if given.counts and "period" in given.by and not given.periods:
        raise Refusal(
            f"{STUDY_FILE}, maps.{name}: its counts do not say how long each period is, which a "
            "release needs for its labels and thin areas. Add the breaks, such as\n"
            "    periods: [2002, 2007, 2012]"
        )
    # What a cube's table merges, its map must not show apart.
    of_cube = release.products.get(given.cube or "", Wording()).merge
    own_merges = variables.merges(of_cube, f"release.products.{given.cube}.merge")
    merges = [
        pair
        for each in ({}, own_merges)
        if plan.area
        for pair in variables.axis(plan.area, each).merges
    ]
    return ReleasedMap(
        name=name,
        indicator=given.indicator,
        cell_size=given.cell_size,
        periods=as_breaks(given.periods).breaks if given.periods else None,
        age_bands=given.bands.breaks if given.bands else None,
        longest_years=longest_years(_scales(given, cube)),
        has_exposure=bool(cube) or "exposure" in readings[f"{name}.counts"].columns,
        is_placed_by_homes=plan.is_placed_by_homes,
        merged_areas=sorted({old.lower() for old, _ in merges}),
        expected=_expected(given, cube, None if cube else readings[f"{name}.counts"]),
    )


def _expected(given: Map, cube: CubePlan | None, counts: Reading | None) -> str:
    if counts and "expected" in counts.columns:
        return "given"
    ages = _scales(given, cube).get("age")
    is_one_group = ages and ages.breaks and len(ages.breaks) + ages.open <= 2
    has_ages = "age" in (counts.columns if counts else cube.by if cube else ())
    return "by_age" if has_ages and not is_one_group else "crude"


def map_product(
    released: ReleasedMap,
    plan: MapPlan,
    own: Wording,
    variables: Variables,
    study: Study,
    rules: Disclosure,
) -> Product:
    given, cube = plan.given, plan.cube
    event = "birth" if given.indicator == "fertility" else given.event
    strata = [
        Axis(name, name.removesuffix("_band"), "sex" if name == "sex" else "scale")
        for name in given.by
    ]
    filters = cube.filters if cube else []
    # Beside a register, the window says nothing of a file of counts.
    has_register = bool(study.cubes) or not all(each.counts for each in study.maps.values())
    years = observed_years(given.population, study) if cube or not has_register else None
    return Product(
        product=f"map.{released.name}",
        kind="map",
        subject=released.name,
        heading=HEADINGS.get("fertility" if given.indicator == "fertility" else event, RATIO),
        title=words(own.title),
        note=words(own.note),
        axes=strata + limits(filters, _scales(given, cube), variables),
        phrases=[
            *(population_phrases(given.population, study) if cube else []),
            *(event_phrases(cube) if cube else []),
            *_method_phrases(given),
            *([phrase("thin_cells", rules.min_people)] if released.has_exposure else []),
        ],
        event=event,
        period_label=period_label(_scales(given, cube), years),
        first_day=first_day(given.population, study) if years else None,
        last_day=study.window.end if years and study.window else None,
    )


def _scales(given: Map, cube: CubePlan | None) -> dict[str, Scale]:
    if cube:
        return cube.scales
    groups = {"age": given.age_groups, "period": given.periods and as_breaks(given.periods)}
    return {
        name: Scale(each.breaks, each.open, is_crossed=True, kept=None)
        for name, each in groups.items()
        if each
    }


def _method_phrases(given: Map) -> list[Phrase]:
    return [
        *([phrase("grid", given.cell_size)] if given.cell_size else []),
        *([phrase("census_place")] if given.place == "census" else []),
        phrase("smoothed", f"{100 * given.confidence:g}"),
        *([phrase("local_bootstrap")] if given.indicator == "ratio" else []),
    ]
