"""The small_area tables of one study that has every kind of map."""

import shutil
from collections import Counter

import duckdb
import numpy as np
import pandas as pd
import pytest
from small_area.made_up import (
    EFFECTS,
    WEIGHT,
    cell_of,
    draw_lives,
    shuffle,
    standardise,
    write_maps,
)

from lexiscube.small_area.tables import maps

LIVES = draw_lives()
RESULTS = (
    "ratios",
    "fertility",
    "fertility_rates",
    "reference_curves",
    "cluster_summaries",
    "moran",
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory, build):
    folder = write_maps(tmp_path_factory.mktemp("maps"), LIVES)
    build(folder).close()
    return folder


@pytest.fixture
def warehouse(folder):
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as connection:
        yield connection


def rows(warehouse, table, name):
    query = f"select * exclude (map) from small_area.{table} where map = ? order by all"
    return warehouse.execute(query, [name]).df()


def assert_counts(warehouse, name, wanted, key="area_id"):
    query = f"select {key}, observed, expected from small_area.ratios where map = ? and method = ?"
    found = warehouse.execute(query, [name, "spatial_model"]).fetchall()
    assert {area: tuple(counts) for area, *counts in found} == {
        area: pytest.approx(counts) for area, counts in wanted.items()
    }


def decade(state):
    return (state["period"], state["age"] // 10) if 20 <= state["age"] < 40 else None


def test_first_births_are_deliveries_at_parity_0_where_the_mother_then_lived(warehouse):
    wanted = standardise(
        LIVES,
        lambda life, state: (state["sex"], state["period"], cell_of(state["section"])),
        lambda state: decade(state) if state["parity"] == 0 else None,
        "delivery",
    )
    assert_counts(warehouse, "first_births", wanted, key="(sex, period, area_id)")


def test_pooled_periods_keep_their_own_reference_rates(warehouse):
    wanted = standardise(LIVES, lambda life, state: cell_of(state["section"]), decade, "birth")
    assert_counts(warehouse, "pooled_periods", wanted)


def test_deaths_count_where_people_lived_at_the_census(warehouse):
    wanted = standardise(
        LIVES,
        lambda life, state: cell_of(life.stays[0].section),
        lambda state: state["age"] >= 35,
        "death",
    )
    assert_counts(warehouse, "deaths", wanted)


def test_larger_areas_take_a_neighbours_file_and_lie_at_the_mean_of_their_homes(warehouse):
    wanted = standardise(
        LIVES, lambda life, state: "t" + state["section"][1], lambda state: state["age"], "death"
    )
    assert_counts(warehouse, "towns", wanted)
    assert list(rows(warehouse, "areas", "towns").x) == [300_385] * 3
    assert list(rows(warehouse, "ratios", "towns").query("method == 'local_eb'").n_neighbours) == [
        1,
        2,
        1,
    ]


def over_35(state):
    return state["age"] >= 35 if 20 <= state["age"] < 50 else None


def test_a_map_of_a_cube_sums_its_other_dimensions_and_counts_the_time_once(warehouse):
    wanted = standardise(LIVES, lambda life, state: "t" + state["section"][1], over_35, "death")
    assert_counts(warehouse, "of_cube", wanted)
    years = "select sum(person_years) from small_area.areas where map = ?"
    of_cube, of_register = (warehouse.execute(years, [x]).fetchone() for x in ("of_cube", "deaths"))
    assert of_cube == pytest.approx(of_register)


def test_any_event_can_be_mapped(warehouse):
    moves, deaths = (rows(warehouse, "areas", name) for name in ("moves", "towns"))
    left = Counter("t" + life.stays[0].section[1] for life in LIVES)
    assert dict(zip(moves.area_id, moves.observed, strict=True)) == left
    assert list(moves.person_years) == pytest.approx(list(deaths.person_years))
    assert set(rows(warehouse, "ratios", "exits").reason) == {"no_events"}


def test_fertility_is_the_same_from_a_cube_as_from_the_register(warehouse):
    of_cube, of_register = (rows(warehouse, "fertility", x) for x in ("of_births", "of_register"))
    assert of_cube.tfr.count() > 10
    pd.testing.assert_frame_equal(of_cube, of_register)


def test_each_age_band_is_a_stratum(warehouse):
    def place(life, state):
        return 35 * over_35(state), cell_of(state["section"])

    wanted = standardise(LIVES, place, over_35, "death")
    assert_counts(warehouse, "banded", wanted, key="(age_band, area_id)")
    assert sorted(rows(warehouse, "moran", "banded").age_band) == [0, 35]


def test_neighbours_are_listed(warehouse):
    assert rows(warehouse, "neighbours", "towns").to_numpy().tolist() == [
        ["t0", "t1"],
        ["t1", "t0"],
        ["t1", "t2"],
        ["t2", "t1"],
    ]


def test_each_stratum_has_its_own_covariates_and_effects(folder, warehouse):
    effects = rows(warehouse, "effects", "explained").set_index(["covariate", "period"])
    for period, effect in EFFECTS.items():
        found = effects.loc["poor", period]
        assert (found.age_band, found.effect) == (0, pytest.approx(effect, abs=0.2))
        assert found.effect_low < found.effect < found.effect_high < found.effect_low + 0.4
        assert abs(effects.effect["Height {{ m }}'s", period]) < 1e-4

    given = pd.read_csv(folder / "explained.csv", sep=";", decimal=",").query("age < 65")
    used = rows(warehouse, "covariates", "explained").query("covariate == 'poor'")
    wanted = given.groupby(["period", "area_id"]).POBRES.mean()
    assert list(used.value) == pytest.approx(list(wanted), nan_ok=True)
    lacking = rows(warehouse, "ratios", "explained").dropna(subset="reason")
    assert set(zip(lacking.area_id, lacking.method, lacking.reason, strict=True)) == {
        ("A000007", "spatial_model", "no_covariate")
    }


@pytest.mark.parametrize("method", ["local_eb", "spatial_model"])
def test_weights_scale_the_counts_but_change_no_estimate(warehouse, method):
    whole, sample = (
        rows(warehouse, "ratios", name).query(f"method == '{method}'")
        for name in ("deaths", "weighted")
    )
    assert list(sample.observed) == list(WEIGHT * whole.observed)
    for column in ("ratio", "ratio_low", "ratio_high"):
        assert list(sample[column]) == pytest.approx(list(whole[column]), nan_ok=True)


@pytest.mark.parametrize("method", ["local_bootstrap", "spatial_model"])
def test_the_cells_on_each_side_of_1_are_split_at_their_median(warehouse, method):
    cells = rows(warehouse, "ratios", "field").query(f"method == '{method}' and ratio > -1")
    above, below = cells.ratio_low > 1, cells.ratio_high < 1
    wanted = pd.Series("average", cells.index)
    wanted[above], wanted[below] = "moderately_high", "moderately_low"
    wanted[above & (cells.ratio > cells.ratio[above].median())] = "high"
    wanted[below & (cells.ratio < cells.ratio[below].median())] = "low"
    assert wanted.nunique() == 5
    assert list(cells["class"]) == list(wanted)


@pytest.mark.parametrize("method", ["local_bootstrap", "spatial_model"])
def test_tfr_mean_age_and_fifths_follow_from_the_rates(warehouse, method):
    cells, rates = (
        rows(warehouse, table, "children").query(f"method == '{method}'")
        for table in ("fertility", "fertility_rates")
    )
    cells = cells.dropna(subset="tfr")
    schedules = (
        rates.pivot(index="area_id", columns="age", values="rate_per_1000").to_numpy() / 1000
    )
    assert cells.tfr.to_numpy() == pytest.approx(5 * schedules.sum(axis=1))
    mean_ages = schedules @ np.arange(17.5, 50, 5) / schedules.sum(axis=1)
    assert cells.mean_age.to_numpy() == pytest.approx(mean_ages)
    for measure in ("tfr", "mean_age"):
        fifths = cells.sort_values(measure)[f"{measure}_fifth"]
        assert fifths.is_monotonic_increasing
        assert list(fifths.value_counts()) == pytest.approx([len(cells) / 5] * 5, abs=1)


def test_an_imputed_rate_is_that_of_a_curve_of_the_cells_cluster(warehouse):
    cells = rows(warehouse, "fertility", "children").dropna(subset="cluster")
    curves = rows(warehouse, "reference_curves", "children")
    assert len(curves) == 10 * 5 * 7
    imputed = rows(warehouse, "fertility_rates", "children").query("is_imputed")
    imputed = imputed.merge(cells[["area_id", "cluster"]])
    assert set(imputed.area_id) == set(cells.query("status == 'imputed'").area_id) != set()
    keys = ["cluster", "age", "rate_per_1000"]
    assert set(map(tuple, imputed[keys].to_numpy())) <= set(map(tuple, curves[keys].to_numpy()))

    summaries = rows(warehouse, "cluster_summaries", "children")
    wanted = cells.groupby("cluster").tfr.agg(["size", "mean", "std"]).to_numpy(float)
    assert summaries[["n_areas", "tfr", "tfr_sd"]].to_numpy(float) == pytest.approx(
        wanted, nan_ok=True
    )


@pytest.mark.parametrize(
    ("name", "period", "area", "local_reason", "spatial_reason"),
    [
        ("odd", 1, "a", "no_events", "no_events"),
        ("odd", 2, "a", "single_area", "single_area"),
        ("odd", 3, "a", None, None),
        ("odd", 3, "island", "no_neighbours", None),
        ("odd", 3, "empty", "no_expected_events", "no_expected_events"),
        ("odd", 3, "unplaced", None, None),
        ("odd_children", 1, "a", "no_events", "no_events"),
        ("odd_children", 2, "a", "single_area", "single_area"),
        ("odd_children", 3, "a", None, None),
        ("odd_children", 3, "gap", "too_few_complete_areas", None),
        ("odd_children", 4, "a", "age_without_exposure", "age_without_exposure"),
    ],
)
def test_what_cannot_be_estimated_is_null_with_a_reason_and_a_note(
    warehouse, name, period, area, local_reason, spatial_reason
):
    table, measure = ("ratios", "ratio") if name == "odd" else ("fertility", "tfr")
    for method, reason in (("local_bootstrap", local_reason), ("spatial_model", spatial_reason)):
        where = f"where map = '{name}' and period = {period} and method = '{method}'"
        found = warehouse.sql(
            f"select status, reason, {measure} is null from small_area.{table} {where} "
            f"and area_id = '{area}'"
        ).fetchall()
        assert found == [("not_estimable", reason, True) if reason else ("estimated", None, False)]
        notes = dict(
            warehouse.sql(f"select rule, detail from quality.map_notes {where}").fetchall()
        )
        assert not reason or notes[reason]


def test_an_area_that_expects_nothing_is_nobodys_neighbour(warehouse):
    local = rows(warehouse, "ratios", "odd").query("period == 3 and method == 'local_eb'")
    assert local.set_index("area_id").loc["a", ["expected", "n_neighbours"]].tolist() == [1, 1]


def test_notes_tell_of_what_the_map_lacks(warehouse):
    notes = warehouse.sql("select map, period, rule from quality.map_notes").fetchall()
    assert set(notes) >= {
        ("odd", None, "unknown_neighbours"),
        ("odd_children", 3, "no_clusters"),
    }


@pytest.mark.parametrize(
    ("check", "table", "damage"),
    [
        ("expected_sums_to_observed", "areas", "expected = 1.001 * expected where map = 'banded'"),
        ("areas_have_one_place", "areas", "x = 0 where map = 'field'"),
        ("classes_partition_the_areas", "ratios", "class = 'low' where class = 'high'"),
        ("classes_partition_the_areas", "fertility", "tfr_fifth = null"),
        (
            "intervals_hold_their_estimate",
            "ratios",
            "ratio = ratio_high + 0.01 where ratio_high > 0",
        ),
        ("intervals_hold_their_estimate", "ratios", "reason = null"),
        ("intervals_hold_their_estimate", "fertility", "mean_age_low = 99"),
    ],
)
def test_each_invariant_fails_on_damaged_data(folder, tmp_path, check, table, damage):
    [query] = [
        path.read_text("utf-8") for path in folder.glob(f"dbt/target/compiled/**/{check}.sql")
    ]
    with duckdb.connect(shutil.copy(folder / "warehouse.duckdb", tmp_path)) as copy:
        assert not copy.sql(query).fetchall()
        copy.execute(f"update small_area.{table} set {damage}")
        assert copy.sql(query).fetchall()


def test_a_new_build_estimates_only_the_maps_that_changed(folder, warehouse, build, monkeypatch):
    before = {
        (table, name): rows(warehouse, table, name)
        for table in RESULTS
        for name in ("first_births", "field", "children", "odd")
    }
    warehouse.close()
    study = folder / "study.yml"
    shutil.copy(folder / "field.csv", folder / "twin.csv")
    shuffle(folder / "twin.csv")
    shuffle(folder / "children.csv")
    study.write_text(
        study.read_text()
        .replace("  field:", "  twin: {counts: twin.csv, cell_size: 250}\n  field:")
        .replace("cubes:\n", "cubes:\n  deaths: {event: death, by: [age]}\n")
    )
    estimated, table_of = set(), maps.estimate_stratum
    monkeypatch.setattr(
        maps,
        "estimate_stratum",
        lambda stratum: estimated.add(stratum.value("map")) or table_of(stratum),
    )

    with build(folder) as rebuilt:
        assert estimated == {"twin", "children"}
        for (table, name), wanted in before.items():
            # The order of a file's rows changes no digit.
            for same in {name, name.replace("field", "twin")}:
                pd.testing.assert_frame_equal(rows(rebuilt, table, same), wanted, check_exact=True)
