"""Released cubes, and the tables that are derived from them."""

from dataclasses import dataclass, replace

from lexiscube.errors import Refusal
from lexiscube.plan.dimensions import fold
from lexiscube.plan.indicators import Indicator
from lexiscube.plan.release.products import Axis, Phrase, Product, phrase, with_interval, words
from lexiscube.plan.release.selections import limits, longest_years, population_phrases
from lexiscube.plan.release.variables import Variables
from lexiscube.plan.tabulations import Tabulation
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.release import Disclosure, Wording

COUNTS = {"death": ["events"], "birth": ["events", "deliveries", "multiple_deliveries"]}
FIGURES = {
    "life_table": [*with_interval("life_expectancy"), "survivors", "probability_of_dying"],
    "fertility_table": [*with_interval("tfr"), *with_interval("mean_age")],
    "standardised_rates": [*with_interval("standardised_per_100000"), "crude_per_100000"],
}
"""For each kind of indicator, the measures that are released; the main one first."""
ABOUT_COUNTS = ("noise", "thin_cells", "both_parents", "whole_exposure", "weighted")
"""The notes of a cube that say nothing about its indicators."""
PROGRESSIONS = ["progression_0_1", "progression_1_2", "progression_2_3"]


@dataclass(frozen=True)
class ReleasedCube:
    """What SQL needs, beside the cube's tabulation, in order to protect it."""

    name: str
    axes: list[Axis]
    counts: list[str]
    longest_years: int | None


def released_cube(cube: Tabulation, own: Wording, variables: Variables) -> ReleasedCube:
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
    return ReleasedCube(cube.name, axes, COUNTS[cube.event], longest_years(cube.scales))


def cube_product(
    cube: Tabulation,
    released: ReleasedCube,
    own: Wording,
    variables: Variables,
    study: Study,
    rules: Disclosure,
) -> Product:
    counts = [f"n_{count}" for count in released.counts]
    return Product(
        product=cube.name,
        kind="cube",
        subject=cube.name,
        heading=f"{cube.event}_cube",
        title=words(own.title),
        note=words(own.note),
        axes=released.axes + limits(cube.filters, cube.scales, variables),
        phrases=[
            *population_phrases(cube.population, study),
            *_caveats(cube),
            phrase("noise", rules.max_noise),
            phrase("thin_cells", rules.min_people),
        ],
        measures=["person_years", *counts, "rate_per_1000"],
        event=cube.event,
    )


def indicator_product(indicator: Indicator, cube: Product) -> Product:
    """Describe a table that is worked out from a released cube."""
    kind, measures = indicator.kind, FIGURES[indicator.kind]
    if indicator.n_parities:
        progressions = PROGRESSIONS[: indicator.n_parities - 1]
        measures = [*measures, "tfr_parity_adjusted", "share_childless", *progressions]
    # Both sexes together would count each birth for its mother and for its father.
    untotalled = "sex" if kind == "fertility_table" else "age"
    axes = [
        replace(axis, has_total=axis.variable != untotalled)
        for axis in cube.axes
        if axis.kept or axis.dimension in indicator.by
    ]
    standard = "own_standard" if indicator.standard else "european_standard"
    return replace(
        cube,
        product=f"{cube.product}_{kind}",
        kind=kind,
        heading=kind,
        axes=axes,
        phrases=[
            *(each for each in cube.phrases if each.phrase not in ABOUT_COUNTS),
            *([phrase(standard)] if kind == "standardised_rates" else []),
            phrase("from_released_cells", cube.product),
        ],
        measures=measures,
    )


def _caveats(cube: Tabulation) -> list[Phrase]:
    is_one_sex = any(each.dimension.role == "sex" and len(each.kept) == 1 for each in cube.filters)
    applies = {
        "both_parents": cube.event == "birth" and not is_one_sex,
        "whole_exposure": any(each.role == "cause" for each in cube.dimensions),
        "weighted": cube.is_weighted,
    }
    return [phrase(name) for name, is_so in applies.items() if is_so]
