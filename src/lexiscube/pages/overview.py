"""The home page's figures and charts. Each is a few released cells, looked up and never summed."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from urllib.parse import urlencode

import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.export.catalogue import Release
from lexiscube.export.descriptions import TOTAL, Category, Dimension, Measure, Table, Text
from lexiscube.pages.data_files import Json
from lexiscube.pages.table_data import main_measures, spans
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
    """A table with every dimension fixed, but for sex and the one along a chart."""

    topic: Topic
    table: Table
    measure: Measure
    free: dict[str, Dimension]
    fixed: list[tuple[Dimension, Category]]


def headlines(release: Release) -> list[Json]:
    found = []
    for selection, cells in islice(_look_up(release, HEADLINES), MOST_SHOWN):
        figures = [
            (label, rows[0][selection.measure.name]) for label, rows in _by_sex(selection, cells)
        ]
        found.append({**_heading(selection), "figures": figures})
    return found


def charts(release: Release) -> list[Json]:
    return [_chart(*found) for found in islice(_look_up(release, CHARTS), MOST_SHOWN)]


def _look_up(release: Release, topics: tuple[Topic, ...]) -> Iterator[tuple[Selection, pa.Table]]:
    """For each topic, take the first whole table that has a published figure for it."""
    for topic in topics:
        selections = filter(None, (_select(topic, table) for table in release.tables))
        for selection in sorted(selections, key=_narrowness):
            is_wanted = pc.field(topic.measure).is_valid()
            for dimension, category in selection.fixed:
                is_wanted &= pc.field(dimension.name) == category.code
            cells = release.cells(selection.table).filter(is_wanted)
            if _by_sex(selection, cells):
                yield selection, cells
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
    free = {name: dimensions.pop(name) for name in (topic.along, "sex") if name in dimensions}
    fixed = [(dimension, _usual_category(dimension)) for dimension in dimensions.values()]
    return Selection(topic, table, measure, free, fixed)


def _usual_category(dimension: Dimension) -> Category:
    """The total, else the latest period, else the first: as the explorer does."""
    if TOTAL in dimension.codes:
        return dimension.categories[dimension.codes.index(TOTAL)]
    return dimension.categories[-1 if dimension.name == "period" else 0]


def _narrowness(selection: Selection) -> tuple[int, bool]:
    """Among equals the study's order decides: few dimensions do not mean a whole population."""
    n_partial = sum(category.code != TOTAL for _, category in selection.fixed)
    return n_partial, "sex" not in selection.free


def _by_sex(selection: Selection, cells: pa.Table) -> list[tuple[Text | None, list[Json]]]:
    """Split into women and men; where there are none, keep the total."""
    rows = cells.to_pylist()
    if "sex" not in selection.free:
        return [(None, rows)] if rows else []
    groups: dict[str, tuple[Text | None, list[Json]]] = {
        sex.code: (sex.label, own)
        for sex in selection.free["sex"].categories
        if (own := [row for row in rows if row["sex"] == sex.code])
    }
    known = [groups[code] for code in ("female", "male") if code in groups]
    return known or [groups[code] for code in (TOTAL,) if code in groups]


def _heading(selection: Selection) -> Json:
    topic, table, measure = selection.topic, selection.table, selection.measure
    partial = {key.name: (key, each) for key, each in selection.fixed if each.code != TOTAL}
    start = partial.pop("age")[1].lower_bound if topic.kind == "life_table" else None

    def title(language: str) -> str:
        label = word(topic.title, language) if topic.title else measure.label[language]
        if start is None:
            return label
        return word("at_age" if start else "at_birth", language, measure=label, age=start)

    def scope(language: str) -> str:
        limits = [f"{key.label[language]}: {one.label[language]}" for key, one in partial.values()]
        return " · ".join([table.title[language], *limits])

    address = [
        ("table", table.name),
        ("measure", measure.name),
        ("rows", topic.along or ""),
        *([("columns", "sex")] if "sex" in selection.free else []),
        *((f"show.{key.name}", category.code) for key, category in selection.fixed),
    ]
    return {
        "title": {language: title(language) for language in table.title},
        "scope": {language: scope(language) for language in table.title},
        "decimals": measure.decimals,
        "address": urlencode(address),
    }


def _chart(selection: Selection, cells: pa.Table) -> Json:
    topic, measure = selection.topic, selection.measure
    along = next(iter(selection.free.values()))
    described = next(
        m for m in main_measures(selection.table.measures) if m["name"] == measure.name
    )
    steps = [pair for pair in zip(along.categories, spans(along), strict=True) if pair[1]]

    def series(label: Text | None, rows: list[Json]) -> Json:
        at = {row[along.name]: row for row in rows}
        columns = {"values": "name", "lows": "low", "highs": "high"}
        return {"label": label} | {
            key: [at.get(step.code, {}).get(described.get(column, "")) for step, _ in steps]
            for key, column in columns.items()
        }

    return {
        **_heading(selection),
        "unit": measure.unit,
        "x_title": along.label,
        "ticks": [
            {"x": (span["from"] + span["to"]) / 2, "label": step.label}
            for step, span in steps
            if span
        ],
        "series": [series(label, rows) for label, rows in _by_sex(selection, cells)],
        "is_log": topic.event == "death" and topic.along == "age",
        "is_level": described["is_level"],
    }
