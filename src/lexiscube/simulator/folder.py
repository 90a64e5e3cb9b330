"""Put a simulation in its folder without ever replacing a file that someone else wrote."""

import hashlib
import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.privacy import inherit_access
from lexiscube.workspace import locked

MANIFEST = Path("truth/simulation.json")


@contextmanager
def replacing(folder: Path, settings: Mapping[str, object]) -> Iterator[Path]:
    """Give a scratch folder to write in, and move its files into ``folder`` once all are whole.

    ``folder`` must be new, empty, or hold an earlier simulation whose files are unchanged.
    """
    try:
        _earlier_files(folder)  # a refusal must come before anything is written
        folder.mkdir(parents=True, exist_ok=True)
        with locked(folder) as own:
            scratch = own / "simulation"
            shutil.rmtree(scratch, ignore_errors=True)
            (scratch / MANIFEST.parent).mkdir(parents=True)
            try:
                yield scratch
                _move_in(scratch, folder, settings)
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise Refusal(
            f"Cannot write the simulation in {folder}: {error.strerror or error}. "
            "Give a folder that you can write to."
        ) from None


def _move_in(scratch: Path, folder: Path, settings: Mapping[str, object]) -> None:
    earlier = _earlier_files(folder)
    written = sorted(path.relative_to(scratch) for path in scratch.rglob("*.*"))
    for name in written:
        if (folder / name).exists() and name not in earlier:
            raise _not_ours(folder, name)
    checksums = {name.as_posix(): _checksum(scratch / name) for name in written}
    (scratch / MANIFEST).write_text(json.dumps({**settings, "files": checksums}, indent=2))
    for name in earlier:
        (folder / name).unlink()
    (folder / MANIFEST.parent).mkdir(exist_ok=True)
    # The manifest goes first, so that a run killed halfway leaves only files that it lists.
    for name in [MANIFEST, *written]:
        (scratch / name).replace(folder / name)
        inherit_access(folder / name)


def _earlier_files(folder: Path) -> list[Path]:
    """List what an earlier simulation left, refusing if anything there is someone's own."""
    checksums = _recorded_checksums(folder)
    if not checksums:
        for path in sorted(folder.glob("[!.]*")):
            if path.is_file() or any(path.iterdir()):
                raise _not_ours(folder, path.relative_to(folder))
        return []
    present = (path.relative_to(folder) for glob in ("*", "truth/*") for path in folder.glob(glob))
    earlier = sorted(name for name in present if name.as_posix() in checksums)
    for name in earlier:
        if _checksum(folder / name) != checksums[name.as_posix()]:
            raise Refusal(
                f"{folder / name} has changed since it was simulated, and simulating again would "
                "lose the change. Give a new or empty folder, or delete that file."
            )
    return earlier


def _recorded_checksums(folder: Path) -> dict[str, str]:
    try:
        return dict(json.loads((folder / MANIFEST).read_bytes())["files"])
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError):
        return {}


def _checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _not_ours(folder: Path, name: Path) -> Refusal:
    return Refusal(
        f"{folder} holds {name}, which the simulator did not write. Give a new or empty folder."
    )
