"""Build a study on a scratch file, and put it in place once its tests pass."""

import os
import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from pathlib import Path

import duckdb

from lexiscube import workspace
from lexiscube.compiling import compile_study
from lexiscube.disclosure.history import guarded_secret
from lexiscube.errors import Refusal
from lexiscube.pages import write_quality_report
from lexiscube.plan import Plan, make_plan
from lexiscube.privacy import inherit_access, restrict
from lexiscube.project.job import Job, described, prepare
from lexiscube.project.keeping import (
    Receipt,
    input_fingerprints,
    node_fingerprints,
    project_fingerprint,
    results_fingerprint,
)
from lexiscube.project.nodes import Node, Observer, is_partial
from lexiscube.project.relations import has_analysts_objects
from lexiscube.project.resources import Resources
from lexiscube.study import STUDY_FILE
from lexiscube.study.loading import lines_to_confirm


@dataclass(frozen=True)
class Built:
    plan: Plan
    nodes: list[Node]
    """Those that ran."""
    warnings: list[str]
    is_tested: bool
    """False if dbt was told to leave out any model or test."""


def build_study(
    folder: Path,
    dbt_arguments: Sequence[str] = (),
    resources: Resources | None = None,
    observer: Observer | None = None,
) -> Built:
    """Build ``folder``/warehouse.duckdb, or refuse and leave the old one as it is."""
    resources = resources or Resources()
    plan = make_plan(folder)
    warehouse = plan.folder / workspace.WAREHOUSE
    is_afresh = resources.spark or is_partial(dbt_arguments) or _is_full_refresh(dbt_arguments)
    with (
        workspace.locked(plan.folder) as own,
        _emptied(own / "build") as drafts,
        _emptied(_temporary_folder(drafts, resources)) as scratch,
    ):
        _refuse_if_open(warehouse)
        secret = guarded_secret(plan.folder, plan.study.release) if plan.study.release else None
        build = _Build(plan, secret, compile_study(plan), dbt_arguments, resources, observer)
        last = None if is_afresh else Receipt.of(warehouse)
        if last and build.would_repeat(last):
            if observer:
                observer.expect(Counter(), Counter(last.steps))
            return Built(plan, [], _warnings(plan, last), is_tested=True)
        return build.run(last, drafts, scratch)


@dataclass(frozen=True)
class _Build:
    plan: Plan
    secret: str | None
    project: Path
    dbt_arguments: Sequence[str]
    resources: Resources
    observer: Observer | None

    @property
    def warehouse(self) -> Path:
        return self.plan.folder / workspace.WAREHOUSE

    @cached_property
    def fingerprint(self) -> str:
        return project_fingerprint(self.plan, self.project, self.secret)

    def would_repeat(self, last: Receipt) -> bool:
        return (
            not self.dbt_arguments
            and (self.plan.folder / workspace.QUALITY_REPORT).is_file()
            # Or each export would go on warning that the study has changed since the build.
            and (self.plan.folder / STUDY_FILE).stat().st_mtime <= self.warehouse.stat().st_mtime
            and last.project == self.fingerprint
            and last.results == results_fingerprint(self.project)
            and last.inputs == input_fingerprints(self.plan, described(self.plan))
        )

    def run(self, last: Receipt | None, drafts: Path, scratch: Path) -> Built:
        with ThreadPoolExecutor(1) as pool:
            starting = pool.submit(self._start_draft, last, drafts, scratch)
            from lexiscube.project import execution, graph, runner  # importing dbt takes seconds

            manifest = runner.parse(self.project)
            job, last = starting.result()
        nodes = graph.Graph.of(manifest)
        marks = node_fingerprints(nodes, self.plan, job.study, job.inputs, self.secret)
        kept = {key for key in marks if last and last.nodes.get(key) == marks[key]}
        run = execution.Execution(job, manifest, self.project, kept, self.resources, self.observer)
        run.run(self.dbt_arguments, scratch)
        warnings = {key: x for key, x in last.warnings.items() if key in kept} if last else {}
        warnings |= {node.unique_id: node.messages for node in run.nodes if node.status == "warn"}
        results, steps = results_fingerprint(self.project), dict(nodes.count_by_step(marks))
        receipt = Receipt(
            job.inputs, marks, self.fingerprint, results, steps, job.study["sources"], warnings
        )
        said = _warnings(self.plan, receipt)
        is_tested = self._put_in_place(job, drafts / workspace.QUALITY_REPORT, said)
        if is_tested and not is_partial(self.dbt_arguments):
            receipt.save(self.warehouse)
        return Built(self.plan, run.nodes, said, is_tested)

    def _start_draft(
        self, last: Receipt | None, drafts: Path, scratch: Path
    ) -> tuple[Job, Receipt | None]:
        """Stage the files. Also give the last build's receipt, if any of that build is of use."""
        # dbt takes the database's name from the file's, so only the folder differs.
        job = prepare(self.plan, drafts / workspace.WAREHOUSE, scratch, self.resources, last)
        job.settings["fsync_mode"] = "NONE"  # the draft is flushed once, before it is renamed
        kinds = {each.source.kind for each in self.plan.readings.values()}
        if last and all(last.inputs.get(kind) != job.inputs[kind] for kind in kinds):
            last = None
        is_built_on = last or is_partial(self.dbt_arguments)
        if self.warehouse.exists() and (is_built_on or _must_stay(self.warehouse)):
            shutil.copyfile(self.warehouse, job.warehouse)
        return job, last

    def _put_in_place(self, job: Job, report: Path, warnings: list[str]) -> bool:
        """Replace the warehouse and its report, and tell whether all of it was tested."""
        with job.connect() as finished:
            # On closing, DuckDB says nothing if it fails to move its log into the file.
            finished.execute("checkpoint")
            write_quality_report(finished, report, warnings)
            [(is_tested,)] = finished.execute("select is_tested from meta.build").fetchall()
        _replace(Path(job.warehouse), self.warehouse)
        inherit_access(report.replace(self.plan.folder / report.name))
        return bool(is_tested)


