"""The dbt-duckdb plugin: it points dbt at a study, so that the profile never changes."""

import json
import os
import shutil
from functools import lru_cache
from pathlib import Path
from typing import Any, ClassVar

from dbt.adapters.duckdb.credentials import DuckDBCredentials
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.exceptions import DbtRuntimeError
from dbt_common.invocation import get_invocation_id
from duckdb import DuckDBPyConnection

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project.job import Job, prepare
from lexiscube.project.resources import Resources
from lexiscube.workspace import SCRATCH, WAREHOUSE, disk_faults

DEFAULT_STUDY = Path("target/study")
DEFAULT_PEOPLE = 3000


class Plugin(BasePlugin):
    given_job: ClassVar[Job | None] = None
    """Set by `lexiscube build`. Under a bare dbt command, LEXISCUBE_STUDY names the study."""

    def initialize(self, plugin_config: dict[str, Any]) -> None:
        try:
            self._job = self.given_job or _job_from_environment(get_invocation_id())
        except Refusal as refusal:
            # dbt prints a traceback for any other exception.
            raise DbtRuntimeError(str(refusal)) from None
        self._variables = {
            "study": json.dumps(self._job.study),
            "secret": self._job.secret,
            "finished_nodes": json.dumps(sorted(self._job.finished_nodes)),
        }

    def update_connection_config(self, creds: DuckDBCredentials, config: dict[str, Any]) -> None:
        creds.path = str(self._job.warehouse)
        config.update(self._job.settings)

    def configure_cursor(self, cursor: DuckDBPyConnection) -> None:
        for name, value in self._variables.items():
            cursor.execute(f"set variable {name} = ?", [value])


@lru_cache(maxsize=1)
def _job_from_environment(invocation_id: str) -> Job:
    """One job for each dbt command, which may open its connection several times."""
    named = os.environ.get("LEXISCUBE_STUDY")
    # dbt may have changed directory, but the shell's is where the user meant the path from.
    folder = Path(os.environ.get("PWD", ""), named).resolve() if named else _simulated_study()
    plan = make_plan(folder)
    scratch = folder / SCRATCH / "dbt"
    with disk_faults(folder):
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir(parents=True)
        return prepare(plan, folder / WAREHOUSE, scratch, Resources())


def _simulated_study() -> Path:
    from lexiscube.simulator import simulate

    folder = DEFAULT_STUDY.resolve()
    simulate(folder, DEFAULT_PEOPLE)
    return folder
