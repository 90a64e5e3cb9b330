"""What Windows does differently, as far as ntpath and stand-ins for its programs can show."""

import ntpath
import subprocess
from pathlib import PureWindowsPath
from types import SimpleNamespace

import pytest

from lexiscube import paths, privacy
from lexiscube.disclosure.secret import load_secret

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
    monkeypatch.setattr(privacy, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(subprocess, "run", run)
    return program


def test_the_secret_is_made_private_before_it_is_written(tmp_path, icacls):
    key, sizes = tmp_path / "secret.key", []
    icacls.on_call = lambda: sizes.append(key.stat().st_size)
    load_secret(tmp_path)
    grants = [f"*{ACCOUNT}:F", "*S-1-5-18:F", "*S-1-5-32-544:F"]
    assert icacls.calls == [[str(key), "/inheritance:r", "/grant:r", *grants]]
    assert sizes == [0]
    assert len(key.read_bytes().strip()) == 64


def test_a_private_folder_hands_its_rights_down(tmp_path, icacls):
    privacy.restrict(tmp_path)
    assert f"*{ACCOUNT}:(OI)(CI)F" in icacls.calls[0]


def test_a_disk_without_permissions_gets_a_warning_and_a_secret(tmp_path, icacls, caplog):
    icacls.code = 50
    assert load_secret(tmp_path) == load_secret(tmp_path)
    assert "secret.key could not be made private" in caplog.text
