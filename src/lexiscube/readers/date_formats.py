"""Describe a study's `date_format` for the macros that read dates."""

import re
from datetime import date
from typing import Any

from lexiscube.study.inputs import SERIAL_DATES, Spelling

_PARTS = {"%Y": "Y", "%y": "y", "%m": "m", "%b": "b", "%B": "b", "%d": "d"}
_SHAPES = {"%Y": r"\d{4}", "%y": r"\d\d", "%f": r"\d+", "%p": r"\pL+", "%b": r"\pL{3,}"}
_FLOAT_END = r"(?:[.,]0+)?"


def is_counted(spelling: Spelling) -> bool:
    """Tell whether bare numbers are counts of days or months, which can have separators."""
    return (spelling.date_format or "").startswith(("days", "months", SERIAL_DATES))


def described_format(spelling: Spelling) -> dict[str, Any] | None:
    """Give either a ``unit`` that is counted, or a ``pattern`` with the number of each group."""
    text = spelling.date_format
    if text is None:
        return None
    if text == SERIAL_DATES:
        # Spreadsheets hold a 29 February 1900, so their counts are right only after it.
        return {"unit": "days", "origin": "1899-12-30", "least": 61, "most": 99_999}
    if "%" in text:
        return {"unit": None, "latest_year": spelling.latest_year, **_pattern(text)}
    if found := re.fullmatch(r"(days|months) since (.*)", text):
        origin = date.fromisoformat(f"{found[2]}-01"[:10])
        least, most = (
            (day - origin).days
            if found[1] == "days"
            else 12 * (day.year - origin.year) + day.month - origin.month
            for day in (date(1000, 1, 1), date(6999, 12, 31))
        )
        return {"unit": found[1], "origin": str(origin), "least": least, "most": most}
    return {"unit": "years"}


def _pattern(date_format: str) -> dict[str, Any]:
    parts = re.findall("%.|[^%]", date_format)
    digits = r"\d\d" if re.search("%[dmYy]%[dmYy]", date_format) else r"\d\d?"
    shapes = [
        _SHAPES.get(part.replace("%B", "%b"), digits) if part[0] == "%" else rf"\x{{{ord(part):x}}}"
        for part in parts
    ]
    is_all_digits = len(parts) > 1 and set(parts) <= {"%d", "%m", "%Y", "%y"}
    if is_all_digits and parts[0] != "%Y":
        # A numeric column drops the first zero.
        shapes[0] = r"\d\d?"
    groups: dict[str, int] = {}
    for index, part in enumerate(parts):
        if part in _PARTS and _PARTS[part] not in groups:
            groups[_PARTS[part]] = len(groups) + 1
            shapes[index] = f"({shapes[index]})"
    is_day_first = date_format == "%d%m%Y"
    return {
        "pattern": f"^{''.join(shapes)}{_FLOAT_END if is_all_digits else ''}$",
        "groups": groups,
        "short_pattern": rf"^([1-9]|1[0-2])((?:1[5-9]|20)\d\d){_FLOAT_END}$" * is_day_first,
    }
