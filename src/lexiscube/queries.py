"""Small helps for asking a warehouse, which need neither Arrow nor pandas."""

from typing import Any

from duckdb import DuckDBPyConnection

Row = dict[str, Any]


def rows_of(connection: DuckDBPyConnection, query: str) -> list[Row]:
    result = connection.sql(query)
    return [dict(zip(result.columns, row, strict=True)) for row in result.fetchall()]


def sql_name(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
