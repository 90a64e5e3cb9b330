"""Microdata samples, and what each kind of file may carry."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import Filter, census_of, text_filter
from lexiscube.plan.dimensions import SCALES, Dimension, Dimensions, fold
from lexiscube.plan.measures import both
from lexiscube.plan.release.products import Axis, Product, phrase, words
from lexiscube.plan.release.selections import limits, population_phrases
from lexiscube.plan.release.variables import Variables, sensitive_role
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.release import Disclosure, Sample

FOLLOW_UP = (
    "episode",
    "birth_date",
    "start_date",
    "end_date",
    "end_reason",
    "parity",
    "n_live_born",
    "weight",
)
HEADINGS = {
    "person": both(
        "Sample of people with their follow-up", "Muestra de personas con su seguimiento"
    ),
    "dwelling": both(
        "Sample of dwellings with the follow-up of their members",
        "Muestra de viviendas con el seguimiento de sus miembros",
    ),
}
MONTHS = {"day": None, "month": 1, "quarter": 3, "year": 12, "5 years": 60, "10 years": 120}
LARGE_FRACTION = 0.2
PLACES = ("area", "section", "cell")


@dataclass(frozen=True)
class Column:
    """A variable of a sample: where SQL finds it, and how it is shown."""

    dimension: Dimension
    axis: Axis


@dataclass(frozen=True)
class ReleasedSample:
    name: str
    table_name: str
    access: str
    unit: str
    fraction: float
    population: str
    census: str | None
    is_prospective: bool
    opening_date: date
    """The day on which the population's follow-up opens."""
    filters: list[Filter]
    strata: list[Dimension]
    variables: list[Column]
    moves: Column | None
    columns: list[str]
    """The file's, in order."""
    months: int | None
    """The length of the periods to which dates are coarsened."""

    @property
    def used(self) -> list[Dimension]:
        shown = [each.dimension for each in [*self.variables, self.moves] if each]
        return [*shown, *self.strata, *(each.dimension for each in self.filters)]


def released_sample(
    name: str, given: Sample, variables: Variables, study: Study, readings: Mapping[str, Reading]
) -> ReleasedSample:
    key = f"release.microdata.{name}"
    if not (study.has_register and study.window):
        raise Refusal(f"{STUDY_FILE}, {key}: a sample needs people. Under inputs, add `persons`.")
    census = census_of(given.population, key, study)
    if given.unit == "dwelling" and not (census and "dwelling_id" in readings[census].columns):
        raise Refusal(
            f"{STUDY_FILE}, {key}: dwellings are those of a census. Give a `population` whose "
            "census has a column dwelling_id, or draw `unit: person`."
        )
    available = Dimensions(study, readings, census)
    merges = variables.merges(given.merge, f"{key}.merge")

    def find(dimension: str, part: str) -> Dimension:
        if fold(dimension) in SCALES:
            raise Refusal(
                f"{STUDY_FILE}, {key}.{part}: take {dimension} out. Every sample has the dates "
                "and the parity, from which ages, periods and cohorts follow."
            )
        return available.find(dimension, f"{key}.{part}")

    def column(dimension: Dimension) -> Column:
        return Column(dimension, variables.axis(dimension, merges))

    shown = [column(find(each, "variables")) for each in given.variables]
    moves = column(find(given.moves, "moves")) if given.moves else None
    numbers = (
        ["dwelling_number", "person_number"] if given.unit == "dwelling" else ["person_number"]
    )
    is_prospective = bool(census) and study.populations[given.population].design == "prospective"
    census_date = study.censuses[census].date if census and is_prospective else date.min
    sample = ReleasedSample(
        name=name,
        table_name=f"{name}_microdata",
        access=given.access,
        unit=given.unit,
        fraction=given.fraction,
        population=given.population,
        census=census,
        is_prospective=is_prospective,
        opening_date=max(study.window.start, census_date),
        filters=[
            text_filter(find(each, "where"), values, f"{key}.where.{each}")
            for each, values in given.where.items()
        ],
        strata=[find(each, "strata") for each in given.strata],
        variables=shown,
        moves=moves,
        columns=[*numbers, *(each.axis.dimension for each in [*shown, moves] if each), *FOLLOW_UP],
        months=MONTHS[given.dates],
    )
    _check_places(sample, key)
    _check_columns(sample, key)
    return sample


def sample_product(
    sample: ReleasedSample, given: Sample, variables: Variables, study: Study, rules: Disclosure
) -> Product:
    shown = [each.axis for each in [*sample.variables, sample.moves] if each]
    return Product(
        product=f"sample.{sample.name}",
        kind="sample",
        subject=sample.name,
        heading=HEADINGS[sample.unit],
        title=words(given.title),
        note=words(given.note),
        axes=shown + limits(sample.filters, {}, variables),
        phrases=[
            *population_phrases(sample.population, study),
            phrase("drawn", f"{100 * sample.fraction:g}"),
            phrase("coarse_dates", sample.months)
            if sample.months
            else phrase("moved_dates", rules.max_date_shift),
            phrase(sample.access, rules.min_people),
        ],
    )


def fraction_notice(sample: ReleasedSample) -> str | None:
    if sample.access != "public" or sample.fraction <= LARGE_FRACTION:
        return None
    return (
        f"release.microdata.{sample.name} is public, with a fraction of {sample.fraction:g}. Much "
        "of the population can be looked up in it, and its counts undo the noise of the cubes. "
        f"Unless its population is itself a small sample, draw {LARGE_FRACTION:g} at most, or set "
        "`access: restricted`."
    )


def _check_places(sample: ReleasedSample, key: str) -> None:
    shown = [each.dimension for each in [*sample.variables, sample.moves] if each]
    told = shown + [each.dimension for each in sample.filters]
    places = {sensitive_role(each): each.name for each in told if sensitive_role(each) in PLACES}
    if places and sample.access == "public":
        raise Refusal(
            f"{STUDY_FILE}, {key}: a public file has no places, and {min(places.values())} is "
            "one. Take it out (it may stay in `strata`), or set `access: restricted`."
        )
    if "cell" in places:
        raise Refusal(
            f"{STUDY_FILE}, {key}: no file carries grid cells. "
            f"Put section or a larger area instead of {places['cell']}."
        )
    if sample.moves and (sample.moves.axis.role != "area" or sample.moves.axis.qualifier):
        raise Refusal(
            f"{STUDY_FILE}, {key}.moves: give an area of residence larger than the section, "
            f"which is a column of inputs.sections. {sample.moves.axis.dimension} is not one."
        )
    if sample.moves and "section" in places:
        raise Refusal(
            f"{STUDY_FILE}, {key}: a file carries sections, or moves between larger areas, but "
            f"not both. Take out {places['section']} or `moves`, or make two samples."
        )


def _check_columns(sample: ReleasedSample, key: str) -> None:
    names = [fold(name) for name in sample.columns]
    for name in names:
        if names.count(name) > 1:
            raise Refusal(
                f"{STUDY_FILE}, {key}: the file would have two columns called {name}. Name it "
                "once, or rename the covariate under its input:\n"
                f"    columns: {{my_{name}: {name}}}"
            )
