"""The release folder is replaced whole, or not at all."""

import errno
import hashlib
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import duckdb
import made_up_release as made_up
import pytest
from typer.testing import CliRunner

from lexiscube.cli import app
from lexiscube.errors import Refusal
from lexiscube.export import export_release, exporting, folders, staleness
from lexiscube.workspace import locked


def contents(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def leftovers(folder):
    return [path.name for path in (folder / ".lexiscube").iterdir() if path.is_dir()]


@pytest.fixture(scope="module")
def first_export(tmp_path_factory):
    folder = tmp_path_factory.mktemp("first_export")
    made_up.write_smallest(folder)
    export_release(folder, ["csv"])
    return folder


@pytest.fixture
def study(first_export, tmp_path):
    """One table and one restricted sample, already exported as CSV."""
    return shutil.copytree(first_export, tmp_path / "study")


def change(folder, sql):
    with duckdb.connect(folder / "warehouse.duckdb") as connection:
        connection.execute(sql)


def test_a_second_export_gives_the_same_bytes(exported, tmp_path):
    shutil.copy2(exported / "warehouse.duckdb", tmp_path)
    time.sleep(2)  # A zip file keeps time to two seconds.
    export_release(tmp_path)
    for name in ("release", "restricted"):
        first, second = contents(exported / name), contents(tmp_path / name)
        assert first.keys() == second.keys()
        assert [path for path in first if first[path] != second[path]] == []


def test_fewer_formats_leave_no_stale_file_and_say_what_went(study):
    change(study, "update release.t set n_events = 31")
    [warning] = export_release(study, ["PC-Axis"]).warnings
    assert "no longer has these formats: csv" in warning
    assert list(contents(study / "release/tables")) == ["t.px"]
    assert b"2000 31 15.0" in (study / "release/tables/t.px").read_bytes()
    assert (study / "restricted/movers.csv").exists()
    assert leftovers(study) == []


def test_an_unknown_format_is_refused_with_the_nearest(study):
    with pytest.raises(Refusal, match=r"no format 'xls'. Did you mean xlsx\?.*badea"):
        export_release(study, ["csv", "xls"])


@pytest.mark.parametrize("name", ["release/CNAME", "release/tables/mine.csv", "restricted/notes"])
def test_a_file_of_the_users_is_never_deleted(study, name):
    (study / name).write_text("mine")
    with pytest.raises(Refusal, match=f"did not write: {name.partition('/')[2]}"):
        export_release(study)
    assert (study / name).read_text() == "mine"


def test_a_folder_that_we_did_not_write_is_never_replaced(study):
    (study / "release/manifest.json").write_text('{"name": "my app"}')
    before = contents(study / "release")
    with pytest.raises(Refusal, match="did not write"):
        export_release(study)
    assert contents(study / "release") == before


def test_a_link_is_not_replaced(study):
    (study / "release").rename(study / "www")
    (study / "release").symlink_to("www")
    with pytest.raises(Refusal, match="is a link"):
        export_release(study)


def test_what_viewers_leave_behind_is_no_obstacle(study):
    for name in (".DS_Store", "tables/~$t.xlsx", "tables/m.tif.aux.xml"):
        (study / "release" / name).touch()
    export_release(study, ["csv"])
    assert not (study / "release/.DS_Store").exists()


def test_a_withdrawn_restricted_sample_goes_but_the_users_own_folder_stays(study):
    change(study, "delete from restricted._samples")
    [warning] = export_release(study, ["csv"]).warnings
    assert "no restricted samples" in warning
    assert not (study / "restricted").exists()
    (study / "restricted").mkdir()
    (study / "restricted/padron.csv").touch()
    assert export_release(study, ["csv"]).warnings == []
    assert (study / "restricted/padron.csv").exists()


def test_a_changed_study_file_is_pointed_out(study):
    (study / "study.yml").write_text("name: changed")
    [warning] = export_release(study, ["csv"]).warnings
    assert "study.yml has changed since the last build" in warning


def test_a_changed_input_is_pointed_out_but_not_a_touched_or_absent_one(study, monkeypatch):
    files = {
        "untouched.csv": "new",
        "touched.csv": "old",
        "edited.csv": "new",
        "longer.csv": "old!",
    }
    for name, text in files.items():
        (study / name).write_text(text)
    change(
        study,
        f"create table meta.files as select unnest({[*files, 'absent.csv']}) as file, "
        f"3 as n_bytes, '{hashlib.sha256(b'old').hexdigest()}' as sha256",
    )
    now = time.time()
    os.utime(study / "warehouse.duckdb", (now, now + 10))
    for name in ("touched.csv", "edited.csv"):
        os.utime(study / name, (now, now + 20))
    # As if all were large: one that is older than the build is then not read.
    monkeypatch.setattr(staleness, "_SMALL_BYTES", 0)
    [warning] = export_release(study, ["csv"]).warnings
    assert warning.startswith("edited.csv, longer.csv have changed since the last build")


@pytest.mark.parametrize(
    ("sql", "message"),
    [
        ("drop schema release cascade", "nothing to publish"),
        ("delete from release._tables; delete from restricted._samples", "nothing to publish"),
        ("update meta.build set is_tested = false", "failed a test"),
    ],
)
def test_a_warehouse_with_nothing_safe_to_publish_is_refused(study, sql, message):
    before = contents(study / "release")
    change(study, sql)
    with pytest.raises(Refusal, match=message):
        export_release(study)
    assert contents(study / "release") == before


def test_a_missing_warehouse_is_refused(tmp_path):
    with pytest.raises(Refusal, match="Run `lexiscube build` first"):
        export_release(tmp_path)


def test_a_warehouse_open_in_another_program_is_refused(study):
    script = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    command = [sys.executable, "-c", script, study / "warehouse.duckdb"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as analyst:
        analyst.stdout.readline()
        with pytest.raises(Refusal, match="open in another program"):
            export_release(study)
        analyst.communicate(b"\n")


def test_two_runs_do_not_collide(study):
    with locked(study), pytest.raises(Refusal, match="Another build or export"):
        export_release(study)


@pytest.mark.parametrize(
    ("code", "message"), [(errno.ENOSPC, "disk is full"), (errno.EROFS, "make the folder writable")]
)
def test_a_disk_fault_leaves_the_previous_release(study, monkeypatch, code, message):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    before = contents(study / "release")
    monkeypatch.setattr(exporting, "write_site", fail)
    with pytest.raises(Refusal, match=message):
        export_release(study)
    assert contents(study / "release") == before
    assert leftovers(study) == []


class Killed(BaseException):
    pass


@pytest.mark.parametrize("can_exchange", [True, False])
def test_killed_at_any_step_one_whole_release_remains(tmp_path, monkeypatch, can_exchange):
    """Stop before each change to the disk in turn, with no clean-up, as a kill does."""
    if not can_exchange:
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)

    def publish(folder, text):
        folder.tidy()
        folder.draft.mkdir()
        for name in ("a", "b"):
            (folder.draft / name).write_text(text)
        folder.publish([])
        folder.tidy()

    def killing(function):
        def step(*arguments, **options):
            nonlocal steps_left
            steps_left -= 1
            if steps_left < 0:
                raise Killed
            return function(*arguments, **options)

        return step

    seen = []
    while len(seen) < 30 and "finished" not in seen:
        root = tmp_path / str(len(seen))
        (root / "scratch").mkdir(parents=True)
        folder = folders.Folder(root / "release", root / "scratch")
        publish(folder, "old")
        steps_left = len(seen)
        with monkeypatch.context() as patch:
            for owner, name in [(os, "rename"), (os, "unlink"), (os, "rmdir"), (Path, "open")]:
                patch.setattr(owner, name, killing(getattr(owner, name)))
            try:
                publish(folder, "new")
                outcome = "finished"
            except Killed:
                outcome = None
        folder.tidy()
        [text] = {(folder.path / name).read_text() for name in folder.manifest()["files"]}
        assert list((root / "scratch").iterdir()) == []
        seen.append(outcome or text)
    assert list(dict.fromkeys(seen)) == ["old", "new", "finished"]


def test_a_killed_export_is_cleaned_up_by_the_next(study):
    before = contents(study / "release")
    script = """
import os, pathlib, sys
from lexiscube.export import export_release
export_release(pathlib.Path(sys.argv[1]), None, lambda step: step == "pages" and os._exit(9))
"""
    assert subprocess.run([sys.executable, "-c", script, study]).returncode == 9
    assert contents(study / "release") == before
    assert leftovers(study) == ["release.next"]
    export_release(study, ["csv"])
    assert contents(study / "release") == before
    assert leftovers(study) == []


def test_the_command_says_what_to_open(study):
    result = CliRunner().invoke(app, ["export", str(study), "--format", "csv", "--format", "json"])
    assert result.exit_code == 0
    assert "Exported 1 table in" in result.output
    assert result.output.endswith("index.html\n")
    assert (study / "release/tables/t.json").exists()


def test_the_command_fails_only_if_a_refused_format_was_named(study):
    change(study, "update release._measures set label_es = repeat('x', 300) || position")
    unasked = CliRunner().invoke(app, ["export", str(study)])
    assert unasked.exit_code == 0
    assert "Refused: tables/t.px was not written" in unasked.output
    asked = CliRunner().invoke(app, ["export", str(study), "--format", "px"])
    assert isinstance(asked.exception, Refusal)
