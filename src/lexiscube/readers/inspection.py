"""Match the headers of a source's files with our columns, without reading their rows."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.advice import free_positions, likely_column, missing_column
from lexiscube.readers.codes import check_given_codes, given_codes, recoded
from lexiscube.readers.coordinates import Projected
from lexiscube.readers.formats import open_tables
from lexiscube.readers.kinds import KINDS, kind_of
from lexiscube.readers.names import fold, listing
from lexiscube.readers.reshaping import Reshaped
from lexiscube.readers.table import Table
from lexiscube.study.inputs import Column, DateParts, Source, headers_of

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
        """The files that the rows come from. A server has none."""
        tables = [matched.table for matched in self.tables if matched.table.is_file]
        return list(dict.fromkeys(x for table in tables for x in (table.path, *table.companions)))

    @property
    def is_live(self) -> bool:
        """Whether the rows can change while ``files`` do not, so that each build must read them."""
        return any(matched.table.is_live for matched in self.tables)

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
            elif lacking and (likely := self._likely_column(name)):
                notices.append(
                    f"{self.source.key} has no column {name}. If {likely} is that column, add "
                    f"it there:\n    columns: {{{name}: {likely}}}"
                )
        return notices

    def _likely_column(self, name: str) -> str | None:
        matched = self.tables[0]
        free = set(free_positions(matched.table, self.source)) - set(matched.columns.values())
        return likely_column(matched.table, sorted(free), name, self.source.kind)


def inspect_source(source: Source, folder: Path) -> Reading:
    """Open the files of ``source`` and check that they have the columns that it needs."""
    given, kind = source.input, kind_of(source)
    columns = _wanted_columns(source)
    headers = {name: {fold(x) for x in headers_of(column)} for name, column in columns.items()}
    derived = {fold(name) for name in given.derive}

    def has_columns(table: Table) -> bool:
        own = derived | {fold(header) for header in table.header}
        has = {name for name, needed in headers.items() if needed <= own}
        return has >= set(kind.required) and (not kind.one_of or bool(has & set(kind.one_of)))

    wanted = {fold(header) for header in given.where}.union(*headers.values())
    return match_tables(source, open_tables(source, folder.absolute(), wanted, has_columns))


def match_tables(source: Source, tables: list[Table]) -> Reading:
    """Find our columns in each table, and refuse the names in the study that none of them has."""
    given, derived = source.input, {fold(name) for name in source.input.derive}
    reading = Reading(source, [match_table(table, source) for table in tables])
    present = reading.columns | {fold(name) for name in reading.covariates}
    for name, column in given.columns.items():
        if fold(name) not in present:
            raise missing_column(tables[0], source, name.strip(), column)
    check_given_codes(source, present)
    present |= {fold(header) for table in tables for header in table.header} | derived
    for name in given.missing:
        if fold(name) not in present:
            raise Refusal(
                f"study.yml, {source.key}.missing: the files have no column {name}."
                f"{suggestion(name, present)} Use our name for it, as under `columns`."
            )
    return reading


def match_table(table: Table, source: Source) -> MatchedTable:
    """Find our columns in one table, and make those that the study describes."""
    kind, columns = kind_of(source), _wanted_columns(source)
    shaped = _kept_and_derived(table, source, columns)
    if kind.has_covariates:
        # The columns that are joined, such as a province, are still of use by themselves.
        used = [
            x for each in columns.values() if not isinstance(each, list) for x in headers_of(each)
        ]
        spoken_for = {*map(fold, (*columns, *used)), *kind.columns}
        columns |= {name: name for name in shaped.header if name and fold(name) not in spoken_for}
    found = {
        name: [shaped.position(header) for header in headers_of(column)]
        for name, column in columns.items()
    }
    positions = {}
    for name, column in columns.items():
        if (first := next((at for at in found[name] if at is not None), None)) is not None:
            positions[name] = _made(shaped, source, name, column, first)
    for name in kind.required:
        if name not in positions:
            raise missing_column(table, source, name, columns[name])
    if kind.one_of and not positions.keys() & kind.one_of:
        name = next((name for name in kind.one_of if name in source.input.columns), kind.one_of[0])
        raise missing_column(table, source, name, columns.get(name, name), kind.one_of)
    if "x" in kind.columns and ("x" in positions) != ("y" in positions):
        name = "y" if "x" in positions else "x"
        raise missing_column(table, source, name, columns.get(name, name))
    ours = {name: positions[name] for name in kind.columns if name in positions}
    ours = {name: _mended(shaped, source, name, at) for name, at in ours.items()}
    covariates = {
        name: position
        for name, position in positions.items()
        if name not in kind.columns or name in kind.also_covariates
    }
    return MatchedTable(Projected.of(shaped.finished(), source, ours), ours, covariates)


def _wanted_columns(source: Source) -> dict[str, Column]:
    """Give what to look for under each of our names, and each renamed covariate's."""
    kind = kind_of(source)
    renamed: dict[str, Column] = {}
    for name, column in source.input.columns.items():
        if fold(name) not in kind.columns and not kind.has_covariates:
            raise Refusal(
                f"study.yml, {source.key}.columns: unknown key {name}."
                f"{suggestion(name, kind.columns)} Our name comes first, then the file's. "
                f"Ours are: {', '.join(kind.columns)}."
            )
        if isinstance(column, DateParts) and kind.columns.get(fold(name), "date") != "date":
            raise Refusal(f"study.yml, {source.key}.columns: {name} is no date, so it has no year.")
        renamed[fold(name) if fold(name) in kind.columns else name.strip()] = column
    # A header that study.yml gives to one name no longer answers to its own.
    taken = {fold(header) for column in renamed.values() for header in headers_of(column)}
    own = {name: name for name in kind.columns if name in kind.required or name not in taken}
    return {**own, **renamed}


