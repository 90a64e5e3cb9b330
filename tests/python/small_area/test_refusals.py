"""What is said of a map that cannot be made."""

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan

COUNTS = "area_id,x,y,observed,expected\na,0,0,0,1\nb,250,0,0,1\n"
GRID = "counts: counts.csv, cell_size: 250"


def plan(folder, given):
    study = f"""
        window: {{start: 2020-01-01, end: 2020-12-31}}
        crs: EPSG:25830
        inputs: {{stays: stays.csv}}
        cubes:
          plain: {{event: death, by: [sex]}}
          cells: {{event: death, by: [cell_250m, age], ages: [0, 50, 90]}}
        maps: {{mine: {{{given}}}}}
    """
    stays = "person_id,birth_date,start_date,x,y\n1,1950-01-01,2000-01-01,300000,4100000\n"
    pairs = "area_id,neighbour_id\na,b\n"
    return make_plan(write_study(folder, study, stays=stays, counts=COUNTS, pairs=pairs))


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("event: death", "needs `cell_size`"),
        ("cell_size: 250", "say what the map shows"),
        ("event: death, cell_size: 250, areas: section", "not both"),
        ("event: death, cell_size: 250, by: [age]", "not by age"),
        ("event: death, cell_size: 250, place: census", "a population drawn from a census"),
        ("event: death, areas: sex, neighbours: pairs.csv", "not a kind of area"),
        ("event: birth, cell_size: 250", "Add `births` under inputs"),
        ("event: first_birth, cell_size: 250, where: {parity: [1]}", "use `event: birth`"),
        ("indicator: fertility, event: death, cell_size: 250", "remove `event`"),
        ("indicator: fertility, cell_size: 250, ages: {to: 50, open: true}", "remove `open`"),
        ("event: deaths, cell_size: 250", "Did you mean death"),
        ("event: death, cell_size: 250, by: [age_band]", "age bands take both keys"),
        ("event: death, cell_size: 250, covariates: [rent]", "must be a column of `counts`"),
        ("cube: cell, cell_size: 250", "no cube called cell. Did you mean cells"),
        ("cube: plain, cell_size: 250", "plain is not by cell_250m"),
        ("cube: plain, areas: sex, neighbours: pairs.csv", "not a kind of area"),
        ("cube: cells, cell_size: 250, by: [sex]", "cells is not by sex"),
        ("cube: cells, cell_size: 250, ages: [0, 50]", "the cube settles `ages`"),
        ("cube: cells, cell_size: 250, indicator: fertility", "needs a cube of births"),
        ("cube: cells, cell_size: 250, by: age_band, age_bands: [0, 65]", "65 cuts through"),
        (f"{GRID}, cube: cells", "`counts` or `cube`, not both"),
        (f"{GRID}, by: age_band, age_bands: [0, 65]", "counts.csv has no column age"),
        (f"{GRID}, covariates: [rent]", "counts.csv has no column rent"),
        (f"{GRID}, covariates: [x, X]", "x is given twice"),
        (f"{GRID}, where: {{sex: [male]}}", "which `counts` replaces"),
        (f"{GRID}, by: [sex]", "counts.csv has no column sex"),
        (f"{GRID}, indicator: fertility", "counts.csv has no column age"),
        (f"{GRID}, clusters: {{fit: [95, 5]}}", "lower percentile first"),
    ],
)
def test_the_plan_says_how_to_mend_a_map(tmp_path, given, message):
    with pytest.raises(Refusal, match=message):
        plan(tmp_path, given)


@pytest.mark.parametrize(
    ("study", "message"),
    [
        (
            "maps: {mine: {counts: counts.csv, cell_size: 1000}}",
            "a and b of the counts lie in one cell of 1000 m",
        ),
        (
            f"maps: {{mine: {{{GRID}}}}}\ncoverage: {{min_share_estimable: 0.5}}",
            "share estimable of mine is 0.0000, below the threshold of 0.5",
        ),
    ],
)
def test_the_build_stops_at_a_wrong_grid_or_too_few_estimates(tmp_path, build, study, message):
    with pytest.raises(Refusal, match=message):
        build(write_study(tmp_path, study, counts=COUNTS))
