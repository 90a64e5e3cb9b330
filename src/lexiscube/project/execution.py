"""Run a job's nodes: all on DuckDB, or with a turn on Spark in the middle."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from dbt.contracts.graph.manifest import Manifest

from lexiscube import workspace
from lexiscube.errors import Refusal
from lexiscube.project import runner, spark
from lexiscube.project.graph import REGISTER_STEPS, Graph
from lexiscube.project.job import Job
from lexiscube.project.nodes import Node, Observer, is_partial
from lexiscube.project.resources import Resources


@dataclass
class Execution:
    job: Job
    manifest: Manifest
    folder: Path
    """For dbt's own files."""
    resources: Resources
    observer: Observer | None
    nodes: list[Node] = field(default_factory=list)
    """Those that have run."""

    def __post_init__(self) -> None:
        self._graph = Graph.of(self.manifest)
        parts = self.job.study["parts"]
        self._skipped = self._graph.skipped(parts)
        self.kept = self._graph.kept(parts, self.job.unchanged)
        """The nodes whose tables, or whose verdicts, are those of the last build."""
        self._finished = set(self.kept)

    @property
    def _waiting(self) -> set[str]:
        return self._graph.nodes.keys() - self._skipped - self._finished

    def run(self, dbt_arguments: Sequence[str], scratch: Path) -> None:
        """Run what is neither skipped nor kept, and refuse at the first failure."""
        if self.observer:
            count = self._graph.count_by_step
            self.observer.expect(count(self._waiting), count(self.kept))
        if self.kept:
            self._drop_skipped()
        if self.resources.spark and self.job.study["parts"]["register"]:
            self._run_register_on_spark(scratch / "spark")
        register = {key for key in self._waiting if self._graph.step(key) in REGISTER_STEPS}
        rest = self._waiting - register
        is_split = rest and self._is_large(register) and not self._is_large(rest)
        if is_split and not is_partial(dbt_arguments):
            self._build(register, dbt_arguments)
        self._build(self._waiting, dbt_arguments)
        if not self.nodes:
            raise Refusal("dbt's options select nothing that this study has left to build.")

    def _drop_skipped(self) -> None:
        """Drop what the last build made for a part that the study no longer has."""
        models = [self._graph.nodes[key] for key in self._skipped if not key.startswith("test.")]
        with self.job.connect() as warehouse:
            steps = set(map(self._graph.step, self._skipped))
            for schema in steps | ({"restricted"} if "release" in steps else set()):
                warehouse.execute(f"drop schema if exists {schema} cascade")
            for model in models:
                kind = "view" if model.config.materialized == "view" else "table"
                warehouse.execute(f"drop {kind} if exists {model.schema}.{model.alias}")

    def _run_register_on_spark(self, folder: Path) -> None:
        spark.check_installed()
        graph = self._graph
        models = spark.spark_models(graph)
        tables = spark.tables_among(models, graph)
        self._build(graph.with_ancestors(models) - models)
        with spark.session(self.job, folder, self.resources) as session:
            spark.send(session, self.job, graph.relations(graph.parents(models) - models), folder)
            manifest = runner.parse(self.folder, "spark")
            self._invoke(manifest, graph.selecting(models), "spark")
        spark.fetch(self.job, graph.relations(tables), folder)
        self._finished |= tables

    def _build(self, keys: Collection[str], dbt_arguments: Sequence[str] = ()) -> None:
        selection = self._graph.selecting(keys, is_exact=not is_partial(dbt_arguments))
        one_at_a_time = ["--threads", "1"] if self._is_large(keys) else []
        self._invoke(self.manifest, [*selection, *one_at_a_time, *dbt_arguments])
        self._finished.update(keys)

    def _invoke(self, manifest: Manifest, arguments: list[str], engine: str = "duckdb") -> None:
        job = replace(self.job, finished_nodes=frozenset(self._finished))
        arguments = ["--target", engine, *arguments]
        nodes = runner.build(job, manifest, self.folder, arguments, self.observer)
        self.nodes += [replace(node, engine=engine) for node in nodes]
        # Once one node fails, dbt interrupts the others.
        if failure := next((node for node in nodes if node.has_failed), None):
            raise Refusal(self._explanation(failure))

    def _is_large(self, keys: Collection[str]) -> bool:
        """Whether some nodes must run one at a time.

        Two at once fill each other's idle moments, but share the memory. The register's joins
        need about four times as much of it as those of the later steps.
        """
        n_bytes: int = sum(file["n_bytes"] for file in self.job.study["checksums"])
        has_register = any(self._graph.step(key) == "register" for key in keys)
        return n_bytes * (4 if has_register else 1) > self.resources.megabytes * 1e6

    def _explanation(self, failure: Node) -> str:
        text = "\n".join(failure.messages).partition("\nJVM stacktrace")[0]
        if workspace.is_full_disk(text):
            return workspace.full_disk(self.resources.scratch or self.folder.parents[1])
        if "Out of Memory" in text:
            text = f"{failure.name} needs over {self.resources.memory}. Allow more with --memory."
        return f"{text}\nThe build stopped, and no warehouse was written or replaced."
