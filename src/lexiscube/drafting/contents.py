"""Read an input's files whole, for its codes and the span of its dates."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path

import duckdb

from lexiscube.drafting.codes import missing_codes
from lexiscube.drafting.guessing import Guess
from lexiscube.errors import Refusal
from lexiscube.project.preview import input_query
from lexiscube.readers import Reading, stage
from lexiscube.readers.codes import is_missing, translate
from lexiscube.readers.doubts import Doubt, NeedsFormat
from lexiscube.readers.inspection import MatchedTable
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.reshaping import Reshaped
from lexiscube.readers.staging import code_counts
from lexiscube.study.inputs import DateParts, Input, Source
from lexiscube.workspace import OFFLINE

Span = tuple[date, date]

# The dates that show which years an input covers.
_EVENT_DATES = {
    "persons": ("death_date",),
    "stays": ("start_date", "end_date"),
    "snapshots": ("date",),
    "movements": ("date",),
    "births": ("date",),
    "deaths": ("date",),
}
_COUNTED = ("n_live_born", "previous_children", "children_ever_born", "age")


@dataclass
class Contents:
    counts: dict[str, Counter[str]] = field(default_factory=dict)
    """For each coded column, and each small number, the rows of each value."""
    unknown_codes: dict[str, list[str]] = field(default_factory=dict)
    """By column, the values that the readers do not understand, the commonest first."""
    missing: dict[str, list[str]] = field(default_factory=dict)
    """By column, the numbers that seem to stand for no answer."""
    span: Span | None = None
    date_formats: list[str] = field(default_factory=list)
    """Guesses, the likeliest first, where the dates leave their format in doubt."""


def read_contents(guesses: list[Guess], scratch: Path) -> Contents:
    """Read the tables of one input, which all have the same kind."""
    roles = KINDS[guesses[0].kind].columns
    reading = _reading(guesses, lambda name: roles[name] == "code" or name.endswith(_COUNTED))
    contents = Contents(code_counts(reading, scratch) if reading.columns else {})
    for column, values in contents.counts.items():
        if roles[column] != "code":
            if nines := missing_codes(column, values):
                contents.missing[column] = nines
        elif unknown := _unknown_codes(reading, column, values):
            contents.unknown_codes[column] = unknown
    read_span(guesses, contents, scratch)
    return contents


def read_span(guesses: list[Guess], contents: Contents, scratch: Path) -> None:
    """Read the dates in the likeliest of the ``contents``' formats, and find those if need be."""
    try:
        contents.span = _span(guesses, next(iter(contents.date_formats), None), scratch)
    except (NeedsFormat, Doubt) as refusal:
        formats = refusal.formats if isinstance(refusal, NeedsFormat) else ["%d/%m/%Y", "%m/%d/%Y"]
        if formats and not contents.date_formats:
            contents.date_formats = formats
            read_span(guesses, contents, scratch)
    except Refusal:
        pass  # `lexiscube check` will say what is wrong with these dates.


def has_repeated_people(guesses: list[Guess], scratch: Path) -> bool:
    """Tell lists that name the same people again from parts of one list."""
    [source] = stage([_reading(guesses, "person_id".__eq__, "persons")], scratch, OFFLINE)
    with duckdb.connect(config={**OFFLINE, "temp_directory": str(scratch)}) as connection:
        [(n_rows, n_people)] = connection.execute(
            f"select count(person_id), count(distinct person_id) from ({input_query(source)})"
        ).fetchall()
    return bool(n_rows > 1.1 * n_people)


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


def _reading(
    guesses: list[Guess],
    is_read: Callable[[str], bool],
    kind: str | None = None,
    date_format: str | None = None,
) -> Reading:
    """Read only some columns, so that a doubt about another does not stop it."""
    kind = kind or guesses[0].kind
    source = Source(kind, kind, kind, Input(file=[], date_format=date_format))
    tables = []
    for guess in guesses:
        shaped = Reshaped.of(guess.table, source)
        for header, values in guess.where.items():
            shaped.keep(header, values)
        columns = {name: at for name, at in guess.columns.items() if is_read(name)}
        for name in columns:
            if isinstance(parts := guess.made.get(name), DateParts):
                columns[name] = shaped.date(name, parts)
        tables.append(MatchedTable(shaped.finished(), columns, {}))
    return Reading(source, tables)


def _unknown_codes(reading: Reading, column: str, values: Counter[str]) -> list[str]:
    labels: dict[str, str] = {}
    declared: set[str] = set()
    for each in reading.tables:
        labels |= each.table.labels.get(each.columns.get(column, -1), {})
        declared |= set(each.table.missing_codes.get(each.columns.get(column, -1), []))
    if column in KINDS[reading.source.kind].also_covariates:
        return []
    known = {*translate(column, values, {}, labels), *declared}
    return [labels.get(x, x) for x, _ in values.most_common() if not (x in known or is_missing(x))]


def _span(guesses: list[Guess], date_format: str | None, scratch: Path) -> Span | None:
    roles = KINDS[guesses[0].kind].columns
    reading = _reading(guesses, lambda name: roles[name] == "date", date_format=date_format)
    if not reading.columns:
        return None
    [source] = stage([reading], scratch, OFFLINE)
    if not (columns := _EVENT_DATES.get(reading.source.kind)):
        return None
    # A thousandth at each end is left out as slips, and dates to come as placeholders.
    with duckdb.connect(config={**OFFLINE, "temp_directory": str(scratch)}) as connection:
        [(span,)] = connection.execute(
            f"""
            select quantile_disc(day, [0.001, 0.999])
            from (select unnest([{", ".join(columns)}]) as day from ({input_query(source)}))
            where day <= date '{date.today()}'
            """
        ).fetchall()
    if span and reading.source.kind == "snapshots":
        # The last list closes the day before it. A single one says only when the study can open.
        return span[0], span[1] - timedelta(days=1) if span[1] > span[0] else date.today()
    return (span[0], span[1]) if span else None
