"""Inputs from DuckDB and SQLite files, and from a PostgreSQL server that these tests start."""

import os
import shutil
import sqlite3
import subprocess
import traceback
from contextlib import closing
from datetime import date
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb
import pytest
from reading import inspected, read, saved

from lexiscube.errors import Refusal
from lexiscube.study import load_study

PASSWORD = "p@ss/w:rd %41"
PEOPLE = """
    create table "My people" (
        person_id numeric(12, 2), birth_date date, weight numeric(8, 3), town text
    );
    insert into "My people" values (7, '1950-02-03', 1.250, 'Cádiz 5%'), (8, '1960-04-05', 2, null);
"""
EXPECTED = [("7", date(1950, 2, 3), 1.25, "Cádiz 5%"), ("8", date(1960, 4, 5), 2, None)]
QUERY = """select * from "My people" where town like '%5%' and ':x {{ y }}' <> '' -- one row\n;"""


def people(folder, database, **keys):
    rows = read(folder / "unused", file=[], database=database, **keys)
    return [(x["person_id"], x["birth_date"], x["weight"], x["cov_town"]) for x in rows]


@pytest.fixture(params=["sqlite", "duckdb"])
def database(request, tmp_path):
    path = tmp_path / "register #1%20.db"
    if request.param == "sqlite":
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(PEOPLE)
    else:
        with duckdb.connect(path) as connection:
            connection.execute(PEOPLE)
    return path


def test_a_file_gives_a_table_or_a_query_and_is_left_as_it_was(database):
    before = database.read_bytes()
    assert people(database.parent, database.name, table="my people") == EXPECTED
    assert people(database.parent, database.name, query=QUERY) == EXPECTED[:1]
    for keys, message in [
        ({"table": "people"}, "no table people.*Its tables are: My people"),
        ({"query": 'select nome from "My people"'}, "could not be read: .*nome"),
        ({"query": 'delete from "My people"'}, "could not be read"),
    ]:
        with pytest.raises(Refusal, match=message):
            people(database.parent, database.name, **keys)
    with pytest.raises(Refusal, match="name it as `database`"):
        read(database)
    assert database.read_bytes() == before


def test_rows_are_live_when_the_file_alone_does_not_tell_them(tmp_path):
    path = tmp_path / "register.sqlite"

    def is_live(**keys):
        return inspected(path, file=[], database=path.name, **keys).is_live

    with closing(sqlite3.connect(path)) as writer:
        writer.executescript(PEOPLE)
        assert not is_live(table="My people", derive={"x": "upper(town)"})
        assert is_live(table="My people", derive={"x": "current_date"})
        assert is_live(query=QUERY)
        writer.executescript('pragma journal_mode = wal; delete from "My people" where weight = 2')
        assert is_live(table="My people")
        assert people(tmp_path, path.name, table="My people") == EXPECTED[:1]


def test_a_household_list_can_be_a_table_of_a_database(tmp_path):
    saved(tmp_path, "own_children:\n  parish: {database: lists.db, table: souls}\n", "study.yml")
    study = load_study(tmp_path)
    [source] = study.sources()
    assert (source.kind, source.input.table, source.input.file) == ("household_lists", "souls", [])
    assert type(study).model_validate_json(study.model_dump_json()) == study


@pytest.mark.parametrize(
    "url",
    ["postgresql://me:hunter2@/db", "postgresql:///db?password=hunter2", "x://a:${B}hunter2@/c"],
)
def test_a_password_in_the_study_is_refused_and_not_repeated(tmp_path, url):
    saved(tmp_path, f'inputs:\n  persons: {{database: "{url}", table: t}}\n', "study.yml")
    with pytest.raises(Refusal, match=r"line 2.*password may not be written") as refusal:
        load_study(tmp_path)
    assert "hunter2" not in str(refusal.value)


