"""The columns, with their SQL types, of the tables on either side of the estimators."""


def _doubles(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "double")


_STRATUM = {"map": "varchar", "sex": "varchar", "period": "integer", "age_band": "integer"}
_TOTALS = _doubles("observed", "person_years", "unweighted_person_years")

COUNTS = {
    **_STRATUM,
    **{"age": "integer", "area_id": "varchar", "row_id": "bigint", "given_expected": "double"},
    **_TOTALS,
}

AREAS = {
    **_STRATUM,
    **{"area_id": "varchar", "cell_size": "integer", "n_points": "bigint"},
    **{"is_expected_given": "boolean", **_doubles("x", "y", "expected"), **_TOTALS},
    # A map has these only if it needs them.
    **dict.fromkeys(("neighbour_ids", "covariates"), "varchar[]"),
    **dict.fromkeys(("covariate_values", "observed_by_age", "person_years_by_age"), "double[]"),
}

ESTIMATES = {
    **_STRATUM,
    **dict.fromkeys(("part", "method", "area_id", "reason"), "varchar"),
    # Where the part is ratio:
    **_doubles("observed", "expected", "ratio", "ratio_low", "ratio_high"),
    **{**_doubles("probability_above_1", "spot_probability"), "n_neighbours": "integer"},
    "n_neighbours_with_events": "integer",
    # schedule or curve:
    **{"age_breaks": "integer[]", "rates": "double[]", "is_imputed": "boolean[]"},
    **{"cluster": "integer", "level": "double"},
    **_doubles("tfr_low", "tfr_high", "mean_age_low", "mean_age_high"),
    # effect:
    **{"covariate": "varchar", **_doubles("effect", "effect_low", "effect_high")},
    # moran:
    **_doubles("morans_i", "p_value"),
}
