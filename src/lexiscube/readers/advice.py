"""Say which of a file's columns could be one that is missing. No advice is better than wrong."""

from difflib import get_close_matches

from lexiscube.errors import Refusal
from lexiscube.readers.kinds import KINDS, kind_of
from lexiscube.readers.names import fold, listing, yaml_text
from lexiscube.readers.recognising import dates_in_parts, parts_for, suits
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Column, Source, headers_of


def free_positions(table: Table, source: Source) -> list[int]:
    named = (header for column in source.input.columns.values() for header in headers_of(column))
    taken = {*map(fold, named), *kind_of(source).columns}
    return [at for at, header in enumerate(table.header) if header and fold(header) not in taken]


def likely_column(table: Table, free: list[int], name: str, kind: str) -> str | None:
    """Write what could follow ``name`` under `columns`. A date's parts come before its year."""
    if KINDS[kind].columns.get(name) == "date":
        dates = dates_in_parts(table, free)
        if parts := parts_for(dates, name, kind):
            pairs = (f"{part}: {yaml_text(table.header[at])}" for part, at in parts.items())
            return f"{{{', '.join(pairs)}}}"
        free = [at for at in free if not any(at in each.values() for each in dates.values())]
    ranked = [
        (found, at)
        for at in free
        if (found := rank(table.header[at], name, kind)) is not None
        and suits(table, at, name, kind)
    ]
    return yaml_text(table.header[min(ranked)[1]]) if ranked else None


def _nearest_header(table: Table, free: list[int], name: str, header: str, kind: str) -> str | None:
    """Find a slip of the hand, but not birth_day for birth_date, nor end date for start_date."""
    others = [column for column in KINDS[kind].columns if column != name]
    in_parts = {at for parts in dates_in_parts(table, free).values() for at in parts.values()}
    headers = {
        fold(table.header[at]): table.header[at]
        for at in free
        if at not in in_parts
        and suits(table, at, name, kind)
        and all(rank(table.header[at], other, kind) is None for other in others)
    }
    nearest = get_close_matches(fold(header), headers, n=1, cutoff=0.75)
    return yaml_text(headers[nearest[0]]) if nearest else None


def missing_column(
    table: Table, source: Source, name: str, column: Column, choices: tuple[str, ...] = ()
) -> Refusal:
    own = [header for header in table.header if header]
    header, free = headers_of(column)[0], free_positions(table, source)
    likely = likely_column(table, free, name, source.kind)
    nearest = _nearest_header(table, free, name, header, source.kind)
    is_renamed = fold(header) != fold(name)
    advice = (nearest if is_renamed and isinstance(column, str) else None) or likely or nearest
    if not advice and kind_of(source).columns.get(name) == "date" and dates_in_parts(table, free):
        advice = "{year: ..., month: ..., day: ...}"
    others = [choice for choice in choices if choice != name]
    message = (
        f"{table.name} has no column {f'{header} (for {name})' if is_renamed else header}"
        f"{', nor any of ' if others else ''}{', '.join(others)}. "
        f"Its columns are: {listing(own)}.\n"
        f"In study.yml, under {source.key}, give the file's name for it:\n"
        f"    columns: {{{name}: {advice or '...'}}}"
    )
    if not any(letter.isalpha() for letter in "".join(own)) or table.separator == " ":
        message += "\nThe file needs a line of column names or, for fixed-width text, a `layout`."
    return Refusal(message)
