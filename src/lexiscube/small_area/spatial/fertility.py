"""The spatial model of fertility: each area has the region's schedule, tilted and scaled."""

from dataclasses import dataclass

import numpy as np

from lexiscube.small_area.arrays import Estimate, Floats
from lexiscube.small_area.neighbourhoods import Geography
from lexiscube.small_area.spatial.bym2 import fit_bym2
from lexiscube.small_area.spatial.covariance import fit_covariance
from lexiscube.small_area.spatial.gaussians import NO_PRECISION, Belief, Evidence, Mixture
from lexiscube.small_area.spatial.graph import Graph
from lexiscube.small_area.spatial.kriging import predict_from_others
from lexiscube.small_area.spatial.ratios import layout_of, spatial_ratios
from lexiscube.small_area.spatial.tree import Tree

_NEWTON_STEPS = 4


@dataclass(frozen=True)
class FertilityEstimate:
    rates: Floats
    """Shape (areas, ages)."""
    tfr: Estimate
    mean_age: Estimate
    """Without an interval where all the region's births are in one age group."""


def spatial_fertility(
    births: Floats,
    exposure: Floats,
    age_breaks: Floats,
    geography: Geography,
    confidence: float = 0.95,
) -> FertilityEstimate:
    """Smooth the timing of fertility, then its level. ``births`` has shape (areas, ages).

    An area's rates are the region's times exp(tilt x age), brought to its own TFR. The tilt is a
    Gaussian field, seen in the ages at which an area's births fall, whatever their number. The
    TFR over the region's is a ratio like any other. It needs two areas or more, exposure at
    every age, and a birth.
    """
    births = np.where(exposure > 0, births, 0)
    regional = births.sum(axis=0) / exposure.sum(axis=0)
    widths, midpoints = np.diff(age_breaks), (age_breaks[:-1] + age_breaks[1:]) / 2
    regional_tfr = regional @ widths
    centred = midpoints - np.average(midpoints, weights=regional * widths)
    has_timing = np.count_nonzero(regional) > 1
    # In standard deviations, a tilt is about as large as a log ratio, and takes the same prior.
    deviation = np.sqrt(np.average(centred**2, weights=regional * widths))
    ages = centred / deviation if has_timing else np.zeros(len(widths))

    def schedules(tilts: Floats) -> Floats:
        return _tilted(regional * widths, ages, tilts)

    layout = layout_of(geography)
    tilt = _Timing(births, exposure * regional, ages).smooth(layout)
    mean_ages = [
        schedules(end if has_timing else end * np.nan) @ midpoints
        for end in tilt.interval(confidence)
    ]

    schedule = schedules(tilt.mean)
    rates = regional_tfr * schedule / widths
    expected = (exposure * rates).sum(axis=1)
    level = spatial_ratios(births.sum(axis=1), expected, geography, confidence, layout)
    return FertilityEstimate(
        rates * level.value[:, None],
        Estimate(*(regional_tfr * each for each in (level.value, level.low, level.high))),
        Estimate(schedule @ midpoints, *mean_ages),
    )


def _tilted(weights: Floats, ages: Floats, tilts: Floats) -> Floats:
    """Give each area's shares by age. A row of no weight stays 0."""
    tilted = weights * np.exp((tilts[:, None] * ages).clip(-200, 200))
    return np.asarray(tilted / np.maximum(tilted.sum(axis=1, keepdims=True), 1e-300))


@dataclass(frozen=True)
class _Timing:
    """The multinomial likelihood of each area's tilt, given its number of births."""

    births: Floats
    expected: Floats
    ages: Floats

    def smooth(self, layout: Tree | Graph) -> Mixture:
        priors = (
            fit_bym2(layout, np.ones((layout.n_areas, 1)), self).from_others
            if isinstance(layout, Graph)
            else [self._krige(layout)]
        )
        return Mixture.of([prior.given(self.evidence_near(prior)) for prior in priors])

    def _krige(self, tree: Tree) -> Belief:
        untilted = np.zeros(len(self.births))
        evidence = self.evidence_at(untilted)
        usual_ages = _tilted(self.expected, self.ages, untilted) @ self.ages
        squares = (self.births * (self.ages - usual_ages[:, None]) ** 2).sum(axis=1)
        covariance = fit_covariance(tree, evidence, squares / evidence.precision**2)
        return predict_from_others(tree, covariance, 0, self.evidence_near)

    def log_at(self, values: Floats) -> float:
        shares = _tilted(self.expected, self.ages, values)
        return float((self.births * np.log(np.maximum(shares, 1e-300))).sum())

    def evidence_near(self, prior: Belief) -> Evidence:
        tilts = prior.mean
        for _ in range(_NEWTON_STEPS):
            evidence = self.evidence_at(tilts)
            tilts = tilts + (prior.given(evidence).mean - tilts).clip(-0.5, 0.5)
        return evidence

    def evidence_at(self, values: Floats) -> Evidence:
        shares, n_births = _tilted(self.expected, self.ages, values), self.births.sum(axis=1)
        mean = shares @ self.ages
        precision = np.maximum(n_births * (shares @ self.ages**2 - mean**2), NO_PRECISION)
        return Evidence(values + (self.births @ self.ages - n_births * mean) / precision, precision)
