import os
import subprocess

import duckdb
import pytest
from made_up_release import start_release, write_warehouse

from lexiscube.export import export_release


@pytest.fixture(scope="session")
def exported(tmp_path_factory):
    """The made-up warehouse's folder, exported in every format. Only read it."""
    folder = tmp_path_factory.mktemp("año de 'prueba' #1")
    write_warehouse(folder)
    assert export_release(folder).refusals == []
    return folder


@pytest.fixture
def warehouse(tmp_path):
    """A warehouse in tmp_path with nothing released yet. Close it before exporting."""
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        start_release(connection)
        yield connection


@pytest.fixture(scope="session")
def run(program):
    """Run somebody else's program and give its output."""

    def run(name, *arguments, stdin=None):
        result = subprocess.run(
            [program(name), *map(str, arguments)],
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            env={**os.environ, "LC_ALL": "C.UTF-8", "GDAL_PAM_ENABLED": "NO"},
        )
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    return run
