"""`lexiscube init`, and the way from there to a rate."""

import sqlite3
import zipfile
from contextlib import closing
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
from lexiscube.study.loading import lines_to_confirm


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
    assert drafted.inputs.events.file == ["marriages.csv"]
    assert drafted.inputs.histories.file == ["careers.csv", "marital.csv"]
    own = dict.fromkeys(("events", "histories"))
    assert drafted.inputs.model_copy(update=own) == written.inputs.model_copy(update=own)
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


def drafted(folder):
    """Draft a study, and give it with its check, which must find nothing to settle."""
    draft_study(folder)
    checked = check_study(folder)
    assert checked.faults == []
    assert not any(sample.n_rejected for sample in checked.samples)
    return load_study(folder)


def residents(ids, more=""):
    return "".join(f"{x},{1950 + x}-03-24,{'FM'[x % 2]}{more}\n" for x in ids)


@pytest.mark.parametrize("name", ["padron_{}.csv", "{}/stock.csv", "census{}.csv"])
def test_yearly_lists_of_the_same_people_are_snapshots(tmp_path, name):
    for year in (2010, 2011, 2012):
        (tmp_path / name.format(year)).parent.mkdir(exist_ok=True)
        text = "id,born,sex,fecha_alta\n" + residents(range(year - 2010, 9), ",2000-01-20")
        saved(tmp_path, text, name.format(year))
    study = drafted(tmp_path)
    assert [source.kind for source in study.sources()] == ["snapshots"]
    assert len(study.inputs.snapshots.file) == 3
    assert (study.window.start, study.window.end) == (date(2010, 1, 1), date(2011, 12, 31))


@pytest.mark.parametrize(
    ("files", "kind"),
    [
        ({"people_2010.csv": residents([1, 2]), "people_2011.csv": residents([3, 4])}, "persons"),
        ({"people.csv": residents([1, 2], ",2010") + residents([1, 2], ",2011")}, "snapshots"),
        ({"people_2010.csv": residents([1, 2])}, "snapshots"),
        ({"people_2020.csv": residents([1, 2])}, "persons"),
    ],
)
def test_snapshots_are_told_from_persons_by_their_rows(tmp_path, files, kind):
    for name, rows in files.items():
        saved(tmp_path, f"id,born,sex{',year' * (name == 'people.csv')}\n{rows}", name)
    moved = "2005-06-20" if len(files) > 1 else "2010-06-20"
    saved(tmp_path, f"id,date,kind\n1,{moved},exit\n", "movements.csv")
    draft_study(tmp_path)
    assert {source.kind for source in load_study(tmp_path).sources()} == {kind, "movements"}


def test_it_drafts_archives_databases_parts_counts_and_files_of_several_events(tmp_path):
    with closing(sqlite3.connect(tmp_path / "office.db")) as database:
        database.executescript(
            """
            create table people (id, sex, birth_date);
            insert into people values (1, 'F', -3000), (2, 'M', 9000), (3, 'F', 20000);
            """
        )
    with zipfile.ZipFile(tmp_path / "open data.zip", "w") as archive:
        archive.writestr("defunciones.csv", "ID,ANIO_OCUR,MES_OCURR,DIA_OCURR\n2,2019,12,99\n")
        archive.writestr(
            "events.csv",
            "IndividualId,EventCode,EventDate,CPRO,CMUN,DIST,SECC\n"
            "1,ENU,1012010,04,001,01,001\n1,DLV,24032012,04,001,01,001\n"
            "1,OBE,31122019,04,001,01,001\n",
        )
    saved(tmp_path, "id,hijos\n1,99\n2,3\n", "censo 2011.csv")
    study = drafted(tmp_path)
    inputs = study.inputs
    assert (inputs.persons.table, inputs.persons.date_format) == ("people", "days since 1960-01-01")
    assert inputs.deaths.columns["date"].headers == ["ANIO_OCUR", "MES_OCURR", "DIA_OCURR"]
    assert inputs.movements.columns["section"] == ["CPRO", "CMUN", "DIST", "SECC"]
    assert inputs.movements.date_format == inputs.births.date_format == "%d%m%Y"
    assert inputs.movements.where == {"EventCode": ["ENU"]}
    assert inputs.births.where == {"EventCode": ["DLV"]}
    assert study.censuses["census_2011"].missing == {"children_ever_born": ["99"]}


@pytest.mark.parametrize(
    ("name", "columns", "values", "kind"),
    [
        ("marriages.csv", "", "", "events"),
        ("other.csv", ",event", ",cancer_death", "events"),
        ("diagnoses.csv", ",icd", ",C34", "events"),
        ("cambios.csv", ",estado_civil", ",viudo", "histories"),
        ("events.csv", ",event", ",exit", "movements"),
        ("cancer.csv", ",cause", ",C34", "deaths"),
    ],
)
def test_own_events_and_histories_are_told_from_movements(tmp_path, name, columns, values, kind):
    saved(tmp_path, "id,born,sex\n" + residents([1, 2]), "people.csv")
    saved(tmp_path, f"person_id,date{columns}\n1,2010-06-20{values}\n", name)
    assert {source.kind for source in drafted(tmp_path).sources()} == {"persons", kind}
    is_marked = any(f"{kind}:" in line for line in lines_to_confirm(tmp_path))
    assert is_marked == (kind in ("events", "histories"))
