"""The spatial model against known truth, on many shapes of map and many seeds.

Neighbours err together, so one map's coverage scatters widely. The bounds are on the mean over
the seeds, and lie about three of its standard errors from the stated level.
"""

import known_maps as known
import numpy as np
import pytest

from lexiscube.small_area.neighbourhoods import Geography
from lexiscube.small_area.spatial import spatial_fertility, spatial_ratios
from lexiscube.small_area.spatial.covariance import Covariance
from lexiscube.small_area.spatial.gaussians import Belief, Evidence, poisson_evidence
from lexiscube.small_area.spatial.kriging import predict_from_others
from lexiscube.small_area.spatial.tree import Tree

# Each with its number of seeds.
SHAPES = {
    "towns": (lambda rng: known.towns(1500, 4, rng), 6),
    "lattice": (lambda rng: known.lattice(25, 25, 6, rng), 8),
    "crowded": (lambda rng: known.lattice(15, 15, 200, rng), 8),
    "valley": (lambda rng: known.lattice(200, 2, 6, rng), 10),
    "a few dozen areas": (lambda rng: known.districts(40, 20, rng), 25),
    "almost no events": (lambda rng: known.lattice(20, 20, 0.02, rng), 20),
}
WELL_PEOPLED = [shape for shape in SHAPES if shape != "almost no events"]


def trials(shape, true_ratios, confidence=0.95, repeats=1):
    """Give the truth and its estimate for each seed. Expected events sum to the observed."""
    make, n_seeds = SHAPES[shape]
    for seed in range(repeats * n_seeds):
        rng = np.random.default_rng(seed)
        region = make(rng)
        truth = true_ratios(region, rng)
        truth = truth / np.average(truth, weights=region.expected)
        observed = known.events(region, truth, rng)
        expected = region.expected * observed.sum() / region.expected.sum()
        yield truth, spatial_ratios(observed, expected, region.geography, confidence)


def flat(region, rng):
    return np.ones(len(region))


def patchy(region, rng):
    return known.smooth(region, rng, reach=3) * rng.lognormal(0, 0.1, len(region))


def unrelated(region, rng):
    return rng.lognormal(0, 0.3, len(region))


def coverage(results):
    return np.mean([known.covers(found, truth).mean() for truth, found in results])


@pytest.mark.parametrize("shape", SHAPES)
def test_no_flat_map_has_over_one_area_in_twenty_flagged(shape):
    for _, found in trials(shape, flat):
        assert known.is_flagged(found).mean() <= 0.05
        assert (found.low > 0).all()
        assert found.value.max() < 4


@pytest.mark.parametrize("true_ratios", [patchy, unrelated])
@pytest.mark.parametrize("shape", SHAPES)
def test_intervals_cover_the_truth(shape, true_ratios):
    # Unrelated areas tell least of their variance, so their coverage scatters most.
    results = list(trials(shape, true_ratios, repeats=2 if true_ratios is unrelated else 1))
    assert coverage(results) > 0.92
    if shape in WELL_PEOPLED:
        errors = [
            (known.error(found.value, truth), known.error(1, truth)) for truth, found in results
        ]
        ours, of_guessing_1 = np.mean(errors, axis=0)
        # The prior keeps a small map's variances from 0, which may widen its intervals a little.
        width = np.mean([found.high - found.low for _, found in results])
        assert width < 1.3 * 2 * 1.96 * ours
        assert ours < {patchy: 0.7, unrelated: 0.95}[true_ratios] * of_guessing_1


def test_another_confidence_holds_too():
    assert coverage(trials("lattice", unrelated, confidence=0.8)) == pytest.approx(0.8, abs=0.04)


def test_the_probability_above_1_is_the_share_of_such_areas_that_are():
    results = list(trials("lattice", patchy))
    stated = np.concatenate([found.probability_above_1 for _, found in results])
    is_above = np.concatenate([truth > 1 for truth, _ in results])
    for low in (0, 0.2, 0.4, 0.6, 0.8):
        alike = (low <= stated) & (stated <= low + 0.2)
        assert is_above[alike].mean() == pytest.approx(stated[alike].mean(), abs=0.08)


@pytest.mark.parametrize(
    ("shape", "ratio"), [("lattice", 3), ("valley", 3), ("crowded", 1.5), ("crowded", 0.5)]
)
def test_one_sharp_spot_is_found_and_covered_and_does_not_spread(shape, ratio):
    def one_spot(region, rng):
        return np.where(known.squares(region, 1, rng), ratio, 1.0)

    shares = []
    for truth, found in trials(shape, one_spot):
        inside = truth != np.median(truth)
        is_found = found.low > 1 if ratio > 1 else found.high < 1
        covers = known.covers(found, truth)
        shares.append([is_found[inside].mean(), covers[inside].mean(), is_found[~inside].mean()])
    found_inside, covered_inside, found_outside = np.mean(shares, axis=0)
    assert found_inside > 0.85
    assert covered_inside > 0.85
    assert found_outside < 0.01


