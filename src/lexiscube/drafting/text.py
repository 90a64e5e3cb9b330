"""Write the drafted study, with a comment on each guess that the user must confirm."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lexiscube.drafting.codes import guess_codes
from lexiscube.drafting.contents import Contents, likely_window
from lexiscube.drafting.guessing import Guess
from lexiscube.readers.codes import vocabulary_of
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import listing, yaml_text
from lexiscube.study.inputs import Column, DateParts
from lexiscube.study.loading import TO_CONFIRM
from lexiscube.study.schema import SCHEMA_COMMENT

PEOPLE = {"persons", "stays", "snapshots"}
"""The kinds of input of which a register needs one."""
_SECTIONS = {"census_records": "censuses", "household_lists": "own_children"}
_DOUBTFUL_KINDS = {
    "snapshots": "each lists the residents on one day: its `date`, or 1 January of the year in its "
    "name",
    "events": "each row is an event that a cube can count, and none is an entry, exit or move",
    "histories": "each row gives a person's covariates from its date on",
}
_COMMENT_COLUMN = 44
ABRIDGED_AGES = (0, 1, *range(5, 95, 5))


@dataclass(frozen=True)
class Entry:
    """One input of the study."""

    name: str
    guesses: list[Guess]
    contents: Contents

    @property
    def kind(self) -> str:
        return self.guesses[0].kind


def study_text(
    title: str, entries: list[Entry], left_out: list[str], of_tables: Iterable[str] = ()
) -> str:
    lines = [
        SCHEMA_COMMENT,
        "# Drafted by `lexiscube init`. Go through the guesses that ask to be confirmed, delete",
        "# each one's comment, and run `lexiscube check`.",
        f"name: {yaml_text(title or 'Untitled study')}",
    ]
    columns = {each.kind: each.guesses[0].columns for each in entries}
    has_register = bool(columns.keys() & PEOPLE)
    if has_register:
        lines.append(_window(entries))
    if any("x" in found for found in columns.values()):
        lines.append(confirm("# crs: EPSG:25830", "grid cells need the system of x and y"))
    entries = sorted(entries, key=lambda each: (list(KINDS).index(each.kind), each.name))
    for section in ("inputs", *_SECTIONS.values()):
        if members := [x for x in entries if _SECTIONS.get(x.kind, "inputs") == section]:
            lines += ["", f"{section}:", *(line for each in members for line in _entry(each))]
    if has_register:
        lines += ["", "cubes:", *_cubes(columns)]
    lines += of_tables
    if left_out:
        lines += ["", "# Left out:", *(comment("", f"  {note}") for note in left_out)]
    return "\n".join(lines) + "\n"


def _window(entries: list[Entry]) -> str:
    span = likely_window([each.contents.span for each in entries if each.contents.span])
    start, end = span or ("2002-01-01", "2021-12-31")
    said = "the days for which every event is recorded" + ("" if span else "; no file shows them")
    return confirm(f"window: {{start: {start}, end: {end}}}", said)


def _entry(entry: Entry) -> Iterator[str]:
    guess = entry.guesses[0]
    files = [yaml_text(each.table.name) for each in entry.guesses]
    line = f"  {entry.name}:"
    yield confirm(line, _DOUBTFUL_KINDS[entry.kind]) if entry.kind in _DOUBTFUL_KINDS else line
    if guess.place:
        yield from (f"    {key}: {yaml_text(value)}" for key, value in guess.place.items())
    else:
        yield f"    file: {files[0] if len(files) == 1 else flow_list(sorted(files))}"
    for header, values in guess.where.items():
        line = f"    where: {{{yaml_text(header)}: {flow_list(map(yaml_text, values))}}}"
        yield confirm(line, "the file holds other events too")
    if guess.event:
        yield confirm(f"""    derive: {{event: "'{guess.event}'"}}""", "from the file's name")
    if guess.table.sheet:
        yield f"    sheet: {yaml_text(guess.table.sheet)}"
    if entry.kind in _SECTIONS:
        year = re.search(r"_([12]\d{3})$", entry.name)
        yield confirm(f"    date: {year[1] if year else 2002}-01-01", "the day of the count")
    if entry.contents.date_formats:
        likeliest, *others = map(yaml_text, entry.contents.date_formats)
        doubt = "no date shows the order" if "%" in likeliest else "the numbers do not say"
        said = f"{doubt}; it could be {' or '.join(others)}" if others else "guessed from the dates"
        yield confirm(f"    date_format: {likeliest}", said)
    if columns := list(_columns(guess)):
        yield comment("    columns:", "our name: the file's")
        yield from columns
    if entry.contents.unknown_codes:
        yield comment("    codes:", "our code: [the file's]")
        for column, values in entry.contents.unknown_codes.items():
            yield from _codes(column, values)
    if missing := entry.contents.missing:
        pairs = ", ".join(f"{column}: {flow_list(values)}" for column, values in missing.items())
        yield confirm(f"    missing: {{{pairs}}}", "these seem to mean not known")
    if unused := [header for header in guess.other_headers if header not in guess.where]:
        use = "Covariates, for `by` and `where`" if KINDS[entry.kind].has_covariates else "Not read"
        if entry.kind in ("births", "deaths", "events"):
            use = "Details, read if a cube uses them"
        yield f"    {comment('', f'{use}: {listing(unused, 20)}')}"


def _columns(guess: Guess) -> Iterator[str]:
    for name in KINDS[guess.kind].columns:
        if name in guess.missing:
            yield confirm(f"      # {name}: ...", "needed, and not found")
        elif guess.headers.get(name, name) != name:
            line = f"      {name}: {_column(guess.column(name))}"
            yield confirm(line, "guessed from its values") if name in guess.unsure else line


def _column(column: Column) -> str:
    if isinstance(column, DateParts):
        pairs = (f"{part}: {yaml_text(header)}" for part, header in column if header)
        return f"{{{', '.join(pairs)}}}"
    return yaml_text(column) if isinstance(column, str) else flow_list(map(yaml_text, column))


def _codes(column: str, values: list[str]) -> Iterator[str]:
    codes = guess_codes(column, values[:50])
    if codes:
        pairs = ", ".join(
            f"{ours}: {flow_list(map(yaml_text, theirs))}" for ours, theirs in codes.items()
        )
        yield confirm(f"      {column}: {{{pairs}}}", "guessed")
    if rest := [x for x in values if not any(x in theirs for theirs in codes.values())]:
        said = f"say which of {', '.join(vocabulary_of(column))} these are: {listing(rest, 15)}"
        yield confirm(f"      # {column}", said)


def _cubes(columns: dict[str, dict[str, int]]) -> Iterator[str]:
    given = {name for kind in PEOPLE for name in columns.get(kind, ())}
    has_deaths = columns.keys() & {"deaths", "movements"} or given & {"death_date", "end_reason"}
    if has_deaths or "births" not in columns:
        yield "  deaths:"
        yield "    event: death"
        yield comment("    by: [sex, age]", "add period, cohort or any covariate")
        yield f"    ages: {{breaks: {list(ABRIDGED_AGES)}, open: true}}"
        yield comment("    # life_table: {method: hmd}", "for life expectancy")
    if "births" in columns:
        yield "  births:"
        yield "    event: birth"
        yield comment("    by: [sex, age]", "add period, parity or any covariate")
        if not any(name.startswith("father_") for name in columns["births"]):
            yield comment("    where: {sex: female}", "the births name no fathers")
        yield "    ages: {from: 15, to: 50, step: 5}"
        yield comment("    fertility_table: true", "for TFR and mean age")


def flow_list(items: Iterable[str]) -> str:
    return f"[{', '.join(items)}]"


def confirm(line: str, what: str) -> str:
    return comment(line, f"{TO_CONFIRM} {what}")


def comment(line: str, text: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return f"{line:<{_COMMENT_COLUMN - 2}}  # {printable}" if line else f"# {printable}"
