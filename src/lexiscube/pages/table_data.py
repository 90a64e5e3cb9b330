"""A released table as the explorer loads it."""

import math
from itertools import pairwise

import numpy as np
import pyarrow.compute as pc

from lexiscube.catalogue.descriptions import EXACT_AGES, TOTAL, Dimension, Measure, Table, Text
from lexiscube.catalogue.meanings import meaning
from lexiscube.catalogue.release import Release, positions
from lexiscube.errors import Refusal
from lexiscube.pages import openings
from lexiscube.pages.data_files import Json, as_numbers
from lexiscube.pages.doubts import doubts, source_cube
from lexiscube.pages.words import word


def table_data(release: Release, table: Table) -> Json:
    """Describe a table and pack its cells.

    A cell's position counts through every combination of categories, the last dimension fastest.
    Only the cells that exist are stored, with the gaps between their positions.
    """
    if math.prod(len(dimension.categories) for dimension in table.dimensions) > 2**53:
        raise Refusal(
            f"The table {table.name} has too many combinations of categories for a browser to "
            "count. Cross fewer dimensions, or merge categories."
        )
    cells = release.cells(table)
    places = np.zeros(len(cells), dtype=np.int64)
    for dimension in table.dimensions:
        places = places * len(dimension.categories) + positions(cells, dimension)
    cube = source_cube(release, table)
    return {
        "name": table.name,
        "kind": table.kind,
        "title": table.title,
        "period": table.period,
        "notes": table.notes + release.publication.notes,
        "cube": cube.name if cube and not table.is_public else None,
        "is_mortality": table.event == "death",
        "dimensions": [_dimension_data(table, dimension) for dimension in table.dimensions],
        "measures": main_measures(table.measures, table.event),
        "opening": openings.opening(table),
        "gaps": np.diff(places, prepend=0).tolist(),
        "withheld": np.flatnonzero(pc.equal(cells["status"], "withheld").to_numpy()).tolist(),
        "values": {each.name: as_numbers(cells[each.name].to_numpy()) for each in table.measures},
        "doubts": {name: each.packed() for name, each in doubts(release, table, cells).items()},
    }


def main_measures(measures: tuple[Measure, ...], event: str | None) -> list[Json]:
    """Describe each measure, naming the ends of its interval instead of listing them apart."""
    described: dict[str, Json] = {}
    for measure in measures:
        if not measure.bounds:
            meant = meaning(measure.name, event)
            described[measure.name] = {
                "name": measure.name,
                "label": measure.label,
                "unit": measure.unit,
                "decimals": measure.decimals,
                "definition": meant.definition,
                "is_level": meant.is_level,
                "is_linear": meant.is_linear,
                "is_probability": meant.is_probability,
            }
    for measure in measures:
        if measure.bounds:
            described[measure.bounds][measure.name.rpartition("_")[2]] = measure.name
    return list(described.values())


def spans(dimension: Dimension) -> list[Json | None]:
    """Give the stretch that each category takes on an axis of ages or years; None for totals."""
    lows = sorted(c.lower_bound for c in dimension.categories if c.lower_bound is not None)
    # An open last group is drawn as wide as the one before it.
    last_width = [1, *(high - low for low, high in pairwise(lows))][-1]
    return [
        None
        if category.lower_bound is None
        else {
            "from": category.lower_bound,
            "to": category.upper_bound or category.lower_bound + last_width,
        }
        for category in dimension.categories
    ]


def _depths(dimension: Dimension) -> list[int]:
    """Count the subtotals above each category."""
    parents = {category.code: category.parent for category in dimension.categories}

    def depth(code: str) -> int:
        parent = parents.get(code)
        return 0 if parent is None or parent == TOTAL else 1 + depth(parent)

    return [depth(code) for code in parents]


def _total_label(table: Table, dimension: Dimension, label: Text) -> Text:
    """Where "Total" would mislead, say what it is the total of."""
    if dimension.role == "period" and table.period:
        return {language: word("all_years", language, period=table.period) for language in label}
    if openings.counts_twice(table, dimension):
        return {language: word("both_parents", language) for language in label}
    return label


def _dimension_data(table: Table, dimension: Dimension) -> Json:
    labels = [
        _total_label(table, dimension, each.label) if each.code == TOTAL else each.label
        for each in dimension.categories
    ]
    stretches, depths = spans(dimension), _depths(dimension)
    return {
        "name": dimension.name,
        "label": dimension.label,
        "role": dimension.role,
        "is_exact": dimension.role == "age" and table.kind in EXACT_AGES,
        "is_destination": dimension in openings.flow(table)[1:],
        "adds_up": dimension in openings.parts(table),
        "usual": openings.usual_category(table, dimension).code if labels else None,
        "codes": dimension.codes,
        "labels": {language: [each[language] for each in labels] for language in dimension.label},
        "totals": [at for at, each in enumerate(dimension.categories) if each.is_total],
        "spans": stretches if any(stretches) else None,
        "depths": depths if any(depths) else None,
    }
