"""Delimited text. Runs of regular lines are copied as bytes; only odd records are parsed."""

import csv
import re
from collections import Counter
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import MAX_ROW_BYTES, no_table, text_blocks
from lexiscube.readers.footers import cut_footer
from lexiscube.readers.table import (
    SAMPLE_ROWS,
    Copying,
    CopyWriter,
    Table,
    likely_header,
    named_header,
)

SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}
MAX_COLUMNS = 5_000
_MARKUP = re.compile(r'\s*(%PDF|<[?!a-zA-Z][^\n]*>|\{\s*"|\[\s*[{\[]|\{\\rtf)')


@dataclass(kw_only=True)
class DelimitedText(Table):
    encoding: str | None

    def copy(self, copying: Copying) -> bool:
        blocks = text_blocks(self.path, self.name, self.encoding)
        with copying.target.open("wb") as out:
            copier = _Copier(self, CopyWriter(self, out))
            pending, n_to_skip = b"", self.header_line
            for block in blocks:
                if n_to_skip:
                    *skipped, block = block.split(b"\n", n_to_skip)
                    n_to_skip -= len(skipped)
                pending = copier.copy(pending + block, is_last=False)
                if copying.max_rows and copier.line > copying.max_rows and next(blocks, None):
                    return False
            copier.copy(pending, is_last=True)
        cut_footer(self, copying)
        return True


def open_delimited(
    path: Path, name: str, encoding: str | None, wanted: Container[str]
) -> DelimitedText:
    """Find the separator and the header: those that show most of the ``wanted`` names."""
    blocks = text_blocks(path, name, encoding)
    start = next(blocks, b"").decode()
    if not start.strip():
        raise Refusal(f"{name} is empty. It needs at least a line of column names.")
    if _MARKUP.match(start):
        raise no_table(name)
    lines = [f"{line}\n" for line in start.split("\n", SAMPLE_ROWS)[:-1]]
    splits = {separator: _Split.of(lines, separator) for separator in SEPARATORS}
    named = {separator: named_header(split.rows, wanted) for separator, split in splits.items()}
    # A title such as "Deaths by sex, age and year" has names too, but not the width of the rows.
    fitting = {mark: named_header(split.usual_rows(), wanted) for mark, split in splits.items()}
    if any(n_named >= 2 for n_named, _ in fitting.values()):
        named = fitting
    separator = max(named, key=lambda mark: (named[mark][0], mark != " "))
    n_named, index = named[separator]
    if n_named < 2:
        # One name could be a word of a title, or the whole of a file with one column.
        likeliest = max(splits, key=lambda mark: splits[mark].regularity(mark))
        if n_named == 0 or separator == " ":
            separator = likeliest
            n_named, index = named[separator]
        if n_named == 0:
            index = likely_header(splits[separator].rows)
    split = splits[separator]
    if len(split.rows[index]) > MAX_COLUMNS:
        raise Refusal(f"{name} is over the limit of {MAX_COLUMNS:,} columns. Keep fewer.")
    return DelimitedText(
        path=path,
        name=name,
        format=f"text with {SEPARATORS[separator]}",
        header=[" ".join(cell.split()) for cell in split.rows[index]] or [""],
        header_line=split.last_lines[index],
        sample=split.rows[index + 1 :],
        separator=separator,
        usual_decimal_mark={",": ".", ";": ","}.get(separator),
        encoding=encoding,
    )


@dataclass(frozen=True)
class _Split:
    """The start of a file, split with one separator."""

    rows: list[list[str]]
    last_lines: list[int]

    @classmethod
    def of(cls, lines: list[str], separator: str) -> "_Split":
        split, index = cls([], []), 0
        while index < len(lines):
            fields, n_lines = _quoted_record(lines[index:], separator) or (
                _loose_fields(lines[index], separator),
                1,
            )
            index += n_lines
            split.rows.append(fields)
            split.last_lines.append(index)
        return split

    def usual_rows(self) -> list[list[str]]:
        """Give the rows, with those emptied that lack the width of most."""
        # The header, or the rows, may end in a separator.
        widths = [{len(row), len(row) - (row[-1:] == [""])} for row in self.rows]
        counts = Counter(width for each in widths for width in each)
        usual = {width for width, n in counts.items() if 2 * n > sum(map(bool, self.rows))}
        return [
            row if not own.isdisjoint(usual) else []
            for row, own in zip(self.rows, widths, strict=True)
        ]

    def regularity(self, separator: str) -> tuple[bool, int, int]:
        widths = Counter(len(row) for row in self.rows if len(row) > 1)
        width, n_rows = widths.most_common(1)[0] if widths else (1, 0)
        is_usual = separator != " " and n_rows * 2 >= sum(map(bool, self.rows))
        return is_usual, n_rows, width


