"""Compared pairs as arrays, and how far each speaks for the person or for a relative."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lexiscube.linkage.comparisons import DEFAULT_MODEL, Model
from lexiscube.linkage.relatives import RELATIVES

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Evidence:
    """The candidates of one source. Their order breaks ties, and is the order of summing."""

    record: NDArray[np.int64]
    """Numbered from 0."""
    person: NDArray[np.int64]
    """Numbered from 0."""
    levels: dict[str, NDArray[np.int8]]
    """By comparison. A missing value has the number after the last level."""
    rarities: dict[str, Floats]
    """By comparison: 1 over the value's frequency, at the levels that weigh by it, and else 1."""
    is_taken: Mask
    """An earlier stage gave the person to another record, in a one-to-one source."""

    @classmethod
    def of(cls, pairs: pa.Table) -> Self:
        """Read what `engine.compare_pairs` gives."""
        names = [each.name for each in DEFAULT_MODEL]
        return cls(
            record=np.unique(pairs["record_key"].to_numpy(), return_inverse=True)[1],
            person=np.unique(pairs["person_key"].to_numpy(), return_inverse=True)[1],
            levels={name: pairs[name].to_numpy() for name in names},
            rarities={name: pairs[f"{name}_rarity"].to_numpy() for name in names},
            is_taken=pairs["is_taken"].to_numpy(),
        )

    def ratios(self, model: Model) -> tuple[Floats, Floats]:
        """Give each pair's likelihood ratios against a stranger.

        The first is for a record of the person. The second, with a row for each of `RELATIVES`,
        is for a record of such a relative of the person.
        """
        own = np.ones(len(self.record))
        relatives = np.ones((len(RELATIVES), len(self.record)))
        for each in model:
            level = self.levels[each.name]
            if np.all(level == len(each.levels)):
                continue
            m = np.array([*(one.m for one in each.levels), 1])
            u = np.array([*(one.u or 1 for one in each.levels), 1])
            surprise = self.rarities[each.name] / u[level]
            own *= m[level] * surprise
            for row, relative in zip(relatives, RELATIVES, strict=True):
                shared = relative.shares.get(each.name, 0)
                alike = [relative.resembles.get((each.name, one.name), 0) for one in each.levels]
                as_stranger = np.array([*[1 - shared - sum(alike)] * len(alike), 1 - shared])
                row *= (shared * m + np.array([*alike, 0]))[level] * surprise + as_stranger[level]
        return own, relatives