def _warnings(plan: Plan, receipt: Receipt) -> list[str]:
    messages = sorted(text for texts in receipt.warnings.values() for text in texts)
    guesses = [f"not confirmed: {line}" for line in lines_to_confirm(plan.folder)]
    of_files = [text for source in receipt.sources for text in source["notices"]]
    return [*guesses, *plan.notices, *of_files, *messages]


def _is_full_refresh(dbt_arguments: Sequence[str]) -> bool:
    variables = (os.environ.get(f"{prefix}_FULL_REFRESH", "") for prefix in ("DBT", "DBT_ENGINE"))
    is_set = any(value.lower() in ("true", "1", "yes") for value in variables)
    return is_set or bool({"--full-refresh", "-f"} & set(dbt_arguments))


def _must_stay(warehouse: Path) -> bool:
    """Whether the warehouse holds anything that a build would not make again."""
    try:
        with duckdb.connect(str(warehouse), read_only=True, config={**workspace.OFFLINE}) as held:
            return has_analysts_objects(held)
    except duckdb.IOException:  # it is no database
        return False


def _temporary_folder(build: Path, resources: Resources) -> Path:
    if resources.scratch is None:
        return build / "temporary"
    # Named after the study, so that its next build clears what a killed one left.
    name = f"lexiscube-{sha256(str(build).encode()).hexdigest()[:12]}"
    return Path(resources.scratch).resolve() / name


@contextmanager
def _emptied(folder: Path) -> Iterator[Path]:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True, mode=0o700)
    restrict(folder)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _refuse_if_open(warehouse: Path) -> None:
    """Opening to write also folds in the log of an analyst's last changes, if one was left."""
    if warehouse.exists():
        try:
            duckdb.connect(str(warehouse), config={**workspace.OFFLINE}).close()
        except duckdb.Error as error:
            if workspace.is_in_use(error):
                raise Refusal(workspace.in_use(warehouse)) from None


def _replace(draft: Path, warehouse: Path) -> None:
    with draft.open("r+b") as file:
        os.fsync(file.fileno())
    try:
        _refuse_if_open(warehouse)
    except Refusal as refusal:
        kept = draft.replace(warehouse.with_suffix(".new.duckdb"))
        raise Refusal(f"{refusal} Or rename {kept.name}, which is the finished build.") from None
    # DuckDB would replay an old file's log into the new one.
    warehouse.with_suffix(".duckdb.wal").unlink(missing_ok=True)
    inherit_access(draft.replace(warehouse))
