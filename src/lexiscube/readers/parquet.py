"""Parquet, which DuckDB turns into text by itself."""

import glob
from dataclasses import dataclass
from pathlib import Path

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers.cells import EXACT_FLOATS
from lexiscube.readers.table import SAMPLE_ROWS, Copying, Table

_ROWS = "read_parquet($path, hive_partitioning = false, binary_as_string = true)"
_OFFLINE: dict[str, str | bool | int | float | list[str]] = {"autoinstall_known_extensions": False}


@dataclass(kw_only=True)
class ParquetFile(Table):
    types: list[str]

    def copy(self, copying: Copying) -> bool:
        texts = [
            _text(position, type_name, copying.roles.get(position) == "number")
            for position, type_name in enumerate(self.types)
        ]
        limit = f"limit {copying.max_rows}" if copying.max_rows else ""
        try:
            # Times of day are dropped, so a zone could only move the date from machine to machine.
            copying.connection.execute("set TimeZone = 'UTC'")
            written = copying.connection.execute(
                f"copy (select {', '.join(texts)} from {_ROWS} {limit}) to $target "
                "(format csv, header false, nullstr ' ')",
                {"path": glob.escape(str(self.path)), "target": str(copying.target)},
            ).fetchall()
        except duckdb.Error as error:
            raise _damaged(self.name, error) from None
        return bool(written[0][0] != copying.max_rows)


def open_parquet(path: Path, name: str) -> ParquetFile:
    parameters = {"path": glob.escape(str(path))}
    try:
        with duckdb.connect(config=_OFFLINE) as connection:
            columns = connection.execute(f"describe from {_ROWS}", parameters).fetchall()
            texts = [_text(position, column[1], False) for position, column in enumerate(columns)]
            sample = connection.execute(
                f"select {', '.join(texts)} from {_ROWS} limit {SAMPLE_ROWS}", parameters
            ).fetchall()
    except (duckdb.Error, UnicodeError) as error:
        raise _damaged(name, error) from None
    return ParquetFile(
        path=path,
        name=name,
        format="Parquet",
        header=["" if "__index_level_" in column[0] else column[0].strip() for column in columns],
        header_line=0,
        sample=[[cell or "" for cell in row] for row in sample],
        types=[column[1] for column in columns],
    )


def _text(position: int, type_name: str, is_number: bool) -> str:
    """Write a column as `cells.cell_text` writes a value."""
    value = f"#{position + 1}"
    text = f"cast({value} as varchar)"
    if not type_name.startswith(("FLOAT", "DOUBLE", "DECIMAL")) or type_name.endswith("]"):
        return text
    fraction = rf"regexp_replace({text}, '\.\d\d\d$', '\00')" if is_number else text
    if type_name.startswith("DECIMAL"):
        whole = f"cast(cast({value} as hugeint) as varchar)"
        return f"case when {value} = trunc({value}) then {whole} else {fraction} end"
    exact = EXACT_FLOATS if type_name == "DOUBLE" else 2**24
    return f"""case
        when isnan({value}) then null
        when abs({value}) > {exact} then printf('%.16E', {value})
        when {value} = trunc({value}) then cast(cast({value} as bigint) as varchar)
        else {fraction}
    end"""


def _damaged(name: str, error: Exception) -> Refusal:
    reason = str(error).partition("\n")[0]
    return Refusal(f"{name} is a Parquet file that is cut short or damaged. Copy it again. {reason}")
