"""What every file format gives: a header, a sample, and a staged copy that DuckDB reads.

A staged copy is delimited UTF-8 text with no header. Each record has every field, and record n
stands for line `header_line + n` of the original: empty records fill the gaps.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from duckdb import DuckDBPyConnection

from lexiscube.readers.kinds import Role
from lexiscube.readers.names import fold

SAMPLE_ROWS = 200
FAULT_MARK = "\x01"
"""Opens a staged record that stands for a line which could not be split; the reason follows."""


@dataclass(frozen=True)
class Copying:
    """What to copy, and where."""

    target: Path
    roles: dict[int, Role]
    """By position, the columns that are ours. The others can only be covariates."""
    max_rows: int | None
    """When sampling: the copy may stop once it has this many."""
    connection: DuckDBPyConnection


@dataclass(kw_only=True)
class Table(ABC):
    path: Path
    name: str
    """The path as study.yml gives it, for messages."""
    format: str
    header: list[str]
    """Trimmed; empty for a nameless column."""
    header_line: int
    sample: list[list[str]]
    separator: str = ","
    """That of the staged copy."""
    usual_decimal_mark: str | None = None
    labels: dict[int, dict[str, str]] = field(default_factory=dict)
    """By position, the label that Stata or SPSS gives to each value."""

    @abstractmethod
    def copy(self, copying: Copying) -> bool:
        """Write the staged copy, and tell whether it holds the whole file."""


def record(fields: Iterable[str], separator: str = ",") -> bytes:
    quoted = ('"' + text.replace('"', '""') + '"' for text in fields)
    return (separator.join(quoted) + "\n").encode(errors="replace")


def write_fault(out: BinaryIO, reason: str, width: int, separator: str) -> None:
    out.write(record([FAULT_MARK + reason] + [""] * (width - 1), separator))


def named_header(rows: Sequence[Sequence[str]], wanted: Collection[str]) -> tuple[int, int]:
    """Find the first row with the most ``wanted`` names. Return their number and its index."""
    counts = [len({fold(cell) for cell in row}.intersection(wanted)) for row in rows]
    return (max(counts), counts.index(max(counts))) if rows else (0, 0)


def likely_header(rows: Sequence[Sequence[str]]) -> int:
    """Find the header by shape alone: titles fill fewer cells, and data come after it."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    given = sorted(count for count in filled if count)
    usual = given[len(given) // 2] if given else 0
    return next((index for index, count in enumerate(filled) if count >= usual * 0.75), 0)
