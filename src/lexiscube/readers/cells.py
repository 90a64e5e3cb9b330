"""Write the typed values of spreadsheets, statistical programs and databases as text."""

import math
import re
from datetime import date, datetime, time
from decimal import Decimal

from lexiscube.readers.decoding import as_utf8

EXACT_FLOATS = 2**53
"""From this up, a float may have lost digits."""
EXACT_SHORT_FLOATS = 2**24
"""Likewise, one of four bytes."""


def cell_text(value: object, is_number: bool = False) -> str:
    """Write a value so that it reads back one way only. ``is_number`` tells of its column."""
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    if isinstance(value, bytes):
        return _bytes_text(value)
    if isinstance(value, Decimal) and value.is_finite():
        is_whole = value == value.to_integral_value()
        return str(int(value)) if is_whole else _fraction(f"{value:f}", is_number)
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
    if abs(value) >= EXACT_FLOATS:
        # As an id, this spelling is unreadable.
        return f"{value:.16E}"
    if value.is_integer():
        return str(int(value))
    return _fraction(repr(value), is_number)


def _fraction(text: str, is_number: bool) -> str:
    # A fourth decimal shows that the point separates no thousands.
    return re.sub(r"\.\d{3}$", r"\g<0>0", text) if is_number else text


def _bytes_text(value: bytes) -> str:
    try:
        text = as_utf8(value).decode()
    except UnicodeError:
        return value.hex()
    return value.hex() if "\0" in text else text
