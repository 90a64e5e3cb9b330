"""What the rest of the map says about each area."""

from collections.abc import Callable

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial.covariance import Covariance
from lexiscube.small_area.spatial.gaussians import Belief, Evidence
from lexiscube.small_area.spatial.tree import Blocks, Tree

# The prior variance of the whole map's level: wide, so that the data settle it.
_LEVEL_VARIANCE = 1.0
_MAX_PASSES = 5
# The passes stop when the precisions change by less than this share, in root mean square.
_TOLERANCE = 0.1


def predict_from_others(
    tree: Tree, covariance: Covariance, level: float, evidence_near: Callable[[Belief], Evidence]
) -> Belief:
    """Give the distribution of the field at each area, given the data of all other areas.

    ``evidence_near`` approximates each area's likelihood about a prior. As in expectation
    propagation, each pass approximates it afresh about what the others said in the last.
    """
    n = tree.n_areas
    evidence = evidence_near(Belief(np.full(n, level), np.full(n, covariance.total)))
    for _ in range(_MAX_PASSES):
        from_others = _krige(tree, covariance, level, evidence).without(evidence)
        used, evidence = evidence, evidence_near(from_others)
        if evidence.is_close_to(used, _TOLERANCE):
            break
    return from_others


def _krige(tree: Tree, covariance: Covariance, level: float, evidence: Evidence) -> Belief:
    """Condition each tile on the whole map, as the tile sees it."""
    blocks = Blocks(tree, 1 / (1 / evidence.precision + covariance.nugget))
    residuals = blocks.mean(evidence.value - level)
    variances = covariance.of_blocks(blocks) + 1 / blocks.weights + _LEVEL_VARIANCE
    prior_variance = covariance.total + _LEVEL_VARIANCE

    posterior = Belief(*np.empty((2, tree.n_areas)))
    for areas, nodes in tree.views:
        matrix = covariance.shared(_squared_distances(blocks.centres[nodes], blocks.spreads[nodes]))
        matrix += _LEVEL_VARIANCE
        np.fill_diagonal(matrix, prior_variance)
        known = np.vstack([matrix[: len(areas)], residuals[nodes]])
        np.fill_diagonal(matrix, variances[nodes])
        factor = cholesky(matrix.T, lower=True, overwrite_a=True, check_finite=False)
        whitened = solve_triangular(factor, known.T, lower=True, check_finite=False).T
        posterior.mean[areas] = level + whitened[:-1] @ whitened[-1]
        posterior.variance[areas] = prior_variance - (whitened[:-1] ** 2).sum(axis=1)
    return posterior


def _squared_distances(centres: Floats, spreads: Floats) -> Floats:
    """The mean squared distance between the areas of each two nodes, as one product."""
    centres = centres - centres[0]
    squares, ones = (centres**2).sum(axis=1) + spreads, np.ones(len(centres))
    rows, columns = (
        np.vstack([centres.T, squares, ones]),
        np.vstack([-2 * centres.T, ones, squares]),
    )
    return np.asarray(np.abs(rows.T @ columns))
