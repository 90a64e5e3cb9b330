"""dbt's parses of earlier studies, in the user's cache, for new studies to start from."""

import shutil
from collections.abc import Iterable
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
    """An entry is named after the package and the study's inputs, and then after its models."""

    def __init__(self, project: Path, target: str) -> None:
        self._folder = user_cache_path("lexiscube") / _name(
            [f"{project_folder()} {target}".encode()]
        )
        self._family = _name([*package_files().values(), (project / SOURCES_MACRO).read_bytes()])
        models = sorted((project / "models").rglob("*.*"))
        self._entry = self._folder / f"{self._family}-{_name(map(Path.read_bytes, models))}"

    def copy_to(self, path: Path) -> None:
        """Give the likest: with other inputs, dbt parses most of the package's models again."""
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(OSError, ValueError):
            likest = max(
                reversed(self._by_age()),
                key=lambda entry: (entry == self._entry, entry.name.startswith(self._family)),
            )
            shutil.copyfile(likest, path)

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


def _name(parts: Iterable[bytes]) -> str:
    return sha256(b"".join(parts)).hexdigest()[:16]
