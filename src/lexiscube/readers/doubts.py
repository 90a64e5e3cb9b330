"""Settle what a value alone leaves in doubt, from the other values, or refuse."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.queries import sql_name
from lexiscube.readers.codes import is_missing, vocabulary_of
from lexiscube.readers.date_advice import Choice
from lexiscube.readers.kinds import PUBLISHED
from lexiscube.readers.names import listing, yaml_text
from lexiscube.readers.survey import ColumnSurvey
from lexiscube.study.inputs import DECIMAL_YEARS, Source

_STRAY_SHARE = 0.05
"""Up to this share of the evidence can point the other way, as slips of the hand."""
_MANY_ROWS = 20
_FEW_ROWS = 3


class Doubt(Refusal):
    """A refusal that rows not yet read might lift."""


class NeedsFormat(Refusal):
    """A refusal that one of these values of `date_format` would lift, the likeliest first."""

    def __init__(self, message: str, formats: list[str]) -> None:
        super().__init__(message)
        self.formats = formats


@dataclass(frozen=True)
class Evidence:
    """A column's shapes, with those of its role in the same file and in the whole source."""

    source: Source
    file: str
    header: str
    column: ColumnSurvey
    in_file: Counter[str]
    in_source: Counter[str]
    count_formats: Callable[[], list[Choice]]
    """The formats that fit the bare numbers in all the source's date columns."""

    @property
    def place(self) -> str:
        return f"{self.file}, column {self.header}"

    def example(self, *shapes: str) -> str:
        return next(self.column.examples[shape] for shape in shapes if self.column.counts[shape])

    def mend(self, *lines: str) -> str:
        return f"In study.yml, under {self.source.key}, add" + "".join(f"\n    {x}" for x in lines)

    def winner(self, one: str, other: str) -> str | None:
        """Choose by the nearest evidence. None when there is none, or it is split."""
        # A slip or two in one column must not outvote the rest of a file.
        least = _FEW_ROWS if self.in_file[one] + self.in_file[other] >= _MANY_ROWS else 1
        for counts in (self.column.counts, self.in_file, self.in_source):
            if (total := counts[one] + counts[other]) >= least:
                is_split = min(counts[one], counts[other]) > _STRAY_SHARE * total
                return None if is_split else max(one, other, key=counts.__getitem__)
        return None


def is_widespread(n_rows: int, total: int, share: float) -> bool:
    """Tell a way of writing from a few slips, which are only reported row by row."""
    return n_rows * 2 > total or (n_rows >= _MANY_ROWS and n_rows > share * total)


def date_order(evidence: Evidence) -> str | None:
    """Return day_first or month_first, or None if no date in the column needs to know."""
    _check_spelling(evidence)
    date_format = evidence.source.input.date_format or ""
    if first := re.match(r"[^%]*%([dm]).*%[dm]", date_format):
        return "day_first" if first[1] == "d" else "month_first"
    counts = evidence.column.counts
    if order := evidence.winner("day_first", "month_first"):
        return order
    is_split = counts["day_first"] and counts["month_first"]
    if not counts["either_way"] and not is_split:
        return "day_first" if counts["same_either_way"] else None
    example = evidence.example("either_way", "day_first")
    mark = re.sub(r"\d+(\D+).*", r"\1", example)
    formats = [f"%d{mark}%m{mark}%Y", f"%m{mark}%d{mark}%Y"]
    if counts["month_first"] > counts["day_first"]:
        formats.reverse()
    mend = evidence.mend('date_format: "{}"    # or "{}"'.format(*formats))
    if is_split:
        raise Refusal(
            f"{evidence.place}: {evidence.example('day_first')} has the day first, but "
            f"{evidence.example('month_first')} the month. Write them all one way. "
            f"Or have the others rejected: {mend}"
        )
    raise Doubt(
        f"{evidence.place}: {example} could have the day or the month first, "
        f"and no other date settles it. {mend}"
    )


def _check_spelling(evidence: Evidence) -> None:
    spelling, counts = evidence.source.input, evidence.column.counts
    date_format = spelling.date_format or ""
    if "%y" in date_format:
        if not spelling.latest_year:
            raise Refusal(
                f"{evidence.place}: years of two digits leave the century in doubt. "
                + evidence.mend("latest_year: 2021    # if 21 is 2021, and 22 is 1922")
            )
    elif is_widespread(counts["short_year"], counts.total(), 0.01):
        example = evidence.example("short_year")
        first, month, second = re.findall(r"^\d+([-/. ]+)(\w+)([-/. ]+)", example)[0]
        raise Refusal(
            f"{evidence.place}: {example} has a year of two digits, which leaves the century in "
            "doubt. Save the file with four. Or, if the dates span under a century: "
            + evidence.mend(
                f'date_format: "%d{first}%{"m" if month.isdigit() else "b"}{second}%y"'
                "    # with the parts in the order of the file",
                "latest_year: 2021    # if 21 is 2021, and 22 is 1922",
            )
        )
    if not date_format:
        _check_digits(evidence)
        _check_counts(evidence)


def _check_digits(evidence: Evidence) -> None:
    counts = evidence.column.counts
    packed = ("packed", "packed_day_first", "packed_month_first")
    if sum(counts[shape] for shape in packed) * 2 > counts.total() - counts["placeholder"]:
        formats = {"packed_day_first": ["%d%m%Y"], "packed_month_first": ["%m%d%Y"]}.get(
            evidence.winner(*packed[1:]) or "", ["%d%m%Y", "%m%d%Y"]
        )
        raise _needs_format(evidence, packed, "does not start with its year", formats)
    if counts["decimal_year"] * 2 > counts.total():
        raise _needs_format(evidence, ("decimal_year",), "is a year with decimals", [DECIMAL_YEARS])
    if counts["six_digits"] * 2 > counts.total():
        example = evidence.example("six_digits")
        raise Refusal(
            f"{evidence.place}: {example} has six digits, so say which they are. "
            + evidence.mend(
                'date_format: ...    # "%Y%m" for year and month; "%d%m%y" or "%y%m%d" for a day',
                "latest_year: ...    # with %y: the latest year that two digits can mean",
            )
        )


