"""Find a line of column numbers or dashes under a table's headings, which would pass for a cell."""

import re

from lexiscube.readers.names import listing
from lexiscube.readers.published.cells import FIRST_LINES, Cells
from lexiscube.readers.published.wide import Lengthened
from lexiscube.readers.reshaping import Reshaped
from lexiscube.readers.table import Table

_DASHES = re.compile(r"[-=_+: \N{EN DASH}\N{EM DASH}]+")
_LETTERS = "abcdefgh"
_HEADING_ROWS = 4


def drop_rulings(cells: Cells, stub: dict[str, str], openings: list[list[list[str]]]) -> None:
    """Delete each file's first line if it only rules off the headings or numbers the columns.

    ``stub`` names the columns of labels. A deleted line also leaves its file's ``openings``.
    """
    for number, line in sorted(cells.rows(FIRST_LINES)):
        is_line = f"file_number = {number} and line = {line}"
        selected = ", ".join(["coalesce(symbol, printf('%g', amount))", *stub])
        found = cells.rows(f"select {selected} from cells where {is_line}")
        labels = {column: x for column, x in zip(stub, found[0][1:], strict=True) if x}
        own = {*labels.values(), *(value for value, *_ in found if value and cells.is_of_cells)}
        # A record of which no column is read can be told only by its place.
        rows = openings[number - 1][: None if own else int(not cells.given.where)]
        if not (row := next((each for each in rows if own <= set(each)), None)):
            continue
        place = f"{cells.files[number - 1]['name']}, line {line} ({listing(row, 5)})"
        if all(map(_DASHES.fullmatch, row)):
            # Short dashes may as well be a nil value, or an event of which nothing is known.
            is_sure = max(map(len, row)) > 2 or (cells.is_of_cells and bool(labels))
        elif n_numbers := _count_numbering(row):
            is_sure = not row[-1].isdecimal() or any(
                _is_out_of_place(cells, x, label) or (stub[x] == "sex" and label.isalpha())
                for x, label in labels.items()
            )
            if not is_sure and (n_numbers > 2 or not labels):
                cells.notices.append(
                    f"{place} is read as data. If it only numbers the columns, delete it."
                )
        else:
            continue
        if is_sure:
            openings[number - 1].remove(row)
            cells.rows(f"delete from cells where {is_line}")
            cells.notices.append(f"Skipped as a line of column numbers or dashes: {place}.")


def first_rows(table: Table) -> list[list[str]]:
    """Give the filled cells of the first rows as the file has them, those that we skip too."""
    while isinstance(table, Reshaped | Lengthened):
        table = table.base
    rows = ([cell.strip() for cell in row if cell.strip()] for row in table.sample[:_HEADING_ROWS])
    return [row for row in rows if len(row) > 1]


def _count_numbering(row: list[str]) -> int:
    """Count the numbers of a row such as 1, 2, 3 or A, B, (1), (2). Any other row has none."""
    # A spreadsheet turns (1) into -1.
    marks = [re.sub(r"^[-(\[]|[)\]]$", "", each).lower() for each in row]
    n_letters = sum(map(str.isalpha, marks))
    numbers = [str(n + 1) for n in range(len(marks) - n_letters)]
    return len(numbers) if marks == [*_LETTERS[:n_letters], *numbers] else 0


def _is_out_of_place(cells: Cells, column: str, label: str) -> bool:
    """Whether no later label starts like it: with as many digits, or with a lone letter."""
    start = rf"\d{{{len(label)}}}(\D|$)" if label.isdecimal() else r"\pL(\PL|$)"
    return not cells.rows(
        f"select 1 from cells anti join ({FIRST_LINES}) using (file_number, line) "
        f"where regexp_matches({column}, '^\\W*{start}') limit 1"
    )
