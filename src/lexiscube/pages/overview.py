"""The home page's figures and charts. Each is a few released cells, looked up and never summed."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from urllib.parse import urlencode

import pyarrow.compute as pc

from lexiscube.catalogue.descriptions import TOTAL, Category, Dimension, Measure, Table, Text
from lexiscube.catalogue.meanings import meaning
from lexiscube.catalogue.release import Release
from lexiscube.pages.data_files import Json
from lexiscube.pages.doubts import doubts
from lexiscube.pages.openings import usual_category
from lexiscube.pages.table_data import spans
from lexiscube.pages.words import word

MOST_SHOWN = 4


@dataclass(frozen=True)
class Topic:
    """What the home page would like to show, if a released table has it."""

    kind: str
    measure: str
    event: str | None = None
    along: str | None = None
    """The dimension along a chart."""
    title: str | None = None
    """The key of a phrase, where the measure's own label does not say enough."""


HEADLINES = (
    Topic("life_table", "life_expectancy"),
    Topic("fertility_table", "tfr"),
    Topic("fertility_table", "mean_age"),
    Topic("cube", "n_events", "death"),
    Topic("cube", "n_events", "birth", title="births_by_parent"),
    Topic("cube", "person_years"),
)
CHARTS = (
    Topic("cube", "rate_per_1000", "birth", "age", "birth_rates"),
    Topic("cube", "rate_per_1000", "death", "age", "death_rates"),
    Topic("fertility_table", "tfr", along="period"),
    Topic("life_table", "life_expectancy", along="period"),
    Topic("cube", "rate_per_1000", "death", "period", "death_trend"),
    Topic("cube", "rate_per_1000", "birth", "period", "birth_trend"),
    Topic("own_children", "tfr", along="year"),
)


@dataclass(frozen=True)
class Selection:
    """A table with every dimension fixed, but for sex, the period and the one along a chart."""

    topic: Topic
    table: Table
    measure: Measure
    free: dict[str, Dimension]
    fixed: list[tuple[Dimension, Category]]
    latest: Category | None = None
    """The last period that has a published figure."""

    @property
    def latest_code(self) -> str | None:
        return self.latest.code if self.latest else None


Figures = dict[tuple[str | None, str | None], Json]
"""By the code along the chart and the code of the period."""
Series = list[tuple[Text | None, Figures]]
"""For women and men, or else for everyone."""


def headlines(release: Release) -> list[Json]:
    found = []
    for selection, series in islice(_look_up(release, HEADLINES), MOST_SHOWN):
        key = None, selection.latest_code
        figures = [
            {"label": label, **own[key], "trend": _trend(selection, own)}
            for label, own in series
            if key in own
        ]
        quoted = [*figures, *(figure["trend"] for figure in figures if figure["trend"])]
        marks = {mark["key"]: mark for figure in quoted for mark in figure["marks"]}
        # A table that is not by sex may be of one sex alone, as its title then says.
        shown = {"figures": figures, "is_by_sex": "sex" in selection.free}
        found.append({**_heading(selection), **shown, "marks": list(marks.values())})
    return found


def charts(release: Release) -> list[Json]:
    return [_chart(*found) for found in islice(_look_up(release, CHARTS), MOST_SHOWN)]


def _look_up(release: Release, topics: tuple[Topic, ...]) -> Iterator[tuple[Selection, Series]]:
    """For each topic, take the first whole table that has a published figure for it."""
    for topic in topics:
        selections = filter(None, (_select(topic, table) for table in release.tables))
        for selection in sorted(selections, key=_narrowness):
            if series := _series(release, selection):
                published = {period for _, figures in series for _, period in figures}
                periods = selection.free["period"].categories if "period" in selection.free else ()
                # The total comes first, so it is the last resort.
                latest = next((each for each in periods[::-1] if each.code in published), None)
                yield replace(selection, latest=latest), series
                break


def _select(topic: Topic, table: Table) -> Selection | None:
    measure = next((each for each in table.measures if each.name == topic.measure), None)
    if not measure or table.kind != topic.kind or topic.event not in (None, table.event):
        return None
    dimensions = {dimension.name: dimension for dimension in table.dimensions}
    if not all(dimension.categories for dimension in table.dimensions):
        return None
    if topic.along and not (
        topic.along in dimensions and sum(map(bool, spans(dimensions[topic.along]))) >= 3
    ):
        return None
    names = (topic.along, "sex", "period")
    free = {name: dimensions.pop(name) for name in names if name in dimensions}
    fixed = [(dimension, usual_category(table, dimension)) for dimension in dimensions.values()]
    return Selection(topic, table, measure, free, fixed)


