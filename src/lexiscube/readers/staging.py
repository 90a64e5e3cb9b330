"""Copy each file as regular text, settle its spelling, and describe it for the models."""

from collections import Counter
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers import ages, doubts
from lexiscube.readers.categories import category_names, could_merge
from lexiscube.readers.codes import MISSING, given_codes, recoded, translate
from lexiscube.readers.date_advice import Choice, count_formats
from lexiscube.readers.date_formats import described_format, is_counted
from lexiscube.readers.inspection import MatchedTable, Reading
from lexiscube.readers.kinds import Role, kind_of
from lexiscube.readers.list_dates import date_in_name
from lexiscube.readers.names import covariate_column, fold, listing
from lexiscube.readers.survey import ColumnSurvey, count_range, rows_of, survey
from lexiscube.readers.table import Copying
from lexiscube.study.inputs import Source
from lexiscube.workspace import OFFLINE

Json = dict[str, Any]

# A sample is read one way, so that a doubt that later rows may settle rejects none of its own.
_WHILE_IN_DOUBT = {
    "order": "day_first",
    "decimal_mark": ".",
    "codes": dict.fromkeys("Mm", "unknown"),
}


def stage(
    readings: list[Reading], scratch: Path, settings: dict[str, str], max_rows: int | None = None
) -> list[Json]:
    """Stage every file in ``scratch``, and return what the macros read as `study().sources`.

    ``settings`` are DuckDB's. With ``max_rows``, only the start of each long file is staged.
    """
    scratch.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(config=dict(settings)) as connection:
        return [
            _stage_source(reading, scratch.absolute() / f"source_{index}", connection, max_rows)
            for index, reading in enumerate(readings)
        ]


def code_counts(reading: Reading, scratch: Path) -> dict[str, Counter[str]]:
    """Count the values of each of a reading's columns, as if they were all coded."""
    counts: dict[str, Counter[str]] = {}
    with duckdb.connect(config={**OFFLINE}) as connection:
        for matched in reading.tables:
            columns: list[tuple[int, Role]] = [(at, "code") for at in matched.columns.values()]
            staged = _stage_file(reading, matched, scratch / "codes.csv", connection, None, columns)
            for name, position in matched.columns.items():
                counts.setdefault(name, Counter()).update(staged.surveys[position, "code"].counts)
    return counts


@dataclass(frozen=True)
class _StagedFile:
    matched: MatchedTable
    copying: Copying
    is_whole: bool
    surveys: dict[tuple[int, Role], ColumnSurvey]

    @property
    def rows(self) -> str:
        return rows_of(self.matched.table, self.copying.target)

    def shapes(self, role: Role) -> Counter[str]:
        return sum(
            (found.counts for key, found in self.surveys.items() if key[1] == role), Counter()
        )

    def values(self, position: int | None) -> Counter[str]:
        return next(
            (x.counts for key, x in self.surveys.items() if key == (position, "code")), Counter()
        )


def _stage_source(
    reading: Reading, stem: Path, connection: duckdb.DuckDBPyConnection, max_rows: int | None
) -> Json:
    source = reading.source
    files = [
        _stage_file(
            reading,
            each,
            Path(f"{stem}_{index}.csv"),
            connection,
            max_rows,
            _surveyed(reading, each),
        )
        for index, each in enumerate(reading.tables)
    ]
    notices = [*_absent_values(source, files), *(x for file in files for x in file.copying.notices)]
    refusals: dict[str, Refusal] = {}
    described = [_Describer(reading, file, files, refusals, notices).file() for file in files]
    if len(refusals) == 1:
        raise next(iter(refusals.values()))
    if refusals:
        raise Refusal("\n".join(map(str, refusals.values())))
    return {
        "name": source.name,
        "kind": source.kind,
        "key": source.key,
        "columns": sorted(reading.columns),
        "date_format": described_format(source.input),
        "missing": list(MISSING),
        "files": described,
        "notices": list(dict.fromkeys(notices)),
    }


