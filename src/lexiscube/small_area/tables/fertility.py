"""A stratum's fertility rates by each method, and its reference curves."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from lexiscube.small_area.arrays import Floats, spread
from lexiscube.small_area.clusters import NO_CLUSTER, Imputation, impute_rates, smooth_rates
from lexiscube.small_area.spatial import TooDense, spatial_fertility
from lexiscube.small_area.tables.rows import Columns, first_reasons
from lexiscube.small_area.tables.strata import Stratum

_BY_AGE = ("observed_by_age", "person_years_by_age")


def schedule_rows(stratum: Stratum) -> Iterator[Columns]:
    shared = {"part": "schedule", "age_breaks": stratum.settings.age_breaks}
    breaks = np.array(stratum.settings.age_breaks, float)
    for rows in _local_rows(stratum, breaks):
        yield shared | {"method": "local_bootstrap"} | rows
    if stratum.geography.is_placed.any():
        yield shared | {"method": "spatial_model"} | _spatial_rows(stratum, breaks)


def _local_rows(stratum: Stratum, breaks: Floats) -> Iterator[Columns]:
    given, rng = stratum.settings, stratum.rng()
    births, exposure = map(stratum.counts, _BY_AGE)
    rates = smooth_rates(
        births, exposure, stratum.geography, given.neighbourhood, rng, given.samples
    )
    assert given.clusters.count, "the plan settles it"
    filled = impute_rates(rates, np.diff(breaks), given.clusters.count, given.clusters, rng)
    yield {
        "area_id": stratum.areas["area_id"],
        "rates": filled.rates,
        "is_imputed": np.isnan(rates),
        "cluster": pa.array(filled.clusters, mask=filled.clusters == NO_CLUSTER),
        "reason": first_reasons(
            np.isnan(filled.rates[:, 0]),
            no_events=not births.any(),
            single_area=len(births) == 1,
            no_exposure=~exposure.any(axis=1),
            no_coordinates=stratum.is_off_the_grid,
            age_without_exposure=not exposure.any(axis=0).all(),
            no_neighbours=np.isnan(rates).all(axis=1),
            no_events_nearby=~(rates > 0).any(axis=1),
            too_few_complete_areas=not len(filled.curves),
            no_fitting_cluster=True,
        ),
    }
    if len(filled.curves):
        yield _curve_rows(filled)


def _curve_rows(filled: Imputation) -> Columns:
    n_clusters, n_levels, n_ages = filled.curves.shape
    return {
        "part": "curve",
        "cluster": np.repeat(np.arange(n_clusters) + 1, n_levels),
        "level": np.tile(filled.levels, n_clusters),
        "rates": filled.curves.reshape(-1, n_ages),
    }


def _spatial_rows(stratum: Stratum, breaks: Floats) -> Columns:
    is_placed, is_inhabited = stratum.geography.is_placed, stratum.numbers("person_years") > 0
    takes_part = is_placed & is_inhabited
    births, exposure = (stratum.counts(name)[takes_part] for name in _BY_AGE)
    has_events, has_all_ages = bool(births[exposure > 0].any()), bool(exposure.any(axis=0).all())
    is_estimable = has_events and has_all_ages and len(births) > 1
    rows: Columns = {
        "area_id": stratum.areas["area_id"],
        "is_imputed": [False] * (len(breaks) - 1),
        "reason": first_reasons(
            ~(takes_part & is_estimable),
            no_coordinates=~is_placed,
            no_events=not has_events,
            no_exposure=~is_inhabited,
            single_area=len(births) == 1,
            age_without_exposure=True,
        ),
    }
    if is_estimable:
        geography, confidence = stratum.geography[takes_part], stratum.settings.confidence
        try:
            estimate = spatial_fertility(births, exposure, breaks, geography, confidence)
        except TooDense:
            return rows | {"reason": "too_many_neighbours"}
        rows["rates"] = spread(estimate.rates, takes_part)
        for name, measure in (("tfr", estimate.tfr), ("mean_age", estimate.mean_age)):
            rows[f"{name}_low"] = spread(measure.low, takes_part)
            rows[f"{name}_high"] = spread(measure.high, takes_part)
    return rows
