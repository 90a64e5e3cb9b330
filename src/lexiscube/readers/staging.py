"""Copy each file as regular text, settle its spelling, and describe it for the models."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import duckdb

from lexiscube.errors import Refusal
from lexiscube.readers import doubts
from lexiscube.readers.codes import MISSING, given_codes, recoded, translate
from lexiscube.readers.date_formats import described_format
from lexiscube.readers.inspection import MatchedTable, Reading
from lexiscube.readers.kinds import KINDS, Role
from lexiscube.readers.list_dates import date_in_name
from lexiscube.readers.names import covariate_column
from lexiscube.readers.survey import ColumnSurvey, rows_of, survey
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
    """Count the values of each column of a reading that has only coded ones."""
    counts: dict[str, Counter[str]] = {}
    with duckdb.connect(config={**OFFLINE}) as connection:
        for matched in reading.tables:
            staged = _stage_file(reading.source, matched, scratch / "codes.csv", connection, None)
            for name, position in matched.columns.items():
                counts.setdefault(name, Counter()).update(staged.surveys[position, "code"].counts)
    return counts


@dataclass(frozen=True)
class _StagedFile:
    matched: MatchedTable
    copy: Path
    is_whole: bool
    surveys: dict[tuple[int, Role], ColumnSurvey]

    def shapes(self, role: Role) -> Counter[str]:
        return sum(
            (found.counts for key, found in self.surveys.items() if key[1] == role), Counter()
        )


def _stage_source(
    reading: Reading, stem: Path, connection: duckdb.DuckDBPyConnection, max_rows: int | None
) -> Json:
    source = reading.source
    files = [
        _stage_file(source, matched, Path(f"{stem}_{index}.csv"), connection, max_rows)
        for index, matched in enumerate(reading.tables)
    ]
    refusals: dict[str, str] = {}
    described = [_Describer(source, file, files, refusals).file() for file in files]
    if refusals:
        raise Refusal("\n".join(refusals.values()))
    return {
        "name": source.name,
        "kind": source.kind,
        "key": source.key,
        "columns": sorted(reading.columns),
        "date_format": described_format(source.input),
        "missing": list(MISSING),
        "files": described,
    }


def _stage_file(
    source: Source,
    matched: MatchedTable,
    copy: Path,
    connection: duckdb.DuckDBPyConnection,
    max_rows: int | None,
) -> _StagedFile:
    table, roles = matched.table, KINDS[source.kind].columns
    ours = [(position, roles[name]) for name, position in matched.columns.items()]
    surveyed = [column for column in ours if column[1] in ("date", "number", "code")]
    surveyed += [
        (position, "code")
        for name, position in matched.covariates.items()
        if given_codes(source, name)
    ]
    try:
        is_whole = table.copy(Copying(copy, dict(ours), max_rows, connection))
        return _StagedFile(matched, copy, is_whole, survey(connection, table, copy, surveyed))
    except OSError as error:
        raise Refusal(
            f"{table.name} could not be copied to {copy.parent}: {error.strerror}. "
            "A build needs free space for an uncompressed copy of each input."
        ) from None


@dataclass(frozen=True)
class _Describer:
    source: Source
    staged: _StagedFile
    all_files: list[_StagedFile]
    refusals: dict[str, str]
    """Filled in, so that one run reports all: the first for dates, numbers and each code."""

    def file(self) -> Json:
        matched, table = self.staged.matched, self.staged.matched.table
        is_undated = self.source.kind == "snapshots" and "date" not in matched.columns
        return {
            "name": table.name,
            "date_in_name": date_in_name(table.name).isoformat() if is_undated else None,
            "rows": rows_of(table, self.staged.copy),
            "named_positions": [index for index, header in enumerate(table.header) if header],
            "is_whole": self.staged.is_whole,
            "columns": {name: self._column(name, at) for name, at in matched.columns.items()},
            "covariates": {
                covariate_column(name): self._covariate(name, at)
                for name, at in matched.covariates.items()
            },
        }

    def _column(self, name: str, position: int) -> Json:
        table = self.staged.matched.table
        column: Json = {"position": position, "header": table.header[position]}
        role = KINDS[self.source.kind].columns[name]
        try:
            if role == "date":
                column["is_in_parts"] = False
                column["order"] = doubts.date_order(self._evidence(position, role))
            elif role == "number":
                evidence = self._evidence(position, role)
                column["decimal_mark"] = doubts.decimal_mark(evidence, table.usual_decimal_mark)
            elif role == "code":
                column["codes"] = self._codes(name, position)
        except Refusal as refusal:
            if isinstance(refusal, doubts.Doubt) and not all(x.is_whole for x in self.all_files):
                column |= {"doubt": str(refusal), **_WHILE_IN_DOUBT}
            else:
                self.refusals.setdefault(name if role == "code" else role, str(refusal))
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
        found = self.staged.surveys.get((position, "code"), ColumnSurvey())
        labels = self.staged.matched.table.labels.get(position, {})
        codes = recoded(found.counts, given_codes(self.source, name), labels)
        return {"position": position, "codes": labels | codes}

    def _evidence(self, position: int, role: Role) -> doubts.Evidence:
        table = self.staged.matched.table
        return doubts.Evidence(
            self.source,
            place=f"{table.name}, column {table.header[position]}",
            column=self.staged.surveys[position, role],
            in_file=self.staged.shapes(role),
            in_source=sum((file.shapes(role) for file in self.all_files), Counter()),
        )