def _kept_and_derived(table: Table, source: Source, columns: dict[str, Column]) -> Reshaped:
    """Apply `where` and `missing` to the file's columns, so that `derive` sees the result."""
    given, roles, shaped = source.input, kind_of(source).columns, Reshaped.of(table, source)
    named = {fold(name): column for name, column in columns.items()}
    ours = {name: column for name, column in columns.items() if isinstance(column, str)}

    def apply_to(applies: Callable[[str], bool]) -> None:
        for header, values in given.where.items():
            if applies(fold(header)):
                shaped.keep(header, values)
        for name, values in given.missing.items():
            column = named.get(fold(name), name)
            for header in [] if isinstance(column, list) else headers_of(column):
                if applies(fold(header)) and (at := shaped.position(header)) is not None:
                    shaped.blank(at, values, roles.get(fold(name)))

    derived = {fold(name) for name in given.derive} - set(map(fold, table.header))
    apply_to(lambda header: header not in derived)
    for name, expression in given.derive.items():
        uses = [roles.get(our) for our, header in ours.items() if fold(header) == fold(name)]
        shaped.derive(name, expression, ours, next(iter(uses), None))
        apply_to(({fold(name)} & derived).__contains__)
    return shaped


def _made(shaped: Reshaped, source: Source, name: str, column: Column, first: int) -> int:
    """Give a column's position, after making it if it has several parts."""
    if isinstance(column, str):
        return first
    if isinstance(column, DateParts):
        return shaped.date(name, column)
    role = kind_of(source).columns.get(name)
    position = shaped.join(name, column, role)
    for other, values in source.input.missing.items():
        if fold(other) == fold(name):
            shaped.blank(position, values, role)
    return position


def _mended(shaped: Reshaped, source: Source, name: str, position: int) -> int:
    """Apply the `codes` of a column that is not coded, and blank what its file declares missing."""
    codes, missing = given_codes(source, name), shaped.missing_codes.get(position, [])
    if kind_of(source).columns[name] == "code":
        explained = recoded(missing, codes, shaped.labels.get(position, {}))
        codes, missing = {}, [code for code in missing if code not in explained]
    return shaped.recode(position, codes, missing) if codes or missing else position
