"""The BYM2 field on a graph of neighbours, given its two variances.

Riebler, Sørbye, Simpson and Rue, "An intuitive Bayesian spatial model for disease mapping that
accounts for scaling". Each connected part of the map is scaled alone, as in Freni-Sterrantino,
Ventrucci and Rue, "A note on intrinsic conditional autoregressive models for disconnected graphs".
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, laplacian

from lexiscube.small_area.arrays import Floats
from lexiscube.small_area.spatial.gaussians import Belief, Evidence
from lexiscube.small_area.spatial.sparse import Factor, Pattern

# Keeps the matrix definite where a whole part of the map has no data.
_RIDGE = 1e-7


class Graph:
    """The prior of the shared field, scaled so that a usual area has a variance of 1.

    A part's mean is not held at 0, which would give two islands the same level whatever their
    counts. Its variance is 1 for a lone area, and falls with the root of the number of areas.
    """

    def __init__(self, pairs: csr_array) -> None:
        self.n_areas = n = pairs.shape[0]
        mutual = csr_array((pairs + pairs.T) > 0).astype(float)
        self.part = connected_components(mutual, directed=False)[1]
        self.members = csr_array((np.ones(n), (self.part, np.arange(n))))
        sizes = np.bincount(self.part)
        self.sum_variances = sizes**1.5
        """Of the sum of the field over each part."""
        self.pattern = Pattern(csr_array(laplacian(mutual)))

        # Pin one area of each part, then measure from the part's mean in place of that area.
        pins = np.zeros(n)
        pins[np.unique(self.part, return_index=True)[1]] = 1
        pinned = Factor(self.pattern, pins)
        with_mean = pinned.solve(np.ones(n)) / sizes[self.part]
        of_mean = self.members @ with_mean / sizes
        variances = pinned.inverse_diagonal() - 2 * with_mean + of_mean[self.part]
        variances[sizes[self.part] == 1] = 1
        self.scales: Floats = np.exp(self.members @ np.log(variances) / sizes)[self.part]


class Conditioned:
    """The log ratios, given normal evidence of each.

    They are ``design`` times coefficients with standard normal priors, plus the graph's field
    with the variance ``sill``, plus each area's own noise with the variance ``nugget``.
    """

    def __init__(
        self, graph: Graph, design: Floats, sill: float, nugget: float, evidence: Evidence
    ) -> None:
        self._graph, self._sill, self._nugget = graph, sill, nugget
        # The nugget is one more error of measurement, which leaves one unknown for each area.
        weights = evidence.precision / (1 + nugget * evidence.precision)
        self._evidence = Evidence(evidence.value, weights)
        self._factor = Factor(graph.pattern, (sill * weights + _RIDGE) / graph.scales)

        columns = np.column_stack([evidence.value, design])
        known = np.column_stack([np.ones(graph.n_areas), weights[:, None] * columns])
        solved = self._factor.solve(known / graph.scales[:, None])
        sums = graph.members @ solved
        # The prior of each part's mean is one more measurement, of its sum.
        self._with_sum, self._of_sum = solved[:, 0], graph.sum_variances + sums[:, 0]
        pull = self._with_sum[:, None] * (sums[:, 1:] / self._of_sum[:, None])[graph.part]
        smoothed = sill * (solved[:, 1:] - pull)

        products = design.T @ (weights[:, None] * (columns - smoothed))
        information = products[:, 1:] + np.eye(design.shape[1])
        self._covariance = np.linalg.inv(information)
        self._unsmoothed = design - smoothed[:, 1:]
        self.coefficients = Belief(self._covariance @ products[:, 0], self._covariance.diagonal())
        self._shared = smoothed[:, 0] + self._unsmoothed @ self.coefficients.mean

        slopes = weights * (evidence.value - self._shared)
        self.mean: Floats = self._shared + nugget * slopes
        log_determinant = (
            self._factor.log_determinant
            + np.log1p(nugget * evidence.precision).sum()
            + np.log(self._of_sum).sum()
            + np.linalg.slogdet(information)[1]
        )
        self.penalty = float(slopes @ self.mean + log_determinant) / 2
        """The log likelihood at ``mean``, less this, is Laplace's log marginal likelihood."""

    def from_others(self) -> Belief:
        """Give the distribution at each area, given the evidence of all other areas."""
        field = self._factor.inverse_diagonal() / self._graph.scales
        field -= self._with_sum**2 / self._of_sum[self._graph.part]
        of_coefficients = (self._unsmoothed @ self._covariance * self._unsmoothed).sum(axis=1)
        shared = Belief(self._shared, self._sill * field + of_coefficients).without(self._evidence)
        return Belief(shared.mean, shared.variance + self._nugget)
