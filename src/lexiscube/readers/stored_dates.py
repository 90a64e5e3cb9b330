"""Stata, SPSS and SAS store a date as a number, and only its display format says that it is one."""

import re
from collections.abc import Callable, Iterable
from datetime import date, datetime, timedelta

DateText = Callable[[float], str]

_STATA_AND_SAS = datetime(1960, 1, 1)
_SPSS = datetime(1582, 10, 14)
_SAS_MOMENTS = r"DATETIME|DATEAMPM|MDYAMPM|DT[A-Z]+|NLDATM\w*|EURDFDT|(E|B|IS)8601(DT|DN|DX|DZ|LX)"
_SAS_DAYS = (
    r"DATE|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|YYMON|MONYY|YEAR|JULIAN|WEEKDAT[EX]|"
    r"WORDDAT[EX]|NLDATE\w*|[A-Z]{3}DF(DD|DE|MY|WDX|WKX)|(E|B|IS)8601DA|WEEK[UVW]|MINGUO|NENGO"
)


def date_text(program: str, display: str, sample: Iterable[object]) -> DateText | None:
    """Give what writes a column's numbers as dates, or None if they are no dates.

    A week, month, quarter or half-year is written so that it is read as its middle.
    """
    if program == "Stata":
        found = re.match(r"%-?(?:t([dcCwmqh])|d)", display)
        return _STATA[found[1] or "d"] if found else None
    name = re.sub(r"[\d.]*$", "", display.upper())
    if program == "SAS":
        if re.fullmatch(_SAS_MOMENTS, name):
            return lambda seconds: _text(_STATA_AND_SAS + timedelta(seconds=seconds))
        return _STATA["d"] if re.fullmatch(_SAS_DAYS, name) else None
    if not re.fullmatch(r"[AEJS]?DATE|DATETIME|YMDHMS|MOYR|QYR|WKYR", name):
        return None
    # MOYR and QYR hold a first day when they were typed so, but can also hide an exact date.
    numbers = (value for value in sample if isinstance(value, float) and 0 < value < 1e11)
    if name in ("MOYR", "QYR") and all(_spss(value).day == 1 for value in numbers):
        return lambda seconds: _spss_month(_spss(seconds), name == "QYR")
    return lambda seconds: _text(_spss(seconds))


def _spss(seconds: float) -> datetime:
    return _SPSS + timedelta(seconds=seconds)


def _spss_month(first: datetime, is_quarter: bool) -> str:
    if first.day > 1:
        return _text(first)
    return _month(
        12 * (first.year - 1960) + first.month - 1 + (is_quarter and first.month % 3 == 1)
    )


def _text(moment: datetime) -> str:
    return moment.isoformat().removesuffix("T00:00:00")


def _month(since_1960: float) -> str:
    years, month = divmod(int(since_1960), 12)
    return f"{1960 + years:04}-{month + 1:02}"


def _week(since_1960: float) -> str:
    years, week = divmod(int(since_1960), 52)
    return str(date(1960 + years, 1, 4) + timedelta(weeks=week))


_STATA: dict[str, DateText] = {
    "d": lambda days: _text(_STATA_AND_SAS + timedelta(days=days)),
    "c": lambda milliseconds: _text(_STATA_AND_SAS + timedelta(milliseconds=milliseconds)),
    "C": lambda milliseconds: _text(_STATA_AND_SAS + timedelta(milliseconds=milliseconds)),
    "w": _week,
    "m": _month,
    "q": lambda quarters: _month(3 * quarters + 1),
    "h": lambda halves: f"{_month(6 * halves + 3)}-01",
}
