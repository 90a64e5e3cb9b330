from math import exp

import numpy as np
import pytest
from indicators.made_up import BIRTH_AGES, FERTILITY_TABLES
from pytest import approx
from scipy.linalg import expm
from scipy.stats import chi2, poisson

TABLE = "indicators.births_summary"


def final_parities(cells):
    """The shares at parity 0, 1, ... 39 at the end, by the exponential of the whole generator."""
    shares = np.eye(40)[0]
    for age, width in zip(BIRTH_AGES, (5, 10, 15), strict=True):
        counts = [cells.get((age, min(parity, 4)), (1, 0)) for parity in range(39)]
        rates = [n_births / years if years else 0 for years, n_births in counts]
        shares = shares @ expm(width * (np.diag(rates, 1) - np.diag([*rates, 0])))
    return shares


def test_tfr_and_mean_age_use_each_groups_width_and_midpoint(from_cells):
    births = np.array([5 * 185, 10 * 510, 15 * 205]) / 5000
    row = from_cells.row(TABLE, kind="plain")
    assert row["tfr"] == approx(births.sum())
    assert row["mean_age"] == approx(births @ [17.5, 25, 37.5] / births.sum())
    assert (row["share_unobserved"], row["reason"]) == (0, None)


def test_one_rate_for_all_makes_the_number_of_children_poisson(from_cells):
    row = from_cells.row(TABLE, kind="flat")
    assert (row["tfr"], row["tfr_parity_adjusted"]) == approx((1.5, 1.5))
    assert row["share_childless"] == approx(exp(-1.5))
    assert row["progression_2_3"] == approx(poisson.sf(2, 1.5) / poisson.sf(1, 1.5))


@pytest.mark.parametrize("kind", ["plain", "sudden", "unobserved", "withheld_rare"])
def test_parity_measures_match_the_matrix_exponential(from_cells, kind):
    shares = final_parities(FERTILITY_TABLES[kind])
    reached = shares[::-1].cumsum()[::-1]
    row = from_cells.row(TABLE, kind=kind)
    assert row["tfr_parity_adjusted"] == approx(shares @ np.arange(40))
    assert row["share_childless"] == approx(shares[0])
    assert [row[f"progression_{n}_{n + 1}"] for n in range(4)] == approx(reached[1:5] / reached[:4])


def test_the_share_in_cells_with_no_exposure_is_reported(from_cells):
    stuck = final_parities(FERTILITY_TABLES["unobserved"])[2]
    assert from_cells.row(TABLE, kind="unobserved")["share_unobserved"] == approx(stuck)
    assert any("its rate is taken as 0" in text for text in from_cells.warnings)


def test_no_births_give_a_tfr_of_zero_and_no_mean_age(from_cells):
    row = from_cells.row(TABLE, kind="barren")
    assert (row["tfr"], row["tfr_low"], row["share_childless"]) == (0, 0, 1)
    assert row["tfr_high"] == approx(15 / 5000 * chi2.ppf(0.975, 2) / 2, rel=0.01)
    assert (row["mean_age"], row["progression_1_2"], row["reason"]) == (None, None, "no births")


@pytest.mark.parametrize(
    ("kind", "reason"),
    [("gap", "no exposure at age 20"), ("withheld_total", "a withheld cell at age 20")],
)
def test_an_age_with_no_rate_blanks_every_measure(from_cells, kind, reason):
    row = from_cells.row(TABLE, kind=kind)
    assert {value for value in row.values() if value is not None} == {kind, reason}


def test_a_total_over_parity_gives_the_tfr_where_a_common_parity_is_withheld(from_cells):
    row = from_cells.row(TABLE, kind="withheld_common")
    assert row["tfr"] == approx(30 * 100 / 2000)
    assert (row["share_childless"], row["reason"]) == (None, "withheld cells by parity")


def test_single_ages_count_every_birth_and_need_exposure_from_15_to_49(from_cells):
    men, young = from_cells.rows("indicators.single_ages_summary")
    assert (men["tfr"], men["tfr_parity_adjusted"]) == (approx(36 * 0.05), None)
    assert (young["tfr"], young["reason"]) == (None, "no exposure at age 40")


def test_twins_count_for_both_parents_and_as_one_event_in_the_variance(from_people):
    # The mother has 2 of the women's 8 weighted years, and the father all the men's.
    assert from_people.column("indicators.parents_summary", "tfr") == approx([2 * 4 / 8, 2 * 2])
    assert sorted(
        from_people.column("lexis.cube_cells", "event_variance", tabulation="parents")
    ) == [(2 * 2) ** 2, (2 * 4) ** 2]


def test_the_build_warns_of_a_table_that_mixes_the_sexes(from_people):
    mixed = [text.split()[0] for text in from_people.warnings if "mixes women and men" in text]
    assert mixed == [TABLE, "indicators.single_ages_summary"]
