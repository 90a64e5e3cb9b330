"""`lexiscube demo`, run once from the wheel as a user would, and held to the truth."""

import os
import subprocess
import sys
from zipfile import ZipFile

import pytest
from hatchling.builders.wheel import WheelBuilder

from lexiscube.location import project_folder
from lexiscube.simulator import simulate

PEOPLE = 30_000


def lexiscube(*arguments, cwd, env=None):
    command = [sys.executable, "-m", "lexiscube", *arguments]
    return subprocess.run(command, cwd=cwd, env=env, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """The package's wheel, and the folder that it is installed in."""
    folder = tmp_path_factory.mktemp("wheel")
    [path] = WheelBuilder(str(project_folder())).build(directory=str(folder), versions=["standard"])
    with ZipFile(path) as archive:
        archive.extractall(folder / "mis librerías")
        return set(archive.namelist()), folder / "mis librerías"


@pytest.fixture(scope="module")
def demo(wheel, tmp_path_factory):
    here = tmp_path_factory.mktemp("here")
    env = os.environ | {"PYTHONPATH": str(wheel[1]), "XDG_CACHE_HOME": str(here / "cache")}
    env.pop("PYTHONDONTWRITEBYTECODE", None)  # the compiled files show which copy ran
    result = lexiscube("demo", "mi región", "--people", str(PEOPLE), cwd=here, env=env)
    assert result.returncode == 0, result.stdout + result.stderr
    return here / "mi región", result.stdout


@pytest.fixture(scope="module")
def rows(demo, open_simulation):
    with open_simulation(demo[0]) as connection:
        yield lambda query: connection.sql(query).fetchall()


def test_it_ends_by_naming_the_quality_report_and_the_release(demo):
    folder, output = demo
    named = [line.strip().split(":")[0] for line in output.splitlines()[-2:]]
    assert named == ["mi región/quality.html", "mi región/release/index.html"]
    assert all((folder.parent / path).is_file() for path in named)
    assert "Warning" not in output and "Refused" not in output


def test_it_runs_from_the_wheel_and_writes_nothing_there(wheel, demo):
    names, folder = wheel
    files = {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}
    assert {name for name in files if "__pycache__" not in name} == names
    assert not any("tests/python" in name for name in names)
    assert list(folder.glob("lexiscube/project/__pycache__/runner.*"))


def test_it_refuses_to_replace_an_edited_study(tmp_path):
    simulate(tmp_path / "demo", 300, plain=True)
    (tmp_path / "demo" / "study.yml").write_text("name: Mine")
    result = lexiscube("demo", cwd=tmp_path)
    assert result.returncode == 1 and "has changed" in result.stderr
    assert (tmp_path / "demo" / "study.yml").read_text() == "name: Mine"


def test_the_release_has_every_kind_of_product(demo, rows):
    kinds = {kind for (kind,) in rows("select kind from warehouse.release._tables")}
    assert kinds == {
        "cube",
        "life_table",
        "gap",
        "balance",
        "state_table",
        "fertility_table",
        "standardised_rates",
        "own_children",
        "own_children_rates",
        "own_children_diagnostics",
    }
    for pattern in ("release/maps/*.gpkg", "release/microdata/*.csv", "restricted/*.csv"):
        assert list(demo[0].glob(pattern)), pattern


def test_most_cells_of_every_map_are_published(rows):
    withheld = rows(
        "select avg((status = 'withheld')::int) from warehouse.release._map_cells group by map"
    )
    assert len(withheld) == 6 and max(withheld) < (0.4,)


def test_life_expectancy_is_the_true_one(rows):
    errors = rows(
        """
        select abs(built.life_expectancy - mortality.life_expectancy) / life_expectancy_se
        from warehouse.indicators.deaths_by_education as built
        join truth.mortality using (sex, education, age) where age = 0
        """
    )
    # In standard errors: the largest of six passes 3.5 in one simulation of 350.
    assert len(errors) == 6 and max(errors) < (3.5,)


def test_births_at_each_parity_follow_the_true_rates(rows):
    by_parity = rows(
        """
        select sum(n_events), sum(person_years * true_rate) / 1000
        from warehouse.cubes.births_by_education
        join (
            select education, age // 5 * 5 as age, parity, avg(rate_per_1000) as true_rate
            from truth.fertility group by all
        ) using (education, age, parity)
        where sex = 'female' and parity < 3 group by parity
        """
    )
    assert len(by_parity) == 3
    for observed, expected in by_parity:
        # Three Poisson errors, and 5% for the mothers whom no file shows to have had a child.
        assert observed == pytest.approx(expected, abs=3 * expected**0.5 + 0.05 * expected)


@pytest.mark.parametrize(
    ("estimates", "factor"),
    [
        ("select *, ratio as value from ratios where map = 'mortality'", "mortality_factor"),
        ("select *, tfr as value from fertility where map = 'fertility'", "fertility_factor"),
    ],
    ids=["mortality", "fertility"],
)
def test_the_maps_show_the_true_field(rows, estimates, factor):
    estimates = estimates.replace(" from ", " from warehouse.small_area.")
    [(correlation,)] = rows(
        f"""
        select corr(value, {factor}) from ({estimates}) join truth.cells on area_id = cell_250m
        where method = 'spatial_model' and sex = 'female'
        """
    )
    # A cell has about four events, so its raw rate correlates with the field at about 0.3.
    assert correlation > 0.6
