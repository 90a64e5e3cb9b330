"""Replace a published folder whole, and never one that holds somebody else's files."""

import ctypes
import json
import os
import re
import shutil
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.export.spelling import as_json
from lexiscube.privacy import inherit_access
from lexiscube.workspace import MANIFEST, is_held_open

# What file browsers, spreadsheets and GIS leave beside a file that was only looked at.
_LITTER = re.compile(
    r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|~\$.*|\.~lock\..*|.*\.aux\.xml|.*\.gpkg-(wal|shm)"
)

_JUNCTION = 0xA0000003
"""The tag of Windows' other kind of link to a folder, which is_symlink does not see."""
_ACCESS_DENIED = 5
"""What Windows answers to renaming a folder in which a file is open."""
_PAUSES = (0.1, 0.3, 0.6, 1, 2)
"""In seconds. Virus scanners and indexers hold each new file open for a moment."""


@dataclass(frozen=True)
class Folder:
    """A published folder, and where its next and its last version wait in the scratch folder."""

    path: Path
    scratch: Path
    is_private: bool = False

    @property
    def draft(self) -> Path:
        return self.scratch / f"{self.path.name}.next"

    @property
    def _previous(self) -> Path:
        return self.scratch / f"{self.path.name}.previous"

    def tidy(self) -> None:
        """Clear away what an export left, whether it ended or was killed."""
        if self._previous.exists() and not os.path.lexists(self.path):
            self._move(self._previous, self.path)
        if self._previous.exists():
            # A half-deleted folder must never be taken for one to put back.
            shutil.rmtree(self.draft, ignore_errors=True)
            self._move(self._previous, self.draft)
        if self.draft.exists():
            shutil.rmtree(self.draft)

    def manifest(self) -> dict[str, list[str]] | None:
        """Read what the last export wrote here. None if the folder is not one of ours."""
        try:
            manifest = json.loads((self.path / MANIFEST).read_bytes())
            if manifest["generator"] == "lexiscube":
                return {key: list(map(str, manifest[key])) for key in ("formats", "files")}
        except (FileNotFoundError, NotADirectoryError, ValueError, LookupError, TypeError):
            pass
        return None

    def require_replaceable(self) -> None:
        if _is_link(self.path) or self.path.is_file():
            raise Refusal(
                f"{self.path} is a {'link' if _is_link(self.path) else 'file'}, and export "
                "needs that name for a folder of its own. Move it, and export again."
            )
        manifest = self.manifest()
        ours = {MANIFEST, *manifest["files"]} if manifest else set()
        others = [
            name
            for name in _files(self.path)
            if name not in ours and not _LITTER.fullmatch(name.rpartition("/")[2])
        ]
        if others:
            more = f" and {len(others) - 3} more" if len(others) > 3 else ""
            raise Refusal(
                f"{self.path} holds files that lexiscube did not write: {', '.join(others[:3])}"
                f"{more}. Export replaces the whole folder, so move them elsewhere first."
            )
        if _open_files(self.path):
            raise self._in_use(self.path)

    def make_way(self) -> None:
        """On Windows, where an open file can prevent it, move the folder aside ahead of `publish`.

        If one of several folders refuses, `tidy` then puts the others back.
        """
        if sys.platform == "win32" and self.path.exists():
            self._move(self.path, self._previous)

    def publish(self, formats: list[str], **record: object) -> None:
        """List the draft's files in its manifest, and put it in place."""
        manifest: dict[str, object]
        manifest = {"generator": "lexiscube", "formats": formats, "files": _files(self.draft)}
        manifest |= record
        (self.draft / MANIFEST).write_bytes(as_json(manifest, indent=2).encode())
        if not self.path.exists():
            self._move(self.draft, self.path)
        elif not _exchange(self.draft, self.path):
            self._move(self.path, self._previous)
            self._move(self.draft, self.path)
        if not self.is_private:
            inherit_access(self.path)

    def withdraw(self) -> None:
        self._move(self.path if self.path.exists() else self._previous, self.draft)

    def _move(self, source: Path, target: Path) -> None:
        for pause in (0, *_PAUSES):
            time.sleep(pause)
            try:
                source.rename(target)
                return
            except OSError as error:
                if not is_held_open(error) and getattr(error, "winerror", 0) != _ACCESS_DENIED:
                    raise
        raise self._in_use(source)

    def _in_use(self, folder: Path) -> Refusal:
        what = ", ".join(str(folder / name) for name in _open_files(folder)[:3])
        return Refusal(
            f"{self.path} cannot be replaced, and is as it was. "
            + (
                f"Another program, such as Excel, has this open: {what}. Close it"
                if what
                else "Close any window, terminal or program that is using it, see that you may "
                "change it"
            )
            + ", and export again."
        )


def _is_link(path: Path) -> bool:
    return path.is_symlink() or (
        path.exists() and getattr(path.lstat(), "st_reparse_tag", 0) == _JUNCTION
    )


def _open_files(folder: Path) -> list[str]:
    """List the files that keep Windows from moving a folder: they cannot be renamed either."""
    names = []
    for name in _files(folder) if sys.platform == "win32" else []:
        try:
            (folder / name).rename(folder / name)
        except OSError as error:
            if is_held_open(error) and not _LITTER.fullmatch(name.rpartition("/")[2]):
                names.append(name)
    return names


def _files(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(path.relative_to(folder).as_posix() for path in paths)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders in one step, so that readers never find none. False where that fails."""
    swap, here = 2, -100  # RENAME_EXCHANGE or RENAME_SWAP, and AT_FDCWD
    one, other = os.fsencode(first), os.fsencode(second)
    try:
        if sys.platform == "linux":
            return not ctypes.CDLL(None).renameat2(here, one, here, other, swap)
        return sys.platform == "darwin" and not ctypes.CDLL(None).renamex_np(one, other, swap)
    except AttributeError:
        return False
