"""How far each released figure can be trusted: the digits that it bears, and its mark.

It is all worked out from released cells, so it tells nothing that they do not.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lexiscube.catalogue.descriptions import FEW_EVENTS as FLAG
from lexiscube.catalogue.descriptions import TOTAL, Measure, Table
from lexiscube.catalogue.meanings import meaning
from lexiscube.catalogue.release import Release
from lexiscube.pages.data_files import Json

FEW_EVENTS = 20
MARKS = {"few_events": "†", "hidden_events": "*"}
"""By the key of the phrase that explains each."""

_MOST_FIGURES = 3
"""The significant digits of an estimate that has no interval."""

Numbers = NDArray[np.float64]


@dataclass(frozen=True)
class Doubt:
    """For each cell of one measure."""

    decimals: NDArray[np.int64]
    marks: dict[str, NDArray[np.bool_]]

    def at(self, cell: int) -> Json:
        marks = [
            {"key": key, "sign": MARKS[key]} for key, cells in self.marks.items() if cells[cell]
        ]
        return {"decimals": int(self.decimals[cell]), "marks": marks}

    def packed(self) -> Json:
        """One character for each cell, which is a fraction of the size of a list."""

        def digits(values: NDArray[np.int64] | NDArray[np.bool_]) -> str:
            return (values.astype(np.uint8) + ord("0")).tobytes().decode()

        marks = [
            {"key": key, "sign": MARKS[key], "cells": digits(cells)}
            for key, cells in self.marks.items()
            if cells.any()
        ]
        return {"decimals": digits(self.decimals), "marks": marks}


def source_cube(release: Release, table: Table) -> Table | None:
    """The released cube whose noisy counts the table is made of, which may be the table itself."""
    cubes = (each for each in release.tables if each.kind == "cube")
    return next((cube for cube in cubes if cube.subject == table.subject), None)


def doubts(release: Release, table: Table, cells: pa.Table) -> dict[str, Doubt]:
    """Judge each measure that is not the end of an interval."""
    measures = [measure for measure in table.measures if not measure.bounds]
    scopes = {meaning(measure.name, table.event).rests_on for measure in measures}
    events = {scope: _events(release, table, cells, scope) for scope in scopes}
    return {
        measure.name: _doubt(
            table, cells, measure, events[meaning(measure.name, table.event).rests_on]
        )
        for measure in measures
    }


def _column(cells: pa.Table, name: str) -> Numbers:
    if name not in cells.column_names:
        return np.full(len(cells), np.nan)
    return np.asarray(cells[name].to_numpy(), dtype=np.float64)


def _events(release: Release, table: Table, cells: pa.Table, scope: str | None) -> Numbers:
    """Look up the events behind each cell in its cube, at the total of what the table lacks."""
    cube = source_cube(release, table)
    if not (scope and cube and any(measure.name == "n_events" for measure in cube.measures)):
        return np.full(len(cells), np.nan)
    if cube.name == table.name and scope == "cell":
        return _column(cells, "n_events")
    own = {each.name for each in table.dimensions if scope == "cell" or each.role != "age"}
    keys = pa.table(
        {
            each.name: cells[each.name]
            if each.name in own
            else pa.repeat("0" if (scope, each.role) == ("first_age", "age") else TOTAL, len(cells))
            for each in cube.dimensions
        }
        | {" row": np.arange(len(cells))}
    )
    names = keys.column_names[:-1]
    counts = release.cells(cube).select([*names, "n_events"])
    if not names:
        return np.repeat(_column(counts, "n_events"), len(cells))
    return _column(keys.join(counts, names).sort_by(" row"), "n_events")


def _doubt(table: Table, cells: pa.Table, measure: Measure, events: Numbers) -> Doubt:
    meant = meaning(measure.name, table.event)
    values = _column(cells, measure.name)
    size = np.abs(values)
    width = _column(cells, f"{measure.name}_high") - _column(cells, f"{measure.name}_low")
    with np.errstate(all="ignore"):
        # With no interval, the events are taken to be Poisson.
        varying = np.minimum(size, 1 - size) if meant.is_probability else size
        error = np.where(width > 0, width / 4, varying / np.sqrt(events))
        # The last digit shown is the first of the standard error.
        borne = -np.floor(np.log10(error))
        if meant.rests_on:
            most = _MOST_FIGURES - 1 - np.floor(np.log10(varying))
            borne = np.where(width > 0, borne, np.fmin(np.where(events > 0, borne, np.nan), most))
    decimals = np.clip(np.nan_to_num(borne, nan=9), 0, min(measure.decimals, 9))
    is_exact = ((values == 0) & ~(events > 0) & ~(width > 0)) | (
        (values == 1) & meant.may_be_certain
    )
    is_hidden = (values == 0) & (meant.is_count | (events == 0)) & (not table.is_public)
    is_few = events < FEW_EVENTS
    if meant.rests_on and FLAG in cells.column_names:
        # A weighted count may be large, and yet rest on few events.
        is_few |= np.asarray(cells[FLAG].fill_null(False), dtype=bool)
    return Doubt(
        np.where(is_exact, 0, decimals).astype(np.int64),
        {
            "few_events": is_few & ~is_hidden & ~np.isnan(values),
            "hidden_events": is_hidden,
        },
    )
