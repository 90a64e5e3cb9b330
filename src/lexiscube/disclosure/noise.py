"""The noise table of the cell key method."""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import logsumexp, softmax

from lexiscube.study.release import Disclosure

KEY_RANGE = 2**32
"""Keys are whole numbers below this."""

SCHEMA = pa.schema(
    {
        "true_count": pa.int64(),
        "noise": pa.int64(),
        "probability": pa.float64(),
        "first_key": pa.int64(),
        "last_key": pa.int64(),
    }
)


def noise_table(rules: Disclosure) -> pa.Table:
    """Give each count its noises, and share the keys among them by their probabilities.

    The last count stands for all greater ones: from there on, no noise can reach a hidden count.
    """
    rows = []
    for count in range(rules.max_noise + rules.max_hidden_count + 2):
        noises = _allowed_noises(count, rules)
        shares = np.cumsum(_greatest_entropy(noises, rules.noise_variance))
        ends = np.rint(shares / shares[-1] * KEY_RANGE).astype(np.int64).tolist()
        rows += [
            (count, noise, (end - start) / KEY_RANGE, start, end - 1)
            for noise, start, end in zip(noises.tolist(), [0, *ends[:-1]], ends, strict=True)
            if end > start
        ]
    return pa.table(list(map(list, zip(*rows, strict=True))), schema=SCHEMA)


def _allowed_noises(count: int, rules: Disclosure) -> NDArray[np.int64]:
    reach = rules.max_noise if count else 0
    results = np.arange(count - reach, count + reach + 1, dtype=np.int64)
    return np.asarray(results[(results == 0) | (results > rules.max_hidden_count)] - count)


def _greatest_entropy(noises: NDArray[np.int64], variance: float) -> NDArray[np.float64]:
    """Find the most even probabilities with mean 0 and at most ``variance``, rising up to noise 0.

    Giessing (2016), "Computational issues in the design of transition probabilities and disclosure
    risk estimation for additive noise". The problem is solved in its dual, where the probabilities
    are a softmax of the constraints' multipliers and so can never be negative.
    """
    single = np.eye(len(noises))
    falls = (single[:-1] - single[1:])[noises[1:] <= 0]
    # Each row times the probabilities must be 0 (the first) or at most 0 (the others).
    constraints = np.vstack([noises / np.sqrt(variance), noises**2 / variance - 1, falls])

    def dual(multipliers: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
        scores = -multipliers @ constraints
        return logsumexp(scores), -constraints @ softmax(scores)

    solution = minimize(
        dual,
        np.zeros(len(constraints)),
        jac=True,
        method="L-BFGS-B",
        bounds=[(None, None)] + [(0, None)] * (len(constraints) - 1),
        options={"ftol": 0, "gtol": 1e-12, "maxcor": 50},
    )
    return np.asarray(softmax(-solution.x @ constraints))
