"""Gaussian beliefs about a log ratio, and how a Poisson count changes them."""

from dataclasses import dataclass

import numpy as np
from scipy.special import wrightomega

from lexiscube.small_area.arrays import Floats

NO_PRECISION = 1e-9
"""Stands for none at all, so that weighted means stay defined."""


@dataclass(frozen=True)
class Belief:
    """One normal distribution for each area."""

    mean: Floats
    variance: Floats

    def given(self, evidence: "Evidence") -> "Belief":
        variance = 1 / (1 / self.variance + evidence.precision)
        gain = variance * evidence.precision
        return Belief(self.mean + gain * (evidence.value - self.mean), variance)

    def without(self, evidence: "Evidence") -> "Belief":
        """Undo ``given``."""
        variance = 1 / (1 / self.variance - evidence.precision)
        loss = variance * evidence.precision
        return Belief(self.mean - loss * (evidence.value - self.mean), variance)


@dataclass(frozen=True)
class Evidence:
    """Each area's data, as if they were one measurement with a normal error."""

    value: Floats
    precision: Floats


def poisson_evidence(observed: Floats, expected: Floats, prior: Belief) -> Evidence:
    """Approximate the likelihood of a log ratio where the prior and the count put it.

    This is the variational approximation (Opper and Archambeau, 2009): the precision is the
    count that the posterior expects. Unlike log(O/E), it is sound for counts of 0 and 1.
    """
    expected = np.maximum(expected, NO_PRECISION)
    pushed = prior.mean + prior.variance * observed
    exponent = np.log(prior.variance * expected) + pushed
    variance = 1 / (1 / prior.variance + observed)
    for _ in range(2):
        pull = wrightomega(exponent + variance / 2)
        variance = prior.variance / (1 + pull)
    precision = pull / prior.variance
    return Evidence(pushed - pull + observed / precision - 1, precision)


def poisson_log_likelihood(observed: Floats, expected: Floats, prior: Belief) -> Floats:
    """Give the log probability of each count, less the terms that no prior changes."""
    posterior = prior.given(poisson_evidence(observed, expected, prior))
    fit = observed * posterior.mean - expected * np.exp(posterior.mean + posterior.variance / 2)
    narrowing = posterior.variance / prior.variance
    shift = (posterior.mean - prior.mean) ** 2 / prior.variance
    return np.asarray(fit - (narrowing + shift - 1 - np.log(narrowing)) / 2)
