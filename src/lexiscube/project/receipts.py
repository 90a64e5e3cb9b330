"""What a whole, tested build leaves for the next one, which keeps all that has not changed."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, Self

from lexiscube.location import PACKAGE, project_folder
from lexiscube.workspace import SCRATCH

LIBRARIES = ("dbt-core", "duckdb", "numpy", "scikit-learn", "scipy", "splink")
"""Those whose version could change a result."""

PROJECT_FILES = (
    "dbt_project.yml",
    "macros/**/*.sql",
    "models/**/*.*",
    "python_models/**/*.py",
    "python_models/**/*.yml",
    "seeds/**/*.*",
    "tests/**/*.sql",
)


@dataclass(frozen=True)
class Receipt:
    fingerprints: dict[str, str]
    sources: list[dict[str, Any]]
    """How the files were staged."""
    warnings: dict[str, list[str]]
    """By the id of the test that gave them."""

    def save(self, warehouse: Path) -> None:
        _path(warehouse).write_text(json.dumps([_stamp(warehouse), asdict(self)]), encoding="utf-8")

    @classmethod
    def of(cls, warehouse: Path) -> Self | None:
        """Give the warehouse's receipt, unless anyone has written to the file since."""
        try:
            stamp, fields = json.loads(_path(warehouse).read_text(encoding="utf-8"))
            return cls(**fields) if stamp == _stamp(warehouse) else None
        except (OSError, TypeError, ValueError):
            return None


def _path(warehouse: Path) -> Path:
    return warehouse.parent / SCRATCH / "receipt.json"


def _stamp(warehouse: Path) -> list[int]:
    status = warehouse.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ino]


@cache
def code_checksum() -> str:
    """Hash the dbt project, the package and the versions of the libraries that compute."""
    paths = [path for pattern in PROJECT_FILES for path in project_folder().glob(pattern)]
    digest = hashlib.sha256(" ".join(map(version, LIBRARIES)).encode())
    for path in sorted({*paths, *PACKAGE.rglob("*.py")}):
        digest.update(path.name.encode() + path.read_bytes())
    return digest.hexdigest()
