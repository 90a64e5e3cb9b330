"""Guess which input a table is, and which of our columns it holds."""

import re
from dataclasses import dataclass, field

from lexiscube.readers.codes import translate
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import fold, plain
from lexiscube.readers.recognising import (
    FULL_DATE,
    Parts,
    dates_in_parts,
    mostly,
    parts_for,
    sample_values,
    suits,
)
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Column, DateParts, headers_of

# The kinds that are tried first, with the words of a file's name that point to each. Where the name
# says nothing, the first kind whose columns the file has is taken.
FILE_WORDS = {
    "movements": "movimiento|variacion|movement|altas_y_bajas",
    "stays": "estancia|episodio|residencia|seguimiento|cohort|stay|spell|episode",
    "births": "nacimiento|parto|nacidos|bautismo|birth|deliver",
    "household_lists": "hogares|familias|almas|household",
    "persons": "persona|padron|resident(e?s)?(?![a-z])|habitante|poblacion|individu|person|people",
    "deaths": "defuncion|fallecid|muerte|mortalidad|entierro|death|burial",
    "buildings": "edificio|portales|callejero|building",
    "sections": "seccion|section",
    "census_records": "cens[ou]",
}
# A census section is numbered within its district, and so on upwards.
_SECTION_PARTS = (
    "c?pro(v|vincia|vince)?",
    "c?mun(i|icipio|icipality)?",
    "c?dis(t|trito|trict)?",
    "c?sec(c|cion|tion)?",
)


@dataclass
class Guess:
    table: Table
    kind: str
    columns: dict[str, int] = field(default_factory=dict)
    """Our name, then the position in the table."""
    unsure: set[str] = field(default_factory=set)
    """The columns that only their values point to."""
    made: dict[str, Column] = field(default_factory=dict)
    """The columns that are made of several. `columns` has the position of one."""
    where: dict[str, list[str]] = field(default_factory=dict)
    place: dict[str, str] = field(default_factory=dict)
    """For a database, the keys that stand in place of `file`."""
    event: str | None = None
    """For events with no such column, what the file's name says that they are."""

    @property
    def missing(self) -> list[str]:
        kind = KINDS[self.kind]
        has_one = not kind.one_of or self.columns.keys() & kind.one_of
        needed = [*kind.required, *([] if has_one else kind.one_of[:1])]
        return [
            name
            for name in needed
            if name not in self.columns and not (name == "event" and self.event)
        ]

    @property
    def headers(self) -> dict[str, str]:
        return {name: "+".join(map(fold, headers_of(self.column(name)))) for name in self.columns}

    def column(self, name: str) -> Column:
        return self.made.get(name) or self.table.header[self.columns[name]]

    @property
    def other_headers(self) -> list[str]:
        return [self.table.header[position] for position in self.free_positions]

    @property
    def free_positions(self) -> list[int]:
        taken = {header for name in self.columns for header in headers_of(self.column(name))}
        return [at for at, header in enumerate(self.table.header) if header and header not in taken]

    def take_parts(self, name: str, parts: Parts) -> None:
        self.columns[name] = parts["year"]
        self.made[name] = DateParts(**{part: self.table.header[at] for part, at in parts.items()})


def guess_input(table: Table, title: str) -> Guess | None:
    """Choose the kind. ``title`` is the file's path, with the name of its sheet."""
    guesses = {kind: _by_headers(table, kind) for kind in FILE_WORDS}
    # The last word counts most: padron/defunciones.csv holds deaths.
    found = {kind: list(re.finditer(words, plain(title))) for kind, words in FILE_WORDS.items()}
    named = sorted(filter(found.get, found), key=lambda kind: -found[kind][-1].start())
    if named[:1] == ["persons"]:
        # A register is often called after its people, whatever its rows are.
        named = [*(x for x in ("movements", "stays") if not guesses[x].missing), *named]
    elif named[:1] == ["census_records"]:
        named.insert(1, "household_lists")
    for kind in named:
        if not _complete_by_values(guesses[kind]).missing:
            return guesses[kind]
    for kind, guess in guesses.items():
        if not guess.missing and kind != "census_records" and (kind in named or _is_telling(guess)):
            return guess
    return guesses[named[0]] if named else None


