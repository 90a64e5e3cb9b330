"""Check a study against the start of each file, and find what a build would refuse."""

from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import duckdb

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan import make_plan
from lexiscube.plan.events import EVENT_KINDS
from lexiscube.plan.published import PublishedCube
from lexiscube.project.checking_tables import label_readings, table_findings
from lexiscube.project.preview import input_query
from lexiscube.readers import Reading, inspect_source, stage
from lexiscube.readers.names import listing
from lexiscube.study import Study, load_study
from lexiscube.study.loading import lines_to_confirm
from lexiscube.workspace import OFFLINE, disk_faults

SAMPLE_ROWS = 20_000
_N_EXAMPLES = 5
# The columns that name a person. A row is rejected when it has some and none is known.
_PERSON_COLUMNS = {
    "stays": ("person_id",),
    "movements": ("person_id",),
    "deaths": ("person_id",),
    "events": ("person_id",),
    "histories": ("person_id",),
    "births": ("mother_id", "father_id"),
}


@dataclass(frozen=True)
class Sample:
    reading: Reading
    is_whole: bool
    n_rows: int
    n_rejected: int


@dataclass
class Checked:
    samples: list[Sample] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    """What would stop a build."""
    notices: list[str] = field(default_factory=list)
    """What a build would let through, but may not be meant."""
    labels: list[str] = field(default_factory=list)
    """How the labels of published tables were read."""
    guesses: list[str] = field(default_factory=list)
    """The lines that `lexiscube init` asked the user to confirm."""


def check_study(folder: Path) -> Checked:
    """Find every fault that a sample shows. Only a study.yml that is not valid is refused."""
    study = load_study(folder)
    checked = Checked(guesses=lines_to_confirm(folder))
    if not study.sources():
        checked.notices.append("study.yml names no file. Add yours under `inputs`.")
    readings, cubes = _readings(study, folder.resolve(), checked)
    with (
        disk_faults(folder),
        TemporaryDirectory(prefix="lexiscube-") as scratch,
        duckdb.connect(config={**OFFLINE}) as connection,
    ):
        sampler = _Sampler(study, connection, checked)
        staged = {}
        for index, reading in enumerate(readings):
            try:
                [source] = stage([reading], Path(scratch, str(index)), OFFLINE, SAMPLE_ROWS)
            except Refusal as refusal:
                checked.faults.append(str(refusal))
            else:
                sampler.add(reading, source)
                staged[source["name"]] = source
                checked.labels += label_readings(source)
        for cube in cubes:
            if {cube.counts.input, cube.exposure.input} <= staged.keys():
                for is_fatal, message in table_findings(cube, staged, connection):
                    (checked.faults if is_fatal else checked.notices).append(message)
    checked.faults = list(dict.fromkeys(checked.faults))
    return checked


def _readings(
    study: Study, folder: Path, checked: Checked
) -> tuple[list[Reading], list[PublishedCube]]:
    try:
        plan = make_plan(folder)
    except Refusal as refusal:
        checked.faults.append(str(refusal))
    else:
        checked.notices += plan.notices
        return list(plan.readings.values()), plan.published
    # The plan stops at its first fault, and the user wants them all.
    readings = []
    for source in study.sources():
        try:
            readings.append(inspect_source(source, folder))
        except Refusal as refusal:
            checked.faults.append(str(refusal))
    return readings, []


