"""A cube of published tables, resolved against the headers of its two files."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.cubes import CubePlan, check_crossing, plan_scale, text_filter
from lexiscube.plan.dimensions import CAUSES, SCALES, Dimension, fold
from lexiscube.plan.events import event_kind
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import listing
from lexiscube.readers.published.staging import is_of_cells, label_columns
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Cube

_ICD_CODE = re.compile(r"[A-Z]\d\d\.?[\dX]{0,2}", re.IGNORECASE)


@dataclass(frozen=True)
class Side:
    """The counts, or the exposure."""

    input: str
    title: str
    """Its files, for messages."""
    columns: dict[str, str]
    """Each of its dimensions' columns in the input model, with its name."""


@dataclass(frozen=True, kw_only=True)
class PublishedCube(CubePlan):
    counts: Side
    exposure: Side
    stock: str | None
    has_records: bool
    """Whether each row of the counts is one event."""
    is_mapped: bool

    @property
    def details(self) -> list[Dimension]:
        """Those that only the counts have, even a scale."""
        scales = [x for x in self.by if x in self.scales and x not in self.exposure.columns]
        return [*super().details, *(Dimension(x, "detail", "counts", x) for x in scales)]

    @property
    def shared(self) -> list[str]:
        """The columns of the text dimensions that both files have, whether used or not."""
        return [x for x in self.counts.columns if x in self.exposure.columns and x not in SCALES]

    @property
    def has_icd_codes(self) -> bool:
        return "cause" in self.counts.columns

    @property
    def has_periods(self) -> bool:
        return "period" in self.counts.columns and "period" in self.exposure.columns


def plan_published(
    name: str, given: Cube, study: Study, readings: Mapping[str, Reading]
) -> PublishedCube:
    key = f"cubes.{name}"
    counts, exposure = (_side(readings[each.name]) for each in given.sources(name)[:2])
    if _are_causes_coded(readings[counts.input], exposure):
        counts = replace(counts, columns=counts.columns | {each: each for each in CAUSES})
    by = [fold(each) if fold(each) in SCALES else each.strip() for each in given.by]
    where = {fold(dimension): values for dimension, values in given.where.items()}
    check_crossing(by, f"{key}.by")
    if len(where) < len(given.where):
        raise Refusal(f"{STUDY_FILE}, {key}.where: a dimension is given twice. Keep one.")

    def find(dimension: str, part: str) -> Dimension:
        if fold(dimension) in CAUSES and "cause" in counts.columns:
            return Dimension(dimension, "cause", "counts", fold(dimension))
        column = _column(dimension)
        if column not in counts.columns and (part == "by" or column not in exposure.columns):
            raise _absent(dimension, f"{key}.{part}", counts, exposure)
        if column not in exposure.columns:
            return Dimension(dimension, "detail", "counts", column)
        return Dimension(dimension, "sex" if column == "sex" else "covariate", "exposure", column)

    groups = (given.ages, given.periods, given.cohorts, given.parities)
    scales = {
        scale: plan_scale(scale, each, scale in by, where.get(scale), f"{key}.where.{scale}")
        for scale, each in zip(("age", "period", "cohort", "parity"), groups, strict=True)
        if scale in by or scale in where or each is not None
    }
    for scale in scales:
        find(scale, "by" if scale in by else "where")
    event = event_kind(given.event)
    cube = PublishedCube(
        name=name,
        event=replace(event, counts=event.counts[:1], is_shared_by_parents=False),
        population="published tables",
        census=None,
        is_weighted=False,
        by=by,
        dimensions=[find(each, "by") for each in by if each not in scales],
        filters=[
            text_filter(find(each, "where"), values, f"{key}.where.{each}")
            for each, values in where.items()
            if each not in scales
        ],
        scales=scales,
        counts=counts,
        exposure=exposure,
        is_mapped=any(each.cube == name for each in study.maps.values()),
        has_records=not is_of_cells(readings[counts.input]),
        stock=given.exposure.stock if given.exposure else None,
    )
    _check_scales(cube, given)
    return cube


def _column(name: str) -> str:
    return fold(name) if fold(name) in ("sex", *SCALES) else covariate_column(name)


def _side(reading: Reading) -> Side:
    source, first = reading.source, reading.tables[0]
    found = []
    for matched in reading.tables:
        own = {fold(name) for name in (*matched.columns, *matched.covariates)}
        names = [name for name in label_columns(reading) if fold(name) in own]
        names += ["period"] * ("date" in own) + ["cohort"] * ("birth_date" in own)
        names += ["age"] * ({"date", "birth_date"} <= own)
        found.append({_column(name): name for name in names})
        for name in source.dimensions:
            if (_column(name) in found[0]) != (_column(name) in found[-1]):
                raise Refusal(
                    f"{STUDY_FILE}, {source.key}: of {first.table.name} and {matched.table.name}, "
                    f"only one has a column {name}. Give it the same name in both."
                )
    title = listing([each.table.name for each in reading.tables], 2)
    return Side(source.name, title, found[0])


def _are_causes_coded(counts: Reading, exposure: Side) -> bool:
    """Whether the cube wants the short list of causes, from a column `cause` of ICD-10 codes."""
    first, wanted = counts.tables[0], counts.source.dimensions.keys() & set(CAUSES)
    positions = {fold(name): at for name, at in first.covariates.items()}
    if not wanted or "cause" not in positions or _column("cause") in exposure.columns:
        return False
    if "cause_group" in wanted:
        return "cause_group" not in positions
    at = positions["cause"]
    values = [row[at].strip() for row in first.table.sample if row[at:] and row[at].strip()]
    return sum(bool(_ICD_CODE.fullmatch(each)) for each in values) > 0.8 * len(values)


def _absent(name: str, key: str, counts: Side, exposure: Side) -> Refusal:
    known = list(counts.columns.values())
    mend = f"If it has another name there, add under `counts`:\n    columns: {{{name}: ...}}"
    if _column(name) in exposure.columns and fold(name) not in SCALES:
        mend += (
            f"\nTo choose who is at risk in {exposure.title}, move it from `by` to\n"
            f"    where: {{{name}: [{'female' if fold(name) == 'sex' else '...'}]}}"
        )
    return Refusal(
        f"{STUDY_FILE}, {key}: {counts.title} has no column {name}.{suggestion(name, known)} {mend}"
    )


def _check_scales(cube: PublishedCube, given: Cube) -> None:
    place, title = f"{STUDY_FILE}, cubes.{cube.name}", cube.exposure.title
    if cube.stock in ("01-01", "12-31") and "period" not in cube.exposure.columns:
        raise Refusal(
            f"{place}.exposure: {title} has no column period, and `stock: {cube.stock}` needs the "
            "people at both ends of each year. Name that column under `columns` or, to take the "
            "people for one year's mean, write `stock: 07-01`."
        )
    has_indicator = given.life_table or given.fertility_table or given.standardised_rates
    for each in cube.details:
        if each.name in cube.scales and has_indicator:
            raise Refusal(
                f"{place}: its indicators need the exposure by {each.name}, and {title} has no "
                f"such column. Name it under `columns`, or take {each.name} out of `by`."
            )


def published_notices(cubes: list[PublishedCube]) -> list[str]:
    """Say which dimensions split the events only."""
    return [
        f"cubes.{cube.name}: only {cube.counts.title} has {each.name}, so it splits the events "
        f"only, and each of its categories has the whole exposure of {cube.exposure.title}."
        for cube in cubes
        for each in cube.details
    ]
