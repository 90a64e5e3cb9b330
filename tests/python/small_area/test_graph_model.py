"""BYM2 on a graph, against dense algebra and known truth; and the effects of covariates."""

import known_maps as known
import numpy as np
import pytest
from scipy.sparse import block_diag, csr_array
from scipy.sparse.csgraph import laplacian
from scipy.stats import multivariate_normal

from lexiscube.small_area.neighbourhoods import Geography, adjacency
from lexiscube.small_area.spatial import TooDense, sparse, spatial_fertility, spatial_ratios
from lexiscube.small_area.spatial.gaussians import Evidence
from lexiscube.small_area.spatial.graph import Conditioned, Graph


def archipelago(rng):
    """A mainland, an island of several areas, one of two, and two lone areas."""
    parts = [known.graph(n, 1, rng).geography.pairs for n in (150, 9)]
    return [*parts, csr_array([[0.0, 1], [1, 0]]), csr_array((1, 1)), csr_array((1, 1))]


def dense_field(parts):
    """The covariance of the shared field, from the definition."""
    blocks = []
    for pairs in parts:
        inverse = np.linalg.pinv(laplacian(pairs.toarray()), rcond=1e-10)
        scale = np.exp(np.log(inverse.diagonal()).mean()) if len(inverse) > 1 else 1
        blocks.append(inverse / scale + len(inverse) ** -0.5)
    return block_diag([csr_array(each) for each in blocks]).toarray()


def unplaced(pairs):
    return Geography(np.full((pairs.shape[0], 2), np.nan), None, csr_array(pairs))


def test_sparse_algebra_gives_what_dense_algebra_gives():
    rng = np.random.default_rng(0)
    parts = archipelago(rng)
    graph = Graph(csr_array(block_diag(parts)))
    n = graph.n_areas
    design = np.column_stack([rng.normal(size=n), np.ones(n)])
    evidence = Evidence(rng.normal(0, 0.5, n), rng.gamma(2, 4, n))

    offsets = []
    for sill, nugget in ((0.08, 0.02), (1e-5, 0.3), (2, 1e-4)):
        field = Conditioned(graph, design, sill, nugget, evidence)
        total = sill * dense_field(parts) + design @ design.T
        total += np.diag(nugget + 1 / evidence.precision)
        inverse = np.linalg.inv(total)
        slopes, left_out = inverse @ evidence.value, field.from_others()
        near = {"rel": 1e-4, "abs": 1e-5}
        assert left_out.mean == pytest.approx(evidence.value - slopes / inverse.diagonal(), **near)
        assert left_out.variance == pytest.approx(
            1 / inverse.diagonal() - 1 / evidence.precision, **near
        )
        assert field.coefficients.mean == pytest.approx(design.T @ slopes, **near)
        assert field.coefficients.variance == pytest.approx(
            1 - (design.T @ inverse @ design).diagonal(), **near
        )
        ours = -evidence.precision @ (evidence.value - field.mean) ** 2 / 2 - field.penalty
        offsets.append(ours - multivariate_normal(cov=total).logpdf(evidence.value))
    assert np.ptp(offsets) < 1e-3


@pytest.mark.parametrize(("deviation", "mean_expected"), [(0.3, 8), (0.5, 100), (0.3, 2)])
def test_a_map_with_islands_is_covered_and_nearly_as_good_as_with_known_variances(
    deviation, mean_expected
):
    rng = np.random.default_rng(1)
    parts = archipelago(rng)
    geography = unplaced(block_diag(parts))
    n = len(geography.xy)
    covariance = deviation**2 * (0.7 * dense_field(parts) + 0.3 * np.eye(n))
    scores = []
    for _ in range(6):
        logs, expected = np.linalg.cholesky(covariance) @ rng.normal(size=n), rng.gamma(4, 0.25, n)
        expected *= mean_expected
        observed = rng.poisson(expected * np.exp(logs)).astype(float)
        found = spatial_ratios(observed, expected, geography)
        # What the posterior's variance would be, were the variances and the counts' means known.
        least = np.linalg.inv(np.linalg.inv(covariance + 1) + np.diag(expected * np.exp(logs)))
        error = np.mean((np.log(found.value) - logs) ** 2)
        scores.append([known.covers(found, np.exp(logs)).mean(), error, least.diagonal().mean()])
    covered, error, least = np.mean(scores, axis=0)
    assert 0.9 < covered < 0.99
    assert np.sqrt(error / least) < 1.15


@pytest.mark.parametrize("has_coordinates", [False, True])
def test_a_flat_map_comes_out_nearly_as_flat_as_its_overall_ratio(has_coordinates):
    errors = []
    for seed in range(8):
        rng = np.random.default_rng(seed)
        region = known.graph(250, 8, rng)
        geography = region.geography if has_coordinates else known.without_coordinates(region)
        found = spatial_ratios(known.events(region, 1, rng), region.expected, geography)
        assert not known.is_flagged(found).any()
        errors.append(known.error(found.value, 1) ** 2)
    of_overall_ratio = (250 * 8) ** -0.5
    assert np.sqrt(np.mean(errors)) < 1.75 * of_overall_ratio


