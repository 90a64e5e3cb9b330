"""The spatial model of a ratio of observed to expected events."""

from dataclasses import dataclass, replace

import numpy as np

from lexiscube.small_area.arrays import Estimate, Floats, Mask, RatioEstimate
from lexiscube.small_area.neighbourhoods import Geography
from lexiscube.small_area.spatial.bym2 import fit_bym2
from lexiscube.small_area.spatial.covariance import Covariance, fit_covariance
from lexiscube.small_area.spatial.covariates import Design, regress
from lexiscube.small_area.spatial.gaussians import (
    Belief,
    Mixture,
    PoissonCounts,
    poisson_evidence,
    ratio_evidence,
)
from lexiscube.small_area.spatial.graph import Graph
from lexiscube.small_area.spatial.kriging import predict_from_others
from lexiscube.small_area.spatial.sparse import TooDense
from lexiscube.small_area.spatial.spots import Spots, Windows
from lexiscube.small_area.spatial.tree import Tree

# Spots swell the fitted variance and so hide in it. The first scan takes this share of it.
_FIRST_VARIANCE = 0.25
# Setting spots apart trims the field's own peaks and troughs too, and a field so narrowed would
# make spots of ever more of them. Later scans take this multiple of its variance.
_LATER_VARIANCE = 2.5
_MAX_SCANS = 5


@dataclass(frozen=True)
class SpatialEstimate(RatioEstimate):
    spot_probability: Floats
    """That the area lies in a sharp spot, hot or cold. NaN where none is sought."""
    effects: Estimate
    """On the log ratio, per unit of each covariate. NaN for one that never varies."""


def spatial_ratios(
    observed: Floats,
    expected: Floats,
    geography: Geography,
    confidence: float = 0.95,
    layout: Tree | Graph | None = None,
    covariates: Floats | None = None,
) -> SpatialEstimate:
    """Give each area's posterior mean ratio, with an equal-tailed interval. It draws nothing.

    Counts are Poisson. The log ratio is linear in ``covariates``, of shape (areas, covariates),
    plus a Gaussian field, plus noise of each area's own. It needs two areas or more, and an event
    where one is expected. An area with no expected events gets what the others say of its place.
    """
    observed = np.where(expected > 0, observed, 0)
    design = Design.of(np.empty((len(observed), 0)) if covariates is None else covariates, expected)
    layout = layout or layout_of(geography)
    fit = (
        _on_graph(observed, expected, design, geography, layout)
        if isinstance(layout, Graph)
        else _on_plane(observed, expected, design, geography, layout)
    )
    log_ratios = fit.field
    if fit.spots:
        log_ratios = log_ratios.or_else(fit.spots.probability, fit.spots.log_ratio)
    mean, (low, high) = log_ratios.mean_of_exp, np.exp(log_ratios.interval(confidence))
    return SpatialEstimate(
        mean,
        np.minimum(low, mean),
        np.maximum(high, mean),
        log_ratios.probability_above_0,
        fit.spots.probability if fit.spots else np.full(len(observed), np.nan),
        design.effects(fit.coefficients, confidence),
    )


def layout_of(geography: Geography) -> Tree | Graph:
    """The field follows distance on a grid, and neighbours between areas of any other shape.

    It may raise ``TooDense``, for areas with no coordinates to fall back on.
    """
    pairs, is_located = geography.pairs, geography.is_located.all()
    if pairs is None or not geography.is_graph:
        return Tree(geography.xy)
    if is_located and np.mean(pairs.sum(axis=0) + pairs.sum(axis=1) > 0) < 0.5:
        return Tree(geography.xy)
    try:
        return Graph(pairs)
    except TooDense:
        if is_located:
            return Tree(geography.xy)
        raise


@dataclass(frozen=True)
class _Fit:
    field: Mixture
    """Each area's log ratio, unless it lies in a spot."""
    spots: Spots | None
    coefficients: Mixture


def _on_graph(
    observed: Floats, expected: Floats, design: Design, geography: Geography, graph: Graph
) -> _Fit:
    spots, in_field = None, np.full(len(observed), True)
    # Effects are learnt from every area, so no spot is set apart beside covariates.
    if geography.is_located.all() and not design.varies.any():
        spots = _set_spots_apart(observed, expected, geography, Tree(geography.xy))[0]
        in_field = ~spots.is_inside
    level = max(observed.sum(), 0.5) / expected.sum()
    columns = np.column_stack([design.columns, np.ones(len(observed))])
    fit = fit_bym2(graph, columns, PoissonCounts(observed * in_field, level * expected * in_field))
    priors = [Belief(each.mean + np.log(level), each.variance) for each in fit.from_others]
    return _Fit(
        Mixture.of([prior.given(poisson_evidence(observed, expected, prior)) for prior in priors]),
        spots,
        Mixture.of([Belief(each.mean[:-1], each.variance[:-1]) for each in fit.coefficients]),
    )


def _on_plane(
    observed: Floats, expected: Floats, design: Design, geography: Geography, tree: Tree
) -> _Fit:
    coefficients, explained = regress(observed, expected, design, tree)
    adjusted = expected * np.exp(explained.mean)
    spots, level, covariance = _set_spots_apart(observed, adjusted, geography, tree)
    in_field = ~spots.is_inside
    from_others = predict_from_others(
        tree,
        covariance,
        np.log(level) - covariance.total / 2,
        PoissonCounts(observed * in_field, adjusted * in_field).evidence_near,
    )
    prior = Belief(from_others.mean + explained.mean, from_others.variance + explained.variance)
    in_spot = replace(spots.log_ratio, mean=spots.log_ratio.mean + explained.mean)
    return _Fit(
        Mixture.of([prior.given(poisson_evidence(observed, expected, prior))]),
        replace(spots, log_ratio=in_spot),
        Mixture.of([coefficients]),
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
        doubted = covariance.scaled(_LATER_VARIANCE if scan else _FIRST_VARIANCE)
        spots = windows.scan(doubted, level, spots)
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
    level, evidence, seen_noise = ratio_evidence(observed, expected)
    return level, fit_covariance(tree, evidence, seen_noise).of_logarithm()
