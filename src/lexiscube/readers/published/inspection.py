"""Find the dimensions and the measure among a published table's headers."""

from dataclasses import dataclass, replace
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.readers.formats import open_tables
from lexiscube.readers.inspection import MatchedTable, Reading, match_tables
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import fold, listing, plain, yaml_text
from lexiscube.readers.published.headers import dimension_called, likely_measure
from lexiscube.readers.published.meanings import is_total
from lexiscube.readers.published.wide import is_category_of, lengthen
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Source, headers_of
from lexiscube.study.published import Counts

ACROSS = ("period", "sex", "age")


@dataclass(frozen=True)
class Headings:
    """What the line of column names may hold, which tells it from the titles above it."""

    names: set[str]
    across: tuple[str, ...]

    def __contains__(self, header: object) -> bool:
        text = str(header)
        return bool(
            text in self.names
            or (text[-1:] not in ",;" and ":" not in text and dimension_called(text))
            or any(is_category_of(each, text) for each in self.across if len(text) < 40)
        )


def given_of(source: Source) -> Counts:
    assert isinstance(source.input, Counts)
    return source.input


def inspect_published(source: Source, folder: Path) -> Reading:
    given = given_of(source)
    renamed = (header for column in given.columns.values() for header in headers_of(column))
    named = set(map(fold, (*renamed, *given.where, *source.dimensions)))
    across = fold(given.across or "")
    wanted = Headings(
        {*named, *KINDS[source.kind].columns, "obs_value"}, (across,) if across in ACROSS else ()
    )

    def has_columns(table: Table) -> bool:
        return any(fold(header) in wanted for header in table.header)

    tables = open_tables(source, folder.absolute(), wanted, has_columns)
    if given.across:
        codes = next((each for name, each in given.codes.items() if fold(name) == across), {})
        coded = {fold(code) for theirs in codes.values() for code in theirs}
        tables = [
            each
            if given.measure in set(map(fold, each.header))
            else lengthen(each, given.across, given.measure, named, coded, source.key)
            for each in tables
        ]
    columns = _usual_columns(tables[0], given, named)
    source = replace(source, input=given.model_copy(update={"columns": columns | given.columns}))
    reading = match_tables(source, tables)
    for matched in reading.tables:
        _check_measure(matched, reading)
    return reading


def _usual_columns(table: Table, given: Counts, named: set[str]) -> dict[str, str]:
    """Take Year for period, and so on, where nothing else has either name."""
    taken = set(map(fold, (*table.header, *given.columns, *given.derive)))
    found: dict[str, list[str]] = {}
    for header in table.header:
        is_value = plain(header.partition(":")[0]) == "obs_value"
        name = given.measure if is_value else dimension_called(header)
        if name and name not in taken and fold(header) not in named:
            found.setdefault(name, []).append(header)
    return {name: headers[0] for name, headers in found.items() if len(headers) == 1}


def _check_measure(matched: MatchedTable, reading: Reading) -> None:
    """Refuse a table with no values, which would otherwise be taken for records of events."""
    source, table = reading.source, matched.table
    measure = given_of(source).measure
    if measure in matched.columns:
        return
    mend = f"In study.yml, under {source.key},"
    if "n_people" in matched.columns:
        raise Refusal(
            f"{table.title} has n_people, which needs the day of the count. {mend} add\n"
            "    stock: 01-01    # or 07-01, or 12-31"
        )
    if "person_years" in matched.columns:
        raise Refusal(f"{table.title} has person_years, which need no `stock`. {mend} remove it.")
    free = {table.header[at]: at for x, at in matched.covariates.items()}
    free = {x: at for x, at in free.items() if fold(x) not in source.dimensions}
    numeric = [header for header, at in free.items() if holds_numbers(table, at)]
    likely, across = likely_measure(numeric, measure), spread_dimension(numeric)
    if source.kind == "counts" and not (likely or across or measure in reading.columns):
        return
    advice = (
        f"across: {across}" if across else f"columns: {{{measure}: {yaml_text(likely or '_')}}}"
    )
    records = f"\nIf each row is one event, add instead:\n    derive: {{{measure}: '1'}}"
    raise Refusal(
        f"{table.title} has no column {measure}. Its columns are: "
        f"{listing(list(filter(None, table.header)))}.\n{mend} say where the values are:\n"
        f"    {advice.replace(': _}', ': ...}')}{records if source.kind == 'counts' else ''}"
    )


def spread_dimension(headers: list[str]) -> str | None:
    """Name the dimension of which some headers are categories."""
    headers = [each for each in headers if not is_total(each)]
    for name in ACROSS:
        if sum(is_category_of(name, each) for each in headers) > (name != "period"):
            return name
    return None


def holds_numbers(table: Table, position: int) -> bool:
    cells = [row[position].strip() for row in table.sample if position < len(row)]
    return 2 * sum(cell[:1].isdigit() for cell in cells) > sum(map(bool, cells))
