"""Parquet, which DuckDB turns into text by itself."""

import glob
from dataclasses import dataclass
from pathlib import Path

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers.duckdb_text import Column, copy_rows, is_zoned, sample_rows
from lexiscube.readers.names import sql_text
from lexiscube.readers.table import Copying, Table
from lexiscube.workspace import OFFLINE, is_full_disk


@dataclass(kw_only=True)
class ParquetFile(Table):
    columns: list[Column]

    def copy(self, copying: Copying) -> bool:
        try:
            return copy_rows(copying.connection, _rows(self.path), self.columns, self.name, copying)
        except duckdb.Error as error:
            if is_full_disk(str(error)):
                raise
            raise _damaged(self.name, error) from None


def open_parquet(path: Path, name: str) -> ParquetFile:
    try:
        with duckdb.connect(config={**OFFLINE}) as connection:
            described = connection.execute(f"describe from {_rows(path)}").fetchall()
            types = [column[1] for column in described]
            zones = _zones(path) if any(map(is_zoned, types)) else ["UTC"] * len(types)
            columns = list(zip(types, zones, strict=True))
            sample = sample_rows(connection, _rows(path), columns)
    except (duckdb.Error, ValueError, OSError) as error:
        raise _damaged(name, error) from None
    return ParquetFile(
        path=path,
        name=name,
        format="Parquet",
        header=["" if "__index_level_" in x[0] else x[0].strip() for x in described],
        header_line=0,
        sample=sample,
        columns=columns,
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


def _damaged(name: str, error: Exception) -> Refusal:
    reason = str(error).partition("\n")[0]
    return Refusal(
        f"{name} is a Parquet file that is cut short or damaged. Copy it again. {reason}"
    )
