"""ICD-10 codes and ranges, as `where: {cause: [C34, I20-I25]}` gives them."""

import re

from lexiscube.errors import Refusal
from lexiscube.study import STUDY_FILE

_RANGE = re.compile(r"([A-Z])(\d\d\d?)(?:[-\u2010-\u2015]([A-Z]?)(\d\d\d?))?")


def icd_ranges(values: list[str], key: str) -> list[tuple[str, str]]:
    """Give the first and last code, with no dot, of each value that is not the name of a cause."""
    spelt = {value: re.sub(r"[.\s]", "", value.upper()) for value in values}
    return [_range(text, value, key) for value, text in spelt.items() if re.match(r".?\d", text)]


def _range(text: str, value: str, key: str) -> tuple[str, str]:
    match = _RANGE.fullmatch(text)
    if not match:
        raise Refusal(
            f"{STUDY_FILE}, {key}: {value} is no ICD-10 code or range. "
            "Write C34, C34.1 or I20-I25, or the name of a cause in reference.causes."
        )
    first = match[1] + match[2]
    last = (match[3] or match[1]) + (match[4] or match[2])
    if first[: len(last)] > last:
        raise Refusal(f"{STUDY_FILE}, {key}: the range {value} ends before it starts.")
    # I10.0-I15.9 covers the whole of I10, so it takes a death that is coded with no subdivision.
    is_whole = first[3:] == "0" and last.ljust(4, "9") >= first[:3] + "9"
    return (first[:3] if is_whole else first, last)
