"""Run dbt on the project that ships with the package, in this process."""

import hashlib
import shutil
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from uuid import uuid4

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from platformdirs import user_cache_path

from lexiscube.errors import Refusal
from lexiscube.location import project_folder
from lexiscube.project.graph import Graph
from lexiscube.project.job import Job
from lexiscube.project.nodes import Node, Observer
from lexiscube.project.plugin import Plugin

PARSE_FILE = "partial_parse.msgpack"


@dataclass
class _Listener:
    """Follows dbt's events."""

    graph: Graph
    observer: Observer | None
    nodes: list[Node] = field(default_factory=list)
    _messages: dict[str, list[str]] = field(default_factory=dict)

    def __call__(self, event: Any) -> None:
        if event.info.name not in ("NodeStart", "NodeFinished", "JinjaLogInfo"):
            return
        unique_id, name = event.data.node_info.unique_id, event.data.node_info.node_name
        step = self.graph.step(unique_id)
        if event.info.name == "JinjaLogInfo":
            self._messages.setdefault(unique_id, []).append(event.data.msg)
        elif event.info.name == "NodeStart":
            if self.observer:
                self.observer.start(step, name)
        else:
            result = event.data.run_result
            messages = self._messages.get(unique_id, [f"{name}: {result.message}"])
            node = Node(unique_id, name, step, result.status, result.execution_time, messages)
            self.nodes.append(node)
            if self.observer:
                self.observer.finish(node)


def parse(scratch: Path, target: str = "duckdb") -> Manifest:
    """Parse the project. No study enters the parse, so the user's cache keeps one for all."""
    key = hashlib.sha256(f"{project_folder()} {target}".encode()).hexdigest()[:16]
    cached, own = user_cache_path("lexiscube") / key / PARSE_FILE, scratch / "target" / PARSE_FILE
    own.parent.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        shutil.copy2(cached, own)
    before = own.stat().st_mtime_ns if own.exists() else None

    outcome = dbtRunner().invoke(["parse", "--target", target, *_options(scratch)])
    if not isinstance(outcome.result, Manifest):
        raise Refusal(f"dbt could not read the project in {project_folder()}: {outcome.exception}")

    with suppress(OSError):  # without a cache, the next build is only slower
        if own.stat().st_mtime_ns != before:
            cached.parent.mkdir(parents=True, exist_ok=True)
            Path(shutil.copy(own, cached.with_suffix(f".{uuid4().hex}"))).replace(cached)
    return outcome.result


def build(
    job: Job,
    manifest: Manifest,
    scratch: Path,
    arguments: Sequence[str],
    observer: Observer | None,
) -> list[Node]:
    """Run `dbt build`, close the warehouse, and say how each node fared."""
    listener = _Listener(Graph.of(manifest), observer)
    Plugin.given_job = job
    try:
        command = ["build", "--fail-fast", *_options(scratch), *arguments]
        outcome = dbtRunner(manifest, [listener]).invoke(command)
    finally:
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
        Plugin.given_job = None
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    if not outcome.success and not any(node.has_failed for node in listener.nodes):
        faults = [each.message for each in getattr(outcome.result, "results", []) if each.message]
        raise Refusal(f"dbt stopped: {outcome.exception or faults[-1]}")
    return listener.nodes


def _options(scratch: Path) -> list[str]:
    project = project_folder()
    return [
        *("--project-dir", str(project), "--profiles-dir", str(project / "profiles")),
        *("--target-path", str(scratch / "target"), "--log-path", str(scratch.parent)),
        *("--log-level", "none", "--log-level-file", "info"),
        *("--no-write-json", "--no-send-anonymous-usage-stats", "--no-version-check"),
    ]
