"""A cube, resolved against the inputs. Each map of the register has one too."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.clocks import Clock, changed_dimension, clocks_of
from lexiscube.plan.dimensions import DURATION, SCALES, Dimension, Dimensions, fold
from lexiscube.plan.events import EVENT_KINDS, EventKind, check_recorded, event_kind
from lexiscube.plan.icd import icd_ranges
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import RESIDENTS, Selection
from lexiscube.study.groups import Breaks, Groups, as_breaks

DEFAULT_PARITIES = Breaks(breaks=[0, 1, 2, 3], open=True)
MAX_DIMENSIONS = 12
MEASURES = ("person_years", "n_events", "rate_per_1000", "n_deliveries", "n_multiple_deliveries")
SEXES = ("female", "male", "unknown")
MONTHS = (*map(str, range(1, 13)), "unknown")
CAUSE_GROUPS = (
    "ill_defined",
    "communicable",
    "neoplasms",
    "circulatory",
    "perinatal",
    "external",
    "other_diseases",
    "unknown",
)


@dataclass(frozen=True)
class Scale:
    """How a cube groups age, period, cohort, parity or duration."""

    breaks: list[int] | None
    """Each group's lower bound, then the end of the last closed group. None: single years."""
    open: bool
    """Whether a last group runs from the last break upwards."""
    is_crossed: bool
    kept: list[int] | None
    """The lower bounds that `where` keeps."""


@dataclass(frozen=True)
class Filter:
    """One text dimension of `where`."""

    dimension: Dimension
    kept: list[str]
    icd_ranges: list[tuple[str, str]] = field(default_factory=list)
    """Those of a cause's values that are codes: the first and the last of each range."""


@dataclass(frozen=True)
class CubePlan:
    name: str
    event: EventKind
    population: str
    census: str | None
    is_weighted: bool
    by: list[str]
    """All crossed dimensions, in the study's order."""
    dimensions: list[Dimension]
    """Those of them that are text."""
    filters: list[Filter]
    scales: dict[str, Scale]
    """Only the scales that are crossed, grouped or filtered."""
    of: Dimension | None = None
    """What changes, where changes are counted or start a clock."""
    first: Clock | None = None
    since: Clock | None = None
    reference_details: tuple[str, ...] = ()
    """The identifiers of the details by which its `reference_rates` are split."""

    @property
    def clocks(self) -> list[Clock]:
        return [each for each in (self.first, self.since) if each]

    @property
    def own_events(self) -> list[str]:
        """The names that it expects in the events input."""
        names = {self.event.name, *(each.event for each in self.clocks)}
        return sorted(names - EVENT_KINDS.keys())

    @property
    def destinations(self) -> list[Dimension]:
        """The crossed dimensions that make it sparse: a flow that nobody made has no cell."""
        return [each for each in self.dimensions if each.is_destination]

    @property
    def used(self) -> list[Dimension]:
        """The text dimensions that are crossed or filtered, each once."""
        every = [*(each.dimension for each in self.filters), *self.dimensions]
        return list({each.identifier: each for each in every}.values())

    @property
    def details(self) -> list[Dimension]:
        return [each for each in self.dimensions if each.is_detail]

    def column(self, name: str) -> str:
        """Give a crossed dimension's column in the working tables."""
        return next((each.identifier for each in self.dimensions if each.name == name), name)


