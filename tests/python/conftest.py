import gc
import os
import shutil

import duckdb
import pytest
from filelock import FileLock
from hypothesis import settings

from lexiscube.project import build_study

gc.set_threshold(100_000, 20, 100)  # as the command does
settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


SHARING_BUILDS = ("disclosure", "indicators", "project")
"""The folders whose files share built studies, which each worker would otherwise build again."""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        folder = item.path.parent.name
        group = folder if folder in SHARING_BUILDS else f"{folder}-{item.path.stem}"
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def build():
    """Build a study in this process, and open its warehouse to read.

    `select` is dbt's, such as "+cube_cells". Close the connection before building again.
    """

    def build(folder, select=None):
        build_study(folder, ["--select", select] if select else [])
        return duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True)

    return build


@pytest.fixture(scope="session")
def simulated(tmp_path_factory, worker_id):
    """The folder of a small simulated study, built whole, once for all workers. Only read it."""
    from lexiscube.simulator import simulate

    base = tmp_path_factory.getbasetemp()
    folder = (base if worker_id == "master" else base.parent) / "simulated"
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "warehouse.duckdb").exists():
            simulate(folder, 3000)
            build_study(folder)
    return folder


@pytest.fixture(scope="session")
def simulated_export(simulated):
    """A folder with the release/ and restricted/ of `simulated`, in every format. Only read it."""
    from lexiscube.export import export_release

    folder = simulated.with_name("simulated_export")
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / "release").exists():
            folder.mkdir(exist_ok=True)
            shutil.copy2(simulated / "warehouse.duckdb", folder)
            assert export_release(folder).refusals == []
    return folder


@pytest.fixture(scope="session")
def program():
    """Find a program on PATH. Without it a test is skipped, except in CI."""

    def program(name):
        if path := shutil.which(name):
            return path
        return (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(
            f"{name} is not installed"
        )

    return program
