"""Whose a warehouse's tables are. Builds list theirs in meta.relations; the rest are analysts'."""

import json
from collections.abc import Iterable
from importlib.resources import files

from duckdb import DuckDBPyConnection

from lexiscube.queries import sql_name

Relation = tuple[str, str]
"""A schema and a table or view, in lower case."""

_FORMAT_1_SUFFIXES = {
    "life_table": "",
    "fertility_table": "_summary",
    "standardised_rates": "_standardised",
}


def held_relations(warehouse: DuckDBPyConnection) -> dict[Relation, str]:
    """Say of each whether it is a table or a view."""
    rows = warehouse.execute(
        """
        select lower(table_schema), lower(table_name), if(table_type = 'VIEW', 'view', 'table')
        from information_schema.tables
        where table_catalog = current_database()
        """
    ).fetchall()
    return {(schema, name): kind for schema, name, kind in rows}


def built_relations(warehouse: DuckDBPyConnection) -> set[Relation]:
    held = held_relations(warehouse)
    if ("meta", "relations") in held:
        query = "select lower(schema_name), lower(table_name) from meta.relations"
        return set(warehouse.execute(query).fetchall()) & held.keys()
    return _format_1(warehouse, set(held)) if ("meta", "build") in held else set()


def has_analysts_objects(warehouse: DuckDBPyConnection) -> bool:
    """Whether anything would be lost in starting from an empty file, as an incremental model is."""
    ours = {each for each in built_relations(warehouse) if each[0] != "analysis"}
    ours |= {("meta", name) for name in ("build", "files", "relations")}
    [(n_others,)] = warehouse.execute(
        """
        select
            (select count(*) from duckdb_functions() where not internal)
            + (select count(*) from duckdb_sequences())
            + (select count(*) from duckdb_types() where not internal)
        """
    ).fetchall()
    return bool(n_others or held_relations(warehouse).keys() - ours)


def drop_relations(warehouse: DuckDBPyConnection, relations: Iterable[Relation]) -> None:
    held = held_relations(warehouse)
    names = {each: ".".join(map(sql_name, each)) for each in relations}
    drops = [f"drop {held[each]} {name};" for each, name in names.items()]
    warehouse.execute(f"begin; {''.join(drops)} commit")


def record_format_1(warehouse: DuckDBPyConnection) -> None:
    """Give a warehouse of format 1 the list of its tables, which it did not keep."""
    held = held_relations(warehouse)
    if ("meta", "build") in held and ("meta", "relations") not in held:
        built = sorted(built_relations(warehouse))
        warehouse.execute("create table meta.relations (schema_name string, table_name string)")
        if built:
            warehouse.executemany("insert into meta.relations values (?, ?)", built)


def _format_1(warehouse: DuckDBPyConnection, held: set[Relation]) -> set[Relation]:
    fixed = json.loads((files(__package__) / "format_1.json").read_text("utf-8"))
    names = [(schema, name) for schema, tables in fixed.items() for name in tables.split()]
    for (study,) in warehouse.execute("select study from meta.build").fetchall():
        for name, cube in json.loads(study).get("cubes", {}).items():
            names.append(("cubes", name))
            names += [
                ("indicators", name + x) for k, x in _FORMAT_1_SUFFIXES.items() if cube.get(k)
            ]
    catalogues = {("release", "_tables"), ("release", "_samples"), ("restricted", "_samples")}
    for schema, catalogue in catalogues & held:
        listed = warehouse.execute(f"select table_name from {schema}.{catalogue}").fetchall()
        names += [(schema, name) for (name,) in listed]
    return {(schema, name.lower()) for schema, name in names} & held
