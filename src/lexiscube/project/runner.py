"""Run dbt on a study's project, in this process."""

import json
import os
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt.contracts.graph.manifest import Manifest
from dbt.contracts.graph.nodes import GenericTestNode

from lexiscube.compiling import OWN_FOLDERS
from lexiscube.errors import Refusal
from lexiscube.project.graph import Graph
from lexiscube.project.job import JOB_VARIABLE, Job
from lexiscube.project.nodes import Node, Observer
from lexiscube.project.parse_cache import ParseCache
from lexiscube.project.template_cache import compiled_once, save_templates
from lexiscube.workspace import SCRATCH

PARSE_FILE = "partial_parse.msgpack"
RESULTS_FILE = "run_results.json"


@dataclass
class _Listener:
    """Follows dbt's events."""

    graph: Graph
    observer: Observer | None
    _nodes: list[Node] = field(default_factory=list)
    said: dict[str, list[str]] = field(default_factory=dict)

    @property
    def nodes(self) -> list[Node]:
        return [replace(x, messages=self.said.get(x.name, x.messages)) for x in self._nodes]

    def unheard(self) -> list[str]:
        """Select the tests that failed, and have messages that were not printed."""
        failed = [self.graph.nodes.get(x.unique_id) for x in self._nodes if x.status == "fail"]
        return [
            "fqn:" + ".".join(node.fqn)
            for node in failed
            if node and node.name not in self.said
            if "message" in (getattr(node, "compiled_code", None) or "")
        ]

    def __call__(self, event: Any) -> None:
        if event.info.name == "JinjaLogInfo":
            # As the macro log_test_messages writes it.
            name, _, message = event.data.msg.partition(": ")
            self.said.setdefault(name, []).append(message)
        if event.info.name not in ("NodeStart", "NodeFinished"):
            return
        unique_id, name = event.data.node_info.unique_id, event.data.node_info.node_name
        step = self.graph.step(unique_id)
        if event.info.name == "NodeStart":
            if self.observer:
                self.observer.start(step, name)
        else:
            result = event.data.run_result
            messages = [f"{name}: {result.message}"]
            node = Node(unique_id, name, step, result.status, result.execution_time, messages)
            self._nodes.append(node)
            if self.observer:
                self.observer.finish(node)


@compiled_once()
def parse(project: Path, target: str = "duckdb") -> Manifest:
    """Parse a study's project, starting from its last parse or else from a like study's."""
    own, cache = _target(project, target) / PARSE_FILE, ParseCache(project, target)
    if not own.exists():
        cache.copy_to(own)
    command = ["parse", "--no-write-json", *_options(project, target)]
    outcome = dbtRunner().invoke(command)
    if not outcome.success:  # dbt's reuse of an earlier parse may be at fault
        outcome = dbtRunner().invoke([*command, "--no-partial-parse"])
    if not isinstance(outcome.result, Manifest):
        raise Refusal(f"dbt could not read the project in {project}: {outcome.exception}")
    has_own = any((project.parent / name).exists() for name in OWN_FOLDERS)
    if not has_own and _can_start_another(outcome.result):
        cache.keep(own)
    return outcome.result


def _can_start_another(manifest: Manifest) -> bool:
    """dbt parses everything again once two models are gone that one generic test read."""
    return not any(
        len(node.depends_on.nodes) > 1
        for node in manifest.nodes.values()
        if isinstance(node, GenericTestNode) and node.package_name != "lexiscube"
    )


def forget_results(project: Path) -> None:
    (project / "target" / RESULTS_FILE).unlink(missing_ok=True)


@compiled_once()
def build(
    job: Job,
    manifest: Manifest,
    project: Path,
    arguments: Sequence[str],
    observer: Observer | None,
    target: str = "duckdb",
) -> list[Node]:
    """Run `dbt build`, close the warehouse, and say how each node fared."""
    listener = _Listener(Graph.of(manifest), observer)
    results, job_file = project / "target" / RESULTS_FILE, Path(job.warehouse).with_name("job.json")
    earlier = results.read_bytes() if results.exists() else None
    forget_results(project)
    job.save(job_file)
    os.environ[JOB_VARIABLE] = str(job_file)
    try:
        command = ["build", "--fail-fast", *_options(project, target), *arguments]
        outcome = dbtRunner(manifest, [listener]).invoke(command)
        # As it fails fast, dbt may end before a test's result reaches the hook that prints it.
        if unheard := listener.unheard():
            command = ["test", "--no-write-json", *_options(project, target), *_vars(arguments)]
            again = _Listener(listener.graph, None, said=listener.said)
            dbtRunner(manifest, [again]).invoke([*command, "--select", *unheard])
    finally:
        # dbt-duckdb would hold the file open until the process ends.
        DuckDBConnectionManager.close_all_connections()  # type: ignore[no-untyped-call]
        del os.environ[JOB_VARIABLE]
    save_templates(manifest)
    _add_results(earlier, _target(project, target) / RESULTS_FILE, results)
    if isinstance(outcome.exception, KeyboardInterrupt):
        raise outcome.exception
    nodes = listener.nodes
    if not outcome.success and not any(node.has_failed for node in nodes):
        faults = [x.message for x in getattr(outcome.result, "results", []) if x.status == "error"]
        raise Refusal(f"dbt stopped: {outcome.exception or faults[0]}")
    return nodes


def _vars(arguments: Sequence[str]) -> list[str]:
    """Pick dbt's option --vars out, in either of its spellings."""
    pairs = pairwise(["", *arguments])
    return [word for before, word in pairs if before == "--vars" or word.startswith("--vars")]


def _add_results(earlier: bytes | None, latest: Path, results: Path) -> None:
    """Where a build takes several commands, its results are those of them all."""
    if earlier and latest.exists():
        first, last = json.loads(earlier), json.loads(latest.read_bytes())
        merged = {each["unique_id"]: each for each in [*first["results"], *last["results"]]}
        last["results"] = list(merged.values())
        last["elapsed_time"] += first["elapsed_time"]
        results.write_text(json.dumps(last), encoding="utf-8")
    elif earlier:
        results.write_bytes(earlier)


def _target(project: Path, target: str) -> Path:
    return project / "target" if target == "duckdb" else project / "target" / target


def _options(project: Path, target: str) -> list[str]:
    return [
        *("--project-dir", str(project), "--profiles-dir", str(project), "--target", target),
        *("--target-path", str(_target(project, target))),
        *("--log-path", str(project.parent / SCRATCH)),
        *("--log-level", "none", "--log-level-file", "info"),
        *("--no-send-anonymous-usage-stats", "--no-version-check"),
    ]
