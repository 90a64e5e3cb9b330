"""Run a job's nodes: all on DuckDB, or with a turn on Spark in the middle."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from dbt.contracts.graph.manifest import Manifest

from lexiscube import workspace
from lexiscube.errors import Refusal
from lexiscube.project import runner, spark
from lexiscube.project.graph import Graph
from lexiscube.project.idle import create_empty, idle_nodes
from lexiscube.project.job import Job
from lexiscube.project.nodes import OWN_STEP, REGISTER_STEPS, Node, Observer, is_partial
from lexiscube.project.relations import (
    built_relations,
    drop_relations,
    held_relations,
    record_format_1,
)
from lexiscube.project.resources import Resources


@dataclass
class Execution:
    job: Job
    manifest: Manifest
    project: Path
    kept: set[str]
    """The nodes whose tables, or whose verdicts, are those of the last build."""
    resources: Resources
    observer: Observer | None
    nodes: list[Node] = field(default_factory=list)
    """Those that have run."""

    def __post_init__(self) -> None:
        self._graph = Graph.of(self.manifest)
        self._skipped = self._graph.skipped(self.job.study["parts"])
        self._finished = set(self.kept)

    @property
    def _waiting(self) -> set[str]:
        return self._graph.nodes.keys() - self._skipped - self._finished

    def run(self, dbt_arguments: Sequence[str], scratch: Path) -> None:
        """Run what is not skipped, kept or idle, and refuse at the first failure."""
        is_whole = not is_partial(dbt_arguments)
        runner.forget_results(self.project)
        if Path(self.job.warehouse).exists():
            self._make_room(is_whole)
        if is_whole:
            self._stand_in_for_idle_nodes()
        if self.observer:
            count = self._graph.count_by_step
            self.observer.expect(count(self._waiting), count(self.kept))
        if self.resources.spark and self.job.study["parts"]["register"]:
            self._run_register_on_spark(scratch / "spark")
        register = {key for key in self._waiting if self._graph.step(key) in REGISTER_STEPS}
        rest = self._waiting - register
        if is_whole and rest and self._is_large(register) and not self._is_large(rest):
            self._build(register, dbt_arguments)
        self._build(self._waiting, dbt_arguments)
        if not self.nodes:
            raise Refusal("dbt's options select nothing that this study has left to build.")

    def _make_room(self, is_whole: bool) -> None:
        """Drop what earlier builds made and this one does not keep. Analysts' tables stay."""
        graph = self._graph
        own = {key for key in graph.nodes if graph.step(key) == OWN_STEP}
        with self.job.connect() as warehouse:
            record_format_1(warehouse)
            built = built_relations(warehouse)
            analysts = held_relations(warehouse).keys() - built
            for schema, name in analysts.intersection(graph.relations(self._waiting)):
                raise Refusal(
                    f"{workspace.WAREHOUSE} has a table {schema}.{name} that no build made, and "
                    "this one would replace it. Rename or drop the table, or rename what would "
                    "take its place."
                )
            if is_whole:
                drop_relations(warehouse, built - set(graph.relations(self.kept | own)))

    def _stand_in_for_idle_nodes(self) -> None:
        idle = idle_nodes(self._graph, self.job.study) & self._waiting
        with self.job.connect() as warehouse:
            create_empty(warehouse, self._graph.relations(idle))
        self._finished |= idle

    def _run_register_on_spark(self, folder: Path) -> None:
        spark.check_installed()
        graph = self._graph
        models = spark.spark_models(graph) - self._finished
        tables = spark.tables_among(models, graph)
        self._build(graph.with_ancestors(models) - models - self._finished)
        with spark.session(self.job, folder, self.resources) as session:
            spark.send(session, self.job, graph.relations(graph.parents(models) - models), folder)
            manifest = runner.parse(self.project, "spark")
            self._invoke(manifest, Graph.of(manifest).selecting(models), "spark")
        spark.fetch(self.job, graph.relations(tables), folder)
        self._finished |= tables

    def _build(self, keys: Collection[str], dbt_arguments: Sequence[str] = ()) -> None:
        selection = self._graph.selecting(keys, is_exact=not is_partial(dbt_arguments))
        one_at_a_time = ["--threads", "1"] if self._is_large(keys) else []
        self._invoke(self.manifest, [*selection, *one_at_a_time, *dbt_arguments])
        self._finished.update(keys)

    def _invoke(self, manifest: Manifest, arguments: list[str], engine: str = "duckdb") -> None:
        job = replace(self.job, finished_nodes=sorted(self._finished))
        nodes = runner.build(job, manifest, self.project, arguments, self.observer, engine)
        self.nodes += [replace(node, engine=engine) for node in nodes]
        # Once one node fails, dbt interrupts the others, unless it is told to go on.
        if failures := [node for node in nodes if node.has_failed]:
            tests = [node for node in failures[1:] if node.status == "fail"]
            raise Refusal(self._explanation([failures[0], *tests]))

    def _is_large(self, keys: Collection[str]) -> bool:
        """Whether some nodes must run one at a time.

        Two at once fill each other's idle moments, but share the memory. The register's joins
        need about four times as much of it as those of the later steps.
        """
        n_bytes: int = sum(file["n_bytes"] for file in self.job.study["checksums"])
        has_register = any(self._graph.step(key) == "register" for key in keys)
        return n_bytes * (4 if has_register else 1) > self.resources.megabytes * 1e6

    def _explanation(self, failures: list[Node]) -> str:
        text = "\n".join(message for node in failures for message in node.messages)
        text, name = text.partition("\nJVM stacktrace")[0], failures[0].name
        if workspace.is_full_disk(text):
            return workspace.full_disk(self.resources.scratch or self.project.parent)
        if "Out of Memory" in text:
            text = f"{name} needs over {self.resources.memory}. Allow more with --memory."
        return f"{text}\nThe build stopped, and no warehouse was written or replaced."
