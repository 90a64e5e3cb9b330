"""Read an input's files whole, for its codes and the span of its dates."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

import duckdb

from lexiscube.drafting.guessing import Guess
from lexiscube.errors import Refusal
from lexiscube.project.preview import input_query
from lexiscube.readers import Reading, stage
from lexiscube.readers.codes import is_missing, translate
from lexiscube.readers.inspection import MatchedTable
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.staging import code_counts
from lexiscube.study.inputs import Input, Source
from lexiscube.workspace import OFFLINE

Span = tuple[date, date]

# The dates that show which years an input covers.
_EVENT_DATES = {
    "persons": ("death_date",),
    "stays": ("start_date", "end_date"),
    "movements": ("date",),
    "births": ("date",),
    "deaths": ("date",),
}


@dataclass
class Contents:
    unknown_codes: dict[str, list[str]] = field(default_factory=dict)
    """By column, the values that the readers do not understand, the commonest first."""
    span: Span | None = None
    date_format: str | None = None
    """A guess, where the dates leave their order in doubt."""


def read_contents(guesses: list[Guess], scratch: Path) -> Contents:
    """Read the tables of one input, which all have the same kind."""
    contents = Contents(_unknown_codes(guesses, scratch))
    for date_format in (None, "%d/%m/%Y"):
        try:
            return replace(
                contents, span=_span(guesses, date_format, scratch), date_format=date_format
            )
        except Refusal:
            continue  # `lexiscube check` will say what is wrong with these dates.
    return contents


def likely_window(spans: list[Span]) -> Span | None:
    """Take the days that every input covers: time without its events would lower the rates."""
    if not spans:
        return None
    first_year, last_year = max(x[0].year for x in spans), min(x[1].year for x in spans)
    if first_year > last_year:
        return min(x[0] for x in spans), max(x[1] for x in spans)
    start = max(min(x[0] for x in spans), date(first_year, 1, 1))
    end = min(max(x[1] for x in spans), date(last_year, 12, 31))
    return (
        start.replace(day=1) if start.month == 1 else start,
        end.replace(day=31) if end.month == 12 else end,
    )


def _reading(guesses: list[Guess], role: str, date_format: str | None = None) -> Reading:
    """Read only the columns of one role, so that a doubt about another does not stop it."""
    kind = guesses[0].kind
    roles = KINDS[kind].columns
    tables = [
        MatchedTable(each.table, {k: at for k, at in each.columns.items() if roles[k] == role}, {})
        for each in guesses
    ]
    return Reading(Source(kind, kind, kind, Input(file=[], date_format=date_format)), tables)


def _unknown_codes(guesses: list[Guess], scratch: Path) -> dict[str, list[str]]:
    reading = _reading(guesses, "code")
    counts: dict[str, Counter[str]] = code_counts(reading, scratch) if reading.columns else {}
    unknown = {}
    for column, values in counts.items():
        labels = {
            value: label
            for each in reading.tables
            for value, label in each.table.labels.get(each.columns.get(column, -1), {}).items()
        }
        known = translate(column, values, {}, labels)
        rest = [x for x, _ in values.most_common() if x not in known and not is_missing(x)]
        if rest and column not in KINDS[reading.source.kind].also_covariates:
            unknown[column] = [labels.get(value, value) for value in rest]
    return unknown


def _span(guesses: list[Guess], date_format: str | None, scratch: Path) -> Span | None:
    reading = _reading(guesses, "date", date_format)
    if not reading.columns:
        return None
    [source] = stage([reading], scratch, OFFLINE)
    if not (columns := _EVENT_DATES.get(reading.source.kind)):
        return None
    # A thousandth at each end is left out as slips, and dates to come as placeholders.
    with duckdb.connect(config={**OFFLINE}) as connection:
        [(span,)] = connection.execute(
            f"""
            select quantile_disc(day, [0.001, 0.999])
            from (select unnest([{", ".join(columns)}]) as day from ({input_query(source)}))
            where day <= date '{date.today()}'
            """
        ).fetchall()
    return (span[0], span[1]) if span else None