def test_a_rough_field_is_not_taken_for_spots():
    shares = []
    for seed in range(6):
        rng = np.random.default_rng(seed)
        region = known.lattice(16, 16, 40, rng)
        distances = np.linalg.norm(region.xy[:, None] - region.xy, axis=2)
        field = np.linalg.cholesky(np.exp(-distances / 750)) @ rng.normal(size=len(region))
        observed = known.events(region, np.exp(0.5 * field), rng)
        shares.append(spatial_ratios(observed, region.expected, region.geography).spot_probability)
    assert np.mean(np.array(shares) > 0.5) < 0.01


def test_two_events_in_one_nearly_empty_cell_make_no_wild_map():
    region = known.lattice(25, 25, 0.01, np.random.default_rng(0))
    observed = np.zeros(len(region))
    observed[[3, 150, 420, 600]] = 1
    observed[np.argsort(region.expected)[50]] = 2
    found = spatial_ratios(observed, region.expected, region.geography)
    assert found.value[observed < 2].max() < 3
    assert not known.is_flagged(found).any()


@pytest.mark.parametrize(
    ("xy", "observed", "expected"),
    [
        ([[0, 0], [250, 0]], [1, 0], [0.5, 0.5]),
        ([[0, 0]] * 4, [1, 0, 7, 2], [2, 2, 3, 3]),
        ([[0, 0], [250, 0], [4e6, 9e6]], [5, 4, 0], [4, 4, 1]),
        ([[0, 0], [250, 0], [500, 0]], [3, 0, 0], [3, 0, 0]),
        ([[0, 0], [250, 0], [500, 0]], [2e6, 1e6, 0], [1e6, 1e6, 1e6]),
        ([[0, 0], [250, 0], [500, 0]], [1, 30, 20], [1e-9, 25, 26]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_awkward_maps_get_finite_intervals_that_hold_their_estimates(xy, observed, expected):
    xy, observed, expected = (np.array(each, float) for each in (xy, observed, expected))
    found = spatial_ratios(observed, expected, Geography(xy))
    assert np.isfinite([found.low, found.high, found.probability_above_1]).all()
    assert ((found.low <= found.value) & (found.value <= found.high)).all()
    is_large = expected > 1e5
    assert found.value[is_large] == pytest.approx(observed[is_large] / 1e6, abs=0.01)


def test_kriging_through_the_tree_is_close_to_kriging_with_the_whole_matrix():
    rng = np.random.default_rng(0)
    region = known.towns(800, 5, rng)
    covariance = Covariance(0.06, 0.01, 1500, lambda squares: np.exp(-np.sqrt(squares)))
    distances = np.linalg.norm(region.xy[:, None] - region.xy, axis=2)
    field = 0.06 * np.exp(-distances / 1500) + np.diag(0.01 + 1 / region.expected)
    values = np.linalg.cholesky(field) @ rng.normal(size=len(region))

    evidence = Evidence(values, region.expected)
    found = predict_from_others(Tree(region.xy), covariance, 0, lambda prior: evidence)

    # Leaving each area out in turn; the 1 is the prior variance of the map's level.
    precision = np.linalg.inv(field + 1)
    mean = values - precision @ values / precision.diagonal()
    deviation = np.sqrt(1 / precision.diagonal() - 1 / region.expected)
    assert known.error(found.mean / deviation, mean / deviation) < 0.1
    assert np.sqrt(found.variance) == pytest.approx(deviation, rel=0.03)


@pytest.mark.parametrize(("observed", "expected"), [(0, 0.2), (1, 0.05), (0, 9), (4, 2), (90, 40)])
def test_a_count_moves_the_prior_as_numerical_integration_says(observed, expected):
    grid = np.linspace(-4, 4, 4001)
    density = np.exp(observed * grid - expected * np.exp(grid) - (grid - 0.1) ** 2 / (2 * 0.2))
    mean = np.average(grid, weights=density)
    variance = np.average((grid - mean) ** 2, weights=density)

    prior = Belief(np.array([0.1]), np.array([0.2]))
    found = prior.given(poisson_evidence(np.array([observed]), np.array([expected]), prior))
    assert found.mean[0] == pytest.approx(mean, abs=0.02 * variance**0.5)
    assert found.variance[0] == pytest.approx(variance, rel=0.03)


@pytest.mark.parametrize("varies", [False, True])
@pytest.mark.parametrize("shape", ["towns", "lattice", "a few dozen areas"])
def test_tfr_and_mean_age_are_covered_and_beat_the_regions_own(shape, varies):
    make, n_seeds = SHAPES[shape]
    scores = []
    for seed in range(n_seeds):
        rng = np.random.default_rng(seed)
        region = make(rng)
        tfr = 1.5 * (patchy if varies else flat)(region, rng)
        peak_age = 31 + 1.3 * varies * known.waves(region, 4, rng)
        births, exposure, mean_age = known.births(region, tfr, peak_age, rng)
        found = spatial_fertility(births, exposure, known.AGE_BREAKS, region.geography)
        assert 5 * found.rates.sum(axis=1) == pytest.approx(found.tfr.value)
        scores.append(
            [
                [known.covers(each, truth).mean(), known.error(each.value, truth), truth.std()]
                for each, truth in ((found.tfr, tfr), (found.mean_age, mean_age))
            ]
        )
    covered, errors, spreads = np.mean(scores, axis=0).T
    assert (covered > 0.92).all()
    assert not varies or (errors < 0.7 * spreads).all()
