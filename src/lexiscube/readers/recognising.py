"""Find which of a table's columns could be one of ours, for `init` and for advice."""

import re
from collections.abc import Collection

from lexiscube.readers.codes import is_missing
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import plain
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table

FULL_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T].*)?")
_DATE = re.compile(r"-?\d{3,8}([.,]\d+)?|\d{1,4}[-/. ]\w+([-/. ,].*)?|\w{3,}[-/. ]?.*\d{4}.*")
_NUMBER = re.compile(r"[-+]?[\d., ]+([eE][-+]?\d+)?")
_AGE = re.compile(r"\D{0,12}\d.*")
_PARTS = {
    "year": ("year|anyo|anio|ano|any|yyyy|yr|yy", re.compile(r"(\d\d|\d{4})(\.0+)?")),
    "month": ("month|mes|mon|mm|mo", re.compile(r"(0?\d|1[0-2]|9[89])(\.0+)?|[^\W\d]{3,}")),
    "day": ("day|dia|dd|dy", re.compile(r"([0-2]?\d|3[01]|9[89])(\.0+)?")),
}

Parts = dict[str, int]
"""The positions of a date's year, month and any day."""


def sample_values(table: Table, position: int) -> list[str]:
    cells = (row[position].strip() for row in table.sample if position < len(row))
    return [cell for cell in cells if cell and not is_missing(cell)]


def mostly(pattern: re.Pattern[str], values: list[str]) -> bool:
    return sum(bool(pattern.fullmatch(value)) for value in values) >= 0.8 * len(values)


def suits(table: Table, position: int, column: str, kind: str) -> bool:
    """Tell `died` with dates from `died` with 0 and 1, and a date from its day."""
    role, values = KINDS[kind].columns.get(column), sample_values(table, position)
    if role == "code":
        return not (values and mostly(FULL_DATE, values))
    pattern = {"date": _DATE, "number": _AGE if column.endswith("age") else _NUMBER}.get(role or "")
    return pattern is None or mostly(pattern, values)


def dates_in_parts(table: Table, positions: Collection[int]) -> dict[str, Parts]:
    """Find years with their months and days. The key is what else their headers say."""
    found: dict[str, dict[str, int]] = {part: {} for part in _PARTS}
    for position in positions:
        words = plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", table.header[position]))
        for part, (names, pattern) in _PARTS.items():
            rest = re.subn(rf"(^|_)({names})(_|$)", "_", words, count=1)
            rest = rest if rest[1] else re.subn(rf"^({names})|({names})$", "", words, count=1)
            if rest[1] and mostly(pattern, sample_values(table, position)):
                found[part].setdefault(rest[0].strip("_"), position)
    dates = {}
    for stem, year in found["year"].items():
        parts = {"year": year}
        for part in ("month", "day"):
            # Headers of ten letters cut the same word short in different places.
            near = (x for x in found[part] if min(len(x), len(stem)) > 2 and _starts_alike(x, stem))
            other = stem if stem in found[part] else next(near, None)
            if other is None:
                break
            parts[part] = found[part][other]
        if len(parts) > 1:
            dates[stem] = parts
    return dates


def parts_for(dates: dict[str, Parts], column: str, kind: str) -> Parts | None:
    """Choose the date whose headers name ``column``, as ANO_NAC and MES_NAC name a birth."""
    ranked = [
        (found, stem)
        for stem in dates
        for header in (f"date {stem}", f"fecha {stem}", stem, f"fecha {stem[:3]} {stem[3:]}")
        if (found := rank(header, column, kind)) is not None
    ]
    return dates[min(ranked)[1]] if ranked else None


def _starts_alike(one: str, other: str) -> bool:
    return one.startswith(other) or other.startswith(one)
