"""A study's folder: what is kept where, and one writer at a time."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from lexiscube.errors import Refusal
from lexiscube.privacy import restrict

WAREHOUSE = "warehouse.duckdb"
QUALITY_REPORT = "quality.html"
SCRATCH = ".lexiscube"
LEDGER = "ledger"
"""The confidential record of each edition."""
MANIFEST = "manifest.json"
"""In each folder that an export writes."""

FORMAT_VERSION = 2
"""Of the warehouse. Raise it when a table that a later command reads changes its shape."""

OFFLINE = {"autoinstall_known_extensions": "false", "autoload_known_extensions": "false"}
"""DuckDB would otherwise download an extension that a query asks for."""


def own_folder(folder: Path) -> Path:
    """Give a study's scratch folder, which only its owner may open."""
    scratch = folder / SCRATCH
    if not scratch.is_dir():
        scratch.mkdir(exist_ok=True, mode=0o700)
        restrict(scratch)
    (scratch / ".gitignore").write_text("*\n", encoding="utf-8")
    return scratch


@contextmanager
def locked(folder: Path) -> Iterator[Path]:
    """Hold the study for one build or export, and give its scratch folder.

    The system releases the lock when a process dies, so a killed run leaves none behind.
    """
    if not folder.is_dir():
        raise Refusal(f"There is no folder {folder}. Give the folder that holds study.yml.")
    with disk_faults(folder):
        scratch = own_folder(folder)
        try:
            lock = FileLock(scratch / "lock", timeout=0).acquire()
        except Timeout:
            raise Refusal(
                f"Another build or export is running in {folder}. Try again when it has ended."
            ) from None
        with lock:
            yield scratch


@contextmanager
def disk_faults(folder: Path) -> Iterator[None]:
    """Turn a full or read-only disk into a message."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise Refusal(full_disk(error.filename or folder)) from None
        if is_held_open(error):
            raise Refusal(in_use(error.filename or folder)) from None
        if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise Refusal(
                f"{error.filename or folder}: {error.strerror}. lexiscube writes its results "
                "beside study.yml: make the folder writable, or copy the study to one that is."
            ) from None
        raise
    except duckdb.Error as error:
        if is_full_disk(str(error)):
            raise Refusal(full_disk(folder)) from None
        raise


def is_full_disk(message: str) -> bool:
    """Tell DuckDB's messages for a full disk from its others."""
    signs = ("no space left", "quota exceeded", "file too large", "not enough space", "offload")
    return any(sign in message.lower() for sign in signs)


def full_disk(where: Path | str) -> str:
    return (
        f"The disk is full ({where}). What was built or exported before is unchanged. Free some "
        "space, or give a build a folder on another disk for its temporary files with --scratch."
    )


def open_warehouse(folder: Path) -> duckdb.DuckDBPyConnection:
    """Open, to read, a warehouse that was built whole and passed its tests."""
    path = folder / WAREHOUSE
    if not path.is_file():
        raise Refusal(f"There is no {WAREHOUSE} in {folder}. Run `lexiscube build` first.")
    try:
        connection = duckdb.connect(str(path), read_only=True, config={**OFFLINE})
    except duckdb.Error as error:
        if is_in_use(error):
            raise Refusal(in_use(path)) from None
        raise Refusal(f"{path} is not a warehouse. Run `lexiscube build` again.") from None
    try:
        _check_build_record(connection, path)
    except Refusal:
        connection.close()
        raise
    return connection


def is_in_use(error: duckdb.Error) -> bool:
    signs = ("lock", "different configuration", "another process", "already open")
    return any(sign in str(error).lower().replace("block", "") for sign in signs)


def is_held_open(error: OSError) -> bool:
    """Tell whether Windows refused because another program shares or locks the file."""
    return getattr(error, "winerror", None) in (32, 33)


def in_use(path: Path | str) -> str:
    return f"{path} is open in another program. Close it there, and try again."


def _check_build_record(connection: duckdb.DuckDBPyConnection, path: Path) -> None:
    try:
        [(version, is_tested)] = connection.execute(
            "select format_version, is_tested from meta.build"
        ).fetchall()
    except (duckdb.Error, ValueError):
        raise Refusal(f"{path} is not a warehouse. Run `lexiscube build` again.") from None
    if version > FORMAT_VERSION:
        raise Refusal(f"{path} was built by a later lexiscube. Upgrade, or build it again.")
    if not is_tested:
        raise Refusal(
            f"{path} was last built only in part, or failed a test. "
            "Run `lexiscube build` with no selection first."
        )
