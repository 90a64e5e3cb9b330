"""Build a study on a scratch file, and put it in place once its tests pass."""

import shutil
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from hashlib import sha256
from pathlib import Path

import duckdb

from lexiscube import workspace
from lexiscube.errors import Refusal
from lexiscube.pages import write_quality_report
from lexiscube.plan import Plan, make_plan
from lexiscube.project.job import prepare
from lexiscube.project.nodes import Node, Observer
from lexiscube.project.resources import Resources

SELECTING = ("-s", "--select", "-m", "--models", "--exclude", "--selector", "--resource-type")


@dataclass(frozen=True)
class Built:
    plan: Plan
    nodes: list[Node]

    @property
    def warnings(self) -> list[str]:
        warned = [node for node in self.nodes if node.status == "warn"]
        return [*self.plan.notices, *sorted(text for node in warned for text in node.messages)]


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
    is_partial = any(argument.split("=")[0] in SELECTING for argument in dbt_arguments)
    with (
        workspace.locked(plan.folder) as own,
        _emptied(own / "build") as build,
        _emptied(_temporary_folder(build, resources)) as scratch,
    ):
        _refuse_if_open(warehouse)
        # dbt takes the database's name from the file's, so only the folder differs.
        draft = build / workspace.WAREHOUSE
        if is_partial and warehouse.exists():
            shutil.copyfile(warehouse, draft)
        with ThreadPoolExecutor(1) as pool:
            preparing = pool.submit(prepare, plan, draft, scratch, resources)
            from lexiscube.project import runner  # importing dbt takes seconds

            manifest = runner.parse(build)
            job = preparing.result()
        skipped = [part for part, is_needed in plan.parts.items() if not is_needed]
        if observer:
            observer.expect(runner.count_nodes(manifest, skipped))
        arguments = [*_selection(skipped), *dbt_arguments]
        nodes = runner.build(job, manifest, build, arguments, observer)
        _refuse_failures(nodes, plan.folder, resources)
        report = build / workspace.QUALITY_REPORT
        with duckdb.connect(str(draft), read_only=True, config={**workspace.OFFLINE}) as finished:
            write_quality_report(finished, report)
        _replace(draft, warehouse)
        report.replace(plan.folder / report.name)
    return Built(plan, nodes)


def _selection(skipped: list[str]) -> list[str]:
    exclusion = [word for part in skipped for word in ("--exclude", f"fqn:lexiscube.{part}.*")]
    return [*exclusion, "--exclude-resource-type", "unit_test", "--fail-fast"]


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


def _refuse_failures(nodes: list[Node], folder: Path, resources: Resources) -> None:
    failures = [node for node in nodes if node.has_failed]
    if not failures:
        return
    # Once one node fails, dbt interrupts the others.
    text = "\n".join(failures[0].messages)
    if workspace.is_full_disk(text):
        raise Refusal(workspace.full_disk(resources.scratch or folder))
    if "Out of Memory" in text:
        text = f"{failures[0].name} needs more than {resources.memory}. Allow more with --memory."
    raise Refusal(f"{text}\nThe build stopped, and no warehouse was written or replaced.")


def _replace(draft: Path, warehouse: Path) -> None:
    try:
        _refuse_if_open(warehouse)
    except Refusal as refusal:
        kept = draft.replace(warehouse.with_suffix(".new.duckdb"))
        raise Refusal(f"{refusal} Or rename {kept.name}, which is the finished build.") from None
    # DuckDB would replay an old file's log into the new one.
    warehouse.with_suffix(".duckdb.wal").unlink(missing_ok=True)
    draft.replace(warehouse)
