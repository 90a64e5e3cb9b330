"""How a dbt Python model learns the study: from a variable of its DuckDB session."""

import json
from typing import Any

from duckdb import DuckDBPyConnection

from lexiscube.study import Study


def plan_of(session: DuckDBPyConnection) -> dict[str, Any]:
    """Return what the `study()` macro returns."""
    [(text,)] = session.execute("select getvariable('study')").fetchall()
    plan: dict[str, Any] = json.loads(text)
    return plan


def study_of(session: DuckDBPyConnection) -> Study:
    """Return the study that is being built."""
    return Study.model_validate_json(plan_of(session)["study_json"])
