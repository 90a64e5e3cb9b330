"""Whatever stops a build, the previous warehouse stays whole and the message names the cause."""

import os
import resource
import shutil
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from unittest.mock import Mock

import duckdb
import pytest

from lexiscube import workspace
from lexiscube.errors import Refusal
from lexiscube.project import build_study
from lexiscube.project.keeping import Receipt

BUILD = [sys.executable, "-u", "-m", "lexiscube", "build"]
NOBODY = 65534


@contextmanager
def warehouse_unchanged(folder):
    before = sha256((folder / "warehouse.duckdb").read_bytes()).digest()
    yield
    assert sha256((folder / "warehouse.duckdb").read_bytes()).digest() == before


def append(folder, text):
    with (folder / "study.yml").open("a") as file:
        file.write(text)


def test_a_killed_build_leaves_the_warehouse_and_the_next_one_cleans_up(small):
    command = [*BUILD, small, "--full-refresh"]
    with warehouse_unchanged(small), subprocess.Popen(command, stdout=subprocess.PIPE) as build:
        assert any(b"inputs" in line for line in build.stdout)
        with pytest.raises(Refusal, match="Another build or export is running"):
            build_study(small)
        build.kill()
    assert (small / ".lexiscube" / "build" / "warehouse.duckdb").exists()

    build_study(small)
    assert not (small / ".lexiscube" / "build").exists()
    workspace.open_warehouse(small).close()


def test_a_warehouse_that_an_analyst_has_open_is_refused(small):
    hold = "import duckdb, sys; c = duckdb.connect(sys.argv[1], read_only=True); print(); input()"
    command = [sys.executable, "-u", "-c", hold, small / "warehouse.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as analyst:
        analyst.stdout.readline()
        with warehouse_unchanged(small), pytest.raises(Refusal, match="open in another program"):
            build_study(small)
        analyst.communicate(b"\n")


@contextmanager
def without_privileges():
    """Root may write anywhere."""
    user = os.geteuid()
    os.seteuid(user or NOBODY)
    try:
        yield
    finally:
        os.seteuid(user)


def test_a_read_only_folder_is_refused(three_lives):
    with tempfile.TemporaryDirectory() as name:
        for file in ("study.yml", "stays.csv", "deaths.csv"):
            shutil.copy(three_lives / file, name)
        Path(name).chmod(0o555)
        with without_privileges(), pytest.raises(Refusal, match="make the folder writable"):
            build_study(Path(name))
        Path(name).chmod(0o700)


def test_a_full_disk_gives_a_message(small):
    def fill_disk():
        size = (small / "warehouse.duckdb").stat().st_size // 2
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    with warehouse_unchanged(small):
        build = subprocess.run(
            [*BUILD, small, "--full-refresh"], capture_output=True, text=True, preexec_fn=fill_disk
        )
    assert build.returncode == 1
    assert "The disk is full" in build.stderr and "Traceback" not in build.stderr


def test_a_missed_threshold_gives_the_figure_and_leaves_the_warehouse(small):
    append(small, "coverage: {min_share_in_stay: 0.75}\n")
    # One of the two deaths comes after the person left.
    message = r"share in stay of deaths is 0\.5000, below the threshold of 0\.75"
    with warehouse_unchanged(small), pytest.raises(Refusal, match=message):
        build_study(small)


def test_a_cube_past_the_limit_is_refused_before_any_sum(small):
    append(small, "  wide: {event: death, by: [town, period]}\n")
    observer = Mock()
    with pytest.raises(Refusal, match="wide could have 4 cells, and the limit is 3"):
        build_study(small, ["--vars", "{max_cube_cells: 3}"], observer=observer)
    started = [call.args[1] for call in observer.start.call_args_list]
    assert "cubes_are_small_enough" in started and not any("lexis__" in x for x in started)


def test_a_warehouse_built_in_part_is_not_exported_nor_kept(small, monkeypatch):
    monkeypatch.setenv("DBT_RESOURCE_TYPES", "model")
    append(small, "  towns: {event: death, by: [town]}\n")
    assert not build_study(small).is_tested
    assert Receipt.of(small / "warehouse.duckdb") is None
    with pytest.raises(Refusal, match="built only in part"):
        workspace.open_warehouse(small)


def test_a_selection_of_nothing_is_refused(small):
    with warehouse_unchanged(small), pytest.raises(Refusal, match="select nothing"):
        build_study(small, ["--select", "no_such_model"])


def test_dbts_empty_option_is_refused_wherever_it_comes_from(small, monkeypatch):
    monkeypatch.setenv("DBT_ENGINE_EMPTY", "true")
    with warehouse_unchanged(small), pytest.raises(Refusal, match="empty or partial tables"):
        build_study(small, ["--full-refresh"])


def test_a_cube_that_would_replace_an_analysts_table_is_refused(small):
    with duckdb.connect(small / "warehouse.duckdb") as warehouse:
        warehouse.execute("create table cubes.towns as select 1 as n")
    append(small, "  towns: {event: death, by: [town]}\n")
    with warehouse_unchanged(small), pytest.raises(Refusal, match="towns that no build made"):
        build_study(small)


def test_a_later_format_is_refused(small):
    with duckdb.connect(small / "warehouse.duckdb") as warehouse:
        warehouse.execute("update meta.build set format_version = format_version + 1")
    with pytest.raises(Refusal, match="built by a later lexiscube"):
        workspace.open_warehouse(small)