def _narrowness(selection: Selection) -> tuple[int, bool, bool]:
    """Among equals the study's order decides: few dimensions do not mean a whole population."""
    n_partial = sum(category.code != TOTAL for _, category in selection.fixed)
    return n_partial, "sex" not in selection.free, "period" not in selection.free


def _series(release: Release, selection: Selection) -> Series:
    name, is_wanted = selection.measure.name, pc.scalar(True)
    for dimension, category in selection.fixed:
        is_wanted &= pc.field(dimension.name) == category.code
    cells = release.cells(selection.table).filter(is_wanted & pc.field(name).is_valid())
    doubt = doubts(release, selection.table, cells)[name]
    by_sex: dict[str, Figures] = {}
    for n, row in enumerate(cells.to_pylist()):
        ends = {end: row.get(f"{name}_{end}") for end in ("low", "high")}
        key = row.get(selection.topic.along), row.get("period")
        figures = by_sex.setdefault(row.get("sex", TOTAL), {})
        figures[key] = {"value": row[name], **ends, **doubt.at(n)}
    sexes = selection.free["sex"].categories if "sex" in selection.free else ()
    known: Series = [
        (sex.label, by_sex[sex.code])
        for sex in sexes
        if sex.code in ("female", "male") and sex.code in by_sex
    ]
    return known or [(None, by_sex[code]) for code in (TOTAL,) if code in by_sex]


def _trend(selection: Selection, figures: Figures) -> Json | None:
    """Compare with the first period, where intervals can tell a change from chance."""
    if not selection.latest:
        return None
    periods = selection.free["period"].categories
    first = next((one for one in periods if not one.is_total and (None, one.code) in figures), None)
    if not first or first == selection.latest:
        return None
    then, now = (figures[None, period.code] for period in (first, selection.latest))
    if any(figure[end] is None for figure in (then, now) for end in ("low", "high")):
        return None
    change = now["value"] - then["value"]
    margin = math.hypot(*((figure["high"] - figure["low"]) / 2 for figure in (then, now)))
    direction = "steady" if abs(change) <= margin else "up" if change > 0 else "down"
    return {"direction": direction, "period": first.label, **then}


def _heading(selection: Selection) -> Json:
    topic, table, measure = selection.topic, selection.table, selection.measure
    partial = {key.name: (key, each) for key, each in selection.fixed if each.code != TOTAL}
    start = partial.pop("age")[1].lower_bound if topic.kind == "life_table" else None
    latest = selection.latest if topic.along != "period" else None
    # The word is the same in both languages.
    all_years = table.period and table.period + " (provisional)" * table.is_provisional

    def title(language: str) -> str:
        label = word(topic.title, language) if topic.title else measure.label[language]
        if start is None:
            return label
        return word("at_age" if start else "at_birth", language, measure=label, age=start)

    def scope(language: str) -> str:
        years = latest.label[language] if latest and not latest.is_total else all_years
        limits = [f"{key.label[language]}: {one.label[language]}" for key, one in partial.values()]
        return " · ".join(filter(None, [years, *limits]))

    # A headline leads to its whole trend.
    rows = topic.along or ("period" if "period" in selection.free else "")
    address = [
        ("table", table.name),
        ("measure", measure.name),
        ("rows", rows),
        *([("columns", "sex")] if "sex" in selection.free else []),
        *([("show.period", latest.code)] if latest and rows != "period" else []),
        *((f"show.{key.name}", category.code) for key, category in selection.fixed),
    ]
    return {
        "title": {language: title(language) for language in table.title},
        "scope": {language: scope(language) for language in table.title},
        "table": table.title,
        "unit": measure.unit,
        "definition": meaning(measure.name, table.event).definition,
        "address": urlencode(address),
    }


def _chart(selection: Selection, series: Series) -> Json:
    topic, latest = selection.topic, selection.latest_code
    along = next(iter(selection.free.values()))
    steps = [
        (step, span) for step, span in zip(along.categories, spans(along), strict=True) if span
    ]
    keys = [(step.code, step.code if topic.along == "period" else latest) for step, _ in steps]
    return {
        **_heading(selection),
        "x_title": along.label,
        "ticks": [
            {"x": (span["from"] + span["to"]) / 2, "label": step.label} for step, span in steps
        ],
        "series": [
            {"label": label, "figures": [figures.get(key, {}) for key in keys]}
            for label, figures in series
        ],
        "is_log": topic.event == "death" and topic.along == "age",
        "is_level": meaning(selection.measure.name, selection.table.event).is_level,
    }
