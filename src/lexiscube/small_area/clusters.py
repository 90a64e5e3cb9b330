"""TFR by the IECA's method: smoothed rates, typical curves, and imputation from them."""

from dataclasses import dataclass

import numpy as np
from threadpoolctl import threadpool_limits

from lexiscube.small_area.arrays import Floats, Integers, Mask
from lexiscube.small_area.local import local_bootstrap
from lexiscube.small_area.neighbourhoods import Geography, count_neighbours
from lexiscube.study.maps import Clusters, Neighbourhood

NO_CLUSTER = 0
_JITTER = 0.01


@dataclass(frozen=True)
class Imputation:
    """Rates with their gaps filled, and the curves that filled them."""

    rates: Floats
    """Shape (areas, ages); a row of NaN where the area is not estimable."""
    clusters: Integers
    """Each area's cluster, from 1 for the one with most complete areas, or ``NO_CLUSTER``."""
    curves: Floats
    """Shape (clusters, levels, ages); no clusters where too few areas are complete."""
    levels: Floats
    """Each level's percentile of TFR; one NaN where the rates themselves are clustered."""


def smooth_rates(
    births: Floats,
    exposure: Floats,
    geography: Geography,
    rule: Neighbourhood,
    rng: np.random.Generator,
    samples: int = 100,
) -> Floats:
    """Smooth each age's rates by the local bootstrap, among the areas with exposure at that age.

    All three arrays have shape (areas, ages). A rate is NaN without exposure or neighbours,
    and 0 without a birth in the neighbourhood.
    """
    rates = np.full(births.shape, np.nan)
    for age in range(births.shape[1]):
        exposed = exposure[:, age] > 0
        observed = births[exposed, age]
        neighbours = geography[exposed].neighbours(observed, rule)
        smoothed = local_bootstrap(observed, exposure[exposed, age], neighbours, rng, samples).value
        rates[exposed, age] = np.where(
            count_neighbours(neighbours), np.nan_to_num(smoothed), np.nan
        )
    return rates


def impute_rates(
    rates: Floats, widths: Floats, n_clusters: int, rule: Clusters, rng: np.random.Generator
) -> Imputation:
    """Cluster the complete areas, and fill each other area's gaps from the nearest fitting curve.

    An area is complete when it has every rate and one is positive. It keeps its own rates.
    """
    has_positive = (rates > 0).any(axis=1)
    is_complete = np.asarray(has_positive & ~np.isnan(rates).any(axis=1))
    filled = np.where(is_complete[:, None], rates, np.nan)
    clusters = np.full(len(rates), NO_CLUSTER)

    capped = _cap(rates[is_complete], rule.cap, rng)
    tfr = capped @ widths
    has_levels = rule.variant == "schedules"
    points = capped / tfr[:, None] if has_levels else capped
    levels = np.array(rule.levels if has_levels else [np.nan], float)
    if len(np.unique(points.round(9), axis=0)) < n_clusters:
        return Imputation(filled, clusters, np.empty((0, len(levels), len(widths))), levels)
    labels = _k_means(points, n_clusters, rng)
    clusters[is_complete] = labels + 1

    curves, ranges = [], []
    for members in labels == np.arange(n_clusters)[:, None]:
        heights = np.percentile(tfr[members], levels) if has_levels else np.ones(1)
        curves.append(np.outer(heights, points[members].mean(axis=0)))
        ranges.append(np.percentile(capped[members], rule.fit, axis=0))

    gappy = np.flatnonzero(has_positive & ~is_complete)
    known = rates[gappy]
    least = np.full(len(gappy), np.inf)
    for cluster, (low, high) in enumerate(ranges):
        fits: Mask = ~((known < low) | (known > high)).any(axis=1)
        for curve in curves[cluster]:
            distance = np.nansum((known - curve) ** 2, axis=1)
            is_nearer = fits & (distance < least)
            least[is_nearer] = distance[is_nearer]
            clusters[gappy[is_nearer]] = cluster + 1
            filled[gappy[is_nearer]] = np.where(np.isnan(known[is_nearer]), curve, known[is_nearer])
    return Imputation(filled, clusters, np.array(curves), levels)


def _cap(rates: Floats, percentile: float, rng: np.random.Generator) -> Floats:
    """Pull each age's extreme rates back, with a jitter so that they form no cluster of ties."""
    if not len(rates):
        return rates
    caps = np.percentile(rates, percentile, axis=0)
    jittered = caps * rng.uniform(1 - _JITTER, 1 + _JITTER, rates.shape)
    # A cap of 0 would leave an area without births, and so without a schedule.
    return np.where((rates > caps) & (caps > 0), jittered, rates)


def _k_means(points: Floats, n_clusters: int, rng: np.random.Generator) -> Integers:
    """Label the points from 0, the largest cluster first."""
    from sklearn.cluster import KMeans  # a second to import, which maps of ratios can spare

    # With several threads, the centroids would depend on the order in which they finish.
    with threadpool_limits(1, "openmp"):
        labels = KMeans(n_clusters, n_init=4, random_state=rng.integers(2**32)).fit_predict(points)
    by_size = np.argsort(-np.bincount(labels, minlength=n_clusters), kind="stable")
    return np.asarray(np.argsort(by_size)[labels])