def test_the_order_of_the_areas_and_of_each_pair_changes_nothing():
    rng = np.random.default_rng(0)
    region = known.graph(120, 8, rng)
    observed, covariates = (
        known.events(region, known.smooth(region, rng), rng),
        rng.random((120, 1)),
    )
    pairs = region.geography.pairs
    first = spatial_ratios(observed, region.expected, unplaced(pairs), covariates=covariates)
    order = rng.permutation(120)
    one_way = unplaced(np.triu(pairs.toarray()[order][:, order]))
    second = spatial_ratios(
        observed[order], region.expected[order], one_way, covariates=covariates[order]
    )
    assert second.low == pytest.approx(first.low[order], rel=1e-6)
    assert second.effects.high == pytest.approx(first.effects.high, rel=1e-6)


@pytest.mark.parametrize(
    ("pairs", "observed", "expected"),
    [
        ([], [1, 0], [0.5, 0.5]),
        ([(0, 1)], [3, 0, 0], [3, 0, 0]),
        ([(1, 2), (2, 3)], [3, 0, 0, 0], [3, 0, 0, 0]),
        ([(0, 1), (1, 2)], [2e6, 1e6, 0], [1e6, 1e6, 1e6]),
        ([(0, 1), (1, 2)], [1, 30, 20], [1e-9, 25, 26]),
        ([(0, 1), (1, 2)], [900, 1100, 1000], [1, 1, 1]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_awkward_graphs_get_finite_intervals_that_hold_their_estimates(pairs, observed, expected):
    observed, expected = np.array(observed, float), np.array(expected, float)
    geography = unplaced(adjacency(*np.array(pairs, int).reshape(-1, 2).T, len(observed)))
    found = spatial_ratios(observed, expected, geography)
    assert np.isfinite([found.low, found.high, found.probability_above_1]).all()
    assert ((found.low <= found.value) & (found.value <= found.high)).all()
    is_large = observed > 500
    assert found.value[is_large] == pytest.approx(observed[is_large] / expected[is_large], rel=0.03)


def test_a_graph_too_dense_to_factorise_falls_back_on_coordinates(monkeypatch):
    monkeypatch.setattr(sparse, "MAX_OPERATIONS", 100)
    rng = np.random.default_rng(0)
    region = known.graph(50, 8, rng)
    observed = known.events(region, 1, rng)
    found = spatial_ratios(observed, region.expected, region.geography)
    by_distance = spatial_ratios(observed, region.expected, Geography(region.xy))
    assert found.value == pytest.approx(by_distance.value)
    with pytest.raises(TooDense):
        spatial_ratios(observed, region.expected, known.without_coordinates(region))


def test_fertility_needs_no_coordinates():
    rng = np.random.default_rng(0)
    region = known.graph(400, 20, rng)
    tfr, peak_age = 1.5 * known.smooth(region, rng), 31 + 1.3 * known.waves(region, 3, rng)
    births, exposure, mean_age = known.births(region, tfr, peak_age, rng)
    found = spatial_fertility(births, exposure, known.AGE_BREAKS, known.without_coordinates(region))
    for estimate, truth in ((found.tfr, tfr), (found.mean_age, mean_age)):
        assert known.covers(estimate, truth).mean() > 0.92
        assert known.error(estimate.value, truth) < 0.6 * truth.std()


WITH_COVARIATES = {
    "graph": (lambda rng: known.graph(150, 10, rng), 20),
    "grid": (lambda rng: known.lattice(20, 20, 4, rng), 40),
    "thin grid": (lambda rng: known.lattice(30, 30, 0.3, rng), 40),
}


@pytest.mark.parametrize("shape", WITH_COVARIATES)
def test_effects_are_unbiased_and_their_intervals_as_wide_as_their_errors(shape):
    """One covariate is as smooth as the field, which a plain regression would be too sure of."""
    make, n_seeds = WITH_COVARIATES[shape]
    effects, scores, covered = np.array([0.002, -1.0]), [], []
    for seed in range(n_seeds):
        rng = np.random.default_rng(seed)
        region = make(rng)
        covariates = np.column_stack([100 * known.waves(region, 2, rng), rng.random(len(region))])
        truth = known.smooth(region, rng, reach=2) * np.exp(covariates @ effects)
        observed = known.events(region, truth, rng)
        found = spatial_ratios(observed, region.expected, region.geography, covariates=covariates)
        deviations = (found.effects.high - found.effects.low) / (2 * 1.96)
        scores.append((found.effects.value - effects) / deviations)
        covered.append(known.covers(found, truth).mean())
    # Three standard errors of the mean and of the deviation of so many standard normals.
    assert np.mean(scores, axis=0) == pytest.approx([0, 0], abs=3 / n_seeds**0.5)
    assert np.std(scores, axis=0) == pytest.approx([1, 1], abs=3 / (2 * n_seeds) ** 0.5)
    assert np.mean(covered) > 0.92


@pytest.mark.parametrize("shape", ["graph", "grid"])
@pytest.mark.filterwarnings("error")
def test_a_constant_has_no_effect_and_twin_covariates_have_wide_intervals(shape):
    rng = np.random.default_rng(0)
    region = WITH_COVARIATES[shape][0](rng)
    share = rng.random(len(region))
    observed = known.events(region, np.exp(share), rng)
    covariates = np.column_stack([share, np.full(len(region), 0.1), 1 - share])
    found = spatial_ratios(observed, region.expected, region.geography, covariates=covariates)
    assert np.isnan(found.effects.value).tolist() == [False, True, False]
    assert found.effects.value[0] - found.effects.value[2] == pytest.approx(1, abs=0.3)
    assert found.effects.low[0] < 0 < found.effects.high[2]
