"""What every file format gives: a header, a sample, and a staged copy that DuckDB reads.

A staged copy is delimited UTF-8 text with no header. Each record has every field of the original,
then why its line could not be split (mostly empty), then the number of that line. Since records
carry their numbers, DuckDB can read them on every core.
"""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import BinaryIO

from duckdb import DuckDBPyConnection

from lexiscube.privacy import restrict
from lexiscube.readers.decoding import MAX_ROW_BYTES, row_too_long
from lexiscube.readers.kinds import Role
from lexiscube.readers.names import fold

SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Copying:
    """What to copy, and where."""

    target: Path
    roles: dict[int, Role]
    """By position, the columns that are ours. The others can only be covariates."""
    max_rows: int | None
    """When sampling: the copy may stop once it has this many."""
    connection: DuckDBPyConnection
    keeps_totals: bool = False
    """Whether a total in the last line is a row, to be compared with its parts."""
    notices: list[str] = field(default_factory=list)
    """Filled in: what the user should know of how the file was read."""
    absent: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    """Filled in: each column and value under `where` that no row has, with the values there are."""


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
    sheet: str | None = None
    separator: str = ","
    """That of the staged copy."""
    usual_decimal_mark: str | None = None
    labels: dict[int, dict[str, str]] = field(default_factory=dict)
    """By position, the label that Stata or SPSS gives to each value."""
    missing_codes: dict[int, list[str]] = field(default_factory=dict)
    """By position, the labelled values that the file declares as missing."""
    holders: dict[int, dict[str, str]] = field(default_factory=dict)
    """By position: for a code, that of the total which a portal's file says holds it."""
    measures_at: int | None = None
    """The position of the column that a portal's file declares as its list of measures."""
    companions: list[Path] = field(default_factory=list)
    """Other files that say how to read this one."""
    is_file: bool = True
    is_live: bool = False
    """Whether the rows can change while the files do not."""

    @property
    def title(self) -> str:
        return f"{self.name}, sheet {self.sheet}" if self.sheet else self.name

    @abstractmethod
    def copy(self, copying: Copying) -> bool:
        """Write the staged copy, and tell whether it holds the whole file."""


class CopyWriter:
    """Writes the records of a staged copy."""

    def __init__(self, table: Table, out: BinaryIO) -> None:
        self._table = table
        self._out = out

    def row(self, fields: Iterable[str], line: int, fault: str = "") -> None:
        quoted = ['"' + text.strip().replace('"', '""') + '"' for text in (*fields, fault)]
        record = self._table.separator.join([*quoted, f"{line}\n"]).encode(errors="replace")
        if len(record) > MAX_ROW_BYTES + 3 * len(quoted):
            raise row_too_long(self._table.name, line)
        self._out.write(record)

    def fault(self, reason: str, line: int) -> None:
        self.row([""] * len(self._table.header), line, reason)

    def lines(self, data: bytes, first_line: int) -> int:
        """Number and write whole lines that are records already. Return how many they are."""
        n_lines = data.count(b"\n")
        ending = self._table.separator.encode() * 2 + b"%d\n"
        # One formatting call numbers them all, with no loop in Python.
        template = data.replace(b"%", b"%%").replace(b"\n", ending)
        self._out.write(template % tuple(range(first_line, first_line + n_lines)))
        return n_lines


@contextmanager
def private_folder(parent: Path | None = None) -> Iterator[Path]:
    """Give a folder for a working copy of personal data, and delete it afterwards."""
    with TemporaryDirectory(prefix="lexiscube-", dir=parent) as folder:
        restrict(Path(folder))
        yield Path(folder)


def named_header(rows: Sequence[Sequence[str]], wanted: Container[str]) -> tuple[int, int]:
    """Find the first row with the most ``wanted`` names. Return their number and its index."""
    counts = [sum(name in wanted for name in set(map(fold, row)) if name) for row in rows]
    return (max(counts), counts.index(max(counts))) if rows else (0, 0)


def likely_header(rows: Sequence[Sequence[str]]) -> int:
    """Find the header by shape alone: titles fill fewer cells, and data come after it."""
    filled = [sum(bool(cell.strip()) for cell in row) for row in rows]
    given = sorted(count for count in filled if count)
    usual = given[len(given) // 2] if given else 0
    return next((index for index, count in enumerate(filled) if count >= usual * 0.75), 0)
