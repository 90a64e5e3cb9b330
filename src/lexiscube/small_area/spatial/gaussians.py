"""Gaussian beliefs about a log ratio, and how a Poisson count changes them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri, wrightomega

from lexiscube.small_area.arrays import Floats

NO_PRECISION = 1e-9
"""Stands for none at all, so that weighted means stay defined."""
DEVIATION_RATE = float(-np.log(0.01))
"""The prior of a field's standard deviation is exponential, and passes 1 once in a hundred."""
_BISECTIONS = 40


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

    def is_close_to(self, other: "Evidence", share: float) -> bool:
        """Whether the precisions differ by less than this share, in root mean square."""
        changes = np.log(self.precision / other.precision)
        return bool(np.average(changes**2, weights=np.minimum(other.precision, 1)) < share**2)


@dataclass(frozen=True)
class Mixture:
    """For each area, a mixture of normal distributions. The shapes are (parts, areas)."""

    shares: Floats
    means: Floats
    variances: Floats

    @classmethod
    def of(cls, parts: Sequence[Belief]) -> "Mixture":
        """Mix in equal shares."""
        means = np.array([part.mean for part in parts])
        variances = np.array([part.variance for part in parts])
        return cls(np.full(means.shape, 1 / len(parts)), means, variances)

    def or_else(self, probability: Floats, other: Belief) -> "Mixture":
        return Mixture(
            np.vstack([self.shares * (1 - probability), probability]),
            np.vstack([self.means, other.mean]),
            np.vstack([self.variances, other.variance]),
        )

    @property
    def mean(self) -> Floats:
        return np.asarray((self.shares * self.means).sum(axis=0))

    @property
    def mean_of_exp(self) -> Floats:
        return np.asarray((self.shares * np.exp(self.means + self.variances / 2)).sum(axis=0))

    @property
    def probability_above_0(self) -> Floats:
        return np.asarray((self.shares * ndtr(self.means / self.variances**0.5)).sum(axis=0))

    def interval(self, confidence: float) -> tuple[Floats, Floats]:
        return self._quantile((1 - confidence) / 2), self._quantile((1 + confidence) / 2)

    def _quantile(self, share: float) -> Floats:
        deviations = np.sqrt(self.variances)
        of_parts = self.means + ndtri(share) * deviations
        quantiles: Floats = of_parts[0].copy()
        mixed = self.shares[0] < 1 - 1e-6
        shares, means, deviations = (
            each[:, mixed] for each in (self.shares, self.means, deviations)
        )
        low, high = of_parts[:, mixed].min(axis=0), of_parts[:, mixed].max(axis=0)
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            is_below = (shares * ndtr((middle - means) / deviations)).sum(axis=0) < share
            low, high = np.where(is_below, middle, low), np.where(is_below, high, middle)
        quantiles[mixed] = low
        return quantiles


@dataclass(frozen=True)
class PoissonCounts:
    """The likelihood of the log ratios."""

    observed: Floats
    expected: Floats

    def log_at(self, values: Floats) -> float:
        return float(self.observed @ values - self.expected @ np.exp(values))

    def evidence_at(self, values: Floats) -> Evidence:
        fitted = self.expected * np.exp(values)
        precision = np.maximum(fitted, NO_PRECISION)
        return Evidence(values + (self.observed - fitted) / precision, precision)

    def evidence_near(self, prior: Belief) -> Evidence:
        return poisson_evidence(self.observed, self.expected, prior)


def ratio_evidence(observed: Floats, expected: Floats) -> tuple[float, Evidence, Floats]:
    """Give the overall ratio, each area's ratio to it, and that one's variance by its own count."""
    level = max(observed.sum(), 0.5) / expected.sum()
    precision = np.maximum(level * expected, NO_PRECISION)
    return level, Evidence(observed / precision, precision), observed / precision**2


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
