"""A stratum's ratios by each method, and its Moran's I."""

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from lexiscube.small_area.arrays import Mask, RatioEstimate, spread
from lexiscube.small_area.local import local_bootstrap, local_eb
from lexiscube.small_area.moran import morans_i
from lexiscube.small_area.neighbourhoods import count_neighbours
from lexiscube.small_area.spatial import TooDense, spatial_ratios
from lexiscube.small_area.tables.strata import Columns, Estimator, Stratum, first_reasons


def _ratio_rows(stratum: Stratum) -> Iterator[Columns]:
    counts = {name: stratum.areas[name] for name in ("area_id", "observed", "expected")}
    for rows in _local_rows(stratum):
        yield counts | rows
    if stratum.geography.is_placed.any():
        yield counts | _spatial_rows(stratum)


def _local_rows(stratum: Stratum) -> Iterator[Columns]:
    given, takes_part = stratum.map, stratum.numbers("expected") > 0
    observed, expected = (stratum.counts(name)[takes_part] for name in ("observed", "expected"))
    neighbours = stratum.geography[takes_part].neighbours(observed, given.neighbourhood)
    n_neighbours = spread(count_neighbours(neighbours).astype(float), takes_part)
    ratios = spread(local_eb(observed, expected, neighbours), takes_part)
    shared = {
        "n_neighbours": n_neighbours,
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


def _spatial_rows(stratum: Stratum) -> Columns:
    observed, expected = stratum.counts("observed"), stratum.counts("expected")
    is_placed = stratum.geography.is_placed
    is_inhabited = (expected > 0) | (stratum.numbers("person_years") > 0)
    takes_part = is_placed & is_inhabited
    has_events = bool(observed[takes_part & (expected > 0)].any())
    is_estimable = has_events and takes_part.sum() > 1
    rows: Columns = {
        "method": "spatial_model",
        "reason": first_reasons(
            ~(takes_part & is_estimable),
            no_coordinates=~is_placed,
            no_events=not has_events,
            no_expected_events=~is_inhabited,
            single_area=True,
        ),
    }
    if is_estimable:
        geography, confidence = stratum.geography[takes_part], stratum.map.confidence
        observed, expected = observed[takes_part], expected[takes_part]
        try:
            estimate = spatial_ratios(observed, expected, geography, confidence)
        except TooDense:
            return rows | {"reason": "too_many_neighbours"}
        rows |= _estimate_columns(estimate, takes_part)
        rows["spot_probability"] = spread(estimate.spot_probability, takes_part)
    return rows


def _estimate_columns(estimate: RatioEstimate, takes_part: Mask) -> Columns:
    return {
        "ratio": spread(estimate.value, takes_part),
        "ratio_low": spread(estimate.low, takes_part),
        "ratio_high": spread(estimate.high, takes_part),
        "probability_above_1": spread(estimate.probability_above_1, takes_part),
    }


def _moran_rows(stratum: Stratum) -> Iterator[Columns]:
    given, takes_part = stratum.map, (stratum.numbers("expected") > 0) & ~stratum.is_off_the_grid
    observed, expected = (stratum.numbers(name)[takes_part] for name in ("observed", "expected"))
    neighbours = stratum.geography[takes_part].neighbours(observed, given.neighbourhood)
    found, p_value = morans_i(observed / expected, neighbours, stratum.rng(), given.permutations)
    yield {"morans_i": found, "p_value": p_value}


RATIOS = Estimator(
    ("ratio",),
    {
        **dict.fromkeys(("method", "area_id", "reason"), pa.string()),
        **dict.fromkeys(("observed", "expected", "ratio", "ratio_low", "ratio_high"), pa.float64()),
        **dict.fromkeys(("probability_above_1", "spot_probability"), pa.float64()),
        "n_neighbours": pa.int32(),
    },
    _ratio_rows,
)
MORAN = Estimator(
    ("ratio", "fertility"), dict.fromkeys(("morans_i", "p_value"), pa.float64()), _moran_rows
)
