"""The dbt-duckdb plugin: it points dbt at a study, so that the profile never changes."""

import atexit
import json
import os
import shutil
from functools import lru_cache
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt.flags import get_flags
from dbt_common.exceptions import DbtRuntimeError
from dbt_common.invocation import get_invocation_id
from duckdb import DuckDBPyConnection

from lexiscube.compiling import is_compiled
from lexiscube.disclosure.history import guarded_secret
from lexiscube.disclosure.secret import fingerprint, load_secret
from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project.checkout import checkout_study
from lexiscube.project.job import JOB_VARIABLE, Job, prepare
from lexiscube.project.relations import record_format_1
from lexiscube.project.resources import Resources
from lexiscube.workspace import WAREHOUSE, disk_faults, own_folder


class Plugin(BasePlugin):
    """Its `study` is the study's folder, from the project's. A checkout's profile names none."""

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        try:
            named = plugin_config.get("study")
            project = get_flags().PROJECT_DIR  # type: ignore[no-untyped-call]
            folder = Path(project, named).resolve() if named else checkout_study()
            if given := os.environ.get(JOB_VARIABLE):
                self._job = Job.load(Path(given))
            else:
                self._job = _bare_job(folder, get_invocation_id(), must_be_compiled=bool(named))
            secret = load_secret(folder) if self._job.study["release"] else None
        except Refusal as refusal:
            # dbt prints a traceback for any other exception.
            raise DbtRuntimeError(str(refusal)) from None
        self._variables = {
            "study": json.dumps(self._job.study),
            "secret": secret,
            "secret_fingerprint": secret and fingerprint(secret),
            "finished_nodes": json.dumps(self._job.finished_nodes),
        }

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        creds.path = self._job.warehouse
        config.update(self._job.settings)

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        record_format_1(conn)

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        for name, value in self._variables.items():
            cursor.execute(f"set variable {name} = ?", [value])


@lru_cache(maxsize=1)
def _bare_job(folder: Path, invocation_id: str, must_be_compiled: bool) -> Job:
    """One job for each dbt command, which may open its connection several times."""
    plan = make_plan(folder)
    if must_be_compiled and not is_compiled(plan):
        raise Refusal(
            f"The study in {folder}, or lexiscube, has changed since its dbt project was written. "
            "Run `lexiscube compile` on it first."
        )
    with disk_faults(folder):
        if plan.study.release:
            guarded_secret(folder, plan.study.release)
        # It holds copies of personal data. A killed command leaves them for the next to clear.
        scratch = own_folder(folder) / "dbt"
        shutil.rmtree(scratch, ignore_errors=True)
        atexit.register(shutil.rmtree, scratch, ignore_errors=True)
        scratch.mkdir(mode=0o700)
        return prepare(plan, folder / WAREHOUSE, scratch, Resources())
