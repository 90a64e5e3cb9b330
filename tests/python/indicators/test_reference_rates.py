"""Ratios to reference rates, against a plain walk through each life and sums by hand."""

from collections import Counter

import pytest
from indicators.made_up_lives import (
    CLOSING,
    DAY,
    LIVES,
    OPENING,
    TOWNS,
    age_on,
    keyed,
    rate,
    runs_on,
)
from scipy.stats import chi2
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.project import build_study


def test_reference_rates_apply_at_their_own_detail(rows):
    expected = Counter()
    for sex, born, weight, stays in LIVES:
        for start, end, reason, section in stays:
            day, is_open = max(start, OPENING), runs_on(end, reason)
            while day <= (CLOSING if is_open else end) and (end, reason) != (OPENING, "move"):
                lived = (
                    1 - (day == start > max(born, OPENING)) / 2 - (day == end) * (not is_open) / 2
                )
                age, year_length = age_on(born, day), 365 + (day.year == 2012)
                if 1 <= age < 70:
                    cell = TOWNS[section], 1 if age < 30 else 30
                    expected[cell] += weight * lived / year_length * rate(sex, age, day.year) / 1000
                day += DAY
    found = keyed(rows("select town, age, expected from indicators.deaths_ratios"))
    assert found == pytest.approx(dict(expected), rel=1e-9)
    [(total,)] = rows(
        "select expected from release.deaths_reference_rates where town = '_T' and age = '_T'"
    )
    # Its time has noise of up to five years in some thousands.
    assert total == pytest.approx(expected.total(), rel=0.01)


def test_rates_by_a_detail_give_each_category_the_whole_time(rows):
    [(years,)] = rows("select distinct person_years from cubes.by_place")
    expected = {("Home",): years * 0.01, ("Ward",): years * 0.03}
    assert keyed(rows("select place, expected from indicators.by_place_ratios")) == pytest.approx(
        expected
    )
    released = keyed(rows("select place, expected from release.by_place_reference_rates"))
    assert released == pytest.approx(expected | {("_T",): years * 0.04}, rel=0.01)


def test_a_released_ratio_has_expected_events_wherever_its_cube_is_published(rows):
    found = rows(
        """
        select expected / person_years from release.by_job_reference_rates
        join release.by_job using (job) where person_years is not null
        """
    )
    assert len(found) > 2 and found == [(pytest.approx(0.04),)] * len(found)


def test_a_published_cube_has_ratios_with_poisson_intervals(rows):
    [found] = rows("select * exclude (sex, reason) from indicators.published_ratios")
    limits = chi2.ppf([0.025, 0.975], [20, 22]) / 2
    # Byar's approximation is within 0.2% at ten events.
    assert found == pytest.approx([10, 64, 10 / 64, *limits / 64], rel=0.002)
    released = rows("select observed, expected from release.published_reference_rates")
    assert released == [pytest.approx((10, 64), rel=1e-9)] * 2


def test_time_with_no_rate_stops_the_build(tmp_path):
    study = """
        cubes:
          d: {event: death, counts: t.csv, exposure: t.csv, reference_rates: r.csv}
    """
    table, rates = "age,n_events,person_years\n0,1,10\n5,1,10\n", "age,rate_per_1000\n5,1\n"
    with pytest.raises(Refusal, match=r"cubes.d.reference_rates has no rate for .* age 0"):
        build_study(write_study(tmp_path, study, t=table, r=rates), ["--select", "+mean_rates__d"])
