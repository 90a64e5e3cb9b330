"""The tutorial's commands, on its downloads, and what the release of such a study holds."""

import csv
import re
import shutil

import duckdb
import pytest
import yaml
from published.made_up_tables import cube
from typer.testing import CliRunner

from lexiscube.cli import app
from lexiscube.errors import Refusal
from lexiscube.location import project_folder
from lexiscube.plan import make_plan

PAGE = (project_folder() / "docs" / "tutorial-tables.md").read_text(encoding="utf-8")
DOWNLOADS = project_folder() / "examples" / "downloads"
CAUSES = "sex,disease,n_events\nF,heart,500\nF,lung,..\nM,heart,700\nM,lung,300\n"
FURTHER = {
    "event": "death",
    "counts": "causes.csv",
    "exposure": {"file": "population.px", "stock": "01-01"},
    "by": ["sex", "disease"],
    "periods": [2020, 2021],
}


def blocks(language):
    return re.findall(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture(scope="module")
def region(tmp_path_factory):
    """Follow the tutorial. Two more cubes have a withheld value, with and without protection."""
    folder = shutil.copytree(DOWNLOADS, tmp_path_factory.mktemp("tutorial") / "region")
    for command in blocks("sh"):
        _, name, _ = command.split()
        result = CliRunner().invoke(app, [name, str(folder)], env={"COLUMNS": "200"})
        assert result.exit_code == 0, result.output
        if name == "init":
            text = (folder / "study.yml").read_text("utf-8")
            study = yaml.safe_load(re.sub(r"# (\w+: \{protect)", r"\1", text))
            shown = [yaml.safe_load(each) for each in blocks("yaml")]
            assert shown == [
                {"cubes": {"deaths": study["cubes"]["deaths"]}},
                {"release": study["release"]},
            ]
            (folder / "causes.csv").write_text(CAUSES, "utf-8")
            study["cubes"] |= {"noisy": FURTHER, "plain": dict(FURTHER)}
            study["release"]["cubes"] += ["noisy", "plain"]
            study["release"]["products"]["plain"] = {"protect": False}
            (folder / "study.yml").write_text(yaml.safe_dump(study), "utf-8")
        if name == "check":
            assert all(line in result.output for line in blocks("text")[0].splitlines())
    return folder


def rows(folder, query):
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        return warehouse.execute(query).fetchall()


def test_the_portal_gives_the_downloads_own_totals(region):
    lines = csv.reader((DOWNLOADS / "deaths.csv").read_text("utf-8").splitlines(), delimiter=";")
    printed = next(row[3:] for row in lines if row[:3] == ["Total", "Women", "All ages"])
    released = rows(
        region,
        """select n_events from release.deaths
        where region = '_T' and sex = 'female' and age = '_T' and period <> '_T' order by period""",
    )
    assert [n for (n,) in released] == list(map(int, printed))
    assert ("Highlands",) in rows(region, "select label_en from release._categories")
    assert len(rows(region, blocks("sql")[0])) == 3 * 5
    assert "Esperanza de vida" in (region / "release" / "index.html").read_text("utf-8")


def test_a_public_cubes_indicators_are_the_exact_ones(region):
    [(n_rows, largest)] = rows(
        region,
        """select count(*), max(abs(exact.life_expectancy_low - released.life_expectancy_low))
        from indicators.deaths as exact inner join release.deaths_life_table as released
            on (exact.region, exact.sex, exact.age::text, exact.period::text)
            = (released.region, released.sex, released.age, released.period)""",
    )
    assert n_rows == 3 * 2 * 20 * 5
    assert largest < 1e-9


@pytest.mark.parametrize(("name", "noise"), [("noisy", 10), ("plain", 0)])
def test_each_total_that_needs_a_withheld_value_is_withheld(region, name, noise):
    cells = {
        row[:2]: row[2]
        for row in rows(region, f"select sex, disease, n_events from release.{name}")
    }
    unknown = {(sex, disease) for sex in ("female", "_T") for disease in ("lung", "_T")}
    assert {cell for cell, n_events in cells.items() if n_events is None} == unknown
    assert abs(cells["_T", "heart"] - 1200) <= noise


@pytest.mark.parametrize("suffix", [".px", ".json", ".sdmx.csv", ".csv", ".parquet"])
def test_what_we_export_we_can_read(region, tmp_path, suffix):
    path = min((region / "release").rglob(f"births{suffix}"), key=lambda each: len(each.parts))
    files = {path.name: path.read_bytes()}
    cells, _ = cube(tmp_path, files, by=["age", "period"], ages={"from": 15, "to": 50, "step": 5})
    exact = rows(
        region,
        "select age, period, sum(person_years), sum(n_events) from cubes.births group by all",
    )
    assert len(cells) == len(exact)
    for age, period, person_years, n_events in exact:
        # Three regions' person-years are rounded.
        assert cells[age, period] == (pytest.approx(person_years, abs=1.5), n_events)


def test_only_a_cube_of_published_tables_can_go_unprotected(tmp_path):
    (tmp_path / "p.csv").write_text("person_id,birth_date\n1,1950-01-01\n", "utf-8")
    (tmp_path / "study.yml").write_text(
        "window: {start: 2000-01-01, end: 2001-12-31}\ninputs: {persons: p.csv}\n"
        "cubes: {c: {event: death}}\nrelease: {cubes: [c], products: {c: {protect: false}}}",
        "utf-8",
    )
    with pytest.raises(Refusal, match="only a cube with `counts`"):
        make_plan(tmp_path)
