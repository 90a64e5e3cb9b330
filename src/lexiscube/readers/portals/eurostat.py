"""Eurostat's TSV: the first field packs the codes of all variables but the one that runs across."""

from collections.abc import Iterator
from pathlib import Path

from lexiscube.readers.decoding import text_blocks
from lexiscube.readers.portals.cube import Cell, Cube, Variable, damaged, tidy


def read_eurostat(path: Path, name: str, encoding: str | None) -> Cube:
    blocks = text_blocks(path, name, encoding)
    lines = (line for block in blocks for line in block.decode().split("\n")[:-1])
    first, *columns = next(lines, "").rstrip().split("\t")
    stub, _, across = first.partition("\\")
    variables = [Variable([tidy(each)]) for each in (*stub.split(","), across)]
    return Cube(variables, _cells(lines, len(variables) - 1, list(map(tidy, columns)), name))


def _cells(lines: Iterator[str], n_codes: int, columns: list[str], name: str) -> Iterator[Cell]:
    for number, line in enumerate(lines, 2):
        if not line.strip():
            continue
        first, *values = line.split("\t")
        codes = [code.strip() for code in first.split(",")]
        is_cut = len(values) < len(columns) or "".join(values[len(columns) :]).strip()
        if len(codes) != n_codes or is_cut:
            raise damaged(name, f"line {number} does not have the fields of the first")
        for column, value in zip(columns, values, strict=False):
            # Flags, such as p for provisional, follow a space.
            yield (*codes, column), value.strip().rstrip("abcdefghijklmnopqrstuvwxyz@CNP").rstrip()
