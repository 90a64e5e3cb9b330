"""Released cubes, and the tables that are derived from them."""

from dataclasses import dataclass, replace

from lexiscube.errors import Refusal
from lexiscube.plan.context import CensusCube
from lexiscube.plan.cubes import CubePlan, Scale
from lexiscube.plan.dimensions import fold
from lexiscube.plan.indicators import IndicatorPlan
from lexiscube.plan.published import PublishedCube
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
from lexiscube.plan.stocks import StockCube
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.release import Disclosure, Wording

ABOUT_COUNTS = (
    "noise_of_people",
    "few_people",
    "noise",
    "noisy_time",
    "held",
    "thin_cells",
    "both_parents",
    "whole_exposure",
    "whole_time",
    "sparse",
    "weighted",
)
"""The notes of a cube that say nothing about its indicators."""


@dataclass(frozen=True)
class ReleasedCube:
    """What SQL needs, beside the cube's plan, in order to protect it."""

    name: str
    axes: list[Axis]
    longest_years: int | None
    is_public: bool = False
    """Whether its tables are public already, so that it is released as it is."""


def released_cube(cube: CubePlan, own: Wording, variables: Variables) -> ReleasedCube:
    if "status" in map(fold, cube.by):
        raise Refusal(
            f"{STUDY_FILE}, cubes.{cube.name}.by: every released table already has a column "
            "status. Rename the covariate under its input:\n    columns: {my_status: status}"
        )
    merges = variables.merges(own.merge, f"release.products.{cube.name}.merge")
    texts = {each.name: variables.axis(each, merges) for each in cube.dimensions}
    crossed = {axis.variable for axis in texts.values()}
    axes = [
        # Where the cube crosses the larger area itself, its subtotals would only repeat cells.
        replace(texts[name], levels=[each for each in texts[name].levels if each not in crossed])
        if name in texts
        else Axis(name, name, "scale", breaks=cube.scales[name].breaks)
        for name in cube.by
    ]
    if isinstance(cube, StockCube):
        # The people of different years add up to nothing.
        axes = [replace(each, has_total=each.dimension != "period") for each in axes]
        return ReleasedCube(cube.name, axes, longest_years=1)
    return ReleasedCube(cube.name, axes, longest_years(cube.scales), is_public=not own.protect)


def cube_product(
    cube: CubePlan,
    released: ReleasedCube,
    own: Wording,
    variables: Variables,
    study: Study,
    rules: Disclosure,
) -> Product:
    window = None if isinstance(cube, PublishedCube) else study.window
    years = observed_years(cube.population, study) if window else None
    protections = [phrase("noise", rules.max_noise), phrase("thin_cells", rules.min_people)]
    product = Product(
        product=cube.name,
        kind="cube",
        subject=cube.name,
        heading=cube.event.heading,
        title=words(own.title),
        note=words(own.note),
        axes=released.axes + limits(cube.filters, cube.scales, variables),
        phrases=[
            *population_phrases(cube.population, study),
            *_caveats(cube),
            *([phrase("already_public")] if released.is_public else protections),
        ],
        is_public=released.is_public,
        measures=cube.event.measures,
        event=cube.event.name,
        period_label=period_label(cube.scales, years),
        first_day=first_day(cube.population, study) if window else None,
        last_day=window.end if window else None,
    )
    return _of_stocks(product, cube, study) if isinstance(cube, StockCube) else product


def _of_stocks(product: Product, cube: StockCube, study: Study) -> Product:
    """Speak of people and their day, in place of events and time."""
    own = {"noise": "noise_of_people", "thin_cells": "few_people"}
    phrases = [replace(each, phrase=own.get(each.phrase, each.phrase)) for each in product.phrases]
    if isinstance(cube, CensusCube):
        phrases = [
            phrase("counted", cube.census_date),
            *(x for x in phrases if x.phrase != "residents"),
        ]
        year = str(cube.years[0])
        return replace(product, phrases=phrases, period_label=year, first_day=None, last_day=None)
    observed = observed_years(cube.population, study)
    years = max(cube.years[0], observed[0] if observed else 0), cube.years[-1] + 1
    return replace(
        product,
        phrases=[phrase("stock", *reversed(cube.stock.split("-"))), *phrases],
        period_label=period_label(cube.scales, years),
        # A count is of one day, so the window cuts no year short.
        first_day=None,
        last_day=None,
    )


def indicator_product(plan: IndicatorPlan, cube: Product, study: Study) -> Product:
    """Describe a table that is worked out from a released cube."""
    design, key = plan.design, plan.indicator.key
    measures = {each.name: each for each in design.measures}
    for axis in cube.axes:
        compared = {fold(each) for each in design.compared.get(axis.dimension, [])}
        if merged := [name for name, _ in axis.merges if fold(name) in compared]:
            raise Refusal(
                f"{STUDY_FILE}, cubes.{cube.subject}.{key}: the release merges {merged[0]} with "
                "other categories, so it cannot be compared. Merge them in the input instead."
            )
    if design.years:
        scales = {"period": Scale(None, True, True, design.years)}
        observed = observed_years(plan.cube.population, study)
        cube = replace(cube, period_label=period_label(scales, observed))
    return replace(
        cube,
        product=f"{cube.product}_{key}",
        kind=key,
        heading=plan.heading,
        axes=[
            replace(axis, has_total=not {axis.variable, axis.dimension} & {*design.untotalled})
            for axis in cube.axes
            if axis.kept or axis.dimension in plan.by
        ],
        phrases=[
            *(each for each in cube.phrases if each.phrase not in ABOUT_COUNTS),
            *map(phrase, design.notes),
            *([] if cube.is_public else [phrase("from_released_cells")]),
        ],
        measures=[measures[name] for name in design.released],
    )


def _caveats(cube: CubePlan) -> list[Phrase]:
    is_one_sex = any(each.dimension.role == "sex" and len(each.kept) == 1 for each in cube.filters)
    applies = {
        "both_parents": cube.event.is_shared_by_parents and not is_one_sex,
        "whole_exposure": any(each.role == "cause" for each in cube.details),
        "whole_time": any(each.role != "cause" for each in cube.details),
        "sparse": bool(cube.destinations),
        "weighted": cube.is_weighted,
    }
    return [*event_phrases(cube), *(phrase(name) for name, is_so in applies.items() if is_so)]
