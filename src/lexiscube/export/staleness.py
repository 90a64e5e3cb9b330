"""Find what has changed in a study's folder since its warehouse was built."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from duckdb import DuckDBPyConnection

from lexiscube.catalogue.describing import catalogue_rows
from lexiscube.workspace import WAREHOUSE

_SMALL_BYTES = 10_000_000
"""A file up to this size is hashed whatever its dates say."""


def changed_files(folder: Path, connection: DuckDBPyConnection) -> Iterator[str]:
    """Name study.yml and the input files, if they differ. An absent file says nothing."""
    built, study = (folder / WAREHOUSE).stat().st_mtime, folder / "study.yml"
    if study.exists() and study.stat().st_mtime > built:
        yield study.name
    for name, row in {x["file"]: x for x in catalogue_rows(connection, "meta", "files")}.items():
        if _differs(folder / name, row["n_bytes"], row["sha256"], built):
            yield name


def _differs(path: Path, n_bytes: int, sha256: str, built: float) -> bool:
    try:
        status = path.stat()
        if status.st_size != n_bytes:
            return True
        # A file that is copied in may keep its old mtime, but not its ctime.
        if n_bytes > _SMALL_BYTES and max(status.st_mtime, status.st_ctime) < built:
            return False
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() != sha256
    except OSError:
        return False
