"""A job: all that dbt needs in order to build one study."""

import hashlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb

from lexiscube.disclosure.secret import load_secret
from lexiscube.paths import relative_name
from lexiscube.plan import Plan
from lexiscube.plan.fingerprints import Checksums, fingerprints
from lexiscube.project.receipts import Receipt, code_checksum
from lexiscube.project.resources import Resources
from lexiscube.readers import stage
from lexiscube.workspace import FORMAT_VERSION


@dataclass(frozen=True)
class Job:
    warehouse: Path
    settings: dict[str, str]
    """DuckDB's."""
    study: dict[str, Any]
    """What the `study()` macro returns."""
    secret: str | None = field(repr=False)
    """Kept apart from the study, which the warehouse and dbt's logs record."""
    fingerprints: dict[str, str]
    finished_nodes: frozenset[str] = frozenset()
    """Those that the warehouse already holds, or has passed, when dbt starts."""

    @property
    def unchanged(self) -> list[str]:
        """The pieces whose fingerprint is that of the last build."""
        pieces: list[str] = self.study["unchanged"]
        return pieces

    def connect(self) -> duckdb.DuckDBPyConnection:
        """Open the warehouse while dbt does not hold it."""
        return duckdb.connect(str(self.warehouse), config={**self.settings})


def prepare(
    plan: Plan, warehouse: Path, scratch: Path, resources: Resources, last: Receipt | None = None
) -> Job:
    """Bring the study's files into a form that SQL can read, in ``scratch``.

    Files that are as they were in the ``last`` build are only hashed.
    """
    settings = resources.duckdb_settings(scratch)
    secret = load_secret(plan.folder) if plan.study.release else None
    # Hashed before they are read: a file that changes in between is then read again next time.
    checksums = _checksums(plan)
    pieces = fingerprints(plan, checksums, secret, code_checksum())
    unchanged = [key for key in pieces if last and last.fingerprints.get(key) == pieces[key]]

    changed = [
        reading
        for reading in plan.readings.values()
        if f"input_{reading.source.kind}" not in unchanged
    ]
    staged = [*(last.sources if last else []), *stage(changed, scratch, settings)]
    sources = {source["name"]: source for source in staged}
    study = plan.as_json() | {
        "sources": [sources[name] for name in plan.readings],
        "checksums": checksums,
        "unchanged": unchanged,
        "format_version": FORMAT_VERSION,
        "lexiscube_version": version("lexiscube"),
    }
    return Job(warehouse, settings, study, secret, pieces)


def _checksums(plan: Plan) -> Checksums:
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
