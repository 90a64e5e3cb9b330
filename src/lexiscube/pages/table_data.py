"""A released table as the explorer loads it."""

import math
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.errors import Refusal
from lexiscube.export.catalogue import positions
from lexiscube.export.descriptions import TOTAL, Dimension, Measure, Table, Text
from lexiscube.pages.data_files import Json, as_numbers

_SHOWN_FIRST = ("life_expectancy", "tfr", "rate_per_1000")
_LEVELS = ("life_expectancy", "mean_age")
"""Measures whose charts need not start at zero."""


def table_data(table: Table, cells: pa.Table) -> Json:
    """Describe a table and pack its cells.

    A cell's position counts through every combination of categories, the last dimension fastest.
    Only the cells that exist are stored, with the gaps between their positions.
    """
    if math.prod(len(dimension.categories) for dimension in table.dimensions) > 2**53:
        raise Refusal(
            f"The table {table.name} has too many combinations of categories for a browser to "
            "count. Cross fewer dimensions, or merge categories."
        )
    places = np.zeros(len(cells), dtype=np.int64)
    for dimension in table.dimensions:
        places = places * len(dimension.categories) + positions(cells, dimension)
    return {
        "name": table.name,
        "title": table.title,
        "notes": table.notes,
        "is_mortality": table.event == "death",
        "dimensions": [_dimension_data(dimension) for dimension in table.dimensions],
        "measures": main_measures(table.measures),
        "first_measure": _first_measure(table).name,
        "gaps": np.diff(places, prepend=0).tolist(),
        "withheld": np.flatnonzero(pc.equal(cells["status"], "withheld").to_numpy()).tolist(),
        "values": {each.name: as_numbers(cells[each.name].to_numpy()) for each in table.measures},
    }


def _first_measure(table: Table) -> Measure:
    by_name = {measure.name: measure for measure in table.measures}
    return next((by_name[name] for name in _SHOWN_FIRST if name in by_name), table.measures[0])


def main_measures(measures: tuple[Measure, ...]) -> list[Json]:
    """Describe each measure, naming the ends of its interval instead of listing them apart."""
    described = {
        measure.name: {
            "name": measure.name,
            "label": measure.label,
            "unit": measure.unit,
            "decimals": measure.decimals,
            "is_level": measure.name in _LEVELS,
        }
        for measure in measures
        if not measure.bounds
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


def _dimension_data(dimension: Dimension) -> Json:
    labels: list[Text] = [category.label for category in dimension.categories]
    stretches, depths = spans(dimension), _depths(dimension)
    return {
        "name": dimension.name,
        "label": dimension.label,
        "codes": dimension.codes,
        "labels": {language: [each[language] for each in labels] for language in dimension.label},
        "totals": [at for at, each in enumerate(dimension.categories) if each.is_total],
        "spans": stretches if any(stretches) else None,
        "depths": depths if any(depths) else None,
    }
