"""A binary tree of ever smaller blocks of areas, which keeps the model's cost linear."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lexiscube.small_area.arrays import Floats, Integers

_TILE_AREAS = 96
# A block is seen whole from a tile when its diagonal is at most this share of its distance,
_OPENING = 1.0
# or this share of the tile's own diagonal, which bounds the work beside a dense town.
_FINEST = 1 / 32
# Beyond this many of the tile's diagonals, nearer data screen a block off, and the first share
# grows with the distance. So a view hardly grows with the map.
_NEAR = 1.0


class Tree:
    """Halves the map along its longer side, again and again, down to single areas.

    With n areas, nodes 0 to n - 1 are the areas. Node n is the root, and node n + k has the
    children ``left[k]`` and ``right[k]``. It needs two areas or more.
    """

    def __init__(self, xy: Floats) -> None:
        self.xy = xy
        self.n_areas = n = len(xy)
        self.left, self.right = np.empty((2, n - 1), np.int64)
        self.generations: list[slice] = []
        """Runs of k, from the root down."""
        self._low, self._high = (np.concatenate([xy, xy[1:]]) for _ in range(2))
        # A node's areas are a run of ``_order``.
        self._order = np.arange(n)
        self._start, self._size = np.zeros(2 * n - 1, np.int64), np.ones(2 * n - 1, np.int64)
        self._size[n] = n

        first, end = 0, 1
        while first < end:
            self.generations.append(slice(first, end))
            parents = n + np.arange(first, end)
            start, n_left = self._start[parents], self._halve(parents)
            starts = np.concatenate([start, start + n_left])
            sizes = np.concatenate([n_left, self._size[parents] - n_left])
            is_block = sizes > 1
            children = np.where(is_block, n + end + np.cumsum(is_block) - 1, self._order[starts])
            self._start[children], self._size[children] = starts, sizes
            self.left[first:end], self.right[first:end] = np.split(children, 2)
            first, end = end, end + int(is_block.sum())

    def _halve(self, parents: Integers) -> Integers:
        """Put each parent's lower half first, and count it."""
        sizes = self._size[parents]
        firsts = np.cumsum(sizes) - sizes
        owner = np.repeat(np.arange(len(parents)), sizes)
        rank = np.arange(len(owner)) - firsts[owner]
        places = self._start[parents][owner] + rank
        areas = self._order[places]
        points = self.xy[areas]
        self._low[parents] = low = np.minimum.reduceat(points, firsts)
        self._high[parents] = high = np.maximum.reduceat(points, firsts)
        axis = (high - low).argmax(axis=1)[owner]
        is_upper = self.xy[areas, axis] > ((low + high) / 2)[owner, axis]
        is_one_point = np.bincount(owner, is_upper) == 0
        is_upper |= is_one_point[owner] & (2 * rank >= sizes[owner])
        self._order[places] = areas[np.argsort(2 * owner + is_upper, kind="stable")]
        return np.bincount(owner[~is_upper]).astype(np.int64)

    def fold(
        self,
        of_areas: Floats,
        left_factor: Floats,
        right_factor: Floats,
        term: Floats | None = None,
    ) -> Floats:
        """Give each block the sum of its children's values times their factors, plus a term."""
        values = np.empty(2 * self.n_areas - 1)
        values[: self.n_areas] = of_areas
        of_blocks = values[self.n_areas :]
        for run in reversed(self.generations):
            of_blocks[run] = (
                left_factor[run] * values[self.left[run]]
                + right_factor[run] * values[self.right[run]]
                + (0 if term is None else term[run])
            )
        return values

    @cached_property
    def views(self) -> list[tuple[Integers, Integers]]:
        """For each tile of nearby areas: those areas, and the whole map as nodes, they first.

        The nodes hold every area once: singly near the tile, in ever larger blocks further off.
        """
        n = self.n_areas
        is_large = self._size > _TILE_AREAS
        children = np.concatenate([self.left[is_large[n:]], self.right[is_large[n:]]])
        tiles = children[~is_large[children]] if is_large[n] else np.array([n])
        diagonal = np.hypot(*(self._high - self._low).T)

        viewers, seen = [], []
        viewer, node = np.arange(len(tiles)), np.full(len(tiles), n)
        while len(node):
            is_other = node != tiles[viewer]
            viewer, node = viewer[is_other], node[is_other]
            tile = tiles[viewer]
            apart = np.maximum(
                self._low[node] - self._high[tile], self._low[tile] - self._high[node]
            )
            distance = np.hypot(*apart.clip(min=0).T)
            offset = self._start[tile] - self._start[node]
            opens = (offset >= 0) & (offset < self._size[node])
            remoteness = np.maximum(distance / np.maximum(_NEAR * diagonal[tile], 1e-9), 1)
            widest = np.maximum(_OPENING * remoteness * distance, _FINEST * diagonal[tile])
            opens |= diagonal[node] > widest
            viewers.append(viewer[~opens])
            seen.append(node[~opens])
            viewer, parents = np.tile(viewer[opens], 2), node[opens] - n
            node = np.concatenate([self.left[parents], self.right[parents]])

        viewer = np.concatenate(viewers)
        ends = np.cumsum(np.bincount(viewer, minlength=len(tiles)))
        others = np.split(np.concatenate(seen)[np.argsort(viewer, kind="stable")], ends[:-1])
        own = [self._order[self._start[tile] :][: self._size[tile]] for tile in tiles]
        return [(areas, np.append(areas, rest)) for areas, rest in zip(own, others, strict=True)]


@dataclass(frozen=True)
class Blocks:
    """The nodes of a tree as weighted means of their areas. Results have one value per node."""

    tree: Tree
    area_weights: Floats

    @cached_property
    def weights(self) -> Floats:
        ones = np.ones(self.tree.n_areas - 1)
        return self.tree.fold(self.area_weights, ones, ones)

    @cached_property
    def _shares(self) -> tuple[Floats, Floats]:
        whole = self.weights[self.tree.n_areas :]
        return self.weights[self.tree.left] / whole, self.weights[self.tree.right] / whole

    def mean(self, values: Floats) -> Floats:
        return self.tree.fold(values, *self._shares)

    def variance(self, variances: Floats, covariance_of_halves: Floats | None = None) -> Floats:
        """Give the variance of ``mean``, from each area's and any covariance within each block."""
        left, right = self._shares
        term = None if covariance_of_halves is None else 2 * left * right * covariance_of_halves
        return self.tree.fold(variances, left**2, right**2, term)

    @cached_property
    def centres(self) -> Floats:
        return np.column_stack([self.mean(axis) for axis in self.tree.xy.T])

    @cached_property
    def spreads(self) -> Floats:
        """The mean squared distance of a node's areas from its centre."""
        left, right = self._shares
        term = left * right * self._between_centres
        return self.tree.fold(np.zeros(self.tree.n_areas), left, right, term)

    @cached_property
    def separations(self) -> Floats:
        """For each block, the mean squared distance between the areas of its two halves."""
        return self._between_centres + self.spreads[self.tree.left] + self.spreads[self.tree.right]

    @cached_property
    def _between_centres(self) -> Floats:
        steps = self.centres[self.tree.left] - self.centres[self.tree.right]
        return np.asarray((steps**2).sum(axis=1))
