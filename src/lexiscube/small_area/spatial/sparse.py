"""Solve with a sparse positive definite matrix, and find the diagonal of its inverse.

SuperLU factorises. The diagonal comes from the recursion of Takahashi, Fagan and Chin, "Formation
of a sparse bus impedance matrix", which needs the inverse only where the factor has an entry.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg.lapack import dtrtri
from scipy.sparse import csc_array, csr_array, diags_array, triu
from scipy.sparse.linalg import spilu, splu

from lexiscube.small_area.arrays import Floats, Integers

MAX_OPERATIONS = 1e10
"""For one factorisation. A map of 36,000 areas that touch each other takes a hundredth of it."""
_PANEL_COLUMNS = 48
_NO_PIVOTING = {"diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}


class TooDense(Exception):
    """The factor would take more than ``MAX_OPERATIONS``."""


@dataclass(frozen=True)
class _Panel:
    """Columns of the factor that are worked on as one dense block."""

    rows: Integers
    """Its own columns, then every later row in which one of them has an entry."""
    width: int
    parent: int
    """The panel whose rows hold all those later rows, or -1."""


class Pattern:
    """What all matrices share that are ``matrix`` plus a diagonal."""

    def __init__(self, matrix: csr_array) -> None:
        n = matrix.shape[0]
        dominant = csc_array(matrix + diags_array(np.ones(n)))
        # An incomplete factor that keeps nothing is the cheap way to ask SuperLU for its order.
        places = spilu(dominant, 1, 1, permc_spec="MMD_AT_PLUS_A", **_NO_PIVOTING).perm_c
        self.order = np.argsort(places)
        self._matrix = csc_array(dominant[self.order][:, self.order])
        self._matrix.sort_indices()
        entries = self._matrix.tocoo()
        self._diagonal = np.flatnonzero(entries.row == entries.col)
        self._matrix.data[self._diagonal] = matrix.diagonal()[self.order]
        self.panels = _panels(csr_array(triu(self._matrix, 1)))
        """Each after its parent."""

        self.panel_of, self.place_in_panel = np.empty((2, n), np.int64)
        for number, panel in enumerate(self.panels):
            columns = panel.rows[: panel.width]
            self.panel_of[columns], self.place_in_panel[columns] = number, np.arange(panel.width)

    def plus(self, diagonal: Floats) -> csc_array:
        """Give the matrix plus a diagonal, in the order of elimination."""
        matrix = self._matrix.copy()
        matrix.data[self._diagonal] += diagonal[self.order]
        return matrix


class Factor:
    """The pattern's matrix plus ``diagonal``, as L D L'."""

    def __init__(self, pattern: Pattern, diagonal: Floats) -> None:
        self._pattern = pattern
        self._lu = splu(pattern.plus(diagonal), permc_spec="NATURAL", panel_size=4, **_NO_PIVOTING)
        self._pivots = self._lu.U.diagonal()[self._lu.perm_c]

    @property
    def log_determinant(self) -> float:
        return float(np.log(self._pivots).sum())

    def solve(self, columns: Floats) -> Floats:
        solved = np.empty(columns.shape)
        solved[self._pattern.order] = self._lu.solve(columns[self._pattern.order])
        return solved

    def inverse_diagonal(self) -> Floats:
        panels, diagonal = self._pattern.panels, np.empty(len(self._pivots))
        last_child = {panel.parent: number for number, panel in enumerate(panels)}
        inverses: dict[int, Floats] = {}
        for number, (panel, block) in enumerate(zip(panels, self._blocks(), strict=True)):
            width, own = panel.width, panel.rows[: panel.width]
            undone = dtrtri(block[:width], lower=True)[0]
            inverse = np.empty((len(block), len(block)))
            inverse[:width, :width] = undone.T / self._pivots[own] @ undone
            if panel.parent >= 0:
                places = np.searchsorted(panels[panel.parent].rows, panel.rows[width:])
                inverse[width:, width:] = later = inverses[panel.parent][places][:, places]
                slopes = block[width:] @ undone
                inverse[width:, :width] = across = -later @ slopes
                inverse[:width, width:] = across.T
                inverse[:width, :width] -= slopes.T @ across
                if last_child[panel.parent] == number:
                    del inverses[panel.parent]
            if number in last_child:
                inverses[number] = inverse
            diagonal[self._pattern.order[own]] = inverse.diagonal()[:width]
        return diagonal

    def _blocks(self) -> list[Floats]:
        """Give each panel's part of L."""
        pattern, n = self._pattern, len(self._pivots)
        lower, original = self._lu.L.tocoo(), np.argsort(self._lu.perm_c)
        lower.eliminate_zeros()
        rows, columns = original[lower.row], original[lower.col]
        owners = pattern.panel_of[columns]
        keys = [number * n + panel.rows for number, panel in enumerate(pattern.panels)]
        stacked = np.zeros((sum(map(len, keys)), _PANEL_COLUMNS))
        places = np.searchsorted(np.concatenate(keys), owners * n + rows)
        stacked[places, pattern.place_in_panel[columns]] = lower.data
        blocks = np.split(stacked, np.cumsum([len(each) for each in keys[:-1]], dtype=np.int64))
        return [
            block[:, : panel.width] for block, panel in zip(blocks, pattern.panels, strict=True)
        ]


def _panels(upper: csr_array) -> list[_Panel]:
    """Eliminate the columns in turn, and cut the elimination tree into small connected pieces."""
    n = upper.shape[0]
    starts, entries = upper.indptr.tolist(), upper.indices.tolist()
    filled: dict[int, set[int]] = {}
    members = [[column] for column in range(n)]
    pieces, operations = [], 0
    for column in range(n):
        below = filled.pop(column, set())
        below.update(entries[starts[column] : starts[column + 1]])
        below.discard(column)
        operations += len(below) ** 2
        if operations + len(below) ** 3 / 3 > MAX_OPERATIONS:
            raise TooDense
        parent = min(below, default=-1)
        if below:
            filled.setdefault(parent, set()).update(below)
        if below and len(members[parent]) + len(members[column]) <= _PANEL_COLUMNS:
            members[parent] += members[column]
        else:
            pieces.append((np.array(sorted([*members[column], *below])), members[column], parent))
    pieces.reverse()
    panel_of = {column: number for number, (_, own, _) in enumerate(pieces) for column in own}
    return [_Panel(rows, len(own), panel_of.get(parent, -1)) for rows, own, parent in pieces]
