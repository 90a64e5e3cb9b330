"""Have DuckDB write typed rows as a staged copy, as `cells.cell_text` would."""

import re

import duckdb

from lexiscube.readers.cells import EXACT_FLOATS, EXACT_SHORT_FLOATS
from lexiscube.readers.decoding import MAX_ROW_BYTES, row_too_long
from lexiscube.readers.names import sql_text
from lexiscube.readers.table import SAMPLE_ROWS, Copying

_TOO_LONG = "too long: "

Column = tuple[str, str]
"""DuckDB's name for the type, and the time zone."""


def is_zoned(type_name: str) -> bool:
    return bool(re.fullmatch(r"TIMESTAMP WITH TIME ZONE|TIMESTAMPTZ(_\w+)?", type_name))


def sample_rows(
    connection: duckdb.DuckDBPyConnection, rows: str, columns: list[Column]
) -> list[list[str]]:
    texts = [as_text(f"#{at + 1}", *column) for at, column in enumerate(columns)]
    found = connection.execute(f"select {', '.join(texts)} from {rows} limit {SAMPLE_ROWS}")
    return [[cell or "" for cell in row] for row in found.fetchall()]


def copy_rows(
    connection: duckdb.DuckDBPyConnection,
    rows: str,
    columns: list[Column],
    name: str,
    copying: Copying,
) -> bool:
    """Copy ``rows``, which can follow `from`, and tell whether they were all."""
    texts = [
        f"{as_text(f'#{at + 1}', *column, copying.roles.get(at) == 'number')} as c{at}"
        for at, column in enumerate(columns)
    ]
    length = ", ".join(f"strlen(c{at})" for at in range(len(texts)))
    limit = f"limit {copying.max_rows}" if copying.max_rows else ""
    try:
        [(n_rows,)] = connection.execute(
            f"""
            copy (
                select
                    * exclude (line),
                    case when list_sum([{length}]) > {MAX_ROW_BYTES}
                        then error('{_TOO_LONG}' || line)
                    end,
                    line
                from (select {", ".join(texts)}, row_number() over () as line from {rows} {limit})
            ) to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')
            """
        ).fetchall()
    except duckdb.Error as error:
        if found := re.search(rf"{_TOO_LONG}(\d+)", str(error)):
            raise row_too_long(name, int(found[1])) from None
        raise
    return bool(n_rows != copying.max_rows)


def as_text(value: str, type_name: str, zone: str = "UTC", is_number: bool = False) -> str:
    """Write the SQL that gives a value of that type as text."""
    if is_zoned(type_name):
        is_offset = zone.startswith(("+", "-"))
        value = f"timezone({sql_text('UTC' if is_offset else zone)}, cast({value} as timestamptz))"
        value += f" + cast({sql_text(zone.lstrip('+'))} as interval)" if is_offset else ""
    text = f"cast({value} as varchar)"
    if not type_name.startswith(("FLOAT", "DOUBLE", "DECIMAL")) or type_name.endswith("]"):
        return text
    fraction = rf"regexp_replace({text}, '\.\d\d\d$', '\00')" if is_number else text
    if type_name.startswith("DECIMAL"):
        whole = f"cast(cast({value} as hugeint) as varchar)"
        return f"case when {value} = trunc({value}) then {whole} else {fraction} end"
    exact = EXACT_FLOATS if type_name == "DOUBLE" else EXACT_SHORT_FLOATS
    return f"""case
        when isnan({value}) then null
        when abs({value}) >= {exact} then printf('%.16E', {value})
        when {value} = trunc({value}) then cast(cast({value} as bigint) as varchar)
        else {fraction}
    end"""
