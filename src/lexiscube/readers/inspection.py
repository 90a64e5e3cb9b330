"""Match the headers of a source's files with our columns, without reading their rows."""

from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.codes import check_given_codes
from lexiscube.readers.formats import display_name, find_files, open_table
from lexiscube.readers.kinds import KINDS
from lexiscube.readers.names import fold, listing, yaml_text
from lexiscube.readers.synonyms import rank
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Source

_TELLING = (
    "sex",
    "end_date",
    "end_reason",
    "death_date",
    "weight",
    "n_live_born",
    "mother_id",
    "father_id",
)


@dataclass(frozen=True)
class MatchedTable:
    """A file, and the position in it of each column and covariate."""

    table: Table
    columns: dict[str, int]
    covariates: dict[str, int]


@dataclass(frozen=True)
class Reading:
    """What the headers of a source's files hold."""

    source: Source
    tables: list[MatchedTable]

    @property
    def files(self) -> list[Path]:
        return [matched.table.path for matched in self.tables]

    @property
    def columns(self) -> set[str]:
        """Our columns that any of the files has."""
        return {name for matched in self.tables for name in matched.columns}

    @property
    def covariates(self) -> list[str]:
        """Each covariate's name, as study.yml or the first file that has it spells it."""
        names: dict[str, str] = {}
        for matched in self.tables:
            for name in matched.covariates:
                names.setdefault(fold(name), name)
        return list(names.values())

    @property
    def notices(self) -> list[str]:
        """Point out the columns whose absence changes the figures without any error."""
        kind, notices = self.source.kind, []
        for name in (name for name in _TELLING if name in KINDS[kind].columns):
            lacking = [each for each in self.tables if name not in each.columns]
            if lacking and name in self.columns:
                notices.append(
                    f"{self.source.key}: {listing([each.table.name for each in lacking], 3)} has "
                    f"no column for {name}, though another file has. It counts as missing there."
                )
            elif lacking and (header := self._likely_header(name)):
                notices.append(
                    f"{self.source.key} has no column {name}. If {header} is that column, add "
                    f"it there:\n    columns: {{{name}: {yaml_text(header)}}}"
                )
        return notices

    def _likely_header(self, name: str) -> str | None:
        matched = self.tables[0]
        renamed = {fold(header) for header in self.source.input.columns.values()}
        for position, header in enumerate(matched.table.header):
            is_free = position not in matched.columns.values() and fold(header) not in renamed
            if is_free and rank(header, name, self.source.kind) is not None:
                return header
        return None


def inspect_source(source: Source, folder: Path) -> Reading:
    """Open the files of ``source`` and check that they have the columns that it needs."""
    folder = folder.absolute()
    headers = _wanted_headers(source)
    wanted = {fold(header) for header in headers.values()}
    tables = [
        open_table(path, display_name(path, folder), source.input, wanted)
        for path in find_files(source, folder)
    ]
    reading = Reading(source, [_match(table, source, headers) for table in tables])
    present = reading.columns | {fold(name) for name in reading.covariates}
    for name in source.input.columns:
        if fold(name) not in present:
            raise _missing_column(tables[0], source, name.strip(), source.input.columns[name])
    check_given_codes(source, present)
    return reading


def _wanted_headers(source: Source) -> dict[str, str]:
    """Give the header to look for under each of our names, and each renamed covariate's."""
    kind = KINDS[source.kind]
    renamed: dict[str, str] = {}
    for name, header in source.input.columns.items():
        if fold(name) not in kind.columns and not kind.has_covariates:
            raise Refusal(
                f"study.yml, {source.key}.columns: unknown key {name}."
                f"{suggestion(name, kind.columns)} Our name comes first, then the file's. "
                f"Ours are: {', '.join(kind.columns)}."
            )
        renamed[fold(name) if fold(name) in kind.columns else name.strip()] = header
    # A header that study.yml gives to one name no longer answers to its own.
    taken = {fold(header) for header in renamed.values()}
    own = {name: name for name in kind.columns if name in kind.required or name not in taken}
    return own | renamed


def _match(table: Table, source: Source, headers: dict[str, str]) -> MatchedTable:
    kind = KINDS[source.kind]
    folded = [fold(header) for header in table.header]
    if kind.has_covariates:
        spoken_for = {fold(word) for pair in headers.items() for word in pair} | set(kind.columns)
        headers = headers | {name: name for name in table.header if fold(name) not in spoken_for}
    positions = {}
    for name, header in headers.items():
        if fold(header) and fold(header) in folded:
            if folded.count(fold(header)) > 1:
                raise Refusal(f"{table.name} has two columns called {header}. Rename one of them.")
            positions[name] = folded.index(fold(header))
    for name in kind.required:
        if name not in positions:
            raise _missing_column(table, source, name, headers[name])
    if kind.one_of and not positions.keys() & kind.one_of:
        name = next((name for name in kind.one_of if name in source.input.columns), kind.one_of[0])
        raise _missing_column(table, source, name, headers.get(name, name), kind.one_of)
    if "x" in kind.columns and ("x" in positions) != ("y" in positions):
        name = "y" if "x" in positions else "x"
        raise _missing_column(table, source, name, headers.get(name, name))
    return MatchedTable(
        table,
        columns={name: positions[name] for name in kind.columns if name in positions},
        covariates={
            name: position
            for name, position in positions.items()
            if name not in kind.columns or name in kind.also_covariates
        },
    )


def _missing_column(
    table: Table, source: Source, name: str, header: str, choices: tuple[str, ...] = ()
) -> Refusal:
    own = [header for header in table.header if header]
    taken = {
        fold(header) for header in (*source.input.columns.values(), *KINDS[source.kind].columns)
    }
    free = {fold(header): header for header in own if fold(header) not in taken}
    nearest = get_close_matches(fold(header), free, n=1)
    known = [each for each in free.values() if rank(each, name, source.kind) is not None]
    likely = free[nearest[0]] if nearest else next(iter(known), None)
    wanted = header if fold(header) == fold(name) else f"{header} (for {name})"
    others = [choice for choice in choices if choice != name]
    message = (
        f"{table.name} has no column {wanted}{', nor any of ' if others else ''}"
        f"{', '.join(others)}. Its columns are: {listing(own)}.\n"
        f"In study.yml, under {source.key}, give the file's name for it:\n"
        f"    columns: {{{name}: {yaml_text(likely) if likely else '...'}}}"
    )
    if not any(letter.isalpha() for letter in "".join(own)) or table.separator == " ":
        message += "\nThe file needs a line of column names or, for fixed-width text, a `layout`."
    return Refusal(message)
