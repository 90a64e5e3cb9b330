"""What a study's folder shows of its earlier releases: their secret, and how their noise was keyed.

A second draw of noise gives away more than the first, so neither may change by accident.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import duckdb

from lexiscube.disclosure import secret
from lexiscube.errors import Refusal
from lexiscube.study import STUDY_FILE
from lexiscube.study.release import Noise, Release
from lexiscube.workspace import LEDGER, MANIFEST, OFFLINE, WAREHOUSE


@dataclass(frozen=True)
class Trace:
    """A sign that the study has been released."""

    where: str
    noise: Noise
    fingerprint: str | None
    """Of the secret. Version 0.1 recorded none."""


def noise_of(folder: Path, release: Release) -> Noise:
    """Say what the study's noise is keyed on: as it asks, or else as it always has been."""
    if release.disclosure.noise:
        return release.disclosure.noise
    if trace := next(_traces(folder), None):
        return trace.noise
    return "events" if secret.is_from_first_version(folder) else "people"


def guarded_secret(folder: Path, release: Release) -> str:
    """Give the study's secret, unless it is not the one that the study has been released with."""
    named = release.secret_fingerprint
    if not secret.has_secret(folder):
        trace = next(_traces(folder), None)
        if named or trace:
            sign = trace.where if trace else f"release.secret_fingerprint in {STUDY_FILE}"
            raise Refusal(
                f"{folder / secret.SECRET_FILE} is missing, but {sign} shows that the study has "
                "had a secret. A new one would draw the noise again, and two draws give away more "
                f"than one.\nRestore {secret.SECRET_FILE} from your backup, or give its text in "
                f"{secret.SECRET_VARIABLE}. Only if nothing has been published, remove "
                f"{sign} and build again."
            )
    digest = secret.load_secret(folder)
    found = secret.fingerprint(digest)
    if named:
        expected, sign = named, f"release.secret_fingerprint in {STUDY_FILE}"
    elif trace := next(_exported(folder), None):
        expected, sign = trace.fingerprint or found, trace.where
    else:
        return digest
    if found != expected:
        raise Refusal(
            f"The secret in {secret.source()} has the fingerprint {found}, but {sign} has "
            f"{expected}. Another secret would draw the noise again, and two draws give away more "
            "than one.\nRestore the study's secret. Only if it is lost for good, accept the new "
            f"one in {STUDY_FILE}, under release:\n    secret_fingerprint: {found}"
        )
    return digest


def _traces(folder: Path) -> Iterator[Trace]:
    yield from _exported(folder)
    # An export may have been moved to a server, and its warehouse left behind.
    try:
        with duckdb.connect(str(folder / WAREHOUSE), read_only=True, config={**OFFLINE}) as held:
            rows = held.sql("from release._study").to_arrow_table().to_pylist()
    except duckdb.Error:  # there is none, or it has no release
        return
    yield from (_trace(WAREHOUSE, row) for row in rows)


def _exported(folder: Path) -> Iterator[Trace]:
    ledgers = sorted((folder / LEDGER).glob(f"*/{MANIFEST}"), reverse=True)
    for path in [folder / "release" / MANIFEST, *ledgers, folder / "restricted" / MANIFEST]:
        with suppress(OSError, ValueError, LookupError, TypeError):
            manifest = json.loads(path.read_bytes())
            if manifest["generator"] == "lexiscube":
                yield _trace(f"{path.relative_to(folder).parts[0]}/", manifest)


def _trace(where: str, record: dict[str, str | None]) -> Trace:
    noise: Noise = "people" if record.get("noise") == "people" else "events"
    return Trace(where, noise, record.get("secret_fingerprint"))