def _absent_values(source: Source, files: list[_StagedFile]) -> list[str]:
    """Refuse a `where` that keeps nothing, and point out each value of one that no row has."""
    if not all(file.is_whole for file in files):
        return []
    notices = []
    for header, values in source.input.where.items():
        absent = [x for x in values if all((header, x) in file.copying.absent for file in files)]
        if absent:
            found = listing(files[0].copying.absent[header, absent[0]], 15) or "none"
            notices.append(
                f"study.yml, {source.key}.where: no row has {listing(absent)} in {header}. "
                f"Its values are: {found}."
            )
        if absent == values:
            raise Refusal(f"{notices[-1]} Give them as the file writes them.")
    return notices


def _surveyed(reading: Reading, matched: MatchedTable) -> list[tuple[int, Role]]:
    """List the columns whose spelling must be learnt from their values, and as what."""
    source, roles = reading.source, kind_of(reading.source).columns
    columns = [(position, roles[name]) for name, position in matched.columns.items()]
    columns = [column for column in columns if column[1] in ("date", "number", "code")]
    if is_counted(source.input):
        columns += [(position, "number") for position, role in columns if role == "date"]
    columns += [(at, "code") for name, at in matched.columns.items() if name in ages.COLUMNS]
    return columns + [
        (position, "code")
        for name, position in matched.covariates.items()
        if given_codes(source, name) or could_merge(_covariate_labels(reading, name))
    ]


def _covariate_position(matched: MatchedTable, name: str) -> int | None:
    return next((at for own, at in matched.covariates.items() if fold(own) == fold(name)), None)


def _covariate_labels(reading: Reading, name: str) -> list[dict[str, str]]:
    """Give a covariate's value labels in each of the files."""
    if not any(matched.table.labels for matched in reading.tables):
        return [{}] * len(reading.tables)
    positions = (_covariate_position(matched, name) for matched in reading.tables)
    return [
        {} if at is None else matched.table.labels.get(at, {})
        for matched, at in zip(reading.tables, positions, strict=True)
    ]


def _stage_file(
    reading: Reading,
    matched: MatchedTable,
    copy: Path,
    connection: duckdb.DuckDBPyConnection,
    max_rows: int | None,
    surveyed: list[tuple[int, Role]],
) -> _StagedFile:
    table, roles = matched.table, kind_of(reading.source).columns
    ours = {position: roles[name] for name, position in matched.columns.items()}
    has_values = bool(matched.columns.keys() & {"n_events", "person_years", "n_people"})
    copying = Copying(copy, ours, max_rows, connection, keeps_totals=has_values)
    try:
        is_whole = table.copy(copying)
        return _StagedFile(matched, copying, is_whole, survey(connection, table, copy, surveyed))
    except OSError as error:
        raise Refusal(
            f"{table.name} could not be copied to {copy.parent}: {error.strerror}. "
            "A build needs free space for an uncompressed copy of each input."
        ) from None


