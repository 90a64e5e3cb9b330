"""What Windows does differently, as far as ntpath and stand-ins for its programs can show.

On Windows itself, files are really held open.
"""

import errno
import ntpath
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import duckdb
import made_up_release as made_up
import pytest

from lexiscube import paths, privacy
from lexiscube.cli import terminal
from lexiscube.disclosure.secret import load_secret
from lexiscube.errors import Refusal
from lexiscube.export import export_release, folders
from lexiscube.server.files import released_file
from lexiscube.study import base, load_study

WINDOWS = SimpleNamespace(platform="win32")
ACCOUNT = "S-1-5-21-11-22-33-1001"


@pytest.mark.parametrize(
    ("path", "name"),
    [
        (r"C:\study\data\persons.csv", "data/persons.csv"),
        (r"c:\registers\persons.csv", "../registers/persons.csv"),
        (r"D:\registers\persons.csv", "D:/registers/persons.csv"),
        (r"\\office\share\persons.csv", "//office/share/persons.csv"),
    ],
)
def test_an_input_on_any_drive_has_a_name(monkeypatch, path, name):
    monkeypatch.setattr(paths, "os", SimpleNamespace(path=ntpath))
    assert paths.relative_name(PureWindowsPath(path), PureWindowsPath(r"C:\study")) == name


@pytest.fixture
def icacls(monkeypatch):
    """Pretend to be Windows, and record what icacls is asked."""
    program = SimpleNamespace(calls=[], code=0, on_call=lambda: None)

    def run(command, **_):
        name = PureWindowsPath(command[0]).name
        if name == "whoami.exe":  # which answers in the console's code page
            answer = f'"oficina\\muñoz","{ACCOUNT}"\r\n'.encode("cp850")
            return subprocess.CompletedProcess(command, 0, answer)
        assert name == "icacls.exe"
        program.calls.append(command[1:])
        program.on_call()
        return subprocess.CompletedProcess(command, program.code, b"")

    monkeypatch.delenv("LEXISCUBE_SECRET", raising=False)
    monkeypatch.setattr(privacy, "sys", WINDOWS)
    monkeypatch.setattr(subprocess, "run", run)
    return program


def test_the_secret_is_made_private_before_it_is_written(tmp_path, icacls):
    key, sizes = tmp_path / "secret.key", []
    icacls.on_call = lambda: sizes.append(key.stat().st_size)
    load_secret(tmp_path)
    grants = [f"*{ACCOUNT}:F", "*S-1-5-18:F", "*S-1-5-32-544:F"]
    assert icacls.calls == [[str(key), "/inheritance:r", "/grant:r", *grants]]
    assert sizes == [0]
    assert re.fullmatch(rb"lexiscube-[0-9a-f]{64}", key.read_bytes().strip())


def test_a_private_folder_hands_its_rights_down(tmp_path, icacls):
    privacy.restrict(tmp_path)
    assert f"*{ACCOUNT}:(OI)(CI)F" in icacls.calls[0]


def test_a_disk_without_permissions_gets_a_warning_and_a_secret(tmp_path, icacls, caplog):
    icacls.code = 50
    assert load_secret(tmp_path) == load_secret(tmp_path)
    assert "secret.key could not be made private" in caplog.text


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows' own icacls")
def test_windows_lists_three_accounts_for_a_private_file_and_inherits_none(tmp_path):
    (tmp_path / "key").touch()
    privacy.restrict(tmp_path / "key")
    listed = subprocess.run(["icacls", tmp_path / "key"], capture_output=True, check=True).stdout
    assert listed.count(b":(F)") == 3
    assert b"(I)" not in listed


@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig"])
def test_a_secret_restored_with_powershell_gives_the_same_noise(tmp_path, monkeypatch, encoding):
    monkeypatch.delenv("LEXISCUBE_SECRET", raising=False)
    secret, key = load_secret(tmp_path), tmp_path / "secret.key"
    key.write_bytes(f"{key.read_text('ascii').strip()}\r\n".encode(encoding))
    assert load_secret(tmp_path) == secret


