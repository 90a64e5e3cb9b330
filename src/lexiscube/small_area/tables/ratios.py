"""A stratum's ratios by each method, its effects, and its Moran's I."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from lexiscube.small_area.arrays import Estimate, Mask, RatioEstimate, spread
from lexiscube.small_area.local import local_bootstrap, local_eb
from lexiscube.small_area.moran import morans_i
from lexiscube.small_area.neighbourhoods import count_neighbours
from lexiscube.small_area.spatial import TooDense, spatial_ratios
from lexiscube.small_area.tables.rows import Columns, first_reasons
from lexiscube.small_area.tables.strata import Stratum


def ratio_rows(stratum: Stratum) -> Iterator[Columns]:
    counts: Columns = {name: stratum.areas[name] for name in ("area_id", "observed", "expected")}
    counts["part"] = "ratio"
    for rows in _local_rows(stratum):
        yield counts | rows
    if stratum.geography.is_placed.any():
        rows, effects = _spatial_rows(stratum)
        yield counts | rows
        yield {
            "part": "effect",
            "covariate": pa.array(stratum.covariates[0], pa.string()),
            "effect": effects.value,
            "effect_low": effects.low,
            "effect_high": effects.high,
        }


def _local_rows(stratum: Stratum) -> Iterator[Columns]:
    given, takes_part = stratum.settings, stratum.numbers("expected") > 0
    observed, expected = (stratum.counts(name)[takes_part] for name in ("observed", "expected"))
    neighbours = stratum.geography[takes_part].neighbours(observed, given.neighbourhood)
    n_neighbours = spread(count_neighbours(neighbours).astype(float), takes_part)
    ratios = spread(local_eb(observed, expected, neighbours), takes_part)
    shared = {
        "n_neighbours": n_neighbours,
        "n_neighbours_with_events": spread(neighbours @ (observed > 0).astype(float), takes_part),
        "reason": first_reasons(
            np.isnan(ratios),
            no_events=not stratum.numbers("observed").any(),
            single_area=len(takes_part) == 1,
            no_expected_events=~takes_part,
            no_coordinates=stratum.is_off_the_grid,
            no_neighbours=n_neighbours == 0,
            no_events_nearby=True,
        ),
    }
    yield shared | {"method": "local_eb", "ratio": ratios}
    estimate = local_bootstrap(
        observed, expected, neighbours, stratum.rng(), given.samples, given.confidence
    )
    yield shared | {"method": "local_bootstrap"} | _estimate_columns(estimate, takes_part)


def _spatial_rows(stratum: Stratum) -> tuple[Columns, Estimate]:
    """Give the areas' rows, and the effects of the covariates."""
    observed, expected = stratum.counts("observed"), stratum.counts("expected")
    _, covariates = stratum.covariates
    is_placed, has_covariates = stratum.geography.is_placed, np.isfinite(covariates).all(axis=1)
    is_inhabited = (expected > 0) | (stratum.numbers("person_years") > 0)
    takes_part = is_placed & is_inhabited & has_covariates
    has_events = bool(observed[takes_part & (expected > 0)].any())
    is_estimable = has_events and takes_part.sum() > 1
    rows: Columns = {
        "method": "spatial_model",
        "reason": first_reasons(
            ~(takes_part & is_estimable),
            no_coordinates=~is_placed,
            no_covariate=~has_covariates & is_inhabited,
            no_events=not has_events,
            no_expected_events=~is_inhabited,
            single_area=True,
        ),
    }
    no_effects = Estimate.missing(covariates.shape[1])
    if not is_estimable:
        return rows, no_effects
    try:
        estimate = spatial_ratios(
            observed[takes_part],
            expected[takes_part],
            stratum.geography[takes_part],
            stratum.settings.confidence,
            covariates=covariates[takes_part],
        )
    except TooDense:
        return rows | {"reason": "too_many_neighbours"}, no_effects
    rows["spot_probability"] = spread(estimate.spot_probability, takes_part)
    return rows | _estimate_columns(estimate, takes_part), estimate.effects


def _estimate_columns(estimate: RatioEstimate, takes_part: Mask) -> Columns:
    return {
        "ratio": spread(estimate.value, takes_part),
        "ratio_low": spread(estimate.low, takes_part),
        "ratio_high": spread(estimate.high, takes_part),
        "probability_above_1": spread(estimate.probability_above_1, takes_part),
    }


def moran_rows(stratum: Stratum) -> Columns:
    given = stratum.settings
    takes_part = (stratum.numbers("expected") > 0) & ~stratum.is_off_the_grid
    observed, expected = (stratum.numbers(name)[takes_part] for name in ("observed", "expected"))
    neighbours = stratum.geography[takes_part].neighbours(observed, given.neighbourhood)
    found, p_value = morans_i(observed / expected, neighbours, stratum.rng(), given.permutations)
    return {"part": "moran", "morans_i": found, "p_value": p_value}