def _needs_format(
    evidence: Evidence, shapes: tuple[str, ...], fault: str, formats: list[str]
) -> NeedsFormat:
    line = "date_format: " + "    # or ".join(map(yaml_text, formats))
    message = f"{evidence.place}: {evidence.example(*shapes)} {fault}. {evidence.mend(line)}"
    return NeedsFormat(message, formats)


def _check_counts(evidence: Evidence) -> None:
    counts = evidence.column.counts
    n_counts = counts["serial"] + counts["count"]
    if counts["day_or_month"] * 2 > counts.total() - counts["placeholder"]:
        raise Refusal(
            f"{evidence.place}: {evidence.example('day_or_month')} is only a part of a date. "
            f"In study.yml, under {evidence.source.key}.columns, give all its columns, as "
            "{year: ..., month: ..., day: ...}."
        )
    is_counted = is_widespread(n_counts, counts.total() - counts["placeholder"], 0.2)
    if not (is_counted or is_widespread(counts["serial"], counts.total(), 0.01)):
        return
    example = evidence.example("serial", "count")
    choices = evidence.count_formats()
    lines = [str(choice) for choice in choices] or ["date_format: days since YYYY-MM-DD"]
    if not counts["serial"] and re.fullmatch(r"1[0-4]\d\d", example):
        lines.append('date_format: "%Y"'.ljust(36) + "# if they are years")
    raise NeedsFormat(
        f"{evidence.place}: {example} looks like a count of days or months, and the file does not "
        f"say since when. {evidence.mend(*lines)}"
        + ("\nTake the one that gives the dates you know." if len(lines) > 1 else ""),
        [choice.date_format for choice in choices],
    )


def years_notice(evidence: Evidence) -> str | None:
    """A `date_format` that counts applies to every date column, even to one of years."""
    counts = evidence.column.counts
    if counts["year"] < max(_FEW_ROWS, counts.total() - counts["placeholder"]):
        return None
    return (
        f"{evidence.place}: every value is like {evidence.example('year')}, and is read as "
        f"{evidence.source.input.date_format}. If they are years, name the column as "
        f"{{year: {yaml_text(evidence.header)}}} under {evidence.source.key}.columns."
    )


def evening_notice(evidence: Evidence) -> str | None:
    """Midnights east of Greenwich, saved in UTC with no time zone, are all on the day before."""
    counts = evidence.column.counts
    if counts["evening"] < max(_FEW_ROWS, 9 * counts["timed"]):
        return None
    return (
        f"{evidence.place}: nearly every time is like {evidence.example('evening')}. If these are "
        "local midnights saved in UTC, each date is read a day early. Then "
        + evidence.mend(
            f"derive: {{{yaml_text(evidence.header)}: "
            + yaml_text(f"cast({sql_name(evidence.header)} as timestamp) + interval 12 hours")
            + "}"
        ).replace("In", "in", 1)
    )


def decimal_mark(evidence: Evidence, usual: str | None) -> str:
    """Return the mark that decides whether 1.234 and 1,234 are over a thousand."""
    if evidence.source.input.decimal_mark:
        return evidence.source.input.decimal_mark
    counts = evidence.column.counts
    if mark := evidence.winner("point", "comma"):
        return "." if mark == "point" else ","
    doubtful = {".": "point_or_thousands", ",": "comma_or_thousands"}
    marks = [mark for mark, shape in doubtful.items() if counts[shape]]
    if not marks:
        return "."
    is_one_way = len(marks) == 1 and not (counts["point"] or counts["comma"])
    # A table of counts does not give three decimals to some and none to the rest.
    is_counted = evidence.source.kind in PUBLISHED and [usual, *marks] != [".", "."]
    if is_one_way and is_counted and counts["other"]:
        return "," if marks == ["."] else "."
    if is_one_way and marks == [usual] and not is_counted:
        return marks[0]
    raise Doubt(
        f"{evidence.place}: {evidence.example(*doubtful.values())} could have decimals or a "
        "thousands separator, and no other number settles it. "
        + evidence.mend('decimal_mark: "."    # or ","')
    )


def check_codes(evidence: Evidence, column: str, codes: dict[str, str]) -> None:
    """Refuse a coded column with more unknown values than slips of the hand explain."""
    given = Counter(
        {value: n for value, n in evidence.column.counts.items() if not is_missing(value)}
    )
    unknown = Counter({value: n for value, n in given.items() if value not in codes})
    # A reason that is not understood can hide deaths, so fewer of them are let through.
    share = 0.01 if column in ("end_reason", "kind") else 0.05
    if not is_widespread(unknown.total(), given.total(), share):
        return
    if column.endswith("sex") and {value.lower() for value in unknown} == {"m"}:
        raise Doubt(
            f"{evidence.place}: M could be male or mujer, and no other value settles it. "
            + evidence.mend(f"codes: {{{column}: {{male: [M]}}}}    # or female")
        )
    values = list(dict.fromkeys(yaml_text(value.strip()) for value, _ in unknown.most_common(50)))
    ours = list(vocabulary_of(column))
    raise Refusal(
        f"{evidence.place}: {unknown.total():,} of {given.total():,} values are no known code for "
        f"{column}: {listing(values, 15)}. Say which of {', '.join(ours)} each one means. "
        + evidence.mend(f"codes: {{{column}: {{{ours[0]}: [...], {ours[1]}: [...]}}}}")
    )
