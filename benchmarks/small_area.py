"""The small-area estimators against one pass of PySAL's, and on a map ten times as large.

Each size runs in a process of its own, on one thread, and times are the processor's.
"""

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from measuring import Figure, measure
from scipy.sparse import csr_array
from threadpoolctl import threadpool_limits

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.local import local_bootstrap, local_eb
from lexiscube.small_area.spatial import spatial_ratios
from lexiscube.study.maps import Neighbourhood

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
import known_maps as known

N_CELLS = 50_000
GROWTH = 10
Result = TypeVar("Result")


def run(scale: float = 1.0) -> list[Figure]:
    n_cells = round(scale * N_CELLS)
    small = json.loads(measure([sys.executable, __file__, str(n_cells), "1"]).output)
    grown = measure([sys.executable, __file__, str(n_cells), str(GROWTH)])
    large = json.loads(grown.output)

    of_small, of_large = f"{n_cells:,} cells", f"{GROWTH * n_cells:,} cells"
    figures = [
        Figure(f"{of_small}: one pass of PySAL's Spatial_Empirical_Bayes", small["pysal"], "s"),
        Figure("greatest difference of local_eb from PySAL's", small["difference"], "", 1e-9),
    ]
    for method, most_passes in (("local_bootstrap", 1), ("spatial_model", 10)):
        passes, growth = small[method] / small["pysal"], large[method] / small[method] / GROWTH
        figures += [
            Figure(f"{of_small}: {method}", small[method], "s"),
            Figure(f"{of_small}: {method} against PySAL", passes, "passes", at_most=most_passes),
            Figure(f"{of_large}: {method}, time per cell", growth, "times as much", at_most=2),
        ]
    return [*figures, Figure(f"{of_large}: memory", grown.gigabytes, "GB", at_most=2)]


def time_methods(n_cells: int, n_copies: int) -> dict[str, float]:
    """The bootstrap's time includes its search for neighbours; PySAL's does not."""
    rng = np.random.default_rng(1)
    region = known.side_by_side(known.towns(n_cells, 8, rng), n_copies)
    truth = known.smooth(region, rng) * (1 + 2 * known.squares(region, len(region) // 1000, rng))
    observed, expected, geography = (
        known.events(region, truth, rng),
        region.expected,
        region.geography,
    )

    neighbours, search = timed(lambda: geography.neighbours(observed, Neighbourhood()))
    _, bootstrap = timed(lambda: local_bootstrap(observed, expected, neighbours, rng, samples=100))
    _, model = timed(lambda: spatial_ratios(observed, expected, geography))
    times = {"local_bootstrap": search + bootstrap, "spatial_model": model}
    return times | time_pysal(observed, expected, neighbours) if n_copies == 1 else times


def time_pysal(observed: Floats, expected: Floats, neighbours: csr_array) -> dict[str, float]:
    from esda.smoothing import Spatial_Empirical_Bayes
    from libpysal.weights import W

    listed = dict(
        enumerate(map(np.ndarray.tolist, np.split(neighbours.indices, neighbours.indptr[1:-1])))
    )
    weights = W(listed, id_order=list(listed), silence_warnings=True)
    weights.sparse.sum()  # W builds its matrix at the first use, which is no part of a pass.
    with np.errstate(invalid="ignore"):
        theirs, seconds = timed(lambda: Spatial_Empirical_Bayes(observed, expected, weights).r)
    difference = np.nanmax(np.abs(theirs.ravel() - local_eb(observed, expected, neighbours)))
    return {"pysal": seconds, "difference": float(difference)}


def timed(work: Callable[[], Result]) -> tuple[Result, float]:
    with threadpool_limits(1):
        started = time.process_time()
        return work(), time.process_time() - started


if __name__ == "__main__":
    print(json.dumps(time_methods(*map(int, sys.argv[1:]))))
