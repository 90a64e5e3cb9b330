"""Sharp spots: small patches, hot or cold, that the smooth field cannot explain.

Every window of a few adjoining areas may be a spot. Its Bayes factor compares two forecasts of
its count: the field's, given the ring of areas around it, and one that also allows a wide jump.
Windows that overlap compete, which leaves each area a probability of lying in a spot.
"""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree
from scipy.special import xlogy

from lexiscube.small_area.arrays import Floats, Integers, Mask
from lexiscube.small_area.neighbourhoods import NO_AREA, Geography, Grid
from lexiscube.small_area.spatial.covariance import Covariance
from lexiscube.small_area.spatial.gaussians import Belief, poisson_evidence, poisson_log_likelihood

SIDES = np.array([1, 2, 3, 4, 5])
"""A window is a square of cells with one of these sides, or as many nearest areas."""
_PATCH_SIDE = 7
# Variances of the log ratio: of a spot's jump, and between the areas of one spot.
_JUMP_VARIANCE = 1.0
_INNER_VARIANCE = 0.01
# Before any is found, a map is expected to hold this many spots of each side.
_PRIOR_SPOTS = 0.3
# No window is weighed whose count is likelier by less than this, in logs, at its own ratio.
_LEAST_SURPRISE = 4.0
_LEAST_ODDS = 1e-3
_BATCH = 4096


@dataclass(frozen=True)
class Spots:
    probability: Floats
    """For each area, that it lies in a spot."""
    log_ratio: Belief
    """For each area, if it does."""
    n_by_side: Floats
    """How many spots of each side the map is thought to hold."""

    @classmethod
    def none(cls, n_areas: int) -> "Spots":
        nowhere = np.zeros(n_areas)
        return cls(nowhere, Belief(nowhere, np.ones(n_areas)), np.zeros(len(SIDES)))

    @property
    def is_inside(self) -> Mask:
        return self.probability > 0.5