class _Sampler:
    """Types each sample as the input models do, and judges its rows."""

    def __init__(self, study: Study, connection: duckdb.DuckDBPyConnection, checked: Checked):
        self._study = study
        self._connection = connection
        self._checked = checked
        self._knows_everyone = False

    def add(self, reading: Reading, source: dict[str, Any]) -> None:
        kind, is_whole = source["kind"], all(file["is_whole"] for file in source["files"])
        self._rows(f"create or replace table sampled as {input_query(source)}")
        self._checked.notices += source["notices"]
        # Snapshots bring people of their own.
        inputs = self._study.inputs
        if kind == ("persons" if inputs.persons else "stays") and not inputs.snapshots:
            self._rows("create table people as select person_id from sampled where not is_rejected")
            self._knows_everyone = is_whole
        self._rows(
            f"""
            create or replace table issues as
            select row_id, file, file_line, unnest(findings, recursive := true) from sampled
            {self._unknown_people(kind)}
            """
        )
        [(n_rows, n_rejected)] = self._rows(
            """
            select count(*), (select count(distinct row_id) from issues where action = 'rejected')
            from sampled
            """
        )
        sample = Sample(reading, is_whole, n_rows, n_rejected)
        self._checked.samples.append(sample)
        self._report_rejections(sample)
        self._report_repairs(sample)
        self._report_doubts(source)
        if is_whole and kind in ("stays", "births", "deaths"):
            self._report_window(reading)
        if is_whole and kind == "events":
            self._report_unknown_events()

    def _unknown_people(self, kind: str) -> str:
        if not (self._knows_everyone and kind in _PERSON_COLUMNS):
            return ""
        columns = _PERSON_COLUMNS[kind]
        is_known = " or ".join(f"{column} in (from people)" for column in columns)
        return f"""
            union all
            select row_id, file, file_line, 'unknown_person', 'rejected',
                coalesce({", ".join(columns)}) || ' is not among the persons'
            from sampled
            where coalesce({", ".join(columns)}) is not null and not is_rejected
                and ({is_known}) is not true
            """

    def _report_unknown_events(self) -> None:
        rows = self._rows("select distinct event from sampled where event is not null order by 1")
        known = [*EVENT_KINDS, *(name for (name,) in rows)]
        cubes = {name: each for name, each in self._study.cubes.items() if not each.counts}
        asked = [(name, x) for name, each in cubes.items() for x in (each.event, each.since)]
        self._checked.faults += [
            f"cubes.{name}: no row of inputs.events has the event {event}."
            f"{suggestion(event, known)} The events are: {listing(known, 30)}."
            for name, event in asked
            if event and event not in known
        ]

    def _report_rejections(self, sample: Sample) -> None:
        name, limit = sample.reading.source.name, self._study.max_rejected_share
        if sample.is_whole and not sample.n_rows:
            self._checked.notices.append(f"{name} has no rows.")
        if not sample.n_rejected:
            return
        examples = "".join(
            f"\n  {file}, line {line}: {detail}"
            for file, line, detail in self._rows(
                "select file, file_line, detail from issues where action = 'rejected' "
                f"order by row_id, detail limit {_N_EXAMPLES}"
            )
        )
        share = sample.n_rejected / sample.n_rows
        text = f"{name}: {_share(sample.n_rejected, sample)} cannot be used"
        if share > limit:
            self._checked.faults.append(
                f"{text}, and max_rejected_share allows {100 * limit:g}%. The first:{examples}\n"
                "Mend them, or raise max_rejected_share in study.yml to build without them."
            )
        else:
            self._checked.notices.append(f"{text}, and will be left out. The first:{examples}")

    def _report_repairs(self, sample: Sample) -> None:
        for n_rows, file, line, detail in self._rows(
            """
            select count(*), min_by(file, row_id), min_by(file_line, row_id), min_by(detail, row_id)
            from issues where action = 'repaired' and rule <> 'invalid_outline'
            group by rule order by count(*) desc, rule
            """
        ):
            self._checked.notices.append(
                f"{sample.reading.source.name}: {_share(n_rows, sample)} will be used without a "
                f"value, as in {file}, line {line}: {detail}"
            )

    def _report_doubts(self, source: dict[str, Any]) -> None:
        columns = [column for file in source["files"] for column in file["columns"].values()]
        doubts = [column["doubt"] for column in columns if "doubt" in column]
        self._checked.notices += [f"Unless later rows settle it: {x}" for x in doubts[:_N_EXAMPLES]]

    def _report_window(self, reading: Reading) -> None:
        window, is_stays = self._study.window, reading.source.kind == "stays"
        first, last = (
            ("start_date", "coalesce(end_date, 'infinity')") if is_stays else ("date",) * 2
        )
        [(start, end)] = self._rows(f"select min({first}), max({last}) from sampled")
        if window and start and (start > window.end or end < window.start):
            self._checked.notices.append(
                f"{reading.source.name} has nothing within the window, {window.start} to "
                f"{window.end}: its first date is {start}."
            )

    def _rows(self, query: str) -> list[tuple[Any, ...]]:
        return self._connection.execute(query).fetchall()


def _share(n_rows: int, sample: Sample) -> str:
    rows = f"{sample.n_rows:,} rows" if sample.is_whole else f"the first {sample.n_rows:,} rows"
    return f"{n_rows:,} of {rows} ({n_rows / sample.n_rows:.1%})"
