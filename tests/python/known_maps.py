"""Made-up maps whose true ratios and fertility are known, for the tests and the benchmarks."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.ndimage import gaussian_filter
from scipy.spatial import Delaunay, KDTree

from lexiscube.simulator.land import CELL_SIZE, FULL_SIZE, draw_land
from lexiscube.small_area.neighbourhoods import Geography, adjacency

AGE_BREAKS = np.arange(15.0, 51, 5)
MIDPOINTS = AGE_BREAKS[:-1] + 2.5


@dataclass(frozen=True)
class Region:
    geography: Geography
    expected: np.ndarray

    @property
    def xy(self):
        return self.geography.xy

    def __len__(self):
        return len(self.expected)


def towns(n_cells, mean_expected, rng):
    """The simulator's land: crowded towns among nearly empty cells."""
    land = draw_land(round(FULL_SIZE * (n_cells / 50_000) ** (1 / 0.68)), rng)
    xy = np.column_stack([land.x, land.y]) + CELL_SIZE / 2
    return Region(Geography(xy, CELL_SIZE), land.weight * len(xy) * mean_expected)


def lattice(n_columns, n_rows, mean_expected, rng):
    """Every cell of a rectangle, of unequal populations."""
    xy = (np.argwhere(np.ones((n_columns, n_rows))) + 0.5) * CELL_SIZE
    return Region(Geography(xy, CELL_SIZE), rng.gamma(2, mean_expected / 2, len(xy)))


def districts(n_areas, mean_expected, rng):
    """Areas on no grid, each the neighbour of its five nearest."""
    xy = rng.uniform(0, CELL_SIZE * np.sqrt(n_areas), (n_areas, 2))
    nearest = KDTree(xy).query(xy, 6)[1]
    pairs = adjacency(np.repeat(np.arange(n_areas), 6), nearest.ravel(), n_areas)
    return Region(Geography(xy, None, pairs), rng.gamma(2, mean_expected / 2, n_areas))


def graph(n_areas, mean_expected, rng):
    """Areas on no grid, each the neighbour of those that it would touch."""
    xy = rng.uniform(0, CELL_SIZE * np.sqrt(n_areas), (n_areas, 2))
    starts, others = Delaunay(xy).vertex_neighbor_vertices
    pairs = adjacency(np.repeat(np.arange(n_areas), np.diff(starts)), others, n_areas)
    return Region(Geography(xy, None, pairs), rng.gamma(2, mean_expected / 2, n_areas))


def without_coordinates(region):
    return Geography(region.xy * np.nan, None, region.geography.pairs)


def side_by_side(region, n_copies):
    """A larger region of the same kind: copies of a grid, three to a row."""
    size = np.ptp(region.xy, axis=0) + CELL_SIZE
    xy = np.vstack([region.xy + size * (copy % 3, copy // 3) for copy in range(n_copies)])
    return Region(Geography(xy, CELL_SIZE), np.tile(region.expected, n_copies))


def waves(region, reach, rng):
    """White noise blurred over `reach` cells, with mean 0 and variance 1."""
    cells = ((region.xy - region.xy.min(axis=0)) // CELL_SIZE).astype(int)
    noise = rng.normal(size=cells.max(axis=0) + 4 * reach + 1)
    values = gaussian_filter(noise, reach, mode="wrap")[tuple(cells.T)]
    return (values - values.mean()) / values.std()


def smooth(region, rng, spread=0.25, reach=5):
    """True ratios that vary smoothly about 1."""
    ratios = np.exp(spread * waves(region, reach, rng))
    return ratios / np.average(ratios, weights=region.expected)


def squares(region, count, rng, side=3):
    """Mark the cells of some squares, each about a cell that is drawn by its population."""
    weights = np.sqrt(region.expected)
    centres = region.xy[rng.choice(len(region), count, replace=False, p=weights / weights.sum())]
    return KDTree(centres).query(region.xy, p=np.inf)[0] < CELL_SIZE * side / 2


def events(region, ratios, rng):
    return rng.poisson(region.expected * ratios).astype(float)


def births(region, tfr, peak_age, rng):
    """Give births and exposure by age group, and the true mean age. Small cells lack some ages."""
    shares = np.exp(-0.5 * ((MIDPOINTS - peak_age[:, None]) / 5.5) ** 2)
    shares /= shares.sum(axis=1, keepdims=True)
    n_women = rng.poisson(region.expected[:, None] / 1.5, shares.shape)
    n_women[~n_women.any(axis=1), 3] = 1
    exposure = n_women * rng.uniform(2, 8, shares.shape)
    observed = rng.poisson(exposure * tfr[:, None] * shares / 5).astype(float)
    return observed, exposure, shares @ MIDPOINTS


def ratio_counts(region, observed):
    """The rows of a map's `counts` file."""
    return _areas(region).assign(observed=observed, expected=region.expected)


def fertility_counts(region, observed, exposure):
    rows = _areas(region).merge(pd.DataFrame({"age": AGE_BREAKS[:-1].astype(int)}), how="cross")
    return rows.assign(observed=observed.ravel(), exposure=exposure.ravel())


def _areas(region):
    ids = [f"A{number:06}" for number in range(len(region))]
    return pd.DataFrame({"area_id": ids, "x": region.xy[:, 0], "y": region.xy[:, 1]})


def error(estimate, truth):
    """The root mean squared error of the areas that have an estimate."""
    return float(np.sqrt(np.nanmean((estimate - truth) ** 2)))


def covers(estimate, truth):
    return (estimate.low <= truth) & (truth <= estimate.high)


def is_flagged(estimate):
    return (estimate.low > 1) | (estimate.high < 1)
