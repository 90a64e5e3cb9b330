"""Which `date_format` could read a column of bare numbers. Only those that fit are offered."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta

from lexiscube.study.inputs import SERIAL_DATES


@dataclass(frozen=True)
class Choice:
    date_format: str
    used_by: str
    first: date
    last: date

    def __str__(self) -> str:
        line = f"date_format: {self.date_format}"
        return f"{line:<36}# {self.used_by}: gives {self.first} to {self.last}"


def _days_since(origin: date) -> Callable[[int], date]:
    return lambda count: origin + timedelta(days=count)


_COUNTS: list[tuple[str, str, Callable[[int], date]]] = [
    (
        "months since 1899-12",
        "century month codes",
        lambda count: date(1900 + (count - 1) // 12, (count - 1) % 12 + 1, 15),
    ),
    ("days since 1960-01-01", "SAS and Stata", _days_since(date(1960, 1, 1))),
    ("days since 1970-01-01", "R", _days_since(date(1970, 1, 1))),
    (SERIAL_DATES, "Excel", _days_since(date(1899, 12, 30))),
]
# A register's last date is seldom before this.
_RECENT = date(1975, 1, 1)


def count_formats(least: int, most: int, window: tuple[date, date] | None) -> list[Choice]:
    """List the formats that put an input's counts in the past, the likeliest first.

    With the ``window`` in which some of them must fall, those that miss it are left out.
    """
    choices = []
    for date_format, used_by, day in _COUNTS:
        if date_format == SERIAL_DATES and (least <= 60 or most < 2200):
            continue
        try:
            choice = Choice(date_format, used_by, day(least), day(most))
        except (ValueError, OverflowError):
            continue
        if choice.last <= date.today() and (least > 0 or "months" not in date_format):
            choices.append(choice)
    if window:
        meeting = [x for x in choices if x.first <= window[1] and x.last >= window[0]]
        return sorted(meeting or choices, key=lambda choice: abs(choice.last - window[1]))
    return sorted(choices, key=lambda choice: choice.last < _RECENT)
