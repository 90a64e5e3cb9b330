"""A build keeps each model, and each test's verdict, whose fingerprint is that of the last build.

A fingerprint is a hash of a node's text, its parents' fingerprints, the program, and what it reads
of the plan. Every node reads the register's keys; `meta.reads` names its others, and a later step
with no such list reads them all. An input model reads its own files and no other input's keys.
"""

import hashlib
import json
import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cache, reduce
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self
from uuid import uuid4

from lexiscube import readers
from lexiscube.location import PACKAGE, package_files
from lexiscube.plan import Plan
from lexiscube.plan.columns import BULLETINS
from lexiscube.project.idle import COLUMNS_FILE
from lexiscube.project.nodes import OWN_STEP, REGISTER_STEPS
from lexiscube.readers.kinds import KINDS
from lexiscube.study.loading import lines_to_confirm
from lexiscube.workspace import SCRATCH

if TYPE_CHECKING:
    from lexiscube.project.graph import Graph

LIBRARIES = (
    *("dbt-core", "dbt-duckdb", "duckdb", "numpy", "scikit-learn", "scipy", "splink"),
    *readers.LIBRARIES,
)
"""Those whose version could change a result."""

LATER_KEYS = {
    *("name", "study_json", "parts", "sources", "checksums"),
    *("boundaries", "cubes", "cube_plans", "counts_changes", "indicators", "maps"),
    *("own_children", "list_plans", "release", "released"),
}
"""The keys of the plan that the register does not read."""

Json = dict[str, Any]


@dataclass(frozen=True)
class Receipt:
    """What a whole, tested build leaves for the next one."""

    inputs: dict[str, str]
    """The fingerprint of each kind of input."""
    nodes: dict[str, str]
    project: str
    """One for all else that the nodes' fingerprints rest on."""
    results: str
    """One for dbt's record of the build, which a failed one or a bare dbt command may replace."""
    steps: dict[str, int]
    """The number of nodes in each."""
    sources: list[Json]
    """How the files were staged."""
    warnings: dict[str, list[str]]
    """By the id of the test that gave them."""

    def save(self, warehouse: Path) -> None:
        _path(warehouse).write_text(json.dumps([_stamp(warehouse), asdict(self)]), encoding="utf-8")

    @classmethod
    def of(cls, warehouse: Path) -> Self | None:
        """Give the warehouse's receipt, unless anyone has written to the file since."""
        try:
            stamp, fields = json.loads(_path(warehouse).read_text(encoding="utf-8"))
            return cls(**fields) if stamp == _stamp(warehouse) else None
        except (OSError, TypeError, ValueError):
            return None


def input_fingerprints(plan: Plan, study: Json) -> dict[str, str]:
    """Hash each kind of input. This needs no dbt, so that files can be staged while it starts."""
    unread = dict.fromkeys(("inputs", "covariates", "histories", "households"))
    settings = _register_keys(plan, study) | unread
    # Of a list's columns, only those that the study uses are kept.
    used = {"household_lists": [each.covariates for each in plan.lists]}
    used |= {kind: study["covariates"].get(kind) for kind in (*BULLETINS, "stays")}

    def files(kind: str) -> list[object]:
        return [
            _input_keys(plan, study, name)
            for name, each in plan.readings.items()
            if each.source.kind == kind
        ]

    return {kind: _digest([settings, files(kind), used.get(kind)]) for kind in KINDS}


def project_fingerprint(plan: Plan, project: Path, secret: str | None) -> str:
    """Hash all but the inputs. If this and theirs are the last build's, dbt need not even start."""
    own = (
        path for name in ("models", "seeds", "tests") for path in (plan.folder / name).rglob("*")
    )
    if any(own) or any(name.startswith("DBT_") for name in os.environ):
        return uuid4().hex
    models = sorted(path for path in (project / "models").rglob("*") if path.is_file())
    to_confirm = lines_to_confirm(plan.folder)  # comments of the study, which its report quotes
    texts = [path.read_text(encoding="utf-8") for path in models]
    return _digest([plan.as_json(), plan.notices, to_confirm, secret, texts, version("lexiscube")])


