"""A database on a server, through SQLAlchemy. Its password is held only while it is read."""

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from lexiscube.errors import Refusal
from lexiscube.readers.databases import (
    Result,
    bare_query,
    failed_query,
    no_such_table,
    open_streamed,
)
from lexiscube.readers.names import fold
from lexiscube.readers.table import Table
from lexiscube.study.inputs import VARIABLE, Source

if TYPE_CHECKING:
    from sqlalchemy import URL, Connection

_ROWS_AT_ONCE = 10_000
_CONNECT_SECONDS = 10
_INSTALL = 'Install it with `pip install "lexiscube[database]"`.'


def open_server(source: Source) -> Table:
    given = source.input
    # The host and the user stay out of the name, which every row of the input carries.
    database = re.sub(r"^\w[\w+]*://[^/?]*/?|\?.*", "", given.database or "") or "the server"
    name = f"{database}, table {given.table}" if given.table else f"{database}, query"
    table = open_streamed(Path(database), name, "server", lambda: _run(source, database), True)
    table.is_file = False
    return table


@contextmanager
def _run(source: Source, name: str) -> Iterator[Result]:
    try:
        import sqlalchemy
    except ImportError:
        raise Refusal(f"study.yml, {source.key}: a server needs SQLAlchemy. {_INSTALL}") from None
    url, secrets = _url(source)
    try:
        engine = sqlalchemy.create_engine(url, poolclass=sqlalchemy.NullPool)
        connection = engine.connect()
    except (ImportError, sqlalchemy.exc.NoSuchModuleError) as error:
        mend = _INSTALL if url.get_driver_name() == "psycopg" else "Install SQLAlchemy's driver."
        raise Refusal(
            f"study.yml, {source.key}: there is no driver for {url.drivername} "
            f"({_reason(error, secrets)}). {mend}"
        ) from None
    # Each driver has errors of its own, and any of them could quote the password.
    except Exception as error:
        raise Refusal(
            f"study.yml, {source.key}: could not connect to {source.input.database}: "
            f"{_reason(error, secrets)}. Check that the server runs, and the URL and the password."
        ) from None
    try:
        # It is never committed.
        with connection:
            if url.get_driver_name() == "psycopg":
                _read_only_with_dates_as_text(connection)
            query = bare_query(source.input.query or "") or _whole_table(connection, source, name)
            options = {"yield_per": _ROWS_AT_ONCE, "no_parameters": True}
            with connection.exec_driver_sql(query, execution_options=options) as result:
                yield list(result.keys()), result
    except sqlalchemy.exc.SQLAlchemyError as error:
        raise failed_query(name, source.key, _reason(error, secrets)) from None


def _url(source: Source) -> tuple["URL", list[str]]:
    """Fill in the environment's variables. Give the URL, and the texts that no message may show."""
    import sqlalchemy

    text = source.input.database or ""
    for variable in VARIABLE.findall(text):
        if variable not in os.environ:
            raise Refusal(
                f"study.yml, {source.key}.database: the environment has no variable {variable}. "
                "Set it before you run lexiscube."
            )
    safe = "" if not VARIABLE.fullmatch(text) else None
    filled = VARIABLE.sub(
        lambda found: os.environ[found[1]] if safe is None else quote(os.environ[found[1]], safe),
        text,
    )
    try:
        url = sqlalchemy.make_url(filled)
        # A password with a bare @ would spill into the host, which messages name.
        if "@" in (url.host or ""):
            raise ValueError
    except (sqlalchemy.exc.ArgumentError, ValueError):
        raise Refusal(
            f"study.yml, {source.key}.database: {text} is no URL. Write it as "
            "postgresql://user:${PASSWORD}@host:5432/database."
        ) from None
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() == "postgresql" and "connect_timeout" not in url.query:
        url = url.update_query_dict({"connect_timeout": str(_CONNECT_SECONDS)})
    values = [os.environ[variable] for variable in VARIABLE.findall(text)]
    values += [url.password or "", str(url.query.get("password", ""))]
    secrets = {each for value in values if value for each in (value, quote(value, ""))}
    return url, sorted(secrets, key=len, reverse=True)


def _read_only_with_dates_as_text(connection: "Connection") -> None:
    """Python has no date for PostgreSQL's infinity, which registers use for an open end."""
    from psycopg.types.string import TextLoader

    driver: Any = connection.connection.driver_connection
    for type_name in ("date", "timestamp", "timestamptz"):
        driver.adapters.register_loader(type_name, TextLoader)
    connection.exec_driver_sql("set transaction read only")
    connection.exec_driver_sql("set local datestyle = 'ISO'")


def _whole_table(connection: "Connection", source: Source, name: str) -> str:
    import sqlalchemy

    schema, _, wanted = (source.input.table or "").rpartition(".")
    catalogue = sqlalchemy.inspect(connection)
    table = wanted
    if not catalogue.has_table(wanted, schema or None):
        tables = [
            *catalogue.get_table_names(schema or None),
            *catalogue.get_view_names(schema or None),
        ]
        if not (table := next((x for x in tables if fold(x) == fold(wanted)), "")):
            raise no_such_table(name, source, sorted(tables))
    everything = sqlalchemy.select(sqlalchemy.text("*"))
    query = everything.select_from(sqlalchemy.table(table, schema=schema or None))
    return str(query.compile(connection))


def _reason(error: Exception, secrets: list[str]) -> str:
    text = str(getattr(error, "orig", None) or error)
    for secret in secrets:
        text = text.replace(secret, "***")
    return " ".join(text.partition("\n")[0].split()).rstrip(".")