def guess_columns(table: Table, kind: str) -> Guess:
    """Find the columns of a table whose kind is known."""
    return _complete_by_values(_by_headers(table, kind))


def _is_telling(guess: Guess) -> bool:
    """An id and a date could be any event, and a section could be a column of any table."""
    if guess.kind == "deaths":
        header = guess.table.header[guess.columns["date"]]
        return "cause" in guess.columns or rank(header, "death_date", "persons") is not None
    if guess.kind == "sections":
        if "section" in guess.made:
            return False
        values = sample_values(guess.table, guess.columns["section"])
        return len(set(values)) == len(values)
    return True


def _by_headers(table: Table, kind: str) -> Guess:
    guess = Guess(table, kind)
    _take_made_columns(guess)
    free = guess.free_positions
    ranked = sorted(
        (found, index, position, column)
        for index, column in enumerate(KINDS[kind].columns)
        for position, header in enumerate(table.header)
        if position in free and (found := rank(header, column, kind)) is not None
    )
    for found, _, position, column in ranked:
        is_free = column not in guess.columns and position not in guess.columns.values()
        if is_free and (found == 0 or suits(table, position, column, kind)):
            guess.columns[column] = position
            # Said outright, so that no `date_format` can take the years for counts.
            is_date = KINDS[kind].columns[column] == "date"
            if is_date and re.search(r"(^|_)(year|ani?o)(_|$)", plain(table.header[position])):
                guess.take_parts(column, {"year": position})
    if ("x" in guess.columns) != ("y" in guess.columns):
        del guess.columns["x" if "x" in guess.columns else "y"]
    return guess


def _take_made_columns(guess: Guess) -> None:
    """Take dates in parts and sections in parts, unless the table also has them whole."""
    table, kind = guess.table, guess.kind
    dates = dates_in_parts(table, guess.free_positions)
    in_parts = {at for parts in dates.values() for at in parts.values()}
    whole = [at for at in guess.free_positions if at not in in_parts]
    for name, role in KINDS[kind].columns.items():
        if role == "date" and (parts := parts_for(dates, name, kind)):
            named = (at for at in whole if rank(table.header[at], name, kind) is not None)
            if not any(mostly(FULL_DATE, sample_values(table, at)) for at in named):
                guess.take_parts(name, parts)
                dates = {stem: other for stem, other in dates.items() if other != parts}
    if "section" in KINDS[kind].columns:
        bare = {at: re.sub("^(cod|id)_?", "", plain(table.header[at])) for at in whole}
        found = [
            next((at for at in whole if re.fullmatch(part, bare[at])), None)
            for part in _SECTION_PARTS
        ]
        digits = [
            at
            for at in found
            if at is not None and mostly(re.compile(r"\d{1,4}"), sample_values(table, at))
        ]
        if len(digits) > 1 and digits[-1] == found[-1]:
            guess.columns["section"] = digits[-1]
            guess.made["section"] = [table.header[at] for at in digits]
            guess.unsure.add("section")


def _complete_by_values(guess: Guess) -> Guess:
    """Where a needed column has no known header, take the one other column that could be it."""
    roles = KINDS[guess.kind].columns
    samples = {at: sample_values(guess.table, at) for at in guess.free_positions}
    for column in (*guess.missing, *({"sex"} & roles.keys() - guess.columns.keys())):
        filled = {at: samples[at] for at in guess.free_positions if samples[at]}
        if roles[column] == "date":
            fitting = [at for at, values in filled.items() if mostly(FULL_DATE, values)]
            dates = list(dates_in_parts(guess.table, guess.free_positions).values())
            if not fitting and len(dates) == 1:
                guess.take_parts(column, dates[0])
                guess.unsure.add(column)
        elif roles[column] == "code":
            fitting = [at for at, values in filled.items() if _are_codes(column, set(values))]
        else:
            is_first = column == "person_id" and 0 in filled and not mostly(FULL_DATE, filled[0])
            fitting = [0] if is_first and len(set(filled[0])) * 4 > len(filled[0]) else []
        if len(fitting) == 1:
            guess.columns[column] = fitting[0]
            guess.unsure.add(column)
    return guess


def _are_codes(column: str, values: set[str]) -> bool:
    return len(values) > 1 and len(translate(column, values, {}, {})) == len(values)
