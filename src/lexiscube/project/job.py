"""A job: all that dbt needs in order to build one study."""

import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any, Self

import duckdb

from lexiscube.paths import relative_name
from lexiscube.plan import Plan
from lexiscube.project.keeping import Receipt, input_fingerprints
from lexiscube.project.resources import Resources
from lexiscube.readers import stage
from lexiscube.workspace import FORMAT_VERSION

JOB_VARIABLE = "LEXISCUBE_JOB"
"""It names the file in which `lexiscube build` has left the job for the plugin."""


@dataclass(frozen=True)
class Job:
    """It holds no secret, since it is written to a file, as the study is to the warehouse."""

    warehouse: str
    settings: dict[str, str]
    """DuckDB's."""
    study: dict[str, Any]
    """What the `study()` macro returns."""
    inputs: dict[str, str]
    """The fingerprint of each kind of input."""
    finished_nodes: list[str] = field(default_factory=list)
    """Those that the warehouse already holds, or has passed, when dbt starts."""

    def connect(self) -> duckdb.DuckDBPyConnection:
        """Open the warehouse while dbt does not hold it."""
        return duckdb.connect(self.warehouse, config={**self.settings})

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(vars(self)), encoding="utf-8")

    @classmethod
    def load(cls, path: Path) -> Self:
        return cls(**json.loads(path.read_text(encoding="utf-8")))


def prepare(
    plan: Plan, warehouse: Path, scratch: Path, resources: Resources, last: Receipt | None = None
) -> Job:
    """Bring the study's files into a form that SQL can read, in ``scratch``.

    Files that are as they were in the ``last`` build are only hashed.
    """
    settings = resources.duckdb_settings(scratch)
    # Hashed before they are read: a file that changes in between is read again next time.
    study = described(plan)
    inputs = input_fingerprints(plan, study)
    changed = [
        reading
        for reading in plan.readings.values()
        if not last or last.inputs.get(reading.source.kind) != inputs[reading.source.kind]
    ]
    staged = [*(last.sources if last else []), *stage(changed, scratch, settings)]
    sources = {source["name"]: source for source in staged}
    study["sources"] = [sources[name] for name in plan.readings]
    return Job(str(warehouse), settings, study, inputs)


def described(plan: Plan) -> dict[str, Any]:
    """The plan as the macros see it, with each file's checksum but not yet how it is staged."""
    return plan.as_json() | {
        "checksums": _checksums(plan),
        "format_version": FORMAT_VERSION,
        "lexiscube_version": version("lexiscube"),
    }


def _checksums(plan: Plan) -> list[dict[str, Any]]:
    files = [(name, path) for name, reading in plan.readings.items() for path in reading.files]
    paths = list({path for _, path in files})
    with ThreadPoolExecutor() as pool:
        hashes = dict(zip(paths, pool.map(_sha256, paths), strict=True))
    return [
        {
            "input": name,
            "file": relative_name(path, plan.folder),
            "n_bytes": path.stat().st_size,
            "sha256": hashes[path],
        }
        for name, path in files
    ]


def _sha256(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
