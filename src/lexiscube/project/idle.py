"""The nodes that have nothing to do in a study, and the empty tables that stand in for them.

`meta.needs` lists the kinds of input from which a model's rows come. In a study with none of them
the model is idle, as is the test of its grain. dbt would take as long over it as over any small
table, so `lexiscube build` makes all their tables at once, from empty_tables.json.
"""

import json
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Any

import duckdb

if TYPE_CHECKING:
    from lexiscube.project.graph import Graph

COLUMNS_FILE = Path(__file__).with_name("empty_tables.json")


def idle_nodes(graph: "Graph", study: dict[str, Any]) -> set[str]:
    """Find them. Parts such as own_children count as kinds of input, as do `identifiers`."""
    given = {*study["covariates"], *(part for part, is_used in study["parts"].items() if is_used)}
    given |= {"identifiers"} if study["has_identifiers"] else set()
    models = {key for key in graph.nodes if given.isdisjoint(graph.needs(key) or given)}
    grains = {key for key in graph.nodes if graph.is_grain_test(key)}
    idle = models | {key for key in grains if graph.parents([key]) <= models}
    return idle - graph.skipped(study["parts"])


def create_empty(
    warehouse: duckdb.DuckDBPyConnection, relations: Collection[tuple[str, str]]
) -> None:
    columns = json.loads(COLUMNS_FILE.read_text(encoding="utf-8"))
    statements = [
        *(f"create schema if not exists {schema}" for schema in {each[0] for each in relations}),
        *(f"create table {name} ({columns[name]})" for name in map(".".join, relations)),
    ]
    warehouse.execute(f"begin; {'; '.join(statements)}; commit")
