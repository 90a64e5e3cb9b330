"""Run the models that judge a cube's published tables, as a build does, but without dbt."""

import glob
from collections.abc import Mapping
from typing import Any

from duckdb import DuckDBPyConnection

from lexiscube.compiling.published import checking_models
from lexiscube.location import project_folder
from lexiscube.plan.published import PublishedCube
from lexiscube.project.preview import generated_query, input_query
from lexiscube.queries import sql_name
from lexiscube.readers.names import listing, sql_text

_N_LABELS = 8


def table_findings(
    cube: PublishedCube, staged: Mapping[str, dict[str, Any]], connection: DuckDBPyConnection
) -> list[tuple[bool, str]]:
    """Give each finding's message, after whether it would stop a build."""
    for side in (cube.counts, cube.exposure):
        source = staged[side.input]
        connection.execute(
            f"create or replace view input_{source['kind']} as {input_query(source)}"
        )
    for seed in ("causes", "cause_ranges") if cube.has_icd_codes else ():
        path = sql_text(glob.escape(str(project_folder() / "seeds" / f"{seed}.csv")))
        connection.execute(
            f"create or replace table {seed} as from read_csv({path}, header = true)"
        )
    for model in checking_models(cube):
        kind, name = "view" if model.is_view else "table", sql_name(model.name)
        connection.execute(f"create or replace {kind} {name} as {generated_query(model.sql)}")
    return connection.execute(f"from {name} order by all").fetchall()


def label_readings(source: dict[str, Any]) -> list[str]:
    """Say how each column's labels were read: what is left out, the first and the last."""
    lines = []
    for column in source.get("labels", []):
        read = [
            label if label == meaning else f"{label or '(blank)'} = {meaning}"
            for label, meaning in column["read"]
        ]
        if len(read) > _N_LABELS:
            read = [*read[: _N_LABELS - 2], "...", *read[-2:]]
        name = "" if column["header"] == column["name"] else f" as {column['name']}"
        use = "" if column["is_used"] else ", summed over"
        lines.append(
            f"{source['name']}, {column['header']}{name} ({column['n_labels']:,}{use}): "
            f"{listing(read).replace(', ...,', ' ...')}"
        )
    return lines
