"""Cut the totals and notes under a table from its staged copy, and say which lines they were."""

import csv
import os
import re
from collections.abc import Iterator

from lexiscube.readers.labels import is_total
from lexiscube.readers.names import listing
from lexiscube.readers.table import Copying, Table

_TAIL_BYTES = 1 << 18
_HEADING = re.compile(
    r"(sources?|fuentes?|fonte?|not[ea]s?|footnotes?|copyright|elaboraci[oó]n|extracted|generated|"
    r"last updated?|units?|unidad(es)?)\s*(:.*|\s(on|at|el|propia|\d).*)?|©.*|(end|fin|eof)",
    re.IGNORECASE | re.DOTALL,
)
_FOOTNOTE_MARK = re.compile(r"[*†.:-]+|\(\w\)|\w\)|\[\w\]")
_DATE = re.compile(r"\d{1,4}[-/.]\w+[-/.]\d{1,4}|\d{8}")


def cut_footer(table: Table, copying: Copying) -> None:
    """Cut from the last line upwards, and stop at the first that could be a row of the table."""
    skipped: list[str] = []
    with copying.target.open("r+b") as copy:
        end = copy.seek(0, os.SEEK_END)
        start = copy.seek(max(0, end - _TAIL_BYTES))
        for record in _records_upwards(copy.read(), is_all=start == 0):
            *cells, fault, line = _fields(record.decode().rstrip("\n"), table.separator)
            # A line that could not be split is quoted at the end of its fault.
            cells = fault.partition(": ")[2].split(table.separator) if fault else cells
            cells = [cell.strip().strip('"') if fault else cell.strip() for cell in cells]
            if any(cells):
                if not _is_footer(table, copying, cells, is_split=not fault):
                    break
                skipped.insert(0, f'line {line} "{" ".join(filter(None, cells)):.40}"')
            elif fault:
                break
            end -= len(record)
        copy.truncate(end)
    if skipped:
        copying.notices.append(
            f"{table.title}: skipped as totals or notes under the table: {listing(skipped, 10)}."
        )


def _is_footer(table: Table, copying: Copying, cells: list[str], is_split: bool) -> bool:
    filled = [at for at, cell in enumerate(cells) if cell]
    first = cells[filled[0]]
    usual = [row[filled[0]].strip() for row in table.sample if filled[0] < len(row)]
    has_date = any(copying.roles.get(at) == "date" and _DATE.match(cells[at]) for at in filled)
    is_short = not is_split or (len(filled) <= 2 and len(filled) < sum(map(bool, table.header)))
    if is_total(first):
        # In a published table, Total is one of a column's categories.
        is_row = copying.keeps_totals and is_split
        return not (has_date or is_row) and sum(map(is_total, usual)) <= 2
    if _HEADING.fullmatch(first):
        return is_short or ":" in first
    if _FOOTNOTE_MARK.fullmatch(first) and is_short:
        return not has_date and (len(filled) == 1 or _is_prose(cells[filled[1]]))
    # In a column of names, two words are no note.
    is_odd = 4 * sum(map(_is_prose, usual)) < len(usual) + 3 or len(first.split()) > 6
    return is_short and not has_date and _is_prose(first) and is_odd


def _is_prose(text: str) -> bool:
    return " " in text and bool(re.search(r"[^\W\d]{3}", text))


def _fields(record: str, separator: str) -> list[str]:
    csv.field_size_limit(max(csv.field_size_limit(), _TAIL_BYTES))
    return next(csv.reader([record], delimiter=separator))


def _records_upwards(tail: bytes, is_all: bool) -> Iterator[bytes]:
    lines = tail.split(b"\n")[0 if is_all else 1 : -1]
    record = b""
    for line in reversed(lines):
        record = line + b"\n" + record
        if record.count(b'"') % 2 == 0:
            yield record
            record = b""
