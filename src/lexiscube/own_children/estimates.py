"""Every estimate of every group of every list, as the table own_children_estimates."""

from collections.abc import Iterator
from dataclasses import fields
from functools import cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.own_children.bootstrap import (
    NONE,
    Counts,
    SampledCounts,
    Tallies,
    percentile_interval,
)
from lexiscube.own_children.cohorts import FIRST_AGE, Floats
from lexiscube.own_children.fertility import Estimate, estimate, ratio
from lexiscube.own_children.mortality import CoefficientTable, Correction, ReverseSurvival
from lexiscube.study import Study
from lexiscube.study.own_children import HouseholdList

KEYS = pa.schema(
    [("measure", pa.string())]
    + [(name, pa.int32()) for name in ("age_step", "smoothing", "years_before", "age")]
)
SCHEMA = pa.schema(
    [("list", pa.string()), ("group_id", pa.int32()), *KEYS]
    + [(name, pa.float64()) for name in ("estimate", "low", "high")]
)


def estimates_table(
    study: Study, tallies: pa.Table, groups: pa.Table, life_tables: pa.Table, coefficients: pa.Table
) -> pa.Table:
    """Estimate from the models of the same names. Each list draws from a stream of its own."""
    table = CoefficientTable.of(coefficients.to_pylist())
    parts = [SCHEMA.empty_table()]
    for name, given in study.own_children.items():
        is_own = pc.field("list") == name
        if own_groups := groups.filter(is_own):
            rng = np.random.default_rng([study.seed, *name.encode()])
            n_samples = given.samples if given.file else 0
            counts = SampledCounts(_tallies(tallies.filter(is_own)), given.years, n_samples, rng)
            correction = _correction(given, life_tables.filter(is_own), table)
            parts += _group_tables(name, own_groups, counts, correction, given.confidence)
    return pa.concat_tables(parts)


def reallocation_factors(pool: Counts) -> Floats:
    """Give the children that each matched child stands for: (years, samples).

    A year with no matched child has no estimate. But a sample that happens to draw no child at
    all shows a fertility of 0, and leaving it out would raise the interval.
    """
    factors = 1 + ratio(pool.n_unmatched, pool.n_matched)
    is_empty = pool.n_matched + pool.n_unmatched == 0
    is_empty[:, 0] = False
    return np.where(is_empty, 1, factors)


def _group_tables(
    name: str, groups: pa.Table, sampled: SampledCounts, correction: Correction, confidence: float
) -> Iterator[pa.Table]:
    by_id = {group["group_id"]: group for group in groups.to_pylist()}

    @cache
    def factors_of(pool_id: int) -> Floats:
        return reallocation_factors(sampled.of(by_id[pool_id]["pooled_strata"]))

    keys = None
    for group_id, group in sorted(by_id.items()):
        counts = sampled.of(group["strata"])
        births = counts.children * factors_of(group["pool_id"])[:, None]
        estimates = list(estimate(births, counts.women, correction))
        keys = keys or pa.concat_tables(map(_keys, estimates)).combine_chunks()
        values = np.concatenate([each.values.reshape(-1, births.shape[-1]) for each in estimates])
        point = values[:, 0]
        bounds = percentile_interval(values[:, 1:], confidence)
        yield pa.table(
            [
                pa.repeat(name, len(point)),
                pa.repeat(group_id, len(point)),
                *keys.columns,
                *(pa.array(each, mask=np.isnan(point + each)) for each in (point.copy(), *bounds)),
            ],
            schema=SCHEMA,
        )


def _keys(each: Estimate) -> pa.Table:
    """Label the rows of an estimate's values."""
    axes = iter(index.ravel() for index in np.indices(each.values.shape[:-1]))
    n_rows = each.values[..., 0].size
    years = next(axes) if each.has_years else None
    ages = next(axes, None)
    constants = [pa.repeat(key, n_rows) for key in (each.measure, each.age_step, each.smoothing)]
    return pa.table(
        [
            *constants,
            pa.nulls(n_rows) if years is None else years,
            pa.nulls(n_rows) if ages is None else FIRST_AGE + each.age_step * ages,
        ],
        schema=KEYS,
    )


def _tallies(rows: pa.Table) -> Tallies:
    wholes = {
        field.name: rows[field.name].cast(pa.int64()).fill_null(NONE).to_numpy()
        for field in fields(Tallies)
        if field.name != "weight"
    }
    return Tallies(**wholes, weight=rows["weight"].to_numpy())


def _correction(given: HouseholdList, life_table: pa.Table, table: CoefficientTable) -> Correction:
    if given.mortality is None:
        return None
    if given.mortality.e0 is not None:
        return table.coefficients(given.mortality.e0, given.mortality.q0)
    ages = life_table["age"].to_numpy()
    children, women = lived = np.full((2, ages.max() + 1), np.nan)
    lived[:, ages] = [life_table[name].to_numpy() for name in ("lx_children", "lx_women")]
    return ReverseSurvival.of(children, women, given.years)