def _quoted_record(lines: Iterable[str], separator: str) -> tuple[list[str], int] | None:
    """Read one record, if its quotes are in order. Return its fields and number of lines."""
    csv.field_size_limit(MAX_ROW_BYTES)
    reader = csv.reader(lines, delimiter=separator, strict=True, skipinitialspace=True)
    try:
        return next(reader), reader.line_num
    except csv.Error:
        return None


def _loose_fields(line: str, separator: str) -> list[str]:
    return next(csv.reader([line.rstrip("\n")], delimiter=separator, skipinitialspace=True))


class _Copier:
    def __init__(self, table: Table, writer: CopyWriter) -> None:
        self.line = table.header_line + 1
        """The number of the next line to copy."""
        self._writer = writer
        self._separator = table.separator
        self._width = len(table.header)
        self._named_width = max((i + 1 for i, name in enumerate(table.header) if name), default=1)
        mark = table.separator.encode()
        self._skeleton = mark * (self._width - 1) + b"\n"
        # A tab inside a field makes its line odd, because SQL's trim would leave it.
        self._flesh = bytes(set(range(256)) - set(mark + b'"\t\n'))
        bare = rb'[^"\t\n%b]%b' % (re.escape(mark), b"++" if mark == b" " else b"*+")
        field = rb'(?:"[^"\t\n]*+(?:""[^"\t\n]*+)*+"|%b)' % bare
        self._regular_lines = re.compile(
            rb"(?:(?:%b%b){%d}%b\n)*+" % (field, re.escape(mark), self._width - 1, field)
        )

    def copy(self, data: bytes, *, is_last: bool) -> bytes:
        """Copy whole lines. Return the tail whose quotes only the next block can close."""
        if self._is_plain(data):
            self.line += self._writer.lines(data, self.line)
            return b""
        position = 0
        while position < len(data):
            run = self._regular_lines.match(data, position)
            if run and run.end() > position:
                self.line += self._writer.lines(run[0], self.line)
                position = run.end()
            elif (end := self._copy_odd_record(data, position, is_last)) is not None:
                self.line += data.count(b"\n", position, end)
                position = end
            else:
                break
        return data[position:]

    def _is_plain(self, data: bytes) -> bool:
        if self._separator == " ":
            return False
        skeleton = data.translate(None, self._flesh)
        return skeleton == self._skeleton * (len(skeleton) // self._width)

    def _copy_odd_record(self, data: bytes, start: int, is_last: bool) -> int | None:
        """Copy one record, and return where it ends."""
        end = data.index(b"\n", start) + 1
        text = data[start:end].decode()
        if parsed := _quoted_record([text], self._separator):
            self._write(parsed[0], text)
            return end
        if text.count('"') % 2 == 0 and self._fits(fields := _loose_fields(text, self._separator)):
            self._write(fields, text)
            return end
        if long_end := self._copy_long_record(data, start):
            return long_end
        if not is_last and len(data) - start < MAX_ROW_BYTES:
            return None
        self._writer.fault(f"a quote is never closed: {text.strip():.80}", self.line)
        return end

    def _copy_long_record(self, data: bytes, start: int) -> int | None:
        """Copy a record with line breaks inside its quotes."""
        ends = [start]

        def lines() -> Iterator[str]:
            while end := data.find(b"\n", ends[-1], start + MAX_ROW_BYTES) + 1:
                ends.append(end)
                yield data[ends[-2] : end].decode()

        parsed = _quoted_record(lines(), self._separator)
        if not parsed or not self._fits(parsed[0]):
            return None
        # Two stray quotes, such as ditto marks, would swallow the whole rows between them.
        spanned = data[start : ends[-1]].splitlines()
        if min(line.count(self._separator.encode()) for line in spanned) >= self._width - 1 > 0:
            return None
        self._write(parsed[0], "")
        return ends[-1]

    def _fits(self, fields: list[str]) -> bool:
        return len(fields) >= self._named_width and not "".join(fields[self._width :]).strip()

    def _write(self, fields: list[str], text: str) -> None:
        if self._fits(fields):
            self._writer.row(fields[: self._width] + [""] * (self._width - len(fields)), self.line)
        elif "".join(fields).strip():
            counts = f"{len(fields)} fields where the header has {self._width}"
            self._writer.fault(f"{counts}: {text.strip():.80}", self.line)
