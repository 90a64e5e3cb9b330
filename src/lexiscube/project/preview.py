"""Run the input models by themselves, without dbt, which takes seconds to start."""

from collections.abc import Iterable
from functools import cache
from types import SimpleNamespace
from typing import Any

from duckdb import DuckDBPyConnection
from jinja2 import Environment, StrictUndefined, Template

from lexiscube.location import project_folder


def create_input_table(
    connection: DuckDBPyConnection, kind: str, sources: list[dict[str, Any]]
) -> None:
    """Create the table ``kind`` from the staged ``sources``, as dbt creates `inputs.<kind>`."""
    files = [file for source in sources if source["kind"] == kind for file in source["files"]]
    covariates = sorted({name for file in files for name in file["covariates"]})
    query = _model(kind).render(
        study=lambda: SimpleNamespace(sources=sources, covariates={kind: covariates}),
        covariate_list=lambda _: "".join(f", {name}" for name in covariates),
        config=lambda **_: "",
        sql_text=_sql_text,
        sql_texts=_sql_texts,
    )
    connection.execute(f"create or replace table {kind} as {query}")


@cache
def _model(kind: str) -> Template:
    project = project_folder()
    paths = [
        *sorted(project.glob("macros/inputs/*.sql")),
        project / f"models/inputs/input_{kind}.sql",
    ]
    environment = Environment(extensions=["jinja2.ext.do"], undefined=StrictUndefined)
    return environment.from_string("".join(path.read_text("utf-8") for path in paths))


def _sql_text(value: str | None) -> str:
    return "cast(null as varchar)" if value is None else "'" + value.replace("'", "''") + "'"


def _sql_texts(values: Iterable[str]) -> str:
    return ", ".join(map(_sql_text, values))
