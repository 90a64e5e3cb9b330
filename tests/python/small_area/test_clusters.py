"""Smoothed rates, clusters and imputation, on schedules whose clusters are beyond doubt."""

import numpy as np
import pytest

from lexiscube.small_area.clusters import NO_CLUSTER, impute_rates, smooth_rates
from lexiscube.small_area.neighbourhoods import Geography
from lexiscube.study.maps import Clusters, Neighbourhood

NAN = np.nan
WIDTHS = np.full(3, 5.0)
EARLY, LATE = np.array([0.6, 0.3, 0.1]) / 5, np.array([0.1, 0.3, 0.6]) / 5
# TFRs from 1 to 2, so that the pth percentile is 1 + p/100.
COMPLETE = np.vstack(
    [np.outer(np.linspace(1, 2, 21), EARLY), np.outer(np.linspace(1, 2, 11), LATE)]
)


def impute(*gappy, n_clusters=2, complete=COMPLETE, **rule):
    rates = np.vstack([complete, *gappy])
    rule = Clusters(**{"cap": 100} | rule)
    return impute_rates(rates, WIDTHS, n_clusters, rule, np.random.default_rng(0))


def test_each_schedule_gives_five_curves_and_the_largest_cluster_comes_first():
    found = impute()
    assert list(found.clusters) == [1] * 21 + [2] * 11
    for curves, schedule in zip(found.curves, (EARLY, LATE), strict=True):
        assert curves == pytest.approx(np.outer([1.1, 1.3, 1.5, 1.7, 1.9], schedule))


def test_a_gap_takes_the_rate_of_the_nearest_curve_and_known_rates_stay():
    found = impute([1.33 * EARLY[0], NAN, NAN], [NAN, 1.88 * LATE[1], 1.84 * LATE[2]])
    assert found.rates[-2:] == pytest.approx(
        np.array([[1.33, 1.3, 1.3] * EARLY, [1.9, 1.88, 1.84] * LATE])
    )
    assert list(found.clusters[-2:]) == [1, 2]


@pytest.mark.parametrize(
    "rates",
    [
        [1.04 * EARLY[0], NAN, NAN],  # below the 5th percentile of one cluster, above the other
        [1.96 * EARLY[0], NAN, NAN],
        [1.5 * EARLY[0], NAN, 1.5 * LATE[2]],  # each rate fits, but not the same cluster
        [0, 0, 0],
        [0, NAN, NAN],
        [NAN, NAN, NAN],
    ],
)
def test_an_area_that_fits_no_cluster_or_has_no_birth_is_not_estimable(rates):
    found = impute(rates)
    assert np.isnan(found.rates[-1]).all()
    assert found.clusters[-1] == NO_CLUSTER


def test_the_ends_of_the_range_fit():
    assert impute([COMPLETE[0, 0], NAN, NAN], fit=(0, 100)).clusters[-1] == 1


def test_the_variant_on_rates_has_its_centroids_for_curves():
    found = impute([1.2 * EARLY[0], NAN, NAN], variant="rates")
    assert found.curves[:, 0] == pytest.approx(1.5 * np.array([EARLY, LATE]))
    assert found.rates[-1] == pytest.approx([1.2, 1.5, 1.5] * EARLY)


def test_an_extreme_rate_is_capped_for_the_clustering_alone():
    extreme = [50, 1.5 * EARLY[1], 1.5 * EARLY[2]]
    assert list(impute(extreme, variant="rates").clusters) == [1] * 32 + [2]
    capped = impute(extreme, variant="rates", cap=95)
    assert list(capped.clusters) == [1] * 21 + [2] * 11 + [1]
    assert list(capped.rates[-1]) == extreme


def test_with_fewer_complete_areas_than_clusters_they_keep_their_rates_and_nothing_is_imputed():
    found = impute([1.5 * EARLY[0], NAN, NAN], n_clusters=10, complete=COMPLETE[::8])
    assert found.rates[:-1] == pytest.approx(COMPLETE[::8])
    assert np.isnan(found.rates[-1]).all()
    assert not len(found.curves)


def test_a_rate_is_missing_without_exposure_and_zero_without_a_birth_nearby():
    exposure = np.full((9, 2), 40.0)
    exposure[4, 0] = 0
    births = exposure * [0.1, 0]
    geography = Geography(np.argwhere(np.ones((3, 3))) * 250.0, 250)
    rates = smooth_rates(births, exposure, geography, Neighbourhood(), np.random.default_rng(0))
    assert rates == pytest.approx(np.where(exposure > 0, [0.1, 0], NAN), nan_ok=True)
