"""The life table that the region's office would publish, for the own-children method."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator import hazards
from lexiscube.simulator.tables import write_csv

RADIX = 100_000
YEAR = 2007
"""The middle of the ten years before the second census."""


def write(folder: Path) -> None:
    rates = hazards.MORTALITY.mean(axis=1) * hazards.mortality_trend(YEAR)
    survivors = RADIX * np.exp(rates - np.cumsum(rates, axis=1))
    lived = survivors * -np.expm1(-rates) / rates
    columns = {
        "age": np.arange(hazards.OPEN_AGE + 1),
        "Lx_children": lived.mean(axis=0).round(),
        "Lx_women": lived[hazards.FEMALE].round(),
    }
    write_csv(folder / "life_table.csv", {name: pa.array(each) for name, each in columns.items()})
