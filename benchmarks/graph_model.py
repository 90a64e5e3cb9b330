"""BYM2 on a graph of neighbours: a whole country's areas, and a region's beside mgcv.

Times are the processor's, on one thread. mgcv gets a basis of a tenth of the areas: the full one,
which BYM2 has, would take it far longer.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from measuring import Figure, measure
from small_area import timed

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial import spatial_ratios

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
import known_maps as known

COUNTRY = 36_000
REGION = 2_000


def run(scale: float = 1.0) -> list[Figure]:
    n_country, n_region = round(scale * COUNTRY), round(scale * REGION)
    _, country_seconds = fit(*simulate(n_country)[:2])
    region, observed, truth = simulate(n_region)
    ours, seconds = fit(region, observed)
    theirs, their_seconds = fit_mgcv(region, observed)
    of_region = f"{n_region:,} areas"
    return [
        Figure(f"{n_country:,} areas: spatial_model", country_seconds, "s", at_most=60),
        Figure(f"{of_region}: spatial_model", seconds, "s"),
        Figure(f"{of_region}: mgcv's Markov random field", their_seconds, "s"),
        Figure(f"{of_region}: faster by", their_seconds / seconds, "times", at_least=10),
        Figure(f"{of_region}: error of spatial_model", known.error(ours, truth), ""),
        Figure(f"{of_region}: error of mgcv", known.error(theirs, truth), ""),
    ]


def simulate(n_areas: int) -> tuple[known.Region, Floats, Floats]:
    rng = np.random.default_rng(1)
    region = known.graph(n_areas, 8, rng)
    truth = known.smooth(region, rng) * rng.lognormal(0, 0.1, n_areas)
    return region, known.events(region, truth, rng), truth


def fit(region: known.Region, observed: Floats) -> tuple[Floats, float]:
    geography = known.without_coordinates(region)
    return timed(lambda: spatial_ratios(observed, region.expected, geography).value)


def fit_mgcv(region: known.Region, observed: Floats) -> tuple[Floats, float]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        known.ratio_counts(region, observed).to_csv(folder / "counts.csv")
        areas, others = region.geography.pairs.nonzero()
        pd.DataFrame({"area": areas + 1, "neighbour": others + 1}).to_csv(folder / "neighbours.csv")
        script, rank = Path(__file__).with_name("mrf.R"), len(region) // 10
        one_thread = ["env", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"]
        seconds = float(measure([*one_thread, "Rscript", script, folder, str(rank)]).output)
        return np.loadtxt(folder / "ratios.txt"), seconds
