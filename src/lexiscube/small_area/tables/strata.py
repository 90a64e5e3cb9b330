"""One stratum of a map, as the estimators take it."""

import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pydantic import BaseModel

from lexiscube.small_area.arrays import Floats, Mask
from lexiscube.small_area.neighbourhoods import Geography, adjacency
from lexiscube.study.maps import Clusters, Neighbourhood

STRATUM = ("sex", "period", "age_band")


class Settings(BaseModel, extra="forbid", frozen=True):
    """All that a map's estimates depend on, beside its table of areas. See ``study.maps.Map``."""

    indicator: Literal["ratio", "fertility"]
    seed: int
    cell_size: int | None
    samples: int
    permutations: int
    confidence: float
    neighbourhood: Neighbourhood
    age_breaks: list[int] = []
    clusters: Clusters = Clusters()


@dataclass(frozen=True)
class Stratum:
    settings: Settings
    areas: pa.Table
    """In the order of their codes."""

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
        if (band := self.value("age_band")) is not None:
            stratum += f" {band}"
        return np.random.default_rng([self.settings.seed, zlib.crc32(stratum.encode())])

    @cached_property
    def geography(self) -> Geography:
        xy = np.column_stack([self.numbers("x"), self.numbers("y")])
        if "neighbour_ids" not in self.areas.column_names:
            return Geography(xy, self.settings.cell_size)
        listed, codes = (self.areas[name].combine_chunks() for name in ("neighbour_ids", "area_id"))
        areas = np.repeat(np.arange(len(xy)), pc.list_value_length(listed).fill_null(0))
        others = np.asarray(pc.index_in(pc.list_flatten(listed), codes).fill_null(-1), np.int64)
        pairs = adjacency(areas[others >= 0], others[others >= 0], len(xy))
        return Geography(xy, self.settings.cell_size, pairs)

    @property
    def covariates(self) -> tuple[list[str], Floats]:
        """Their names, and their values in the shape (areas, covariates)."""
        if "covariates" not in self.areas.column_names:
            return [], np.empty((len(self.areas), 0))
        return self.value("covariates"), self.numbers("covariate_values")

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
        return ~self.geography.is_located & (self.geography.pairs is None)
