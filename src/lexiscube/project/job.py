"""A job: all that dbt needs in order to build one study."""

import hashlib
import json
import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any

from lexiscube.disclosure.secret import load_secret
from lexiscube.plan import Plan
from lexiscube.project.resources import Resources
from lexiscube.readers import stage
from lexiscube.workspace import FORMAT_VERSION


@dataclass(frozen=True)
class Job:
    warehouse: Path
    settings: dict[str, str]
    """DuckDB's."""
    study: str
    """The JSON that the `study()` macro returns."""
    secret: str | None = field(repr=False)
    """Kept apart from the study, which the warehouse and dbt's logs record."""


def prepare(plan: Plan, warehouse: Path, scratch: Path, resources: Resources) -> Job:
    """Bring the study's files into a form that SQL can read, in ``scratch``."""
    settings = resources.duckdb_settings(scratch)
    secret = load_secret(plan.folder) if plan.study.release else None
    with ThreadPoolExecutor(1) as pool:
        checksums = pool.submit(_checksums, plan)
        sources = stage(list(plan.readings.values()), scratch, settings)
    study = plan.as_json() | {
        "sources": sources,
        "checksums": checksums.result(),
        "format_version": FORMAT_VERSION,
        "lexiscube_version": version("lexiscube"),
    }
    return Job(warehouse, settings, json.dumps(study), secret)


def _checksums(plan: Plan) -> list[dict[str, Any]]:
    return [
        {
            "input": name,
            "file": Path(os.path.relpath(path, plan.folder)).as_posix(),
            "n_bytes": path.stat().st_size,
            "sha256": _sha256(path),
        }
        for name, reading in plan.readings.items()
        for path in reading.files
    ]


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
