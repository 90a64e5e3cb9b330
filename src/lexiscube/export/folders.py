"""Replace a published folder whole, and never one that holds somebody else's files."""

import ctypes
import json
import os
import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.export.spelling import as_json

MANIFEST = "manifest.json"

# What file browsers, spreadsheets and GIS leave beside a file that was only looked at.
_LITTER = re.compile(
    r"\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|~\$.*|\.~lock\..*|.*\.aux\.xml|.*\.gpkg-(wal|shm)"
)


@dataclass(frozen=True)
class Folder:
    """A published folder, and where its next and its last version wait in the scratch folder."""

    path: Path
    scratch: Path

    @property
    def draft(self) -> Path:
        return self.scratch / f"{self.path.name}.next"

    @property
    def _previous(self) -> Path:
        return self.scratch / f"{self.path.name}.previous"

    def tidy(self) -> None:
        """Clear away what an export left, whether it ended or was killed."""
        if self._previous.exists() and not os.path.lexists(self.path):
            self._previous.rename(self.path)
        if self._previous.exists():
            # A half-deleted folder must never be taken for one to put back.
            shutil.rmtree(self.draft, ignore_errors=True)
            self._previous.rename(self.draft)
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
        if self.path.is_symlink() or self.path.is_file():
            raise Refusal(
                f"{self.path} is a {'link' if self.path.is_symlink() else 'file'}, and export "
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

    def publish(self, formats: list[str]) -> None:
        """List the draft's files in its manifest, and put it in place."""
        manifest = {"generator": "lexiscube", "formats": formats, "files": _files(self.draft)}
        (self.draft / MANIFEST).write_bytes(as_json(manifest, indent=2).encode())
        if not self.path.exists():
            self.draft.rename(self.path)
        elif not _exchange(self.draft, self.path):
            self.path.rename(self._previous)
            self.draft.rename(self.path)

    def withdraw(self) -> None:
        self.path.rename(self.draft)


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