def plan_cube(
    name: str,
    selection: Selection,
    event: str,
    key: str,
    study: Study,
    readings: Mapping[str, Reading],
) -> CubePlan:
    """Resolve a selection's names against the inputs. ``key`` is its place in study.yml."""
    for part, asked in {"event": event, "since": selection.since or event}.items():
        check_recorded(asked, f"{key}.{part}", study.inputs.events is not None)
    census = census_of(selection.population, key, study)
    available = dimensions_of(selection.population, census, event_kind(event), study, readings)
    of = changed_dimension(selection, event, available, key)
    first, since = clocks_of(selection, event, of, readings, key)
    given = (selection.ages, selection.periods, selection.cohorts, selection.parities)
    grouping = dict(zip(SCALES, given, strict=True))
    grouping |= {DURATION: selection.durations} if since else {}
    by = [fold(each) if fold(each) in grouping else each.strip() for each in selection.by]
    where = {fold(dimension): values for dimension, values in selection.where.items()}
    check_crossing(by, f"{key}.by")
    if len(where) < len(selection.where):
        raise Refusal(f"{STUDY_FILE}, {key}.where: a dimension is given twice. Keep one.")

    dimensions = [
        replace(available.find(each, f"{key}.by"), name=each) for each in by if each not in grouping
    ]
    people = readings[census or next(filter(readings.get, ("persons", "snapshots", "stays")))]
    return CubePlan(
        name=name,
        event=event_kind(event),
        population=selection.population,
        census=census,
        is_weighted="weight" in people.columns,
        by=by,
        dimensions=dimensions,
        filters=[
            text_filter(available.find(each, f"{key}.where"), values, f"{key}.where.{each}")
            for each, values in where.items()
            if each not in grouping
        ],
        scales={
            scale: plan_scale(scale, groups, scale in by, where.get(scale), f"{key}.where.{scale}")
            for scale, groups in grouping.items()
            if scale in by or scale in where or groups is not None or scale == DURATION
        },
        of=of,
        first=first,
        since=since,
    )


def dimensions_of(
    population: str,
    census: str | None,
    event: EventKind | None,
    study: Study,
    readings: Mapping[str, Reading],
) -> Dimensions:
    """Give what a population's cubes and maps can use. Residents take each census as it comes."""
    follows_censuses = not census or study.populations[population].later_censuses
    return Dimensions(study, readings, census, event, follows_censuses)


def census_of(population: str, key: str, study: Study) -> str | None:
    """Name the census that a population is drawn from, or refuse an unknown population."""
    if population == RESIDENTS:
        return None
    if population not in study.populations:
        known = [RESIDENTS, *study.populations]
        raise Refusal(
            f"{STUDY_FILE}, {key}: there is no population called {population}."
            f"{suggestion(population, known)} The study has: {', '.join(known)}."
        )
    return study.populations[population].census


def check_crossing(by: list[str], key: str) -> None:
    if len(by) > MAX_DIMENSIONS:
        raise Refusal(f"{STUDY_FILE}, {key}: the limit is {MAX_DIMENSIONS} dimensions. Split it.")
    folded = [fold(name) for name in by]
    for name in folded:
        if folded.count(name) > 1:
            raise Refusal(f"{STUDY_FILE}, {key}: {name} is given twice. Keep one.")
        if name in MEASURES:
            raise Refusal(
                f"{STUDY_FILE}, {key}: every cube already has a column {name}. Rename the "
                f"covariate under its input:\n    columns: {{my_{name}: {name}}}"
            )


def text_filter(dimension: Dimension, values: list[str], key: str) -> Filter:
    """Check the values that `where` gives for a dimension."""
    closed_list = {"sex": SEXES, "cause_group": CAUSE_GROUPS, "month": MONTHS}.get(dimension.column)
    for value in values:
        if closed_list and fold(value) not in closed_list:
            raise Refusal(f"{STUDY_FILE}, {key}: {value} is none of {', '.join(closed_list)}.")
    ranges = icd_ranges(values, key) if dimension.column == "cause" else []
    return Filter(dimension, [value.strip() for value in values], ranges)


def plan_scale(
    name: str, groups: Groups | None, is_crossed: bool, where: list[str] | None, key: str
) -> Scale:
    default = DEFAULT_PARITIES if name == "parity" else None
    if name == DURATION and not (is_crossed or where):
        default = Breaks(breaks=[0], open=True)
    breaks = default if groups is None else as_breaks(groups)
    for value in where or []:
        if not (value.isdecimal() and len(value) <= 4):
            raise Refusal(f"{STUDY_FILE}, {key}: {value} is not a whole number up to 9999.")
        if breaks and int(value) not in breaks.lower_bounds:
            raise Refusal(
                f"{STUDY_FILE}, {key}: a group is named by its lower bound, and none starts at "
                f"{value}. They start at {', '.join(map(str, breaks.lower_bounds))}."
            )
    return Scale(
        breaks=breaks.breaks if breaks else None,
        open=breaks.open if breaks else True,
        is_crossed=is_crossed,
        kept=[int(value) for value in where] if where else None,
    )
