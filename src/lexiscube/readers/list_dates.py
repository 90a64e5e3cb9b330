"""The date of a list of residents that has no column for it."""

import re
from datetime import date
from pathlib import PurePosixPath

from lexiscube.errors import Refusal

_YEAR = r"(?:1[5-9]|20)\d\d"
_FULL_DATES = (
    rf"(?P<year>{_YEAR})(?P<mark>[-.]?)(?P<month>\d\d)(?P=mark)(?P<day>\d\d)",
    rf"(?P<year>{_YEAR})_(?P<month>12)_(?P<day>31)",
    rf"(?P<day>1[3-9]|[23]\d)(?P<mark>[-._]?)(?P<month>\d\d)(?P=mark)(?P<year>{_YEAR})",
    rf"(?P<day>01)[-._]?(?P<month>01)[-._]?(?P<year>{_YEAR})",
)


def date_in_name(name: str) -> date:
    """Take the date in a file's name, else 1 January of the year in it or in its nearest folder."""
    for part in reversed(PurePosixPath(name).parts):
        for pattern in _FULL_DATES:
            if match := re.search(rf"(?<!\d){pattern}(?!\d)", part):
                try:
                    return date(int(match["year"]), int(match["month"]), int(match["day"]))
                except ValueError:
                    continue
        years = set(re.findall(rf"(?<!\d){_YEAR}(?!\d)", part))
        if len(years) > 1 or re.search(rf"(?<!\d)\d\d[-.]\d\d[-.]{_YEAR}", part):
            break
        if years:
            return date(int(years.pop()), 1, 1)
    raise Refusal(
        f"{name} has no column date, and its name does not give one clear year. Name it like "
        "residents_2015.csv (for 1 January) or residents_2015-07-01.csv. Or, in study.yml under "
        "inputs.snapshots, give the file's name for the column:\n    columns: {date: YOUR_COLUMN}"
    )
