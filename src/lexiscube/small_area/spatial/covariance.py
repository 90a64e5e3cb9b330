"""How much areas truly differ, and over what distance, learnt from the map itself.

The two halves of each block of the tree give one contrast. The contrasts are nearly independent,
and the variance of each is linear in the sill and the nugget. So their likelihood is cheap, and
weighs every scale, from next-door areas to the two halves of the region, by what it can tell.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial.gaussians import NO_PRECISION, Evidence
from lexiscube.small_area.spatial.tree import Blocks, Tree

# Without it, a few crowded areas would stand for their whole block.
_USUAL_VARIANCE = 0.05
# The prior of each standard deviation is a gamma with shape 2 and this rate. It keeps a variance
# near its own standard error where the data cannot tell it from 0, so intervals never collapse.
_PRIOR_RATE = 5.0
# A further penalty, of this times a variance's square. With almost no events, two that happen to
# fall in one nearly empty area would otherwise pass for a variance of a hundred.
_PRIOR_CEILING = 1.0
_MAX_RANGES = 16
_SCORING_STEPS = 30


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
    """Find the likeliest covariance of what the evidence measures.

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
    variances, scores = _fit_variances(
        pooled(squares / scale + noises), counts, pooled(noises), np.array(sill_factors).clip(min=0)
    )
    best = int(scores.argmax())
    return replace(candidates[best], sill=variances[best, 0], nugget=variances[best, 1])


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


def _fit_variances(
    squares: Floats, counts: Floats, noises: Floats, sill_factors: Floats
) -> tuple[Floats, Floats]:
    """Give each candidate's sill and nugget, and its log posterior there, by Fisher scoring."""
    factors = np.stack([sill_factors, np.ones_like(sill_factors)], axis=1)
    variances = np.full((len(factors), 2), _USUAL_VARIANCE)
    for _ in range(_SCORING_STEPS):
        parts = variances[:, :, None] * factors
        totals = noises + parts.sum(axis=1, keepdims=True)
        shares, pull = parts / totals, _PRIOR_RATE * np.sqrt(variances)
        ceiling = 4 * _PRIOR_CEILING * variances**2
        slope = (shares * counts * (squares / totals - 1)).sum(axis=2) + 2 - pull - ceiling
        information = (shares * counts) @ shares.transpose(0, 2, 1)
        information += (2 + pull / 2 + 2 * ceiling)[:, :, None] * np.eye(2)
        variances *= np.exp(np.linalg.solve(information, slope[:, :, None])[:, :, 0].clip(-1, 1))
    totals = noises + (variances[:, :, None] * factors).sum(axis=1)
    priors = np.log(variances) - _PRIOR_RATE * np.sqrt(variances) - _PRIOR_CEILING * variances**2
    return variances, priors.sum(axis=1) - (np.log(totals) + squares / totals) @ counts / 2
