"""What release 0.1.0 stored still opens, and its study still gives the same figures.

format_1.tar.xz is a made-up town as commit 1de053f built and exported it, with its secret. The
release's fonts and Leaflet are left out. Never write it again with a later version.
"""

import shutil
import tarfile
from pathlib import Path

import duckdb
import pytest
from pytest import approx

from lexiscube.export import export_release
from lexiscube.project import build_study

ANALYST = """
    create table cubes.my_notes as select 1 as n;
    create schema mine;
    create view mine.deaths as select sum(n_events) as n_events from cubes.deaths;
    create macro twice(n) as 2 * n;
"""


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    with tarfile.open(Path(__file__).with_name("format_1.tar.xz")) as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def rebuilt(stored, tmp_path_factory):
    folder = shutil.copytree(stored, tmp_path_factory.mktemp("rebuilt") / "town")
    with duckdb.connect(folder / "warehouse.duckdb") as warehouse:
        warehouse.execute(ANALYST)
    build_study(folder)
    return folder


def read(folder, query):
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        return warehouse.execute(query).fetchall()


def tables(folder, schema):
    query = f"select table_name from information_schema.tables where table_schema = '{schema}'"
    return sorted(name for (name,) in read(folder, query))


def assert_same(stored, rebuilt, table):
    """Each stored column is still there, with its type and its values."""
    columns = [row[:2] for row in read(stored, f"describe {table}")]
    assert set(columns) <= {row[:2] for row in read(rebuilt, f"describe {table}")}, table
    keys = [name for name, kind in columns if not kind.startswith("DOUBLE")]
    names = ", ".join(f'"{name}"' for name, _ in columns)
    order = ", ".join(f'"{name}"' for name in keys) or "1"
    before, after = (
        read(x, f"select {names} from {table} order by {order}") for x in (stored, rebuilt)
    )
    assert len(after) == len(before), table
    for new, old in zip(after, before, strict=True):
        assert list(new) == [approx(x, rel=1e-9) if is_figure(x) else x for x in old], table


def is_figure(value):
    return isinstance(value, float) or (isinstance(value, list) and value and is_figure(value[0]))


def test_the_warehouse_is_exported_as_it_was_in_every_format(stored, tmp_path):
    folder = shutil.copytree(stored, tmp_path / "town")
    assert export_release(folder).refusals == []
    files = sorted(path.name for path in (stored / "release" / "tables").glob("*.csv"))
    assert len(files) == 12
    for name in files:
        query = "select * from read_csv(?, all_varchar = true)"
        old, new = (
            duckdb.execute(query, [str(x / "release/tables" / name)]).df() for x in (stored, folder)
        )
        for label, to in {"age_en": "to", "age_es": "a"}.items():
            # Groups are now worded so that Excel reads no date, and a life table has exact ages.
            if label in old:
                reworded = old[label].str.replace("-", f" {to} ")
                old[label] = old["age"] if name.endswith("_life_table.csv") else reworded
        assert new[old.columns].equals(old), name


@pytest.mark.parametrize("schema", ["cubes", "indicators", "release", "restricted"])
def test_the_study_and_secret_give_the_same_figures_and_noise(stored, rebuilt, schema):
    names = [name for name in tables(stored, schema) if not name.startswith("_")]
    assert names
    for name in names:
        assert_same(stored, rebuilt, f"{schema}.{name}")


@pytest.mark.parametrize("table", ["lexis.cube_cells", "register.episodes"])
def test_other_public_tables_are_the_same(stored, rebuilt, table):
    assert_same(stored, rebuilt, table)


def test_each_measure_keeps_its_entry_in_the_catalogue(stored, rebuilt):
    names = ", ".join(row[0] for row in read(stored, "describe release._measures"))
    before, after = (
        set(read(x, f"select {names} from release._measures")) for x in (stored, rebuilt)
    )
    assert before <= after


def test_a_rebuild_drops_the_old_working_tables_and_keeps_the_analysts(stored, rebuilt):
    assert tables(rebuilt, "lexis") == ["cube_cells"]
    [(n_deaths,)] = read(stored, "select sum(n_events) from cubes.deaths")
    query = "select twice(n), n_events from cubes.my_notes, mine.deaths"
    assert read(rebuilt, query) == [(2, n_deaths)]
