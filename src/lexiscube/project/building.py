"""Build a study on a scratch file, and put it in place once its tests pass."""

import os
import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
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
from lexiscube.project.job import Job, prepare
from lexiscube.project.keeping import Receipt, node_fingerprints
from lexiscube.project.nodes import Node, Observer, is_partial
from lexiscube.project.relations import has_analysts_objects
from lexiscube.project.resources import Resources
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
    is_whole = not is_partial(dbt_arguments)
    is_afresh = resources.spark or not is_whole or _is_full_refresh(dbt_arguments)
    with (
        workspace.locked(plan.folder) as own,
        _emptied(own / "build") as build,
        _emptied(_temporary_folder(build, resources)) as scratch,
    ):
        _refuse_if_open(warehouse)
        secret = guarded_secret(plan.folder, plan.study.release) if plan.study.release else None
        project = compile_study(plan)

        def start_draft() -> tuple[Job, Receipt | None]:
            last = None if is_afresh else Receipt.of(warehouse)
            # dbt takes the database's name from the file's, so only the folder differs.
            job = prepare(plan, build / warehouse.name, scratch, resources, last)
            kinds = {each.source.kind for each in plan.readings.values()}
            if last and all(last.inputs.get(kind) != job.inputs[kind] for kind in kinds):
                last = None
            if warehouse.exists() and (last or not is_whole or _must_stay(warehouse)):
                shutil.copyfile(warehouse, job.warehouse)
            return job, last

        with ThreadPoolExecutor(1) as pool:
            starting = pool.submit(start_draft)
            from lexiscube.project import execution, graph, runner  # importing dbt takes seconds

            manifest = runner.parse(project)
            job, last = starting.result()
        marks = node_fingerprints(graph.Graph.of(manifest), plan, job.study, job.inputs, secret)
        kept = {key for key in marks if last and last.nodes.get(key) == marks[key]}
        run = execution.Execution(job, manifest, project, kept, resources, observer)
        run.run(dbt_arguments, scratch)
        warnings = (
            {key: texts for key, texts in last.warnings.items() if key in kept} if last else {}
        )
        warnings |= {node.unique_id: node.messages for node in run.nodes if node.status == "warn"}

        report = build / workspace.QUALITY_REPORT
        with job.connect() as finished:
            # On closing, DuckDB says nothing if it fails to move its log into the file.
            finished.execute("checkpoint")
            write_quality_report(finished, report)
            [(is_tested,)] = finished.execute("select is_tested from meta.build").fetchall()
        _replace(Path(job.warehouse), warehouse)
        inherit_access(report.replace(plan.folder / report.name))
        if is_whole and is_tested:
            Receipt(job.inputs, marks, job.study["sources"], warnings).save(warehouse)
    messages = sorted(text for texts in warnings.values() for text in texts)
    guesses = [f"not confirmed: {line}" for line in lines_to_confirm(plan.folder)]
    of_files = [text for source in job.study["sources"] for text in source["notices"]]
    return Built(plan, run.nodes, [*guesses, *plan.notices, *of_files, *messages], is_tested)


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
    try:
        _refuse_if_open(warehouse)
    except Refusal as refusal:
        kept = draft.replace(warehouse.with_suffix(".new.duckdb"))
        raise Refusal(f"{refusal} Or rename {kept.name}, which is the finished build.") from None
    # DuckDB would replay an old file's log into the new one.
    warehouse.with_suffix(".duckdb.wal").unlink(missing_ok=True)
    inherit_access(draft.replace(warehouse))
