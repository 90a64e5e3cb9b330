"""Neighbourhoods, Marshall's estimator, its bootstrap and Moran's I, against plain loops."""

from itertools import permutations, product

import known_maps as known
import numpy as np
import pytest

from lexiscube.small_area.local import local_bootstrap, local_eb
from lexiscube.small_area.moran import morans_i
from lexiscube.small_area.neighbourhoods import Geography, adjacency
from lexiscube.study.maps import Neighbourhood

RULES = [
    Neighbourhood(),
    Neighbourhood(nearest=0),
    Neighbourhood(min_cells=5, max_rings=2, nearest=3),
]


def neighbours_by_hand(cells, observed, own, rule):
    others = [other for other in range(len(cells)) if other != own]
    for ring in range(1, rule.max_rings + 1):
        near = [other for other in others if abs(cells[other] - cells[own]).max() <= ring]
        if len(near) >= rule.min_cells and observed[[own, *near]].any():
            return near
    if len(near) >= rule.min_cells:
        return near
    by_distance = sorted(
        others, key=lambda other: (((cells[other] - cells[own]) ** 2).sum(), other)
    )
    return sorted(by_distance[: rule.nearest])


def marshall(observed, expected):
    """The estimate for the first area of a neighbourhood, as the paper writes it."""
    ratios, mean = observed / expected, observed.sum() / expected.sum()
    variance = (expected * (ratios - mean) ** 2).sum() / expected.sum() - mean / expected.mean()
    if variance <= 0:
        return mean
    return mean + (ratios[0] - mean) * variance / (variance + mean / expected[0])


def everyone(n_areas):
    return adjacency(*np.indices((n_areas, n_areas)).reshape(2, -1), n_areas)


@pytest.mark.parametrize("seed", range(30))
def test_neighbourhoods_and_estimates_follow_the_rules(seed):
    rng = np.random.default_rng(seed)
    shape = [(9, 9), (25, 25), (40, 2), (1, 60), (4, 3)][seed % 5]
    cells = rng.permutation(np.argwhere(np.ones(shape)))[: rng.integers(2, 45)] - 7
    expected = rng.gamma(1, [0.1, 3][seed % 2], len(cells))
    observed = rng.poisson(expected * rng.gamma(1, 1, len(cells))).astype(float)
    rule = RULES[seed % 3]

    found = Geography((cells + 0.5) * 250, 250).neighbours(observed, rule)
    estimates = local_eb(observed, expected, found)

    for own, row in enumerate(found.toarray()):
        wanted = neighbours_by_hand(cells, observed, own, rule)
        assert list(np.flatnonzero(row)) == wanted
        members = [own, *wanted]
        if wanted and observed[members].any():
            assert estimates[own] == pytest.approx(marshall(observed[members], expected[members]))
        else:
            assert np.isnan(estimates[own])


def test_the_bootstrap_nears_the_distribution_of_all_samples_that_hold_the_area():
    observed, expected = np.array([9.0, 0, 3, 20]), np.array([2.0, 1.5, 4, 11])
    found = local_bootstrap(observed, expected, everyone(4), np.random.default_rng(0), 10_000, 0.8)
    for own in range(4):
        samples = [[own, *drawn] for drawn in product(range(4), repeat=3)]
        exact = np.array([marshall(observed[each], expected[each]) for each in samples])
        # Four standard errors of 10,000 draws.
        assert found.value[own] == pytest.approx(exact.mean(), abs=4 * exact.std() / 100)
        assert found.probability_above_1[own] == pytest.approx((exact > 1).mean(), abs=0.02)
        for end, share in ((found.low[own], 0.1), (found.high[own], 0.9)):
            assert (exact < end - 1e-9).mean() - 0.012 < share < (exact < end + 1e-9).mean() + 0.012


def test_the_bootstrap_flags_far_more_than_one_cell_in_twenty_of_a_flat_map():
    rng = np.random.default_rng(0)
    region = known.towns(2000, 4, rng)
    observed = known.events(region, 1, rng)
    neighbours = region.geography.neighbours(observed, Neighbourhood())
    found = local_bootstrap(observed, region.expected, neighbours, rng)
    assert known.is_flagged(found).mean() > 0.2


def test_morans_i_and_its_p_value_are_those_of_every_arrangement():
    values = np.array([1.0, 3, 2, 6, 4, 7])
    # A chain of five areas, and an island.
    chain = adjacency(np.r_[0:4, 1:5], np.r_[1:5, 0:4], 6)
    weights = chain.toarray() / np.maximum(chain.toarray().sum(axis=1, keepdims=True), 1)

    def by_hand(arranged):
        centred = np.array(arranged) - values.mean()
        return (
            6 / weights.sum() * (weights * np.outer(centred, centred)).sum() / (centred @ centred)
        )

    found, p_value = morans_i(values, chain, np.random.default_rng(0), 4000)
    assert found == pytest.approx(by_hand(values))
    exact = np.mean([by_hand(each) >= found - 1e-9 for each in permutations(values)])
    assert p_value == pytest.approx(exact, abs=0.03)  # four standard errors


def test_equal_values_have_no_morans_i():
    assert np.isnan(morans_i(np.full(4, 0.3), everyone(4), np.random.default_rng(0))).all()
