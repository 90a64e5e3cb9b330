"""Write empty_tables.json from what the idle models give when they do run.

python -m lexiscube.project.empty_tables
"""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from lexiscube.project import build_study, graph, runner
from lexiscube.project.idle import COLUMNS_FILE, idle_nodes

BARE_STUDIES = {
    "persons": "person_id,birth_date\na,1970-02-03\n",
    "stays": "person_id,birth_date,start_date\na,1970-02-03,2000-01-01\n",
}
"""Each model that can be idle is so in a study with one of these inputs alone."""


def columns_of_idle_models(folder: Path, kind: str) -> dict[str, str]:
    """Build one of the bare studies with no model left out, and describe its idle models."""
    (folder / "rows.csv").write_text(BARE_STUDIES[kind], encoding="utf-8")
    study = f"window: {{start: 2010-01-01, end: 2010-12-31}}\ninputs: {{{kind}: rows.csv}}\n"
    (folder / "study.yml").write_text(study, encoding="utf-8")
    plan = build_study(folder, ["--exclude", "resource_type:test"]).plan
    nodes = graph.Graph.of(runner.parse(folder / "dbt"))
    described = {}
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as warehouse:
        for name in map(".".join, nodes.relations(idle_nodes(nodes, plan.as_json()))):
            table = warehouse.sql(f"from {name}")
            if table.fetchall():
                raise RuntimeError(f"{name} has rows without any of its `needs`.")
            pairs = zip(table.columns, table.types, strict=True)
            described[name] = ", ".join(f'"{column}" {type_}' for column, type_ in pairs)
    return described


if __name__ == "__main__":
    found: dict[str, str] = {}
    for bare in BARE_STUDIES:
        with TemporaryDirectory() as temporary:
            found |= columns_of_idle_models(Path(temporary), bare)
    COLUMNS_FILE.write_text(json.dumps(found, indent=2, sort_keys=True) + "\n", encoding="utf-8")
