"""Guess which input a table is, and which of our columns it holds."""

import re
from dataclasses import dataclass, field

from lexiscube.readers.codes import is_missing, translate
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import fold, plain
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table

# The kinds that init drafts, with the words of a file's name that point to each. Where the name
# says nothing, the first kind whose columns the file has is taken.
FILE_WORDS = {
    "movements": "movimiento|variacion|movement|altas_y_bajas",
    "stays": "estancia|episodio|residencia|seguimiento|cohort|stay|spell|episode",
    "births": "nacimiento|parto|nacidos|bautismo|birth|deliver",
    "household_lists": "hogares|familias|almas|household",
    "persons": "persona|padron|habitante|poblacion|individu|person|people",
    "deaths": "defuncion|fallecid|muerte|mortalidad|entierro|death|burial",
    "buildings": "edificio|portales|callejero|building",
    "sections": "seccion|section",
    "census_records": "cens[ou]",
}
_DATE = re.compile(r"\d{4}(\d{4})?|\d{5}|\d{1,4}[-/. ]\w+([-/. ,].*)?|\w{3,}[-/. ].*\d{4}")
_FULL_DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})([ T].*)?")
_NUMBER = re.compile(r"[-+]?[\d., ]+([eE][-+]?\d+)?")


@dataclass
class Guess:
    table: Table
    kind: str
    columns: dict[str, int] = field(default_factory=dict)
    """Our name, then the position in the table."""
    unsure: set[str] = field(default_factory=set)
    """The columns that only their values point to."""

    @property
    def missing(self) -> list[str]:
        kind = KINDS[self.kind]
        has_one = not kind.one_of or self.columns.keys() & kind.one_of
        needed = [*kind.required, *([] if has_one else kind.one_of[:1])]
        return [name for name in needed if name not in self.columns]

    @property
    def headers(self) -> dict[str, str]:
        return {name: fold(self.table.header[at]) for name, at in self.columns.items()}

    @property
    def other_headers(self) -> list[str]:
        return [self.table.header[position] for position in self.free_positions]

    @property
    def free_positions(self) -> list[int]:
        taken = self.columns.values()
        return [at for at, header in enumerate(self.table.header) if header and at not in taken]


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


def sample_values(table: Table, position: int) -> list[str]:
    cells = (row[position].strip() for row in table.sample if position < len(row))
    return [cell for cell in cells if cell and not is_missing(cell)]


def _is_telling(guess: Guess) -> bool:
    """An id and a date could be any event, and a section could be a column of any table."""
    if guess.kind == "deaths":
        header = guess.table.header[guess.columns["date"]]
        return "cause" in guess.columns or rank(header, "death_date", "persons") is not None
    if guess.kind == "sections":
        values = sample_values(guess.table, guess.columns["section"])
        return len(set(values)) == len(values)
    return True


def _by_headers(table: Table, kind: str) -> Guess:
    guess = Guess(table, kind)
    ranked = sorted(
        (found, index, position, column)
        for index, column in enumerate(KINDS[kind].columns)
        for position, header in enumerate(table.header)
        if (found := rank(header, column, kind)) is not None
    )
    for found, _, position, column in ranked:
        is_free = column not in guess.columns and position not in guess.columns.values()
        if is_free and (found == 0 or _suits(sample_values(table, position), column, kind)):
            guess.columns[column] = position
    if ("x" in guess.columns) != ("y" in guess.columns):
        del guess.columns["x" if "x" in guess.columns else "y"]
    return guess


def _suits(values: list[str], column: str, kind: str) -> bool:
    """Tell `died` with dates from `died` with 0 and 1."""
    role = KINDS[kind].columns[column]
    if role == "code":
        return not (values and _mostly(_FULL_DATE, values))
    pattern = {"date": _DATE, "number": _NUMBER}.get(role)
    return pattern is None or _mostly(pattern, values)


def _complete_by_values(guess: Guess) -> Guess:
    """Where a needed column has no known header, take the one other column that could be it."""
    roles = KINDS[guess.kind].columns
    samples = {at: sample_values(guess.table, at) for at in guess.free_positions}
    for column in (*guess.missing, *({"sex"} & roles.keys() - guess.columns.keys())):
        filled = {at: samples[at] for at in guess.free_positions if samples[at]}
        if roles[column] == "date":
            fitting = [at for at, values in filled.items() if _mostly(_FULL_DATE, values)]
        elif roles[column] == "code":
            fitting = [at for at, values in filled.items() if _are_codes(column, set(values))]
        else:
            is_first = column == "person_id" and 0 in filled and not _mostly(_FULL_DATE, filled[0])
            fitting = [0] if is_first and len(set(filled[0])) * 4 > len(filled[0]) else []
        if len(fitting) == 1:
            guess.columns[column] = fitting[0]
            guess.unsure.add(column)
    return guess


def _are_codes(column: str, values: set[str]) -> bool:
    return len(values) > 1 and len(translate(column, values, {}, {})) == len(values)


def _mostly(pattern: re.Pattern[str], values: list[str]) -> bool:
    return sum(bool(pattern.fullmatch(value)) for value in values) >= 0.8 * len(values)