def results_fingerprint(project: Path) -> str:
    paths = [project / "target" / name for name in ("manifest.json", "run_results.json")]
    return _digest(
        [path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() for path in paths]
    )


def node_fingerprints(
    graph: "Graph", plan: Plan, study: Json, inputs: Mapping[str, str], secret: str | None
) -> dict[str, str]:
    """Hash each node that the study needs. The user's own may read anything, so none is kept."""
    register, skipped = _digest(_register_keys(plan, study)), graph.skipped(study["parts"])
    readable = {key: study[key] for key in study.keys() - {"sources"}} | {"secret": secret}

    @cache
    def read(path: str) -> str:
        return _digest(reduce(dict.__getitem__, filter(None, path.split(".")), readable))

    found: dict[str, str] = {}
    for key in graph.in_order:
        node, step = graph.nodes[key], graph.step(key)
        meta, parents = node.config.meta, graph.parents([key])
        arguments = getattr(node, "test_metadata", None)
        if key in skipped:
            continue
        if step == OWN_STEP or meta.get("is_never_kept"):
            found[key] = uuid4().hex
        elif step == "inputs" and node.is_refable:
            found[key] = inputs[node.name.removeprefix("input_")]
        else:
            if "defined_by" in meta:
                parents = {x for x in parents if not graph.nodes[x].config.meta.get("is_shared")}
            reads = meta.get("reads", [] if step in REGISTER_STEPS or arguments else [""])
            text = meta.get("defined_by") or [node.checksum.checksum, repr(arguments)]
            shape = [(name, each.data_type) for name, each in getattr(node, "columns", {}).items()]
            # Maps share their input models, of which each reads the rows of its own files.
            files = meta.get("own_inputs", [])
            shared = {f"model.lexiscube.input_{plan.readings[name].source.kind}" for name in files}
            lineage = [
                *(found.get(each) for each in sorted(set(parents) - shared)),
                *(_input_keys(plan, study, name) for name in files),
            ]
            own = register if step != "reference" else program_checksum()
            found[key] = _digest([own, text, shape, list(map(read, reads)), lineage])
    return found


def _input_keys(plan: Plan, study: Json, name: str) -> list[object]:
    reading = plan.readings[name]
    source = reading.source
    return [
        [name, source.input.model_dump_json()],  # as text, since the order of `derive` matters
        [source.dimensions, source.breaks, source.numbers],
        [checksum for checksum in study["checksums"] if checksum["input"] == name],
        uuid4().hex if reading.is_live else None,
    ]


def _register_keys(plan: Plan, study: Json) -> Json:
    sources = [each.source for each in plan.readings.values()]
    kinds = {each.kind for each in sources if each.key.startswith(("inputs.", "censuses."))}
    macros = sorted(path for path in (plan.folder / "macros").rglob("*.sql") if path.is_file())
    return {key: study[key] for key in study.keys() - LATER_KEYS} | {
        "covariates": {kind: study["covariates"].get(kind) for kind in kinds},
        "names": sorted(each.name for each in sources if each.kind in kinds),
        # A user's macro can take the place of one of dbt's.
        "program": [program_checksum(), *(path.read_bytes().hex() for path in macros)],
    }


@cache
def program_checksum() -> str:
    """Hash the dbt project, the package and the versions of the libraries."""
    digest = hashlib.sha256(" ".join(map(version, LIBRARIES)).encode())
    paths = [*PACKAGE.rglob("*.py"), *PACKAGE.glob("compiling/*/*.jinja"), COLUMNS_FILE]
    for name, content in sorted(
        [*package_files().items(), *((path.name, path.read_bytes()) for path in paths)]
    ):
        digest.update(name.encode() + content)
    return digest.hexdigest()


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def _path(warehouse: Path) -> Path:
    return warehouse.parent / SCRATCH / "receipt.json"


def _stamp(warehouse: Path) -> list[int]:
    status = warehouse.stat()
    return [status.st_size, status.st_mtime_ns, status.st_ino]
