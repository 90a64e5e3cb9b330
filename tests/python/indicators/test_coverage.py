"""The 95% intervals hold the truth about 95% of the time."""

from math import sqrt

import duckdb
import pytest
from indicators.made_up import N_DRAWS
from pytest import approx

from lexiscube.project import build_study
from lexiscube.simulator import simulate

# The simulator's tenure and district have no effect, so each crossing is one more sample.
STUDY = """
window: {start: 2002-01-01, end: 2021-12-31}
inputs: {stays: stays.csv}
cubes:
  deaths:
    event: death
    by: [sex, education, tenure, district, age]
    ages: {to: 90, open: true}
    life_table: true
"""


def about_95_percent(n_samples):
    """Within three standard errors of a binomial share."""
    return approx(0.95, abs=3 * sqrt(0.95 * 0.05 / n_samples))


def test_life_expectancy_covers_the_simulators_truth(tmp_path):
    simulate(tmp_path, 300_000, plain=True)
    (tmp_path / "study.yml").write_text(STUDY)
    build_study(tmp_path, ["--select", "+life_tables", "--exclude-resource-type", "test"])
    with duckdb.connect(str(tmp_path / "warehouse.duckdb"), read_only=True) as warehouse:
        coverages = warehouse.execute(
            """
            select
                count(life_expectancy_low),
                count_if(truth.life_expectancy between life_expectancy_low and life_expectancy_high)
            from indicators.life_tables as estimates
            inner join read_parquet(?) as truth
                on categories[:2] = [sex, education] and estimates.age = truth.age
            where truth.age in (0, 30, 65)
            group by truth.age
            order by truth.age
            """,
            [str(tmp_path / "truth" / "mortality.parquet")],
        ).fetchall()
    assert len(coverages) == 3
    for n_strata, n_covered in coverages:
        assert n_strata > 180
        assert n_covered / n_strata == about_95_percent(n_strata)


@pytest.mark.parametrize(
    ("table", "measure", "cell"),
    [
        ("deaths", "life_expectancy", {"age": 0}),
        ("deaths", "life_expectancy", {"age": 80}),
        ("births_summary", "tfr", {}),
        ("births_summary", "mean_age", {}),
        ("european_standardised", "standardised_per_100000", {}),
    ],
)
def test_weighted_poisson_draws_cover_the_value_of_their_means(from_cells, table, measure, cell):
    rows = from_cells.rows(f"indicators.{table}", **cell)
    (truth,) = [row[measure] for row in rows if row["kind"] == "plain"]
    hits = [
        row[f"{measure}_low"] <= truth <= row[f"{measure}_high"]
        for row in rows
        if row["kind"].startswith("draw")
    ]
    assert sum(hits) / N_DRAWS == about_95_percent(N_DRAWS)
