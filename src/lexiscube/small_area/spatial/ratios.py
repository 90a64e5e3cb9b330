"""The spatial model of a ratio of observed to expected events."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from lexiscube.small_area.arrays import Floats, Mask, RatioEstimate
from lexiscube.small_area.neighbourhoods import Geography
from lexiscube.small_area.spatial.covariance import Covariance, fit_covariance
from lexiscube.small_area.spatial.gaussians import (
    NO_PRECISION,
    Belief,
    Evidence,
    poisson_evidence,
)
from lexiscube.small_area.spatial.kriging import predict_from_others
from lexiscube.small_area.spatial.spots import Spots, Windows
from lexiscube.small_area.spatial.tree import Tree

# Spots swell the fitted variance and so hide in it. The first scan takes this share of it.
_FIRST_VARIANCE = 0.25
_MAX_SCANS = 5
_BISECTIONS = 40


@dataclass(frozen=True)
class SpatialEstimate(RatioEstimate):
    spot_probability: Floats
    """That the area lies in a sharp spot, hot or cold."""


def spatial_ratios(
    observed: Floats,
    expected: Floats,
    geography: Geography,
    confidence: float = 0.95,
    tree: Tree | None = None,
) -> SpatialEstimate:
    """Give each area's posterior mean ratio, with an equal-tailed interval. It draws nothing.

    Counts are Poisson. The log ratio is a Gaussian field, plus noise of each area's own, except
    in sharp spots. It needs two areas or more, all located, and an event where one is expected.
    An area with no expected events gets what the others say of its place.
    """
    tree = tree or Tree(geography.xy)
    observed = np.where(expected > 0, observed, 0)
    spots, level, covariance = _set_spots_apart(observed, expected, geography, tree)
    in_field = ~spots.is_inside
    from_others = predict_from_others(
        tree,
        covariance,
        np.log(level) - covariance.total / 2,
        lambda prior: poisson_evidence(observed * in_field, expected * in_field, prior),
    )
    field = from_others.given(poisson_evidence(observed, expected, from_others))

    parts = [(1 - spots.probability, field), (spots.probability, spots.log_ratio)]
    mean = np.sum([share * np.exp(part.mean + part.variance / 2) for share, part in parts], axis=0)
    tail = (1 - confidence) / 2
    return SpatialEstimate(
        mean,
        np.minimum(np.exp(_quantile(field, spots, tail)), mean),
        np.maximum(np.exp(_quantile(field, spots, 1 - tail)), mean),
        np.sum([share * ndtr(part.mean / part.variance**0.5) for share, part in parts], axis=0),
        spots.probability,
    )


def _set_spots_apart(
    observed: Floats, expected: Floats, geography: Geography, tree: Tree
) -> tuple[Spots, float, Covariance]:
    """Find spots and fit the field to the other areas, in turn, until the spots stay the same."""
    windows = Windows(observed, expected, geography)
    level, covariance = whole = _fit_field(observed, expected, tree)
    spots = Spots.none(tree.n_areas)
    for scan in range(_MAX_SCANS):
        before = spots.is_inside
        spots = windows.scan(
            covariance if scan else covariance.scaled(_FIRST_VARIANCE), level, spots
        )
        in_field: Mask = ~spots.is_inside
        n_changed = np.count_nonzero(spots.is_inside != before)
        if scan and n_changed <= before.sum() / 20:
            break
        if n_changed:
            is_whole = in_field.all() or not expected[in_field].any()
            level, covariance = (
                whole if is_whole else _fit_field(observed * in_field, expected * in_field, tree)
            )
    return spots, level, covariance


def _fit_field(observed: Floats, expected: Floats, tree: Tree) -> tuple[float, Covariance]:
    """Give the overall ratio, and the covariance of the log ratios."""
    level = max(observed.sum(), 0.5) / expected.sum()
    precision = np.maximum(level * expected, NO_PRECISION)
    evidence = Evidence(observed / precision, precision)
    return level, fit_covariance(tree, evidence, observed / precision**2).of_logarithm()


def _quantile(field: Belief, spots: Spots, share: float) -> Floats:
    """Give a quantile of the log ratio. Where there may be a spot, it is that of a mixture."""
    quantiles: Floats = field.mean + ndtri(share) * np.sqrt(field.variance)
    mixed = np.flatnonzero(spots.probability > 1e-6)
    weights = np.stack([1 - spots.probability[mixed], spots.probability[mixed]])
    means = np.stack([field.mean[mixed], spots.log_ratio.mean[mixed]])
    deviations = np.sqrt([field.variance[mixed], spots.log_ratio.variance[mixed]])
    low, high = np.sort(means + ndtri(share) * deviations, axis=0)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        is_below = (weights * ndtr((middle - means) / deviations)).sum(axis=0) < share
        low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
    quantiles[mixed] = low
    return quantiles
