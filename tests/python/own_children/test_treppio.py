"""The example against the figures that Breschi and De Santis print."""

from contextlib import chdir
from pathlib import Path

import pytest

from lexiscube.location import project_folder

# Half a unit of the last printed digit. The paper interpolates with weights of three digits, from
# coefficients that it prints to four: that moves the fourth decimal, and a corrected TFR by more.
TOLERANCES = {
    "children": 0.00051,
    "rate": 0.00051,
    "tfr": 0.00051,
    "mean_age": 0.051,
    "coefficient": 0.00015,
    "tfr_corrected": 0.001,
}


def test_the_example_reproduces_tables_8_to_12(query):
    with chdir(project_folder() / "examples" / "treppio"):
        figures = query(Path("tables.sql").read_text(encoding="utf-8"))

    assert len(figures) == 420 + 420 + 90 + 12 + 84 + 90
    assert [row for row in figures if abs(row[-1] - row[-2]) > TOLERANCES[row[1]]] == []


def test_five_year_rates_include_the_reallocated_children(column):
    tfr = column(
        """select tfr from own_children.summary
        where list = 'treppio' and age_step = 5 and smoothing = 1 and years_before = 11"""
    )
    assert tfr == pytest.approx([4.584 * 44 / 38], abs=0.001)


def test_without_q0_infant_mortality_is_medium(column):
    coefficients = column(
        """select coefficient from own_children.summary
        where list = 'medium' and age_step = 1 and smoothing = 1 order by years_before limit 4"""
    )
    assert coefficients == pytest.approx([1.13590, 1.27268, 1.32329, 1.34903], abs=1e-4)


def test_a_cohort_sums_its_row_of_table_9(query):
    [(cohort, first, last, partial)] = query(
        """select cohort, first_age, last_age, partial_fertility from own_children.cohorts
        where list = 'treppio' and mother_age = 53"""
    )
    assert (cohort, first, last) == (1788, 42, 49)
    assert partial == pytest.approx(9.908 / 19, abs=1e-4)


def test_the_share_unmatched_is_that_of_table_7(column):
    shares = column(
        "select 100 * share_unmatched from own_children.unmatched where list = 'treppio'"
    )
    printed = [5.6, 12.5, 10.5, 11.9, 15.0, 0.0, 5.6, 5.0, 16.7, 10.5, 3.3, 13.6]
    assert shares == pytest.approx(printed, abs=0.05)


def test_a_table_has_no_intervals_and_coefficients_correct_no_single_rate(query):
    assert query(
        """select count(rate_per_1000), count(rate_per_1000_low), count(corrected_per_1000)
        from own_children.rates where list = 'treppio'"""
    ) == [(12 * (35 + 7), 0, 0)]
