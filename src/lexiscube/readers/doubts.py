"""Settle what a value alone leaves in doubt, from the other values, or refuse."""

import re
from collections import Counter
from dataclasses import dataclass

from lexiscube.errors import Refusal
from lexiscube.readers.codes import is_missing, vocabulary_of
from lexiscube.readers.names import listing, yaml_text
from lexiscube.readers.survey import ColumnSurvey
from lexiscube.study.inputs import SERIAL_DATES, Source

_STRAY_SHARE = 0.05
"""Up to this share of the evidence can point the other way, as slips of the hand."""
_MANY_ROWS = 20
_FEW_ROWS = 3


class Doubt(Refusal):
    """A refusal that rows not yet read might lift."""


@dataclass(frozen=True)
class Evidence:
    """A column's shapes, with those of its role in the same file and in the whole source."""

    source: Source
    place: str
    column: ColumnSurvey
    in_file: Counter[str]
    in_source: Counter[str]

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
    mend = evidence.mend(f'date_format: "%d{mark}%m{mark}%Y"    # or "%m{mark}%d{mark}%Y"')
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
        raise Refusal(
            f"{evidence.place}: {evidence.example('short_year')} has a year of two digits, which "
            "leaves the century in doubt. Save the file with four. Or, if the dates span under a "
            "century: "
            + evidence.mend(
                'date_format: "%d/%m/%y"    # in the order of the file',
                "latest_year: 2021          # if 21 is 2021, and 22 is 1922",
            )
        )
    if not date_format and counts["packed"] * 2 > counts.total():
        raise Refusal(
            f"{evidence.place}: {evidence.example('packed')} does not start with its year, so "
            "say whether the day or the month comes first. "
            + evidence.mend('date_format: "%d%m%Y"    # or "%m%d%Y"')
        )
    if not date_format and is_widespread(counts["serial"], counts.total(), 0.01):
        raise Refusal(
            f"{evidence.place}: {evidence.example('serial')} looks like a spreadsheet's count of "
            "days. Format the column as dates and save it again. Or, if the days count from 1900: "
            + evidence.mend(f"date_format: {SERIAL_DATES}")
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
    if marks == [usual] and not (counts["point"] or counts["comma"]):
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
