"""`lexiscube init`, and the way from there to a rate."""

from datetime import date

import duckdb
import pytest
from reading import saved
from spanish_files import write_town
from typer.testing import CliRunner

from lexiscube.cli import app
from lexiscube.drafting import draft_study
from lexiscube.errors import Refusal
from lexiscube.project.checking import check_study
from lexiscube.simulator import simulate
from lexiscube.study import load_study


def run(*arguments):
    result = CliRunner().invoke(app, list(arguments), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def test_spanish_files_reach_their_rates_with_no_edit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = tmp_path / "mi población"
    n_deaths, n_births = write_town(folder)

    drafted = run("init", folder.name)
    assert "Left out: léeme.txt" in drafted
    assert "Next: lexiscube check 'mi población'" in drafted
    checked = run("check", folder.name)
    assert "sex: {male: [1], female: [6]} # CONFIRM" in checked
    assert "then lexiscube build 'mi población'" in checked
    built = run("build", folder.name)
    assert "not confirmed: study.yml, line 5: window: {start: 2010-01-01, end: 2019-12-31}" in built

    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as warehouse:
        assert warehouse.execute(
            """
            select
                (select sum(n_events) from cubes.deaths),
                (select sum(n_events) from cubes.births),
                (select sum(n_rejected) from quality.reconciliation)
            """
        ).fetchone() == (n_deaths, n_births, 0)


def test_it_finds_every_input_of_a_simulated_office(tmp_path):
    simulate(tmp_path, 1000)
    written = load_study(tmp_path)
    (tmp_path / "study.yml").unlink()
    draft_study(tmp_path)
    drafted = load_study(tmp_path)
    assert drafted.inputs == written.inputs
    assert [x.file for x in drafted.censuses.values()] == [
        x.file for x in written.censuses.values()
    ]


def test_yearly_files_are_one_input_and_what_is_in_doubt_is_marked(tmp_path):
    saved(tmp_path, "IDP;FNAC;Sexo\n1;03/04/1950;X\n2;05/04/1950;Y\n", "personas #1.csv")
    saved(tmp_path, "IDP;Fecha\n1;2004-01-20\n", "defunciones 2004.csv")
    saved(tmp_path, "Fecha;IDP\n2005-12-20;2\n", "defunciones 2005.csv")
    saved(tmp_path, b"\x1f\x8b\x08", "viejo.csv.gz")
    [left_out] = draft_study(tmp_path).left_out
    assert "viejo.csv.gz is a gzip file that is cut short" in left_out

    study = load_study(tmp_path)
    assert study.inputs.deaths.file == ["defunciones 2004.csv", "defunciones 2005.csv"]
    assert (study.window.start, study.window.end) == (date(2004, 1, 1), date(2005, 12, 31))
    checked = check_study(tmp_path)
    assert any("no date shows the order" in guess for guess in checked.guesses)
    [fault] = checked.faults
    assert "no known code for sex: X, Y" in fault


def test_it_never_replaces_a_study(tmp_path):
    path = saved(tmp_path, "name: Mine\n", "study.yml")
    with pytest.raises(Refusal, match="never replaces it"):
        draft_study(tmp_path)
    assert path.read_text() == "name: Mine\n"


def test_a_folder_with_no_people_is_refused_and_left_as_it_was(tmp_path):
    path = saved(tmp_path, "item,price\nbread,1\n", "prices.csv")
    with pytest.raises(Refusal, match=r"(?s)prices\.csv.*person_id and birth_date"):
        draft_study(tmp_path)
    assert list(tmp_path.iterdir()) == [path]
