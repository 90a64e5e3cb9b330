"""Who borrows from whom: growing rings on a grid, or the pairs of a neighbours file."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from lexiscube.small_area.arrays import Floats, Integers, Mask
from lexiscube.study.maps import Neighbourhood

NO_AREA = -1


@dataclass(frozen=True)
class Geography:
    """Where the areas lie, in the order of their codes."""

    xy: Floats
    """Shape (areas, 2); NaN where unknown."""
    cell_size: float | None = None
    pairs: csr_array | None = None
    """The neighbours as given; they replace the search on the grid."""

    def __getitem__(self, keep: Mask) -> "Geography":
        pairs = None if self.pairs is None else self.pairs[keep][:, keep]
        return Geography(self.xy[keep], self.cell_size, pairs)

    @property
    def is_located(self) -> Mask:
        return np.asarray(np.isfinite(self.xy).all(axis=1))

    @property
    def is_graph(self) -> bool:
        """Whether the areas are known by their neighbours, and not as the cells of a grid."""
        return self.pairs is not None and not (self.cell_size and self.is_located.any())

    @property
    def is_placed(self) -> Mask:
        """The areas that the spatial model can take."""
        return self.is_located | self.is_graph

    def neighbours(self, observed: Floats, rule: Neighbourhood) -> csr_array:
        """Mark in row i the neighbours of area i, without the area itself."""
        if self.pairs is not None:
            return self.pairs
        assert self.cell_size, "the study file asks for a cell size or a neighbours file"
        located = np.flatnonzero(self.is_located)
        if len(located) < 2:
            return csr_array((len(observed), len(observed)))
        grid = Grid(self.xy[located], self.cell_size, rule.max_rings)
        areas, others = _search(grid, observed[located] > 0, rule)
        return adjacency(located[areas], located[others], len(observed))


class Grid:
    """Finds areas by their cell, up to ``reach`` cells away. ``xy`` are the cells' centres."""

    def __init__(self, xy: Floats, cell_size: float, reach: int) -> None:
        self.cells: Integers = np.rint((xy - xy.min(axis=0)) / cell_size).astype(np.int64)
        # One key per cell, with a margin so that a step north never lands in the next column.
        self._strides = np.array([self.cells[:, 1].max() + 1 + reach, 1])
        self._keys = self.cells @ self._strides
        self._order = np.argsort(self._keys, kind="stable")

    def at(self, steps: Integers, areas: Integers) -> Integers:
        """Give the area at each step (east, north) from each of ``areas``, or ``NO_AREA``."""
        sorted_keys = self._keys[self._order]
        # Keys that are sought in order are found several times faster.
        rows = np.argsort(self._keys[areas], kind="stable")
        origins = self._keys[areas[rows]]
        found = np.empty((len(steps), len(areas)), np.int64)
        for column, step in zip(found, steps @ self._strides, strict=True):
            place = np.searchsorted(sorted_keys, origins + step).clip(max=len(sorted_keys) - 1)
            column[rows] = np.where(
                sorted_keys[place] == origins + step, self._order[place], NO_AREA
            )
        return found.T


def adjacency(areas: Integers, others: Integers, n_areas: int) -> csr_array:
    """Make a 0/1 matrix of ordered pairs. Repeats count once; no area is its own neighbour."""
    differ = areas != others
    matrix = csr_array(
        (np.ones(differ.sum()), (areas[differ], others[differ])), shape=(n_areas, n_areas)
    )
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix


def count_neighbours(neighbours: csr_array) -> Integers:
    return np.asarray(np.diff(neighbours.indptr), np.int64)


def is_estimable(observed: Floats, neighbours: csr_array) -> Mask:
    """An area needs a neighbour, and an event among its neighbours and itself."""
    return np.asarray((count_neighbours(neighbours) > 0) & (observed + neighbours @ observed > 0))


def _search(grid: Grid, has_event: Mask, rule: Neighbourhood) -> tuple[Integers, Integers]:
    """Grow each cell's square until it holds enough cells and an event."""
    found = []
    pending = np.arange(len(has_event))
    for ring in range(1, rule.max_rings + 1):
        steps = np.argwhere(np.ones((2 * ring + 1, 2 * ring + 1))) - ring
        others = grid.at(steps[steps.any(axis=1)], pending)
        exists = others != NO_AREA
        stops = exists.sum(axis=1) >= rule.min_cells
        if ring < rule.max_rings:
            stops &= has_event[pending] | (exists & has_event[others]).any(axis=1)
        rows, columns = np.nonzero(exists & stops[:, None])
        found.append((pending[rows], others[rows, columns]))
        pending = pending[~stops]
    if len(pending) and rule.nearest:
        nearest = _nearest(grid.cells, pending, min(rule.nearest, len(has_event) - 1))
        found.append((np.repeat(pending, nearest.shape[1]), nearest.ravel()))
    areas, neighbours = map(np.concatenate, zip(*found, strict=True))
    return areas, neighbours


def _nearest(cells: Integers, areas: Integers, count: int) -> Integers:
    """Find the ``count`` other cells nearest to each of ``areas``; ties go to the lower index."""
    tree = KDTree(cells)
    asked = count + 1
    while True:
        asked = min(2 * asked, len(cells))
        others = tree.query(cells[areas], k=asked)[1]
        distances = ((cells[others] - cells[areas, None]) ** 2).sum(axis=2)
        if asked == len(cells) or (distances[:, -1] > distances[:, count]).all():
            ranks = np.lexsort((others, distances))[:, 1 : count + 1]
            return np.take_along_axis(others, ranks, axis=1)
