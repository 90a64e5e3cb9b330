"""What each label of a column means. A label is read once, however many rows have it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from math import inf
from typing import Literal

from lexiscube.readers import labels
from lexiscube.readers.codes import is_missing, translate
from lexiscube.readers.labels import Span
from lexiscube.readers.names import plain

OPEN_END = 9999
"""Where an open group ends."""
UNKNOWN = "unknown"
MAX_AGE = 130

Part = Literal["part", "total", "subtotal", "other", "unreadable"]
"""Only a part is counted. `other` is of another day of the year."""

_TOTALS = re.compile(
    r"tot|totalt|totaal|(\w+_)?i_alt|insgesamt|zusammen|ensemble|yhteensa|both|persons|"
    r"(age|sex)_total|all_(causes|persons|people|areas|regions)(_of_death)?|"
    r"all_categories(_\w+)?|todas_las_causas|\w+_todas_las_causas|(begge|bada)_k\w+"
)
_SEXES = {
    "female": "femme femmes weiblich frauen femmine donne mulheres kvinder kvinnor kvinner naiset "
    "vrouwen girls dones",
    "male": "homme hommes mannlich manner maschi uomini homens m_nd menn miehet mannen boys homes",
}
_MONTHS = (
    *("jan ene", "feb", "mar", "apr abr", "may", "jun"),
    *("jul", "aug ago", "sep set", "oct", "nov", "dec dic"),
)
_YEAR = r"(1[5-9]\d\d|2[01]\d\d)"
_FOOTNOTE = re.compile(r"\s*(\*+|\((\w|prov\w*\.?)\)|\[[\w ]+\])$|(?<=\d{4}) ?[pe]$", re.IGNORECASE)
_CODED = re.compile(r"(\d{2,})(?: - |: |-| )(\w.*)|([A-Z\d_-]+): (.+)")
_STOCK_MONTHS = {"01-01": (1,), "06-30": (6, 7), "07-01": (6, 7), "12-31": (12,)}


@dataclass(frozen=True)
class Meaning:
    part: Part = "part"
    category: str | None = None
    start: int | None = None
    """On a scale; none where it is unknown."""
    end: int | None = None
    """Exclusive."""
    name: str | None = None
    """What the file calls a category that is a code."""
    only_shift: int | None = None
    """For a stock that serves one year alone: 0 for the year that it starts, -1 for the last."""

    @property
    def spelt(self) -> str:
        if self.part != "part":
            return "left out" if self.part == "other" else self.part
        if self.category or self.start is None or self.end is None:
            return self.category or UNKNOWN
        if self.end == OPEN_END:
            return f"{self.start}+"
        return str(self.start) if self.end == self.start + 1 else f"{self.start}-{self.end - 1}"


Meanings = dict[str, Meaning]
Labels = Mapping[str, str]
"""Each value of a column, with the label that the file gives it, or else itself."""

TOTAL, UNREADABLE = Meaning("total"), Meaning("unreadable")


def is_total(*spellings: str) -> bool:
    # SDMX writes a code before its label, as in `T: Total`.
    halves = (x for each in spellings for x in re.split(r"(?<=[A-Z\d]): ", each, maxsplit=1))
    return any(labels.is_total(x) or _TOTALS.fullmatch(plain(x)) for x in halves)


def _is_unknown(*spellings: str) -> bool:
    return any(not x or is_missing(x) or labels.is_unknown(x) for x in spellings)


def read_sexes(values: Labels) -> Meanings:
    values = {value: label.rpartition(": ")[2] for value, label in values.items()}
    known = translate("sex", values, {}, {}) | translate("sex", values, {}, values)
    words = {word: sex for sex, names in _SEXES.items() for word in names.split()}

    def read(value: str, label: str) -> Meaning:
        if is_total(value, label) or value.upper() == "T":
            return TOTAL
        sex = words.get(plain(label)) or known.get(value)
        return Meaning(category=sex or UNKNOWN) if sex or _is_unknown(value, label) else UNREADABLE

    return {value: read(value, label) for value, label in values.items()}


def read_categories(values: Labels) -> Meanings:
    """Read any other text. Where all are like `04001 Abla`, each category is its code."""
    parts = [value for value, label in values.items() if value and not is_total(value, label)]
    coded = map(_CODED.fullmatch, parts)
    codes = {x[0]: x[1] or x[3] for x in coded if x and (x[3] or x[2][0].isupper())}
    is_coded = len(set(codes.values())) == len(codes) and 5 * len(codes) >= 4 * len(parts)
    found = {}
    for value in parts:
        code = codes.get(value, value) if is_coded else value
        named = _CODED.fullmatch(values[value])
        name = named[2] or named[4] if named and code in named.groups() else values[value]
        found[value] = Meaning(category=code, name=None if name == code else name)
    # As our own releases write the subtotal of a larger area.
    found |= {x: Meaning("subtotal") for x in values if x.startswith("_T_")}
    return {x: found.get(x, TOTAL if x else Meaning(category=UNKNOWN)) for x in values}


def read_ages(values: Labels, is_of_cells: bool) -> Meanings:
    """Read ages or parities. In a table, bare numbers such as 0, 1, 5, 10 start their groups."""
    found = {value: _on_scale(value, label, _age_span) for value, label in values.items()}
    starts = sorted({each.start for each in found.values() if each.start is not None})
    for value in found:
        if value.upper().startswith("Y_OPEN") and starts:
            last = max(x.end for x in found.values() if x.end and x.end < OPEN_END)
            found[value] = Meaning(start=last, end=OPEN_END)
    if len(starts) > 1 and f"{starts[0]}-" in found:
        # The Human Fertility Database counts 12- at age 12, and 55+ at 55.
        for value in found.keys() & {f"{starts[0]}-", "55+"}:
            found[value] = replace(found[value], end=int(value[:-1]) + 1)
    bare = [x for x, each in found.items() if each.start is not None and each.end != OPEN_END]
    is_stepped = len(starts) > 2 and all(start % 5 == 0 or start == 1 for start in starts)
    if is_of_cells and is_stepped and all(values[value].isdecimal() for value in bare):
        # A group that has no row must not widen the one before it.
        step = min((b - a for a, b in pairwise(starts) if a >= 5), default=5)
        ends = {a: min(b, a + step) for a, b in pairwise(starts)}
        found |= {x: replace(found[x], end=ends[int(x)]) for x in bare if _is_in(x, ends)}
    return found


def _is_in(value: str, numbers: Mapping[int, int]) -> bool:
    return value.isdecimal() and int(value) in numbers


def read_parities(values: Labels) -> Meanings:
    return read_ages(values, is_of_cells=False)


def read_years(values: Labels, stock: str | None = None) -> Meanings:
    """Read periods or cohorts. Months and days count in their year; of stocks, only one does."""
    found = {value: _on_scale(value, label, _year_span) for value, label in values.items()}
    dated = {
        value: when
        for value, label in values.items()
        if found[value] == UNREADABLE and (when := _month_of(label) or _month_of(value))
    }
    divided = {year for year, _ in dated.values()}
    for value, each in found.items():
        if stock == "01-01" and re.fullmatch(rf"{_YEAR}[-+]", value):
            # The Human Mortality Database counts people before and after a change of territory.
            year = int(value[:4])
            found[value] = Meaning(start=year, end=year + 1, only_shift=-(value[4] == "-"))
        elif value in dated:
            year, month = dated[value]
            is_other = stock and month not in _STOCK_MONTHS[stock]
            found[value] = Meaning("other") if is_other else Meaning(start=year, end=year + 1)
        elif each.start in divided and each.end == (each.start or 0) + 1:
            found[value] = Meaning("subtotal")
    return found


def _on_scale(value: str, label: str, read: Callable[[str], Span | None]) -> Meaning:
    if is_total(value, label):
        return TOTAL
    if _is_unknown(label):
        return Meaning()
    # A code that is a bare number may only count the categories.
    is_telling = not value.isdecimal() or str(int(value)) in re.findall(r"\d+", label)
    for text in (label, *[value] * is_telling, *label.split(": ", 1)):
        if span := read(_FOOTNOTE.sub("", text)):
            return Meaning(start=span.start, end=OPEN_END if span.end == inf else int(span.end))
    return Meaning() if _is_unknown(value, value.partition(": ")[0]) else UNREADABLE


def _age_span(text: str) -> Span | None:
    text = re.sub(r"(?i)\s*(år|jahre?|anni|anos|jaar)\b", "", text)
    if found := re.fullmatch(r"-(\d{1,2})", text):
        return Span(0, int(found[1]) + 1) if int(found[1]) % 5 == 4 else None
    span = labels.span_of(re.sub(r"^(\d+)[.,]\d+$", r"\1", text))
    if span is None and (age := labels.age_of(text)) is not None:
        span = Span(age, age + 1)
    return span if span and span.start <= MAX_AGE else None


def _year_span(text: str) -> Span | None:
    # 2001-02 is February.
    if re.fullmatch(rf"{_YEAR}-(0[1-9]|1[0-2])", text):
        return None
    span = labels.span_of(re.sub(r"^[XY_]?(\d{4})(\.0)?$", r"\1", text))
    return span if span and span.start >= 1000 and span.end != inf else None


def _month_of(label: str) -> tuple[int, int] | None:
    """Read the year and month of 2021M07, 2021-07-01, 2021Q3 or 1 de julio de 2021."""
    text = plain(_FOOTNOTE.sub("", label))
    if found := re.fullmatch(rf"{_YEAR}(?:_?m|_)(0?[1-9]|1[0-2])(_\d\d?)?(_00_00_00)?", text):
        return int(found[1]), int(found[2])
    if found := re.fullmatch(rf"{_YEAR}_?[qkt]([1-4])", text):
        return int(found[1]), 3 * int(found[2]) - 2
    if found := re.fullmatch(rf"(0?1_0?1|0?1_0?7|30_0?6|31_12)_{_YEAR}", text):
        return int(found[2]), int(found[1].partition("_")[2])
    words = text.split("_")
    years = [int(word) for word in words if re.fullmatch(_YEAR, word)]
    months = [n for n, names in enumerate(_MONTHS, 1) for x in words if x[:3] in names.split()]
    return (years[0], months[0]) if len(years) == len(months) == 1 else None