@pytest.fixture
def study(tmp_path):
    """Exported once, and changed since."""
    made_up.write_smallest(tmp_path)
    export_release(tmp_path, ["csv"])
    with duckdb.connect(tmp_path / "warehouse.duckdb") as warehouse:
        warehouse.execute("update release.t set n_events = 31")
    return tmp_path


def published(study):
    return {path: path.read_bytes() for path in study.glob("re*/**/*") if path.is_file()}


@contextmanager
def held_open(held, monkeypatch, n_refusals=1000):
    """As Excel holds a file, or a terminal a folder: neither it nor those above can be renamed."""
    if sys.platform == "win32" and held.is_file():
        with held.open("rb"):
            yield
        return
    rename, refusals = Path.rename, iter(range(n_refusals, 0, -1))

    def refuse(source, target):
        if held.is_relative_to(source) and next(refusals, 0):
            error = PermissionError(errno.EACCES, "Acceso denegado", str(source))
            error.winerror = 32 if source == held else 5
            raise error
        return rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "rename", refuse)
        patch.setattr(folders, "sys", WINDOWS)
        patch.setattr(folders, "_PAUSES", (0, 0, 0))
        yield


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("release/tables/t.csv", r"has this open: .*t\.csv\. Close it"),
        ("restricted/movers.csv", r"has this open: .*movers\.csv\. Close it"),
        ("release/tables", "release cannot be replaced.*terminal"),
        ("restricted", "restricted cannot be replaced.*terminal"),
    ],
)
def test_what_is_open_stops_the_export_and_nothing_is_lost(study, monkeypatch, name, message):
    before = published(study)
    with held_open(study / name, monkeypatch), pytest.raises(Refusal, match=message):
        export_release(study, ["csv"])
    assert published(study) == before
    export_release(study, ["csv"])
    assert published(study).keys() == before.keys()
    assert published(study) != before


def test_a_virus_scanner_is_waited_for(study, monkeypatch):
    before = published(study)
    with held_open(study / ".lexiscube/release.next/index.html", monkeypatch, n_refusals=2):
        export_release(study, ["csv"])
    assert published(study) != before


def test_a_restricted_folder_is_withdrawn(study, monkeypatch):
    monkeypatch.setattr(folders, "sys", WINDOWS)
    with duckdb.connect(study / "warehouse.duckdb") as warehouse:
        warehouse.execute("delete from restricted._samples")
    export_release(study, ["csv"])
    assert not (study / "restricted").exists()
    assert list(study.rglob("movers.csv")) == []


def test_the_release_is_opened_to_others_and_the_restricted_samples_are_not(study, icacls):
    export_release(study, ["csv"])
    assert [(Path(path).name, option) for path, option, *_ in icacls.calls] == [
        ("restricted.next", "/inheritance:r"),
        ("release", "/reset"),
    ]


@pytest.mark.skipif(sys.platform == "win32", reason="only elsewhere can such files be made")
@pytest.mark.parametrize("name", ["site\\.hidden", "C:index.html"])
def test_a_request_in_windows_notation_is_not_served(tmp_path, name):
    (tmp_path / name).touch()
    with pytest.raises(FileNotFoundError):
        released_file(tmp_path, name)


def test_commands_to_copy_are_quoted_for_cmd(monkeypatch):
    monkeypatch.setattr(terminal, "sys", WINDOWS)
    assert terminal.quote(r"D:\año\town") == r"D:\año\town"
    assert terminal.quote(r"D:\my town") == r'"D:\my town"'


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (r'inputs: {persons: "C:\Users\persons.csv"}', "line 2.*single quotes"),
        (r'inputs: {persons: "D:\data\persons.csv"}', "line 2.*single quotes"),
        ("cubes: {con: {event: death}}", "Windows keeps it for a device"),
    ],
)
def test_a_study_file_is_told_of_windows_traps(tmp_path, monkeypatch, line, message):
    monkeypatch.setattr(base, "sys", WINDOWS)
    text = f"window: {{start: 2002-01-01, end: 2002-12-31}}\n{line}"
    (tmp_path / "study.yml").write_text(text, "utf-8")
    with pytest.raises(Refusal, match=message):
        load_study(tmp_path)
