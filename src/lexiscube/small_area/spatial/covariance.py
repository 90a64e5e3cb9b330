"""How much areas truly differ, and over what distance, learnt from the map itself.

The two halves of each block of the tree give one contrast. The contrasts are nearly independent,
and the variance of each is linear in the sill and the nugget. So their likelihood is cheap, and
weighs every scale, from next-door areas to the two halves of the region, by what it can tell.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import softmax

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial.gaussians import DEVIATION_RATE, NO_PRECISION, Evidence
from lexiscube.small_area.spatial.tree import Blocks, Tree

# Without it, a few crowded areas would stand for their whole block.
_USUAL_VARIANCE = 0.05
# A further penalty, of this times a variance's square. With almost no events, two that happen to
# fall in one nearly empty area would otherwise pass for a variance of a hundred.
_PRIOR_CEILING = 1.0
_MAX_RANGES = 16
_SCORING_STEPS = 30
# Where the posterior of the log variances is weighed, in standard deviations from its top.
_LATTICE = 1.3 * (np.argwhere(np.ones((6, 6))) - (3, 3))


def _exponential(squares: Floats) -> Floats:
    return np.exp(-np.sqrt(squares))


def _matern(squares: Floats) -> Floats:
    distances = np.sqrt(3 * squares)
    return (1 + distances) * np.exp(-distances)


def _cauchy(squares: Floats) -> Floats:
    return 1 / np.sqrt(1 + 4 * squares)


# Rough, smooth, and smooth with a long reach. Each is a mixture of Gaussian kernels, so it stays
# positive definite when it is applied to the mean squared distances between blocks.
_SHAPES = (_exponential, _matern, _cauchy)


@dataclass(frozen=True)
class Covariance:
    sill: float
    """The variance that nearby areas share."""
    nugget: float
    """The variance that is each area's own."""
    range: float
    shape: Callable[[Floats], Floats]

    @property
    def total(self) -> float:
        return self.sill + self.nugget

    def shared(self, squared_distances: Floats) -> Floats:
        """Give the covariance of two different areas."""
        return self.sill * self.shape(squared_distances * self.range**-2)

    def of_blocks(self, blocks: Blocks) -> Floats:
        """Give the variance of each node's mean, without the nugget."""
        sills = np.full(blocks.tree.n_areas, self.sill)
        return blocks.variance(sills, self.shared(blocks.separations))

    def scaled(self, factor: float) -> "Covariance":
        return replace(self, sill=self.sill * factor, nugget=self.nugget * factor)

    def of_logarithm(self) -> "Covariance":
        """From a lognormal field with mean 1 to its logarithm."""
        sill = float(np.log1p(self.sill))
        return replace(self, sill=sill, nugget=float(np.log1p(self.total)) - sill)


def fit_covariance(tree: Tree, evidence: Evidence, seen_noise: Floats) -> Covariance:
    """Find the covariance of what the evidence measures.

    ``seen_noise`` is the variance of each value as estimated from the area's own events, such as
    O/E^2. Taking that out, and not its expectation, keeps a lone event in a nearly empty area
    from passing for a true difference.
    """
    noise = 1 / np.maximum(evidence.precision, NO_PRECISION)
    blocks = Blocks(tree, 1 / (noise + _USUAL_VARIANCE))

    def of_halves(of_nodes: Floats) -> Floats:
        return of_nodes[tree.left] + of_nodes[tree.right]

    # Each contrast is scaled so that the nugget adds to its variance one for one.
    scale = of_halves(blocks.variance(np.ones(tree.n_areas)))
    means = blocks.mean(evidence.value)
    noises = of_halves(blocks.variance(noise)) / scale
    squares = (means[tree.left] - means[tree.right]) ** 2 - of_halves(blocks.variance(seen_noise))

    group = _alike(blocks.separations, scale, noises)
    counts = np.bincount(group).astype(float)

    def pooled(values: Floats) -> Floats:
        return np.asarray(np.bincount(group, values) / counts)

    candidates = [
        Covariance(1, 0, reach, shape) for reach in _ranges(blocks.separations) for shape in _SHAPES
    ]
    sill_factors = [
        pooled((of_halves(each.of_blocks(blocks)) - 2 * each.shared(blocks.separations)) / scale)
        for each in candidates
    ]
    contrasts = _Contrasts(
        pooled(squares / scale + noises), counts, pooled(noises), np.array(sill_factors).clip(min=0)
    )
    best, sill, nugget = contrasts.summarise()
    return replace(candidates[best], sill=sill, nugget=nugget)


