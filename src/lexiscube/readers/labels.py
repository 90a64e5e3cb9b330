"""Ages, periods and totals as tables and old lists write them, in English and Spanish."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise
from math import floor, inf


@dataclass(frozen=True, order=True)
class Span:
    """Whole years of age or of the calendar."""

    start: int
    end: float
    """Exclusive, and infinite for an open group."""

    @property
    def is_single(self) -> bool:
        return self.end == self.start + 1


_TOTAL = re.compile(
    r"((grand|gran|sub)[ -]?)?tota(l|ls|les|is|ux|le|al)\b.*|suma?|_t|t_total|all( ages| years)?|"
    r"both sexes|ambos( los)? sexos|tod[ao]s( l[ao]s \w+)?"
)
_UNKNOWN = re.compile(
    r"999([.,]0+)?|(y_)?unk(nown)?|_u|not (stated|known)|n[./]?[ks]\.?|desconocid[ao]|ignorad[ao]|"
    r"no (consta|especificad[ao])"
)
# Words that say nothing about the bounds.
_FILLERS = re.compile(
    r"\b(?:aged?|ages|edad|de|from|between|entre|old|of|ano|anos|ans?|years?|yrs?)\b\.?|"
    r"(?<=\d)(?:anos?|ans?|years?|yrs?|y|a)\.?$"
)
_SPANS = {
    "single": r"y?(\d+)",
    "between": r"y?(\d+) ?(?:-+|to|a|and|y|t|_|\.\.) ?y?(\d+)",
    "from": r"(?:y_?ge|>=|\u2265) ?(\d+)|"
    r"(\d+) ?(?:\+|-|plus|(?:and|or|y|o|&) (?:over|older|more|above|up|mas|\+))",
    "over": r"(?:y_gt|>|over|more than|older than|mas|mayor(?:es)?) ?(\d+)",
    "under": r"(?:y_lt|<|under|below|less than|younger than|menos|menor(?:es)?) ?(\d+)",
    "up_to": r"(?:y_le|<=|\u2264|up to|hasta) ?(\d+)|"
    r"(\d+) (?:and|or|y|o) (?:under|less|younger|menos)",
}
_PER_YEAR = {
    r"m|mos?|mths?|months?|mes(?:es)?|mesi|mois": 12,
    r"w|wks?|weeks?|sem(?:anas?)?": 52.18,
    r"d|days?|dias?|giorni|jours?": 365,
    r"h|hrs?|hours?|horas?": 8760,
}


def is_total(label: str) -> bool:
    """Tell Total, Ambos sexos, All ages and their like. A bare T could be a category."""
    return bool(_TOTAL.fullmatch(_plain(label)))


def is_unknown(label: str) -> bool:
    """Tell the labels of an unknown age, 999 among them."""
    return bool(_UNKNOWN.fullmatch(_plain(label)))


def span_of(label: str) -> Span | None:
    """Read a group of ages or years: 5, 5-9, 85+, Under 1, De 5 a 9 años, Y_GE85, 1958-1962."""
    text = " ".join(_FILLERS.sub(" ", _plain(label)).split())
    text = re.sub(r"\b(one|un)$", "1", text)
    # R's cut() writes [5,10) and [85,Inf).
    if found := re.fullmatch(r"\[(\d{1,4}), ?(\d{1,4}|inf)\)", text):
        return _ordered(int(found[1]), float(found[2]))
    for shape, pattern in _SPANS.items():
        if found := re.fullmatch(pattern.replace(r"\d+", r"\d{1,4}"), text):
            first, *rest = (int(number) for number in found.groups() if number)
            last = rest[0] if rest else first
            if first >= 1000 and last < 100:
                last += first - first % 100 + (100 if last < first % 100 else 0)  # 1998-02
            bounds = {
                "from": (first, inf),
                "over": (first + 1, inf),
                "under": (0, first),
                "up_to": (0, first + 1),
            }
            return _ordered(*bounds.get(shape, (first, last + 1)))
    return None


def age_of(label: str) -> int | None:
    """Read one person's completed years: 45 years, <1, 3/12, 2 1/2, 18 months, 100+.

    A closed group of several years is nobody's age.
    """
    text = _plain(label).replace("\N{FRACTION SLASH}", "/")
    if found := re.fullmatch(r"(?:(\d{1,3}) +)?(\d{1,3})/(2|3|4|12|52|365)", text):
        return int(found[1] or 0) + int(found[2]) // int(found[3])
    for unit, per_year in _PER_YEAR.items():
        years = r"(?:(\d{1,3}) ?(?:y|yrs?|years?|a|anos?)[., ]*(?:and |y )?)?"
        if found := re.fullmatch(rf"{years}(\d{{1,4}}) ?(?:{unit})\.?", text):
            return int(found[1] or 0) + floor(int(found[2]) / per_year)
    span = span_of(label)
    # Lists put the oldest together, long after their last child.
    return (
        span.start if span and (span.is_single or (span.end == inf and span.start >= 65)) else None
    )


def overlap(spans: dict[str, Span]) -> tuple[str, str] | None:
    """Find two labels whose groups share some years but not all."""
    in_order = sorted(spans, key=spans.__getitem__)
    pairs = ((a, b) for a, b in pairwise(in_order) if spans[a] != spans[b])
    return next(((a, b) for a, b in pairs if spans[a].end > spans[b].start), None)


def _ordered(start: int, end: float) -> Span | None:
    return Span(start, end) if start < end else None


def _plain(label: str) -> str:
    # 1½ would otherwise become 11/2.
    spaced = re.sub(r"(?<=\d)(?=[\xbc-\xbe])", " ", label.casefold())
    letters = (x for x in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(x))
    return " ".join(re.sub(r"[\u2010-\u2015\u2212]", "-", "".join(letters)).split())
