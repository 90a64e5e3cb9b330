"""Covariates: their scale, and their effects beside a field that follows distance."""

from dataclasses import dataclass

import numpy as np

from lexiscube.small_area.arrays import Estimate, Floats, Mask, spread
from lexiscube.small_area.spatial.covariance import contrast_variances, fit_covariance
from lexiscube.small_area.spatial.gaussians import Belief, Mixture, ratio_evidence
from lexiscube.small_area.spatial.tree import Tree

# The prior deviation of the effect of one standard deviation of a covariate. Real effects are a
# tenth of it, so it matters only where covariates repeat each other or there are hardly any events.
_EFFECT_DEVIATION = 2.0
_MAX_STEPS = 25


@dataclass(frozen=True)
class Design:
    """The covariates that vary, centred, and scaled to suit standard normal coefficients."""

    columns: Floats
    varies: Mask
    units: Floats
    """One unit of each column, in its covariate's own."""

    @classmethod
    def of(cls, covariates: Floats, expected: Floats) -> "Design":
        seen = covariates[expected > 0]
        varies = np.ptp(seen, axis=0) > 1e-12 * np.abs(seen).max(axis=0)
        centred = covariates[:, varies] - np.average(covariates[:, varies], 0, expected)
        units = seen[:, varies].std(axis=0) / _EFFECT_DEVIATION
        return cls(centred / units, varies, units)

    def effects(self, coefficients: Mixture, confidence: float) -> Estimate:
        scaled = (coefficients.mean, *coefficients.interval(confidence))
        return Estimate(*(spread(each / self.units, self.varies) for each in scaled))


def regress(
    observed: Floats, expected: Floats, design: Design, tree: Tree
) -> tuple[Belief, Belief]:
    """Give the coefficients, and what they add to each area's log ratio.

    These are estimating equations on the tree's contrasts. Each contrast is weighed by the
    variance that the field gives it, so a trend across the map counts once, not once for each area.
    """
    columns = design.columns
    prior = np.eye(columns.shape[1])
    coefficients = np.zeros(len(prior))
    covariance: Floats = prior
    for _ in range(_MAX_STEPS if len(prior) else 0):
        adjusted = expected * np.exp(columns @ coefficients)
        _, evidence, seen_noise = ratio_evidence(observed, adjusted)
        blocks, variances = contrast_variances(
            tree, evidence, fit_covariance(tree, evidence, seen_noise)
        )
        means = np.column_stack([blocks.mean(each) for each in (evidence.value, *columns.T)])
        contrasts = means[tree.left] - means[tree.right]
        products = contrasts[:, 1:].T / variances @ contrasts
        covariance = np.asarray(np.linalg.inv(products[:, 1:] + prior))
        step = covariance @ (products[:, 0] - coefficients)
        coefficients = coefficients + step / max(np.abs(columns @ step).max() / 2, 1)
        if (step**2 < 0.05**2 * covariance.diagonal()).all():
            break
    explained = Belief(columns @ coefficients, (columns @ covariance * columns).sum(axis=1))
    return Belief(coefficients, covariance.diagonal()), explained