@pytest.fixture(scope="module")
def server(program):
    """Start PostgreSQL on a socket of its own, and give its URL."""
    psycopg = (import_module if os.environ.get("CI") else pytest.importorskip)("psycopg")
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    programs = Path(program(str(debian[-1]) if debian else "initdb")).parent
    # It will not run as root, and the path of a socket must be short.
    user = "nobody" if hasattr(os, "getuid") and os.getuid() == 0 else None
    with TemporaryDirectory() as folder:

        def run(name, *arguments):
            command = [programs / name, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        Path(folder, "password").write_text(PASSWORD, "utf-8")
        for path in [folder, f"{folder}/password"] if user else []:
            shutil.chown(path, user)
        run("initdb", "-Ureader", "-Apassword", "--pwfile=password", "-EUTF8", "--no-locale", "-N")
        options = f"-k {folder} -c listen_addresses= -c timezone=Europe/Madrid -c datestyle=German"
        run("pg_ctl", "start", "-w", "-l", "log", "-o", options)
        try:
            with psycopg.connect(
                host=folder, user="reader", password=PASSWORD, dbname="postgres"
            ) as db:
                db.execute(PEOPLE)
            yield f"postgresql://reader:${{REGISTER_PASSWORD}}@/postgres?host={folder}"
        finally:
            run("pg_ctl", "stop", "-m", "immediate")


def test_a_server_gives_a_table_or_a_query(server, tmp_path, monkeypatch):
    monkeypatch.setenv("REGISTER_PASSWORD", PASSWORD)
    assert people(tmp_path, server, table="public.my people") == EXPECTED
    assert people(tmp_path, server, query=QUERY) == EXPECTED[:1]
    query = (
        "select 1 as person_id, timestamptz '1990-01-01 00:00' as birth_date, "
        "date 'infinity' as death_date"
    )
    [row] = read(tmp_path / "unused", file=[], database=server, query=query)
    assert (row["birth_date"], row["death_date"], row["findings"]) == (date(1990, 1, 1), None, None)
    reading = inspected(tmp_path / "unused", file=[], database=server, query=query)
    assert (reading.is_live, reading.files) == (True, [])
    assert PASSWORD not in repr(reading)


def test_a_server_streams_its_rows(server, tmp_path, monkeypatch):
    monkeypatch.setenv("REGISTER_PASSWORD", PASSWORD)
    # Only a client that fetches every row meets the division by zero.
    query = (
        "select 1 / (50000 - n) as person_id, 1950 as birth_date from generate_series(1, 50000) n"
    )
    inspected(tmp_path / "unused", file=[], database=server, query=query)
    with pytest.raises(Refusal, match="division by zero"):
        read(tmp_path / "unused", file=[], database=server, query=query)


@pytest.mark.parametrize(
    ("password", "change", "keys", "message"),
    [
        (None, "", {"table": "t"}, "no variable REGISTER_PASSWORD"),
        ("hunter2", "", {"table": "t"}, "could not connect.*password authentication failed"),
        (PASSWORD, "/gone", {"table": "t"}, "could not connect"),
        (PASSWORD, "", {"table": "people"}, "no table people.*My people"),
        (PASSWORD, "", {"query": "select nome"}, 'column "nome" does not exist'),
        (PASSWORD, "", {"query": 'select * from "My people" for update'}, "read-only"),
    ],
)
def test_a_failure_names_its_cause_and_never_the_password(
    server, tmp_path, monkeypatch, password, change, keys, message
):
    if password:
        monkeypatch.setenv("REGISTER_PASSWORD", password)
    with pytest.raises(Refusal, match=message) as refusal:
        people(tmp_path, server + change, **keys)
    assert (password or PASSWORD) not in "".join(traceback.format_exception(refusal.value))


def test_a_build_leaves_the_password_nowhere(server, tmp_path, monkeypatch, build):
    monkeypatch.setenv("REGISTER_PASSWORD", PASSWORD)
    study = f"""
        window: {{start: 2010-01-01, end: 2010-12-31}}
        inputs:
          persons:
            database: {server}
            table: My people
            derive: {{note: "'{{{{ 1 + 1 }}}}'"}}
    """
    saved(tmp_path, study, "study.yml")
    with build(tmp_path, "input_persons") as warehouse:
        notes = warehouse.execute("select cov_note from inputs.persons").fetchall()
        assert notes == [("{{ 1 + 1 }}",)] * 2
        [(stored,)] = warehouse.execute("select study from meta.build").fetchall()
    written = stored.encode() + b"".join(x.read_bytes() for x in tmp_path.rglob("*") if x.is_file())
    assert b"${REGISTER_PASSWORD}" in written
    assert b"w:rd" not in written
    assert b"w%3Ard" not in written
