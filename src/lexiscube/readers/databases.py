"""A table or a query of a database: a DuckDB or SQLite file, or a server."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import duckdb

from lexiscube.errors import Refusal, suggestion
from lexiscube.queries import sql_name
from lexiscube.readers.cells import cell_text
from lexiscube.readers.duckdb_text import Column, copy_rows, sample_rows
from lexiscube.readers.names import fold, listing
from lexiscube.readers.table import SAMPLE_ROWS, Copying, CopyWriter, Table
from lexiscube.study.inputs import Source
from lexiscube.workspace import OFFLINE, in_use, is_full_disk, is_in_use

Result = tuple[list[str], Iterable[Sequence[object]]]
"""The names of a query's columns, and its rows as they arrive."""


@dataclass(kw_only=True)
class StreamedRows(Table):
    """Rows that a driver gives one by one."""

    run: Callable[[], AbstractContextManager[Result]]

    def copy(self, copying: Copying) -> bool:
        is_number = [copying.roles.get(at) == "number" for at in range(len(self.header))]
        with self.run() as (names, rows), copying.target.open("wb") as out:
            if _header(names) != self.header:
                raise Refusal(f"{self.name} changed its columns while it was read. Try again.")
            writer = CopyWriter(self, out)
            for line, row in enumerate(rows, start=1):
                if copying.max_rows and line > copying.max_rows:
                    return False
                writer.row(map(cell_text, row, is_number), line)
        return True


@dataclass(kw_only=True)
class DuckDBRows(Table):
    key: str
    rows: str
    columns: list[Column]

    def copy(self, copying: Copying) -> bool:
        names = "name in ('memory_limit', 'threads')"
        limits = copying.connection.execute(
            f"select name, value from duckdb_settings() where {names}"
        )
        settings = dict(limits.fetchall()) | {"temp_directory": f"{copying.target}.spill"}
        with _duckdb(self.path, self.name, self.key, settings) as connection:
            return copy_rows(connection, self.rows, self.columns, self.name, copying)


def database_format(start: bytes) -> str | None:
    if start.startswith(b"SQLite format 3\0"):
        return "SQLite"
    return "DuckDB" if start[8:12] == b"DUCK" else None


def database_tables(path: Path, name: str, format_name: str, key: str) -> dict[str, bool]:
    """Give each table and view of a file, as `table` names it, and whether it is a view."""
    if format_name == "SQLite":
        query = (
            "select name, type = 'view' from sqlite_master "
            "where type in ('table', 'view') and substr(name, 1, 7) <> 'sqlite_' order by name"
        )
        with _sqlite(path, name, key, query) as (_, rows):
            return {str(table): bool(is_view) for table, is_view in rows}
    with _duckdb(path, name, key, {}) as connection:
        found = connection.execute(
            "select concat_ws('.', nullif(table_schema, 'main'), table_name), table_type = 'VIEW' "
            "from information_schema.tables order by 1"
        )
        return dict(found.fetchall())


def open_database(path: Path, name: str, format_name: str, source: Source) -> Table:
    """Open the `table` or `query` of a file, which is never written to."""
    given, key = source.input, source.key
    # A view or a query can read other files, or the clock.
    title, query, is_live = f"{name}, query", bare_query(given.query or ""), True
    if given.table:
        tables = database_tables(path, name, format_name, key)
        wanted = fold(given.table).removeprefix("main.")
        if not (table := next((x for x in tables if fold(x) == wanted), None)):
            raise no_such_table(name, source, list(tables))
        parts = [table] if format_name == "SQLite" else table.split(".", 1)
        title, query = f"{name}, table {table}", f"select * from {'.'.join(map(sql_name, parts))}"
        # The latest changes may be only in the log beside the file.
        logs = (Path(f"{path.resolve()}{end}") for end in ("-wal", ".wal"))
        is_live = tables[table] or any(log.exists() for log in logs)
    if format_name == "SQLite":
        return open_streamed(
            path, title, format_name, lambda: _sqlite(path, name, key, query), is_live
        )
    rows = f"(\n{query}\n)"
    with _duckdb(path, name, key, {}) as connection:
        # A subquery would rename the second of two columns with one name.
        if len(duckdb.extract_statements(query)) != 1:
            raise Refusal(f"study.yml, {key}.query: give one select statement.")
        described = connection.execute(f"describe\n{query}").fetchall()
        columns = [(column[1], "UTC") for column in described]
        sample = sample_rows(connection, rows, columns)
    return DuckDBRows(
        path=path,
        name=title,
        format=format_name,
        header=_header([column[0] for column in described]),
        header_line=0,
        sample=sample,
        is_live=is_live,
        key=key,
        rows=rows,
        columns=columns,
    )


def open_streamed(
    path: Path,
    name: str,
    format_name: str,
    run: Callable[[], AbstractContextManager[Result]],
    is_live: bool,
) -> StreamedRows:
    with run() as (names, rows):
        sample = [list(map(cell_text, row)) for row in islice(rows, SAMPLE_ROWS)]
    return StreamedRows(
        path=path,
        name=name,
        format=format_name,
        header=_header(names),
        header_line=0,
        sample=sample,
        is_live=is_live,
        run=run,
    )


def bare_query(query: str) -> str:
    return query.strip().rstrip(";")


def no_such_table(name: str, source: Source, tables: list[str]) -> Refusal:
    table = source.input.table or ""
    return Refusal(
        f"study.yml, {source.key}: {name} has no table {table}.{suggestion(table, tables)} "
        f"Its tables are: {listing(tables) or 'none'}."
    )


def failed_query(name: str, key: str, reason: str) -> Refusal:
    return Refusal(
        f"study.yml, {key}: {name} could not be read: {reason.rstrip('.')}. "
        "Check the `table` or `query`, which must be one select in that database's own SQL."
    )


def _header(names: list[str]) -> list[str]:
    return [" ".join(name.split()) for name in names]


@contextmanager
def _sqlite(path: Path, name: str, key: str, query: str) -> Iterator[Result]:
    # SQLite takes a network share only with an empty authority.
    address = "file:" + path.absolute().as_uri().removeprefix("file:")
    address = address if address.startswith("file:///") else address.replace("//", "////", 1)
    try:
        with closing(sqlite3.connect(f"{address}?mode=ro", uri=True)) as connection:
            connection.text_factory = cell_text
            cursor = connection.execute(query)
            if not cursor.description:
                raise failed_query(name, key, "the query gives no rows")
            yield [column[0] for column in cursor.description], cursor
    except sqlite3.Error as error:
        if "locked" in str(error):
            raise Refusal(in_use(Path(name))) from None
        raise failed_query(name, key, str(error)) from None


@contextmanager
def _duckdb(
    path: Path, name: str, key: str, settings: dict[str, str]
) -> Iterator[duckdb.DuckDBPyConnection]:
    try:
        with duckdb.connect(
            str(path), read_only=True, config={**OFFLINE, **settings}
        ) as connection:
            connection.execute("set timezone = 'UTC'")
            yield connection
    except duckdb.Error as error:
        if is_full_disk(str(error)):
            raise
        if isinstance(error, duckdb.IOException | duckdb.ConnectionException) and is_in_use(error):
            raise Refusal(in_use(Path(name))) from None
        raise failed_query(name, key, str(error).partition("\n")[0]) from None
