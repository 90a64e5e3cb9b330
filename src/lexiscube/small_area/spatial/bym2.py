"""Fit the field on a graph, integrating over its variances.

As in Rue, Martino and Chopin, "Approximate Bayesian inference for latent Gaussian models by using
integrated nested Laplace approximations", Laplace's method weighs a lattice of variances, and
each area's posterior is a mixture over them. Nothing is drawn.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit, softmax

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial.gaussians import DEVIATION_RATE, Belief, Evidence
from lexiscube.small_area.spatial.graph import Conditioned, Graph

# A point is the log of the whole standard deviation, and the logit of the variance's shared part.
_START = np.array([-1.5, 0.0])
_BOUNDS = np.array([[-8.0, 2.0], [-10.0, 10.0]])
# The lattice's step in standard deviations, and how far below the top, in logs, it is followed.
_STEP = 1.5
_DEPTH = 4.0
# The lattice is summed up in slices of equal probability: by deviation, then by shared part.
_SLICES = (4, 2)
_MAX_NEWTON_STEPS = 50
_MAX_PASSES = 8


class Likelihood(Protocol):
    """What each area's data say of its value."""

    def log_at(self, values: Floats) -> float: ...

    def evidence_at(self, values: Floats) -> Evidence:
        """Approximate it by its slope and curvature at ``values``."""

    def evidence_near(self, prior: Belief) -> Evidence:
        """Approximate it where it and the prior put the value."""


@dataclass(frozen=True)
class GraphFit:
    """Each list holds one belief for each of some equally likely pairs of variances."""

    from_others: list[Belief]
    """Of each area's value, given the data of all other areas."""
    coefficients: list[Belief]


def fit_bym2(graph: Graph, design: Floats, likelihood: Likelihood) -> GraphFit:
    """``design`` has a column for each coefficient, scaled to suit a standard normal prior."""
    laplace = _Laplace(graph, design, likelihood)
    points, weights = _lattice(laplace.log_posterior)
    evidence = likelihood.evidence_at(laplace.mode_near(points[0]))
    areas, coefficients = [], []
    for sill, nugget in _slices(points, weights):
        for _ in range(_MAX_PASSES):
            field = Conditioned(graph, design, sill, nugget, evidence)
            from_others = field.from_others()
            used, evidence = evidence, likelihood.evidence_near(from_others)
            if evidence.is_close_to(used, 0.03):
                break
        areas.append(from_others)
        coefficients.append(field.coefficients)
    return GraphFit(areas, coefficients)


def _variances(point: Floats) -> Floats:
    return np.asarray(np.exp(2 * point[0]) * expit([point[1], -point[1]]))


class _Laplace:
    def __init__(self, graph: Graph, design: Floats, likelihood: Likelihood) -> None:
        self._graph, self._design, self._likelihood = graph, design, likelihood
        self._modes: list[tuple[Floats, Floats]] = []

    def mode_near(self, point: Floats) -> Floats:
        """Give the likeliest values at the nearest point that has been weighed."""
        if not self._modes:
            return np.zeros(self._graph.n_areas)
        return min(self._modes, key=lambda known: np.abs(known[0] - point) @ (4, 1))[1]

    def log_posterior(self, point: Floats) -> float:
        """The deviation's prior is exponential, and the shared part's is uniform."""
        sill, nugget = _variances(point)
        values = self.mode_near(point)
        for _ in range(_MAX_NEWTON_STEPS):
            evidence = self._likelihood.evidence_at(values)
            field = Conditioned(self._graph, self._design, sill, nugget, evidence)
            step = field.mean - values
            values = values + step.clip(-1, 1)
            if evidence.precision @ step**2 < 0.01 and np.abs(step).max() < 0.1:
                break
        self._modes.append((point.copy(), values))
        prior = np.log(sill * nugget) - 3 * point[0] - DEVIATION_RATE * np.exp(point[0])
        return float(self._likelihood.log_at(values) - field.penalty + prior)


def _lattice(log_posterior: Callable[[Floats], float]) -> tuple[Floats, Floats]:
    """Spread out from the likeliest point. Give the points, that one first, and their weights."""
    found = minimize(
        lambda point: -log_posterior(point),
        _START,
        method="Nelder-Mead",
        bounds=_BOUNDS,
        options={
            "initial_simplex": _START + np.array([[0, 0], [-0.7, 0], [0, 1.5]]),
            "fatol": 0.3,
            "xatol": 0.7,
        },
    )
    centre, top = found.x, -found.fun

    def step_along(axis: Floats) -> Floats:
        """Shorten a step until the posterior falls over it as a normal's does over ``_STEP``."""
        while True:
            fall = top - (log_posterior(centre + axis) + log_posterior(centre - axis)) / 2
            if fall < _STEP**2 or np.abs(axis).max() < 1e-3:
                return axis
            axis = axis * max(_STEP / np.sqrt(2 * fall), 0.1)

    steps = np.array([step_along(axis) for axis in np.diag([0.7, 1.5])])
    heights, queue = {(0, 0): top}, [(0, 0)]
    for i, j in queue:
        for place in ((i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)):
            point = centre + place @ steps
            if place in heights or (point != point.clip(*_BOUNDS.T)).any():
                continue
            heights[place] = log_posterior(point)
            if heights[place] > max(heights.values()) - _DEPTH:
                queue.append(place)
    return centre + np.array(list(heights)) @ steps, softmax(list(heights.values()))


def _slices(points: Floats, weights: Floats) -> Iterator[Floats]:
    """Give the mean sill and nugget of each slice."""

    def cut(weights: Floats, axis: int) -> Floats:
        order = np.lexsort((points[:, 1 - axis], points[:, axis]))
        ends = np.concatenate([[0], np.cumsum(weights[order])])
        edges = np.linspace(0, ends[-1], _SLICES[axis] + 1)[:, None]
        return np.asarray(np.diff(ends.clip(edges[:-1], edges[1:]))[:, np.argsort(order)])

    variances = np.array([_variances(point) for point in points])
    for by_deviation in cut(weights, 0):
        for shares in cut(by_deviation, 1):
            yield shares @ variances / shares.sum()
