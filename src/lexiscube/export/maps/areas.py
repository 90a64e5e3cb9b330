"""A map's areas, layer by layer, and the grid that they lie on."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lexiscube.catalogue.descriptions import Category, Layer, Map, Publication, Text, Variable
from lexiscube.catalogue.meanings import map_explanation
from lexiscube.catalogue.release import Release
from lexiscube.catalogue.words import word
from lexiscube.export.datasets import Dataset
from lexiscube.export.limits import GRID_CELLS, Unfit, require_at_most

if TYPE_CHECKING:
    from lexiscube.catalogue.outlines import Outlines

_OUTLINE_PIXELS = 1100


@dataclass(frozen=True)
class Grid:
    """The rectangle round all the cells of a map. Rows run from north to south."""

    west: float
    north: float
    cell_size: int
    width: int
    height: int

    def locate(self, rows: pa.Table) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Give the row and the column of each centre."""
        down = (self.north - rows["y"].to_numpy()) / self.cell_size - 0.5
        across = (rows["x"].to_numpy() - self.west) / self.cell_size - 0.5
        if any(np.any(np.abs(steps - np.rint(steps)) > 0.01) for steps in (down, across)):
            raise Unfit(f"its areas do not lie on one grid of {self.cell_size} m")
        return np.rint(down).astype(np.int64), np.rint(across).astype(np.int64)


@dataclass(frozen=True)
class Areas:
    release: Release
    map: Map

    @property
    def publication(self) -> Publication:
        return self.release.publication

    @cached_property
    def outlines(self) -> "Outlines | None":
        return self.release.outlines_of(self.map)

    @property
    def notes(self) -> tuple[Text, ...]:
        return self.notes_on(list(dict.fromkeys(layer.method.code for layer in self.map.layers)))

    def notes_on(self, methods: list[str]) -> tuple[Text, ...]:
        return self.map.notes + map_explanation(self.map, methods) + self.publication.notes

    @cached_property
    def layers(self) -> list[tuple[Layer, Dataset]]:
        """Fetch each layer, with the columns that ``variables`` describes."""
        if not self.map.layers:
            raise Unfit("it has no areas")
        return [(layer, self._dataset(layer)) for layer in self.map.layers]

    @cached_property
    def variables(self) -> tuple[Variable, ...]:
        languages = self.publication.languages
        return (
            Variable("area_id", "text", word("area_id", languages)),
            *([Variable("name", "text", word("area_name", languages))] if self.outlines else []),
            *(Variable(axis, "number", word("centre", languages)) for axis in "xy"),
            *(
                Variable(one.name, "number" if one.decimals else "integer", one.label, (), one.unit)
                for one in self.map.measures
            ),
            *(
                Variable(one.name, "text", one.label, one.categories)
                for one in (*self.map.classes, self.map.status)
            ),
        )

    def _dataset(self, layer: Layer) -> Dataset:
        rows = self.release.areas(self.map, layer)
        if self.outlines:
            names = pa.array(self.outlines.names[self.publication.language], pa.string())
            rows = rows.add_column(1, "name", names.take(self.outlines.positions(rows["area_id"])))
        types = {"text": pa.string(), "number": pa.float64(), "integer": pa.int32()}
        rows = rows.cast(pa.schema({one.name: types[one.type] for one in self.variables}))
        if self.map.cell_size and (rows["x"].null_count or rows["y"].null_count):
            raise Unfit("some of its cells have no coordinates")
        title = {key: f"{text} ({layer.label(key)})" for key, text in self.map.title.items()}
        return Dataset(self.publication, layer.name, title, self.notes, self.variables, rows)

    @cached_property
    def dataset(self) -> Dataset:
        """All the layers, one after another, with the layer's name in the first column."""
        languages = self.publication.languages
        names = tuple(
            Category(one.name, {key: one.label(key) for key in languages})
            for one in self.map.layers
        )
        layer = Variable("layer", "text", word("layer", languages), names)
        rows = pa.concat_tables(
            one.rows.add_column(0, layer.name, pa.repeat(one.name, one.rows.num_rows))
            for _, one in self.layers
        )
        variables = (layer, *self.variables)
        return Dataset(self.publication, self.map.name, self.map.title, self.notes, variables, rows)

    @cached_property
    def grid(self) -> Grid:
        """For a map of outlines, the pixels of its picture."""
        if self.outlines:
            west, south, east, north = self.outlines.bounds
            side = math.ceil(max(east - west, north - south) / _OUTLINE_PIXELS)
            across, down = (math.ceil(span / side) + 2 for span in (east - west, north - south))
            return Grid(west - side, north + side, side, across, down)
        size = self.map.cell_size
        assert size, "only a map of cells or outlines has a grid"
        x, y = (self.dataset.rows[axis].to_numpy() for axis in "xy")
        if not len(x):
            raise Unfit("it has no areas")
        width, height = (round(float(np.ptp(axis)) / size) + 1 for axis in (x, y))
        what = "grid cells to span its coordinates (is one of them far off?)"
        require_at_most(width * height, GRID_CELLS, what)
        return Grid(float(x.min()) - size / 2, float(y.max()) + size / 2, size, width, height)
