"""`lexiscube check`."""

import os
import subprocess
import sys
from importlib.metadata import version

import pytest
from reading import saved
from studies import write_study
from typer.testing import CliRunner

from lexiscube.cli import app
from lexiscube.project.checking import check_study
from lexiscube.simulator import simulate

WINDOW = "window: {start: 2002-01-01, end: 2021-12-31}\n"
PEOPLE = "person_id,birth_date,sex\n1,1950-01-01,female\n2,1951-01-01,male\n"


def test_it_loads_no_heavy_library_and_writes_nothing(tmp_path):
    folder = tmp_path / "Cádiz"
    write_study(folder, WINDOW + "inputs: {persons: people.csv}", people=PEOPLE)
    command = [sys.executable, "-X", "importtime", "-m", "lexiscube", "check", str(folder)]
    ascii_terminal = os.environ | {"PYTHONIOENCODING": "ascii"}
    run = subprocess.run(command, capture_output=True, text=True, check=True, env=ascii_terminal)
    assert "Next: lexiscube build" in run.stdout
    loaded = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "duckdb" in loaded
    assert not loaded & {"dbt", "pandas", "scipy", "sklearn", "splink"}
    assert sorted(path.name for path in folder.iterdir()) == ["people.csv", "study.yml"]


def test_it_finds_nothing_to_settle_in_a_simulated_study(tmp_path):
    simulate(tmp_path, 1000)
    checked = check_study(tmp_path)
    assert checked.faults == []
    n_rows = {sample.reading.source.name: sample.n_rows for sample in checked.samples}
    assert n_rows["persons"] == 1000


def test_it_reports_the_faults_of_every_input_at_once(tmp_path):
    write_study(
        tmp_path,
        WINDOW + "inputs: {persons: people.csv, stays: s.csv, births: b.csv, deaths: d.csv}",
        people=PEOPLE,
        s="person_id,Fecha de alta\n1,2002-01-01\n",
        b="mother_id,date\n1,03/04/2005\n",
        d="person_id,date\n1,2005-01-01\n01,2005-01-01\n2,never\n",
    )
    result = CliRunner().invoke(app, ["check", str(tmp_path)])
    assert result.exit_code == 1
    for expected in [
        "columns: {start_date: Fecha de alta}",
        'date_format: "%d/%m/%Y"',
        "deaths: 2 of 3 rows (66.7%) cannot be used",
        "d.csv, line 3: 01 is not among the persons",
        'd.csv, line 4: date "never" is not a date',
        "Next: mend these",
    ]:
        assert expected in result.output


def test_it_points_out_what_would_build_but_may_be_wrong(tmp_path):
    write_study(
        tmp_path,
        WINDOW + "inputs: {persons: people.csv, deaths: deaths.csv}\n"
        "cubes: {d: {event: death}, b: {event: birth}}",
        people="person_id,birth_date,Sexo\n1,1950-01-01,Mujer\n",
        deaths="person_id,date\n1,1999-01-01\n",
    )
    checked = check_study(tmp_path)
    assert checked.faults == []
    unnamed, unrecorded, outside = checked.notices
    assert "columns: {sex: Sexo}" in unnamed
    assert "no input records births" in unrecorded
    assert "deaths has nothing within the window" in outside


def test_a_doubt_in_the_first_rows_of_a_long_file_is_no_fault(tmp_path):
    rows = "".join(f"{number},01/02/1950,M\n" for number in range(150_000))
    people = f"person_id,birth_date,sex\n{rows}x,25/02/1950,F\n"
    write_study(tmp_path, WINDOW + "inputs: {persons: people.csv}", people=people)
    checked = check_study(tmp_path)
    assert (checked.faults, checked.samples[0].is_whole) == ([], False)
    assert [notice.partition(":")[0] for notice in checked.notices] == [
        "Unless later rows settle it"
    ] * 2


def test_the_window_tells_days_since_1960_from_a_spreadsheets(tmp_path):
    saved(tmp_path, "person_id,birth_date\n1,1950-01-01\n")
    saved(tmp_path, "person_id,date\n1,18300\n1,21000\n", "deaths.csv")
    study = "window: {start: 2010-01-01, end: 2019-12-31}\n"
    saved(tmp_path, study + "inputs: {persons: people.csv, deaths: deaths.csv}\n", "study.yml")
    [fault] = check_study(tmp_path).faults
    assert "date_format: days since 1960-01-01" in fault
    assert "2010-02-07 to 2017-06-30" in fault
    assert "spreadsheet" not in fault


@pytest.mark.parametrize(("columns", "is_weighted"), [("{}", True), ("{kg: weight}", False)])
def test_it_says_how_people_are_counted(tmp_path, columns, is_weighted):
    (tmp_path / "p.csv").write_text("person_id,birth_date,weight\n1,1950-01-02,70\n", "utf-8")
    (tmp_path / "study.yml").write_text(
        "window: {start: 2010-01-01, end: 2019-12-31}\n"
        f"inputs: {{persons: {{file: p.csv, columns: {columns}}}}}",
        "utf-8",
    )
    said = CliRunner().invoke(app, ["check", str(tmp_path)]).output
    assert "from birth to death" in said
    assert ("as many times as their `weight`" in said) == is_weighted


def test_the_program_tells_its_version():
    assert CliRunner().invoke(app, ["--version"]).output == f"lexiscube {version('lexiscube')}\n"
