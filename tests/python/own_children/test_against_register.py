"""Two ways to one TFR: the simulated census by own children, and the simulated register."""

import duckdb
import numpy as np
import pytest

from lexiscube.project import build_study
from lexiscube.simulator import simulate

# The true stays and deliveries spare the test the linkage.
STUDY = """
window: {start: 2002-01-01, end: 2011-12-31}
inputs:
  persons: persons.csv
  stays: truth/stays.parquet
  births: truth/deliveries.parquet
cubes:
  births: {event: birth, by: [age, period], where: {sex: female}, ages: {from: 15, to: 50}}
own_children:
  census: {file: census_2011.csv, date: 2012-01-01, years: 10, columns: {household_id: dwelling_id}}
"""


def test_the_census_agrees_with_the_register(tmp_path):
    simulate(tmp_path, 50_000)
    (tmp_path / "study.yml").write_text(STUDY)
    models = "+cubes__births +own_children_summary"
    build_study(tmp_path, ["--select", models, "--indirect-selection", "empty"])
    with duckdb.connect(str(tmp_path / "warehouse.duckdb"), read_only=True) as warehouse:
        years = warehouse.execute(
            """
            with register as (
                select period as year, sum(rate_per_1000) / 1000 as tfr,
                    sum((age + 0.5) * rate_per_1000) / sum(rate_per_1000) as mean_age
                from cubes.births group by period
            )
            select register.tfr, own.tfr, tfr_low, tfr_high, register.mean_age, own.mean_age
            from own_children.summary as own inner join register using (year)
            where age_step = 1 and smoothing = 1
            """
        ).fetchall()
    register, own, low, high, register_age, own_age = np.array(years).T

    # The census is a sample with about 1,500 children: two standard errors are 5% and 0.3 years.
    assert own.mean() == pytest.approx(register.mean(), rel=0.05)
    assert own_age.mean() == pytest.approx(register_age.mean(), abs=0.3)
    assert len(register) == 10
    assert np.sum((low < register) & (register < high)) >= 8
