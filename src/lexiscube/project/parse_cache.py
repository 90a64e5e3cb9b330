"""dbt's parses of earlier studies, in the user's cache, for new studies to start from."""

import shutil
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from uuid import uuid4

from platformdirs import user_cache_path

from lexiscube.compiling.lineage import SOURCES_MACRO
from lexiscube.location import package_files, project_folder

MAX_PARSES = 24
"""Each takes about 2 MB."""


class ParseCache:
    """It holds one for each list of inputs: given another, dbt parses most models again."""

    def __init__(self, project: Path, target: str) -> None:
        self._folder = user_cache_path("lexiscube") / _name(f"{project_folder()} {target}".encode())
        sources = (project / SOURCES_MACRO).read_bytes()
        self._entry = self._folder / _name(b"".join([*package_files().values(), sources]))

    def copy_to(self, path: Path) -> None:
        """The latest parse of any study is a better start than none."""
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(OSError, IndexError):
            shutil.copyfile(self._entry if self._entry.exists() else self._by_age()[-1], path)

    def keep(self, path: Path) -> None:
        with suppress(OSError):  # without a cache, the next study is only slower
            if not self._entry.exists():
                self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
                draft = shutil.copy(path, self._folder.with_suffix(f".{uuid4().hex}"))
                Path(draft).replace(self._entry)
                for earlier in self._by_age()[:-MAX_PARSES]:
                    earlier.unlink()

    def _by_age(self) -> list[Path]:
        return sorted(self._folder.iterdir(), key=lambda path: path.stat().st_mtime)


def _name(content: bytes) -> str:
    return sha256(content).hexdigest()[:16]