class Windows:
    """The windows of one map that are worth weighing, each within the patch around an area."""

    def __init__(self, observed: Floats, expected: Floats, geography: Geography) -> None:
        # One more area, with nothing in it, answers to NO_AREA.
        self._observed, self._expected = np.append(observed, 0), np.append(expected, 0)
        self._xy = np.vstack([geography.xy, geography.xy[0]])
        patches, self._masks = _patches(geography)
        level = observed.sum() / expected.sum()
        self._batches = []
        for batch in np.array_split(patches, -(-len(patches) // _BATCH)):
            events = self._observed[batch] @ self._masks
            flat = np.maximum(level * self._expected[batch] @ self._masks, 1e-300)
            surprise = xlogy(events, events / flat) - events + flat
            self._batches.append(batch[(surprise > _LEAST_SURPRISE).any(axis=1)])

    def scan(self, covariance: Covariance, level: float, known: Spots) -> Spots:
        """Weigh the windows against a field about the ratio ``level``, without the known spots."""
        n_areas = len(known.probability)
        log_priors = np.log((known.n_by_side + _PRIOR_SPOTS) / max(n_areas, 100))
        in_field = np.append(~known.is_inside, False)
        found = [
            self._weigh(batch, covariance, level, in_field, log_priors) for batch in self._batches
        ]
        patches, sides, log_odds, means, variances = map(np.concatenate, zip(*found, strict=True))
        if not len(patches):
            return Spots.none(n_areas)

        window, place = np.nonzero((self._masks.T[sides] > 0) & (patches != NO_AREA))
        area = patches[window, place]
        chances = _compete(log_odds, window, area, n_areas)

        # An area's own count is kept out of its window's, and then counted with full weight.
        observed, expected = self._observed[area], self._expected[area]
        jump = Belief(means[window], variances[window] + _JUMP_VARIANCE)
        rest = [np.bincount(window, own)[window] - own for own in (observed, expected)]
        shared = jump.given(poisson_evidence(rest[0], rest[1], jump))
        inner = (covariance.total - variances[window]).clip(min=0) + _INNER_VARIANCE
        prior = Belief(shared.mean, shared.variance + inner)
        inside = prior.given(poisson_evidence(observed, expected, prior))

        probability = np.bincount(area, chances[window], n_areas)
        shares = chances[window] / np.maximum(probability[area], 1e-300)
        mean = np.bincount(area, shares * inside.mean, n_areas).astype(float)
        scatter = inside.variance + (inside.mean - mean[area]) ** 2
        variance = np.where(probability > 1e-9, np.bincount(area, shares * scatter, n_areas), 1)
        n_by_side = np.bincount(sides, chances, len(SIDES)).astype(float)
        return Spots(probability.clip(max=1), Belief(mean, variance), n_by_side)

    def _weigh(
        self,
        patches: Integers,
        covariance: Covariance,
        level: float,
        in_field: Mask,
        log_priors: Floats,
    ) -> tuple[Integers, Integers, Floats, Floats, Floats]:
        """Give the likely windows' patch, side and log odds, and the field's forecast there."""
        observed, expected = self._observed[patches], self._expected[patches]
        xy = self._xy[patches] - self._xy[patches.max(axis=1, keepdims=True)]
        window = _Sums.of(observed, expected, xy, self._masks)
        around = in_field[patches]
        ring = _Sums.of(observed * around, expected * around, xy, 1 - self._masks)

        own, beside = window.prior(covariance, level), ring.prior(covariance, level)
        between = ((window.centre - ring.centre) ** 2).sum(axis=0) + window.spread + ring.spread
        shared = np.minimum(covariance.shared(between), np.sqrt(own.variance * beside.variance))
        seen = poisson_evidence(ring.observed, ring.expected, beside)
        gain = shared / (beside.variance + 1 / seen.precision)
        field = Belief(own.mean + gain * (seen.value - beside.mean), own.variance - gain * shared)

        jump = Belief(field.mean, field.variance + _JUMP_VARIANCE)
        log_odds = (
            log_priors
            + poisson_log_likelihood(window.observed, window.expected, jump)
            - poisson_log_likelihood(window.observed, window.expected, field)
        )
        kept = np.nonzero((log_odds > np.log(_LEAST_ODDS)) & (window.expected > 0))
        return patches[kept[0]], kept[1], log_odds[kept], field.mean[kept], field.variance[kept]


@dataclass(frozen=True)
class _Sums:
    """Sets of areas, weighted by their expected events. The shapes end in (patches, sides)."""

    observed: Floats
    expected: Floats
    centre: Floats
    spread: Floats
    """The mean squared distance from the centre."""
    concentration: Floats
    """The sum of the squared shares: 1 for a single area."""

    @classmethod
    def of(cls, observed: Floats, expected: Floats, xy: Floats, masks: Floats) -> "_Sums":
        total = expected @ masks
        divisor = np.where(total > 0, total, 1)
        x, y = xy[..., 0], xy[..., 1]
        centre = np.stack([expected * x, expected * y]) @ masks / divisor
        spread = (expected * (x**2 + y**2)) @ masks / divisor - (centre**2).sum(axis=0)
        concentration = np.where(total > 0, expected**2 @ masks / divisor**2, 1)
        return cls(observed @ masks, total, centre, spread.clip(min=0), concentration)

    def prior(self, covariance: Covariance, level: float) -> Belief:
        """What the field expects of each set's log ratio."""
        mixing = np.maximum(1 - self.concentration, 1e-9)
        variance = self.concentration * covariance.total
        variance += mixing * covariance.shared(2 * self.spread / mixing)
        return Belief(np.log(level) - variance / 2, variance)


def _patches(geography: Geography) -> tuple[Integers, Floats]:
    """List the areas around each area, and mark in column k those in its window of side k."""
    if geography.cell_size:
        steps = np.argwhere(np.ones((_PATCH_SIDE, _PATCH_SIDE))) - _PATCH_SIDE // 2
        is_within = (steps[..., None] >= -((SIDES - 1) // 2)) & (steps[..., None] <= SIDES // 2)
        grid = Grid(geography.xy, geography.cell_size, _PATCH_SIDE // 2)
        return grid.at(steps, np.arange(len(geography.xy))), is_within.all(axis=1).astype(float)
    count = min(_PATCH_SIDE**2, len(geography.xy))
    nearest = KDTree(geography.xy).query(geography.xy, count)[1]
    return nearest, (np.arange(count)[:, None] < SIDES**2).astype(float)


def _compete(log_odds: Floats, window: Integers, area: Integers, n_areas: int) -> Floats:
    """Turn odds into probabilities, given that an area lies in one spot at most.

    ``window`` and ``area`` list the members, window by window.
    """
    log_totals = np.zeros(n_areas)
    np.logaddexp.at(log_totals, area, log_odds[window])
    firsts = np.searchsorted(window, np.arange(len(log_odds)))
    return np.exp(log_odds - np.maximum.reduceat(log_totals[area], firsts))
