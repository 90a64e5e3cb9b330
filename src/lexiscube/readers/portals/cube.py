"""What the portals' formats have in common: variables, and a value for each of their cells."""

import codecs
import gzip
import math
import unicodedata
import zlib
from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import GZIP, MAX_ROW_BYTES
from lexiscube.readers.names import fold
from lexiscube.readers.table import SAMPLE_ROWS, Copying, Table
from lexiscube.study.inputs import Spelling, headers_of

MAX_BYTES = 500_000_000
MAX_CELLS = 100_000_000
_MAX_LABEL = MAX_ROW_BYTES // 100

Cell = tuple[Sequence[str], str]
"""Its code of each variable, and its value."""


@dataclass
class Variable:
    names: list[str]
    """All that the file calls it."""
    labels: dict[str, str] = field(default_factory=dict)
    """By code, in the file's order."""
    holders: dict[str, str] = field(default_factory=dict)
    """For a code, that of the total which holds it."""
    is_time: bool = False
    is_measure: bool = False


@dataclass
class Cube:
    variables: list[Variable]
    cells: Iterator[Cell]
    """It may refuse as it goes."""


Reader = Callable[[Path, str, str | None], Cube]
"""It takes a path, its name for messages, and the study's `encoding`."""


@dataclass(kw_only=True)
class PortalTable(Table):
    """A cell's number stands for its line."""

    read: Reader
    encoding: str | None

    def copy(self, copying: Copying) -> bool:
        cells = self.read(self.path, self.name, self.encoding).cells
        quoted = _Quoted()
        with copying.target.open("w", encoding="utf-8", errors="replace", newline="") as out:
            out.writelines(
                f"{''.join(map(quoted.__getitem__, codes))}{_field(value)},,{number}\n"
                for number, (codes, value) in enumerate(cells, 1)
            )
        return True


class _Quoted(dict[str, str]):
    def __missing__(self, code: str) -> str:
        self[code] = f"{_field(code)},"
        return self[code]


def _field(text: str) -> str:
    return text if text.isdigit() else '"' + text[:_MAX_LABEL].replace('"', '""') + '"'


def as_table(
    read: Reader,
    path: Path,
    name: str,
    format_name: str,
    spelling: Spelling,
    wanted: Container[str],
) -> PortalTable:
    cube = read(path, name, spelling.encoding)
    renamed = (header for column in spelling.columns.values() for header in headers_of(column))
    named = {*map(fold, (*renamed, *spelling.where))}

    def header(variable: Variable) -> str:
        names = [*(each for each in variable.names if each), *["period"] * variable.is_time]
        ranked = sorted(names, key=lambda each: (fold(each) not in named, fold(each) not in wanted))
        return ranked[0] if ranked else ""

    return PortalTable(
        path=path,
        name=name,
        format=format_name,
        header=[*map(header, cube.variables), getattr(spelling, "measure", "value")],
        header_line=0,
        sample=[[*codes, value] for codes, value in islice(cube.cells, SAMPLE_ROWS)],
        usual_decimal_mark=".",
        labels={
            at: each.labels
            for at, each in enumerate(cube.variables)
            if any(code != label for code, label in each.labels.items())
        },
        holders={at: each.holders for at, each in enumerate(cube.variables) if each.holders},
        measures_at=next((at for at, x in enumerate(cube.variables) if x.is_measure), None),
        read=read,
        encoding=spelling.encoding,
    )


def count_cells(variables: Sequence[Variable], name: str) -> int:
    if (n_cells := math.prod(len(each.labels) for each in variables)) > MAX_CELLS:
        raise Refusal(f"{name} is over the limit of {MAX_CELLS:,} cells. Download a part of it.")
    return n_cells


def dense_cells(variables: Sequence[Variable], values: Iterable[str], name: str) -> Iterator[Cell]:
    """Pair values with their cells. The last variable changes fastest."""
    n_cells, n_values, values = count_cells(variables, name), 0, iter(values)
    for cell in zip(product(*(each.labels for each in variables)), values, strict=False):
        n_values += 1
        yield cell
    if (n_values := n_values + sum(1 for _ in values)) != n_cells:
        raise damaged(name, f"it has {n_values:,} values for its {n_cells:,} cells")


def damaged(name: str, fault: str) -> Refusal:
    return Refusal(f"{name} is cut short or damaged: {fault}. Download it again.")


def tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text.replace("\0", " ")).split())


def start_of(path: Path) -> str:
    """Give a file's first characters, or none if it cannot be unpacked."""
    try:
        return decoded(_bytes(path, 4096), None)
    except (OSError, EOFError, zlib.error):
        return ""


def whole_file(path: Path, name: str) -> bytes:
    try:
        data = _bytes(path, MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise damaged(name, "it cannot be unpacked") from None
    if len(data) > MAX_BYTES:
        raise Refusal(f"{name} is over the limit of {MAX_BYTES:,} bytes. Download it as CSV.")
    return data


def decoded(data: bytes, encoding: str | None) -> str:
    """Read UTF-8 or UTF-16 whatever the file claims, and anything else in ``encoding``."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.removeprefix(codecs.BOM_UTF8).decode(encoding or "cp1252", errors="replace")


def _bytes(path: Path, limit: int) -> bytes:
    with path.open("rb") as stream:
        is_packed = stream.read(2) == GZIP
    with gzip.open(path) if is_packed else path.open("rb") as stream:
        blocks = iter(lambda: stream.read(min(limit, 1 << 20)), b"")
        return b"".join(islice(blocks, -(-limit // (1 << 20))))
