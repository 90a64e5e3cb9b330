"""Released maps."""

from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.plan.release.products import Axis, Phrase, Product, phrase, words
from lexiscube.plan.release.selections import limits, longest_years, population_phrases
from lexiscube.plan.release.variables import Variables
from lexiscube.plan.tabulations import Scale, Tabulation
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.groups import as_breaks
from lexiscube.study.maps import Map
from lexiscube.study.release import Disclosure, Wording


@dataclass(frozen=True)
class ReleasedMap:
    """What SQL needs in order to tell which of a map's areas to withhold."""

    name: str
    indicator: str
    cell_size: int | None
    periods: list[int] | None
    """The breaks; None for single years."""
    longest_years: int | None
    has_exposure: bool
    """A file of counts may give expected events alone."""
    is_placed_by_homes: bool
    """Whether an area's point is the mean of its people's homes."""
    merged_areas: list[str]
    """Those that the release may not show on their own, in lower case."""


def released_map(
    name: str,
    given: Map,
    tabulation: Tabulation | None,
    variables: Variables,
    readings: Mapping[str, Reading],
) -> ReleasedMap:
    """``tabulation`` is None for a map from a file of counts."""
    if given.counts and "period" in given.by and not given.periods:
        raise Refusal(
            f"{STUDY_FILE}, maps.{name}: its counts do not say how long each period is, which a "
            "release needs for its labels and thin areas. Add the breaks, such as\n"
            "    periods: [2002, 2007, 2012]"
        )
    merges = variables.axis(tabulation.dimensions[0], {}).merges if tabulation else []
    return ReleasedMap(
        name=name,
        indicator=given.indicator,
        cell_size=given.cell_size,
        periods=as_breaks(given.periods).breaks if given.periods else None,
        longest_years=longest_years(_scales(given, tabulation)),
        has_exposure=bool(tabulation) or "exposure" in readings[f"{name}.counts"].columns,
        is_placed_by_homes=bool(tabulation) and not given.cell_size,
        merged_areas=[old.lower() for old, _ in merges],
    )


def map_product(
    released: ReleasedMap,
    tabulation: Tabulation | None,
    own: Wording,
    variables: Variables,
    study: Study,
    rules: Disclosure,
) -> Product:
    given = study.maps[released.name]
    event = "birth" if given.indicator == "fertility" else given.event
    strata = [Axis(name, name, "scale" if name == "period" else name) for name in given.by]
    filters = tabulation.filters if tabulation else []
    return Product(
        product=f"map.{released.name}",
        kind="map",
        subject=released.name,
        heading="fertility_map" if given.indicator == "fertility" else f"{event or 'ratio'}_map",
        title=words(own.title),
        note=words(own.note),
        axes=strata + limits(filters, _scales(given, tabulation), variables),
        phrases=[
            *(population_phrases(given.population, study) if tabulation else []),
            *_method_phrases(given),
            *([phrase("thin_cells", rules.min_people)] if released.has_exposure else []),
        ],
        event=event,
    )


def _scales(given: Map, tabulation: Tabulation | None) -> dict[str, Scale]:
    if tabulation:
        return tabulation.scales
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
