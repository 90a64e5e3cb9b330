"""Write the typed values of spreadsheets, Stata and SPSS as text."""

import math
import re
from datetime import date, datetime, time

EXACT_FLOATS = 2**53
"""A float above this has lost digits."""


def cell_text(value: object, is_number: bool = False) -> str:
    """Write a value so that it reads back one way only. ``is_number`` tells of its column."""
    if value is None:
        return ""
    if isinstance(value, float):
        return _float_text(value, is_number)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, datetime) and value.time() == time():
        return value.date().isoformat()
    return value.isoformat() if isinstance(value, date) else str(value)


def _float_text(value: float, is_number: bool) -> str:
    if math.isnan(value):
        return ""
    if abs(value) > EXACT_FLOATS:
        # As an id, this spelling is unreadable.
        return f"{value:.16E}"
    if value.is_integer():
        return str(int(value))
    # A fourth decimal shows that the point separates no thousands.
    return re.sub(r"\.\d{3}$", r"\g<0>0", repr(value)) if is_number else repr(value)
