"""The two corrections for children and women who died before the list was made."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from lexiscube.own_children.cohorts import Floats, listed_ages

LEVELS = ("low", "medium", "high")
N_TABLE_YEARS = 13


@dataclass(frozen=True)
class CoefficientTable:
    """Table 5 of Breschi and De Santis: what multiplies each year's TFR."""

    e0: Floats
    """Ascending."""
    values: Floats
    """(levels, e0, 1 + years): the level's q0, then its coefficients."""

    @classmethod
    def of(cls, rows: Iterable[Mapping[str, Any]]) -> Self:
        """Take the rows of the seed mortality_coefficients."""
        columns = ["q0", *(f"year_{year}" for year in range(N_TABLE_YEARS))]
        found = {(row["infant_mortality"], float(row["e0"])): row for row in rows}
        e0 = sorted({each for _, each in found})
        values = [
            [[found[level, each][name] for name in columns] for each in e0] for level in LEVELS
        ]
        return cls(np.array(e0), np.array(values, dtype=np.float64))

    def q0_range(self, e0: float) -> tuple[float, float]:
        low, _, high = self._levels_at(e0)[:, 0].round(6)
        return float(low), float(high)

    def coefficients(self, e0: float, q0: float | None) -> Floats:
        """Interpolate in e0, then in q0. Both must lie within the table."""
        levels = self._levels_at(e0)
        at = levels[LEVELS.index("medium"), 0] if q0 is None else q0
        return np.array([np.interp(at, levels[:, 0], year) for year in levels.T[1:]])

    def _levels_at(self, e0: float) -> Floats:
        return np.array(
            [[np.interp(e0, self.e0, each) for each in level.T] for level in self.values]
        )


@dataclass(frozen=True)
class ReverseSurvival:
    """How many people lived earlier for each one in the list."""

    births_per_child: Floats
    """(years,)"""
    women_per_woman: Floats
    """(years, ages)"""

    @classmethod
    def of(cls, lx_children: Floats, lx_women: Floats, years: int) -> Self:
        """Take the person-years lived at each single age from 0. The radix is any power of ten."""
        radix = 10 ** np.ceil(np.log10(lx_children[0]))
        listed = listed_ages(years)
        then = listed[0]
        survivors = (lx_women[then - 1] + lx_women[then]) / 2
        return cls(radix / lx_children[:years], survivors / lx_women[listed])


Correction = Floats | ReverseSurvival | None
"""Each year's coefficient, a life table's ratios, or nothing."""
