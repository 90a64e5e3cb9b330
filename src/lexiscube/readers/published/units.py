"""Find a line of units under a table's headings, which would otherwise pass for a cell."""

import re

from lexiscube.errors import Refusal
from lexiscube.readers.names import fold, listing, plain, sql_text
from lexiscube.readers.published.cells import FIRST_LINES, Cells
from lexiscube.readers.published.headers import lists_measures
from lexiscube.readers.published.rulings import drop_rulings, first_rows
from lexiscube.readers.published.values import is_sign

_SCALED = r"(in_|en_)?(thousands?|millions?|miles|milliers)(_\w+)?|per_?cent(age)?"
_PLAIN = "numbers?|numero|nombre|anzahl|antal|units?|unidad(es)?|years?|anos"
_OF_LABELS = re.compile(f"{_SCALED}|{_PLAIN}|unite|einheit|name|code|codigo|label|text|yyyy")
_OF_VALUES = re.compile(
    f"{_SCALED}|{_PLAIN}|counts?|persons|people|personas|personnes|personen|person_years|"
    "deaths|births|defunciones|nacimientos"
)
_SHORT = re.compile(r"n|no|nr|num|000s?")
"""Beside a category, these may as well be a withheld value or a zero."""


def drop_subheadings(cells: Cells, names: list[str]) -> None:
    """Delete the lines of units, column numbers and dashes that open each file, in any order."""
    # Every line of a wide table has the same headings, and a column of units is no line of them.
    stub = {
        f"d{index}": name
        for index, name in enumerate(names)
        if fold(name) != fold(cells.given.across or "") and not lists_measures(name)
    }
    openings = [first_rows(each.table) for each in cells.reading.tables]
    before = None
    while before != (first_lines := sorted(cells.rows(FIRST_LINES))):
        before = first_lines
        drop_rulings(cells, stub, openings)
        if before == sorted(cells.rows(FIRST_LINES)):
            _drop_units(cells, list(stub))
    cells.notices = list(dict.fromkeys(cells.notices))


def _drop_units(cells: Cells, stub: list[str]) -> None:
    """Delete each file's first line if it names units, or refuse it if they alter the figures."""
    for number, line in sorted(cells.rows(FIRST_LINES)):
        is_line = f"file_number = {number} and line = {line}"
        labels, symbols = _units(cells, stub, is_line)
        if not (units := [*labels, *symbols]):
            continue
        place = f"{cells.files[number - 1]['name']}, line {line}"
        is_scaled = any(re.fullmatch(f"{_SCALED}|000s?", plain(each)) for each in units)
        if is_scaled or len(symbols) > 1 or not all(map(_is_unit, symbols)):
            raise Refusal(
                f"{place} holds units or further headings ({listing(units, 5)}), which may change "
                "what the figures mean. Give the figures in one unit, not in thousands or per "
                "cent, and delete that line."
            )
        cells.rows(f"delete from cells where {is_line}")
        cells.notices.append(f"Skipped as a line of units: {place} ({listing(units, 5)}).")


def _units(cells: Cells, stub: list[str], is_line: str) -> tuple[list[str], list[str]]:
    """Give the words under the labels and under the values; none if the line may be a cell."""
    selected = ", ".join(["amount", "symbol", *stub])
    found = cells.rows(f"select {selected} from cells where {is_line}")
    if cells.is_of_cells and any(amount for amount, *_ in found):
        return [], []
    given = {column: label for column, label in zip(stub, found[0][2:], strict=True) if label}
    labels = [
        label
        for column, label in given.items()
        if _OF_LABELS.fullmatch(plain(label)) and _is_on_first_lines_only(cells, column, label)
    ]
    symbols = sorted({x for _, x, *_ in found if x and (_is_unit(x) or not is_sign(x))})
    has_word = any(_OF_VALUES.fullmatch(plain(each)) for each in symbols)
    is_units = labels or has_word or (symbols and stub and not given)
    return (labels, symbols) if is_units else ([], [])


def _is_on_first_lines_only(cells: Cells, column: str, label: str) -> bool:
    return not cells.rows(
        f"select 1 from cells anti join ({FIRST_LINES}) using (file_number, line) "
        f"where {column} = {sql_text(label)} limit 1"
    )


def _is_unit(symbol: str) -> bool:
    return bool(_OF_VALUES.fullmatch(plain(symbol)) or _SHORT.fullmatch(plain(symbol)))
