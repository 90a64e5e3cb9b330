"""A study is never given a second draw of noise by accident."""

import json

import duckdb
import pytest

from lexiscube.disclosure.history import guarded_secret, noise_of
from lexiscube.disclosure.secret import fingerprint, load_secret
from lexiscube.errors import Refusal
from lexiscube.study.release import Release

FIRST_VERSIONS = "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08"


@pytest.fixture(autouse=True)
def no_variable(monkeypatch):
    monkeypatch.delenv("LEXISCUBE_SECRET", raising=False)


def leave(folder, sign, **record):
    if sign == "warehouse":
        columns = "".join(f", '{value}' as {key}" for key, value in record.items())
        with duckdb.connect(folder / "warehouse.duckdb") as warehouse:
            warehouse.execute(
                f"create schema release; create table release._study as select 1{columns}"
            )
    else:
        (folder / sign).mkdir(parents=True)
        (folder / sign / "manifest.json").write_text(
            json.dumps({"generator": "lexiscube", **record})
        )


SIGNS = ["release", "restricted", "ledger/0001", "warehouse"]


@pytest.mark.parametrize("sign", SIGNS)
def test_a_lost_secret_is_not_replaced(tmp_path, sign):
    leave(tmp_path, sign)
    with pytest.raises(Refusal, match=r"secret\.key is missing"):
        guarded_secret(tmp_path, Release())
    assert not (tmp_path / "secret.key").exists()


def test_the_fingerprint_guards_a_fresh_checkout(tmp_path, monkeypatch):
    secret = load_secret(tmp_path)
    release, checkout = Release(secret_fingerprint=fingerprint(secret)), tmp_path / "checkout"
    with pytest.raises(Refusal, match="is missing"):
        guarded_secret(checkout, release)
    monkeypatch.setenv("LEXISCUBE_SECRET", "another")
    with pytest.raises(Refusal, match="has the fingerprint"):
        guarded_secret(checkout, release)
    monkeypatch.setenv("LEXISCUBE_SECRET", (tmp_path / "secret.key").read_text())
    assert guarded_secret(checkout, release) == secret
    assert noise_of(checkout, release) == "people"


def test_another_secret_than_the_releases_must_be_accepted(tmp_path):
    secret = load_secret(tmp_path)
    leave(tmp_path, "release", secret_fingerprint="key-0")
    with pytest.raises(Refusal, match=f"secret_fingerprint: {fingerprint(secret)}"):
        guarded_secret(tmp_path, Release())
    assert guarded_secret(tmp_path, Release(secret_fingerprint=fingerprint(secret))) == secret


@pytest.mark.parametrize("sign", SIGNS)
@pytest.mark.parametrize(("record", "noise"), [({}, "events"), ({"noise": "people"}, "people")])
def test_a_study_keeps_the_noise_that_it_was_released_with(tmp_path, sign, record, noise):
    (tmp_path / "secret.key").write_text("a phrase of our own")
    assert noise_of(tmp_path, Release()) == "people"
    leave(tmp_path, sign, **record)
    assert noise_of(tmp_path, Release()) == noise


def test_a_secret_of_the_first_version_keeps_its_noise_until_a_key_says(tmp_path, monkeypatch):
    monkeypatch.setenv("LEXISCUBE_SECRET", FIRST_VERSIONS)
    assert noise_of(tmp_path, Release()) == "events"
    assert noise_of(tmp_path, Release(disclosure={"noise": "people"})) == "people"