def contrast_variances(
    tree: Tree, evidence: Evidence, covariance: Covariance
) -> tuple[Blocks, Floats]:
    """Give the blocks, and the variance of the difference between each one's halves."""
    own = 1 / evidence.precision + covariance.nugget
    blocks = Blocks(tree, 1 / (own + covariance.sill))
    of_nodes = blocks.variance(own) + covariance.of_blocks(blocks)
    between = covariance.shared(blocks.separations)
    return blocks, of_nodes[tree.left] + of_nodes[tree.right] - 2 * between


def _alike(*features: Floats) -> np.ndarray:
    """Number the groups of contrasts whose features agree within a factor of about three."""
    keys = np.zeros(len(features[0]), np.int64)
    for feature in features:
        keys = 256 * keys + np.log(feature.clip(1e-20, 1e20)).round().astype(np.int64)
    return np.unique(keys, return_inverse=True)[1]


def _ranges(separations: Floats) -> Floats:
    """From the usual step between neighbours to half the map, each about 1.5 times the last."""
    distances = np.sqrt(separations[separations > 0])
    if not len(distances):
        return np.ones(1)
    shortest = np.percentile(distances, 25)
    longest = max(distances.max() / 2, shortest)
    count = min(int(np.log(longest / shortest) / np.log(1.5)) + 1, _MAX_RANGES)
    return np.geomspace(shortest, longest, count)


@dataclass(frozen=True)
class _Contrasts:
    """Groups of contrasts. Variances have the shape (candidates, 2): a sill and a nugget."""

    squares: Floats
    counts: Floats
    noises: Floats
    sill_factors: Floats
    """Shape (candidates, groups)."""

    def summarise(self) -> tuple[int, float, float]:
        """Give the candidate, sill and nugget that come nearest to the posterior mean.

        That mean is over every candidate and its variances. Where the map cannot tell the
        variances from 0, it keeps them near their standard errors, so intervals never collapse.
        """
        tops, information = self._tops()
        roots = np.linalg.cholesky(np.linalg.inv(information))
        variances = tops[:, None] * np.exp(_LATTICE @ roots.transpose(0, 2, 1))
        true = variances @ self._factors
        totals = self.noises + true
        heights = _log_prior(variances) - (np.log(totals) + self.squares / totals) @ self.counts / 2
        weights = softmax(heights + np.log(np.linalg.det(roots))[:, None])

        means = np.einsum("cp,cpv->cv", softmax(heights, axis=1), variances)
        overall = self.noises + np.einsum("cp,cpg->g", weights, true)
        own = self.noises + (means[:, None] @ self._factors)[:, 0]
        best = int(((np.log(own) + overall / own) @ self.counts).argmin())
        return best, float(means[best, 0]), float(means[best, 1])

    @property
    def _factors(self) -> Floats:
        return np.stack([self.sill_factors, np.ones_like(self.sill_factors)], axis=1)

    def _tops(self) -> tuple[Floats, Floats]:
        """Give the likeliest log variances, as variances, and their information: Fisher scoring."""
        factors = self._factors
        variances = np.full((len(factors), 2), _USUAL_VARIANCE)
        for _ in range(_SCORING_STEPS):
            parts = variances[:, :, None] * factors
            totals = self.noises + parts.sum(axis=1, keepdims=True)
            shares, whole = parts / totals, variances.sum(axis=1, keepdims=True)
            pull = (3 + DEVIATION_RATE * np.sqrt(whole)) * variances / whole
            ceiling = 4 * _PRIOR_CEILING * variances**2
            slope = (shares * self.counts * (self.squares / totals - 1)).sum(axis=2)
            slope += 2 - pull - ceiling
            information = (shares * self.counts) @ shares.transpose(0, 2, 1)
            information += (1 + pull / 2 + 2 * ceiling)[:, :, None] * np.eye(2)
            steps = np.linalg.solve(information, slope[:, :, None])[:, :, 0]
            variances *= np.exp(steps.clip(-1, 1))
        return variances, information / 2


def _log_prior(variances: Floats) -> Floats:
    """The whole deviation is exponential, and the sill's share of the variance is uniform."""
    whole = variances.sum(axis=-1)
    each = np.log(variances) - _PRIOR_CEILING * variances**2
    return np.asarray(each.sum(axis=-1) - 1.5 * np.log(whole) - DEVIATION_RATE * np.sqrt(whole))
