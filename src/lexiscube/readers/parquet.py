"""Parquet, which DuckDB turns into text by itself."""

import glob
import re
from dataclasses import dataclass
from pathlib import Path

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers.cells import EXACT_FLOATS
from lexiscube.readers.decoding import MAX_ROW_BYTES, row_too_long
from lexiscube.readers.names import sql_text
from lexiscube.readers.table import SAMPLE_ROWS, Copying, Table
from lexiscube.workspace import OFFLINE, is_full_disk

_ZONED = "TIMESTAMP WITH TIME ZONE"
_TOO_LONG = "too long: "


@dataclass(kw_only=True)
class ParquetFile(Table):
    types: list[str]
    zones: list[str]

    def copy(self, copying: Copying) -> bool:
        texts = [
            f"{_text(index, *column, copying.roles.get(index) == 'number')} as c{index}"
            for index, column in enumerate(zip(self.types, self.zones, strict=True))
        ]
        length = ", ".join(f"strlen(c{index})" for index in range(len(texts)))
        limit = f"limit {copying.max_rows}" if copying.max_rows else ""
        try:
            [(n_rows,)] = copying.connection.execute(
                f"""
                copy (
                    select
                        * exclude (line),
                        case when list_sum([{length}]) > {MAX_ROW_BYTES}
                            then error('{_TOO_LONG}' || line)
                        end,
                        line
                    from (
                        select {", ".join(texts)}, row_number() over () as line
                        from {_rows(self.path)} {limit}
                    )
                ) to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')
                """
            ).fetchall()
        except duckdb.Error as error:
            if found := re.search(rf"{_TOO_LONG}(\d+)", str(error)):
                raise row_too_long(self.name, int(found[1])) from None
            if is_full_disk(str(error)):
                raise
            raise _damaged(self.name, error) from None
        return bool(n_rows != copying.max_rows)


def open_parquet(path: Path, name: str) -> ParquetFile:
    try:
        with duckdb.connect(config={**OFFLINE}) as connection:
            columns = connection.execute(f"describe from {_rows(path)}").fetchall()
            types = [column[1] for column in columns]
            zones = _zones(path) if _ZONED in types else ["UTC"] * len(types)
            texts = [
                _text(index, *column, False)
                for index, column in enumerate(zip(types, zones, strict=True))
            ]
            sample = connection.execute(
                f"select {', '.join(texts)} from {_rows(path)} limit {SAMPLE_ROWS}"
            ).fetchall()
    except (duckdb.Error, ValueError, OSError) as error:
        raise _damaged(name, error) from None
    return ParquetFile(
        path=path,
        name=name,
        format="Parquet",
        header=["" if "__index_level_" in column[0] else column[0].strip() for column in columns],
        header_line=0,
        sample=[[cell or "" for cell in row] for row in sample],
        types=types,
        zones=zones,
    )


def _rows(path: Path) -> str:
    pattern = sql_text(glob.escape(str(path)))
    return f"read_parquet({pattern}, hive_partitioning = false, binary_as_string = true)"


def _zones(path: Path) -> list[str]:
    """Find each column's time zone: midnight in Madrid is stored as the evening before, in UTC."""
    import pyarrow.parquet  # slow to import, and seldom needed

    return [
        getattr(type_, "tz", None) or "UTC" for type_ in pyarrow.parquet.read_schema(path).types
    ]


def _text(position: int, type_name: str, zone: str, is_number: bool) -> str:
    """Write a column as `cells.cell_text` writes a value."""
    value = f"#{position + 1}"
    if type_name == _ZONED:
        is_offset = zone.startswith(("+", "-"))
        value = f"timezone({sql_text('UTC' if is_offset else zone)}, {value})"
        value += f" + cast({sql_text(zone.lstrip('+'))} as interval)" if is_offset else ""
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
    return Refusal(
        f"{name} is a Parquet file that is cut short or damaged. Copy it again. {reason}"
    )