@dataclass(frozen=True)
class _Describer:
    reading: Reading
    staged: _StagedFile
    all_files: list[_StagedFile]
    refusals: dict[str, Refusal]
    """Filled in, so that one run reports all: the first for dates, numbers and each code."""
    notices: list[str]
    """Filled in too."""

    @property
    def source(self) -> Source:
        return self.reading.source

    def file(self) -> Json:
        matched, table = self.staged.matched, self.staged.matched.table
        columns = {name: self._column(name, at) for name, at in matched.columns.items()}
        numbers = map(fold, self.source.numbers)
        is_undated = self.source.kind == "snapshots" and "date" not in matched.columns
        return {
            "name": table.name,
            "date_in_name": date_in_name(table.name).isoformat() if is_undated else None,
            "rows": self.staged.rows,
            "named_positions": [index for index, header in enumerate(table.header) if header],
            "is_whole": self.staged.is_whole,
            "columns": columns | {covariate_column(x): columns[x] for x in numbers if x in columns},
            "covariates": {
                covariate_column(name): self._covariate(name, at)
                for name, at in matched.covariates.items()
            },
        }

    def _column(self, name: str, position: int) -> Json:
        table = self.staged.matched.table
        column: Json = {"position": position, "header": table.header[position]}
        role = kind_of(self.source).columns[name]
        try:
            if role == "date":
                evidence = self._evidence(position, role)
                column["order"] = doubts.date_order(evidence)
                self.notices.extend(filter(None, [doubts.evening_notice(evidence)]))
                if is_counted(self.source.input):
                    self.notices.extend(filter(None, [doubts.years_notice(evidence)]))
                    numbers = self._evidence(position, "number")
                    column["decimal_mark"] = doubts.decimal_mark(numbers, None)
            elif role == "number":
                if name in ages.COLUMNS:
                    labels = table.labels.get(position, {})
                    column |= ages.read_ages(self._evidence(position, "code"), name, labels)
                evidence = self._evidence(position, role)
                column["decimal_mark"] = doubts.decimal_mark(evidence, table.usual_decimal_mark)
            elif role == "code":
                column["codes"] = self._codes(name, position)
        except Refusal as refusal:
            if isinstance(refusal, doubts.Doubt) and not all(x.is_whole for x in self.all_files):
                column = {**_WHILE_IN_DOUBT, **column, "doubt": str(refusal)}
            else:
                self.refusals.setdefault(name if role == "code" else role, refusal)
        return column

    def _codes(self, name: str, position: int) -> dict[str, str]:
        matched = self.staged.matched
        evidence = self._evidence(position, "code")
        labels = matched.table.labels.get(position, {})
        elsewhere = {
            value
            for file in self.all_files
            if name in file.matched.columns
            for value in file.surveys[file.matched.columns[name], "code"].counts
        }
        given = given_codes(self.source, name)
        codes = translate(name, evidence.column.counts, given, labels, elsewhere)
        # In a census these two are covariates too. Only kinship within a home needs our codes.
        has_homes = bool(matched.columns.keys() & {"dwelling_id", "household_id"})
        if name not in matched.covariates or (name == "relationship" and has_homes):
            doubts.check_codes(evidence, name, codes)
        return codes

    def _covariate(self, name: str, position: int) -> Json:
        table, labels = self.staged.matched.table, _covariate_labels(self.reading, name)
        own, names = table.labels.get(position, {}), {}
        if any(labels):
            values = [x.values(_covariate_position(x.matched, name)) for x in self.all_files]
            names = category_names(own, labels, values)
            own = own or {
                code: text for each in labels for code, text in each.items() if code in names
            }
        present = self.staged.values(position)
        codes = names | recoded(present, given_codes(self.source, name), own)
        if apart := sorted(codes[x] for x in present if x in own and codes[x] == f"{own[x]} ({x})"):
            self.notices.append(
                f"{self.source.key}: in {name}, several codes have one label, so their categories "
                f"carry the code too: {listing(apart, 6)}. `codes` can merge them."
            )
        return {"position": position, "codes": codes}

    def _count_formats(self) -> list[Choice]:
        roles = kind_of(self.source).columns
        columns = [
            (file.rows, position)
            for file in self.all_files
            for name, position in file.matched.columns.items()
            if roles[name] == "date"
        ]
        window = self.source.window
        dates = [name for name in self.reading.columns if roles[name] == "date"]
        if window and all(name.endswith("birth_date") for name in dates):
            window = (date(max(1, window[0].year - 110), 1, 1), window[1])
        return count_formats(*count_range(self.staged.copying.connection, columns), window)

    def _evidence(self, position: int, role: Role) -> doubts.Evidence:
        table = self.staged.matched.table
        return doubts.Evidence(
            self.source,
            file=table.name,
            header=table.header[position],
            column=self.staged.surveys[position, role],
            in_file=self.staged.shapes(role),
            in_source=sum((file.shapes(role) for file in self.all_files), Counter()),
            count_formats=self._count_formats,
        )
