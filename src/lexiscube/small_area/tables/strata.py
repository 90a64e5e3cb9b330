"""One stratum of a map, and the rows that an estimator makes of it."""

import zlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.small_area.arrays import Floats, Mask
from lexiscube.small_area.neighbourhoods import Geography, adjacency
from lexiscube.study.maps import Map

Columns = dict[str, Any]
"""Rows by column: each an array, or one value for all. NaN and absent columns become null."""


@dataclass(frozen=True)
class Stratum:
    map: Map
    seed: int
    areas: pa.Table
    """In the order of their codes."""
    pairs: pa.Table
    """The map's neighbours file, as area_id and neighbour_id."""

    def value(self, column: str) -> Any:
        """Read a column that is the same in every row."""
        return self.areas[column][0].as_py()

    def numbers(self, column: str) -> Floats:
        """Read a column, with NaN for null. A column of lists gives a matrix."""
        values = self.areas[column]
        if pa.types.is_list(values.type):
            return np.asarray(pc.list_flatten(values), float).reshape(len(values), -1)
        return np.asarray(values, float)

    def rng(self) -> np.random.Generator:
        """Start the stratum's own random numbers, which no other map or stratum moves."""
        stratum = f"{self.value('sex')} {self.value('period')}"
        return np.random.default_rng([self.seed, zlib.crc32(stratum.encode())])

    @cached_property
    def geography(self) -> Geography:
        xy = np.column_stack([self.numbers("x"), self.numbers("y")])
        if not self.map.neighbours:
            return Geography(xy, self.map.cell_size)
        ends = np.array(
            [
                pc.index_in(end, self.areas["area_id"].combine_chunks()).fill_null(-1)
                for end in self.pairs.columns
            ],
            np.int64,
        )
        areas, others = ends[:, (ends >= 0).all(axis=0)]
        return Geography(xy, self.map.cell_size, adjacency(areas, others, len(xy)))

    def counts(self, name: str) -> Floats:
        """A weighted column over each area's mean weight, so that it has a Poisson variance."""
        return (self.numbers(name).T / self._mean_weights).T

    @cached_property
    def _mean_weights(self) -> Floats:
        weighted, unweighted = self.numbers("person_years"), self.numbers("unweighted_person_years")
        is_known = (weighted > 0) & (unweighted > 0)
        return np.asarray(np.divide(weighted, unweighted, np.ones(len(weighted)), where=is_known))

    @property
    def is_off_the_grid(self) -> Mask:
        """Areas whose neighbours cannot be sought."""
        return ~self.geography.is_located & (self.map.neighbours is None)


@dataclass(frozen=True)
class Estimator:
    """What fills one table."""

    indicators: tuple[str, ...]
    """The kinds of map that it takes."""
    columns: Mapping[str, pa.DataType]
    """Those after map, sex and period."""
    rows: Callable[[Stratum], Iterator[Columns]]

    @property
    def schema(self) -> pa.Schema:
        return pa.schema(
            {"map": pa.string(), "sex": pa.string(), "period": pa.int32(), **self.columns}
        )

    def table(self, stratum: Stratum) -> pa.Table:
        keys = {name: stratum.value(name) for name in ("map", "sex", "period")}
        return pa.concat_tables(_as_table(keys | rows, self.schema) for rows in self.rows(stratum))


def first_reasons(is_missing: Mask, **reasons: Mask | np.bool_ | bool) -> pa.Array:
    """Name, for each area without an estimate, the first of ``reasons`` that holds."""
    holds = np.array([np.broadcast_to(each, len(is_missing)) for each in reasons.values()])
    assert holds[:, is_missing].any(axis=0).all(), "every missing estimate has a reason"
    return pa.array(list(reasons)).take(pa.array(holds.argmax(axis=0), mask=~is_missing))


def _as_table(rows: Columns, schema: pa.Schema) -> pa.Table:
    arrays = (np.ndarray, pa.Array, pa.ChunkedArray)
    n_rows = next((len(each) for each in rows.values() if isinstance(each, arrays)), 1)

    def column(values: Any, kind: pa.DataType) -> Any:
        if not isinstance(values, arrays):
            return pa.repeat(pa.scalar(values, kind, from_pandas=True), n_rows)
        if not isinstance(values, np.ndarray):
            return values.cast(kind)
        flat = pa.array(values.ravel(), from_pandas=True)
        if values.ndim == 2:
            return pa.FixedSizeListArray.from_arrays(flat, values.shape[1]).cast(kind)
        return flat.cast(kind)

    return pa.table([column(rows.get(field.name), field.type) for field in schema], schema=schema)
