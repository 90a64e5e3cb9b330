"""Read a published table's labels, and stage its cells as Parquet for `input_<kind>`."""

import glob
import json
import re
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from lexiscube.errors import Refusal
from lexiscube.readers.codes import given_codes, recoded
from lexiscube.readers.inspection import MatchedTable, Reading
from lexiscube.readers.names import covariate_column, fold, listing, sql_text, yaml_text
from lexiscube.readers.published import meanings, totals, values
from lexiscube.readers.published.headers import SCALES, is_no_dimension, lists_measures
from lexiscube.readers.published.inspection import given_of
from lexiscube.readers.published.meanings import TOTAL, UNKNOWN, Meaning, Meanings
from lexiscube.readers.published.totals import Labelled

Json = dict[str, Any]

_MANY_LABELS = 100_000
"""A column that the cube does not use, with more labels than this, holds values or ids."""
_N_SHOWN = 10
_UNIONS = re.compile(r"((EU|EA|EEA)(\d\d\w*)?|EFTA|[A-Z]{2}_TOT|FX)(:.*)?")
"""Eurostat's codes for groups of countries, and for a country's former extent."""
_STRAY_SHARE = 0.01
_MEANING = {
    "label": "varchar",
    "number": "int",
    "part": "varchar",
    "category": "varchar",
    "start": "int",
    "end": "int",
    "only_shift": "int",
}


def is_of_cells(reading: Reading) -> bool:
    """Whether each row is a cell with its value. Otherwise it is one event."""
    given = given_of(reading.source)
    return given.measure in reading.columns and given.derive.get(given.measure, "").strip() != "1"


def label_columns(reading: Reading) -> list[str]:
    """Name the columns that are staged. Of records, only those that the cube uses are."""
    used = {*reading.source.dimensions, "period", "sex"}
    used |= {"cause"} if "cause_group" in used else set()
    names = [*(name for name in ("sex", *SCALES) if name in reading.columns), *reading.covariates]
    has_all = is_of_cells(reading)
    return [x for x in names if fold(x) in used or (has_all and not is_no_dimension(x))]


def stage_cells(
    reading: Reading, copied: Json, target: Path, connection: DuckDBPyConnection
) -> Json:
    """Finish a source whose files are ``copied`` as text, and describe it for the models."""
    stager = _Stager(reading, copied["files"], connection)
    stager.read()
    stager.write(target)
    rows = f"read_parquet({sql_text(glob.escape(str(target)))}, hive_partitioning = false)"
    return copied | {
        "rows": rows,
        "notices": [*copied["notices"], *stager.notices],
        "labels": stager.described(),
        "names": stager.names(),
    }


class _Stager:
    def __init__(self, reading: Reading, files: list[Json], connection: DuckDBPyConnection):
        self._reading, self._files, self._connection = reading, files, connection
        self._source, self._given = reading.source, given_of(reading.source)
        self._title = listing([file["name"] for file in files], 2)
        self._is_of_cells = is_of_cells(reading)
        self._columns: list[Labelled] = []
        self.notices: list[str] = []

    def read(self) -> None:
        names, measure = label_columns(self._reading), self._given.measure
        positions = [[_position(each, name) for name in names] for each in self._reading.tables]
        values.load_cells(self._connection, self._files, positions, measure, self._is_of_cells)
        if self._is_of_cells:
            self.notices += values.drop_notes(self._connection, self._files, len(names))
            self._keep_one_measure(names)
        self.notices += values.read_symbols(
            self._connection, self._files, measure, self._source.key
        )
        if not self._rows("select 1 from cells limit 1"):
            raise Refusal(f"{self._title} has no rows. Check the file, and its `where`.")
        found = (self._labelled(name, f"d{index}") for index, name in enumerate(names))
        self._columns = [each for each in found if each]
        if self._is_of_cells:
            self._check_repeats(len(names))
            self._find_blank_totals()
        for each in self._columns:
            if self._is_of_cells and each.name != "sex":
                self._find_totals(each)
            self._settle(each)
        self._resolve()
        if self._is_of_cells:
            self.notices += totals.differences(self._connection, self._columns, self._title)

    def write(self, target: Path) -> None:
        selected = [
            f"{x.column}_start as {x.name}, {x.column}_end as {x.name}_end"
            if x.name in SCALES
            else f"{x.column}_category as {'sex' if x.name == 'sex' else covariate_column(x.name)}"
            for x in self._columns
        ]
        selected += [
            f"{x.column}_only_shift as only_shift" for x in self._columns if x.name == "period"
        ]
        across = fold(self._given.across or "")
        place = next((f"{x.column}_number" for x in self._columns if fold(x.name) == across), "0")
        self._rows(
            f"""
            copy (
                select file_number, line, line * 10000 + {place} as place, fault, is_left_out,
                    amount, cast(record_key as text) as record_key,
                    {", ".join([*selected, *(f"{name}_text" for name in values.DATES)])}
                from resolved
            ) to {sql_text(str(target))} (format parquet, compression uncompressed)
            """
        )
        self._rows("drop view resolved; drop table cells")

    def names(self) -> list[Json]:
        """List what the file calls its codes, for the release."""
        return [
            {
                "variable": covariate_column(each.name),
                "code": meaning.category,
                "label": meaning.name,
            }
            for each in self._columns
            for meaning in each.meanings.values()
            if each.is_used and meaning.name
        ]

    def described(self) -> list[Json]:
        """Say how the labels were read, for `check`. What is left out comes first."""

        def order(item: tuple[str, Meaning]) -> tuple[bool, int]:
            return item[1].part == "part", item[1].start or 0

        return [
            {
                "name": each.name,
                "header": each.header,
                "is_used": each.is_used,
                "n_labels": len(each.meanings),
                "read": [
                    [label, meaning.spelt]
                    for label, meaning in _ends(sorted(each.meanings.items(), key=order))
                ],
            }
            for each in self._columns
        ]

    def _labelled(self, name: str, column: str) -> Labelled | None:
        is_used = fold(name) in self._source.dimensions or fold(name) == "cause"
        found = self._rows(
            f"select {column}, coalesce(sum(amount), 0), count(*) from cells where fault is null "
            f"group by all order by all {'' if is_used else f'limit {_MANY_LABELS}'}"
        )
        if len(found) == _MANY_LABELS and not is_used:
            return None
        titles: dict[str, str] = {}
        for matched in reversed(self._reading.tables):
            if (position := _position(matched, name)) is not None:
                header = matched.table.header[position]
                titles |= matched.table.labels.get(position, {})
        labels = {value: titles.get(value, value) for value, _, _ in found}
        return Labelled(
            name,
            header,
            column,
            is_used,
            sums={value: total for value, total, _ in found},
            n_rows={value: n_rows for value, _, n_rows in found},
            meanings=self._meanings(name, labels),
        )

    def _meanings(self, name: str, labels: dict[str, str]) -> Meanings:
        if name == "sex":
            return meanings.read_sexes(labels)
        if name in ("age", "parity"):
            return meanings.read_ages(labels, self._is_of_cells and name == "age")
        if name in SCALES:
            stock = getattr(self._given, "stock", None)
            return meanings.read_years(labels, stock if name == "period" else None)
        ours = recoded(labels, given_codes(self._source, name), labels)
        return meanings.read_categories(labels) | {
            value: TOTAL if meanings.is_total(code) else Meaning(category=code)
            for value, code in ours.items()
        }

    def _check_repeats(self, n_labels: int) -> None:
        dates = [f"{name}_text" for name in values.DATES if name in self._reading.columns]
        labels = ", ".join([*(f"d{index}" for index in range(n_labels)), *dates]) or "true"
        [(n_repeats,)] = self._rows(f"select count(*) - count(distinct hash({labels})) from cells")
        if not n_repeats:
            return
        [(first, last)] = self._rows(
            "select min((file_number, line)), max((file_number, line)) from cells "
            f"group by {labels} order by count(*) > 1 desc, 1 limit 1"
        )
        places = " and ".join(f"{self._files[n - 1]['name']}, line {x}" for n, x in (first, last))
        found = f"{n_repeats:,} cells have the same labels as another, as in {places}."
        if self._given.across or first[0] != last[0]:
            raise Refusal(
                f"{found} They would count twice. Give each cell once: take out the rows that two "
                "downloads share, or add the column that tells them apart."
            )
        self.notices.append(f"{found} They are added up.")

    def _keep_one_measure(self, names: list[str]) -> None:
        """Of several measures in one column, keep ours, or else refuse to add them up."""
        first = self._reading.tables[0]
        listed = {
            f"d{index}": first.table.header[at]
            for index, name in enumerate(names)
            if (at := _position(first, name)) is not None
            and fold(name) not in self._source.dimensions
            and (at == first.table.measures_at or lists_measures(first.table.header[at]))
        }
        for column in listed:
            is_ours = f"lower(split_part({column}, ':', 1)) = '{self._given.measure}'"
            self._rows(
                f"delete from cells where not {is_ours} and exists (from cells where {is_ours})"
            )
        for column, header in listed.items():
            labels = [x for (x,) in self._rows(f"select distinct {column} from cells order by 1")]
            if len(labels) > 1:
                titles = first.table.labels.get(first.table.header.index(header), {})
                labels = [titles.get(each, each) for each in labels]
                raise Refusal(
                    f"{self._title}, column {header}: {listing(labels, 10)} are different "
                    f"measures, which cannot be added up. In study.yml, under {self._source.key}, "
                    f"keep one:\n    where: {{{yaml_text(header)}: [{yaml_text(labels[0])}]}}"
                )

    def _find_blank_totals(self) -> None:
        """Spain's tables have a column for each level of areas, and a blank for their total."""
        first = self._reading.tables[0]
        is_nested = False
        for each in sorted(self._columns, key=lambda x: _position(first, x.name) or 0):
            blank = each.sums.get("", 0)
            rest = sum(each.sums.values()) - blank
            is_nested = not each.parts or (is_nested and 0.3 * rest < blank < 3.1 * rest)
            if is_nested and each.parts:
                each.meanings[""] = TOTAL

    def _find_totals(self, own: Labelled) -> None:
        if own.name in SCALES:
            own.meanings |= {x: TOTAL for x in own.meanings if x.upper() == "T"}
            return
        kept = set(map(fold, self._source.dimensions.get(fold(own.name), [])))
        parts = [x for x in own.parts if not kept or fold(own.meanings[x].category or "") in kept]
        if declared := self._declared_totals(own, parts):
            is_whole = len(declared) == 1 and TOTAL not in own.meanings.values()
            own.meanings |= dict.fromkeys(declared, TOTAL if is_whole else Meaning("subtotal"))
        unions = [x for x in parts if fold(own.header) == "geo" and _UNIONS.fullmatch(x)]
        own.meanings |= dict.fromkeys(unions * (len(unions) < len(parts)), Meaning("subtotal"))
        parts = [label for label in parts if own.meanings[label].part == "part"]
        has_withheld = bool(self._rows("select 1 from cells where amount is null limit 1"))
        if larger := totals.larger_areas(own, parts, has_withheld):
            own.meanings |= dict.fromkeys(larger, Meaning("subtotal"))
            parts = [label for label in parts if own.meanings[label].part == "part"]
            self.notices.append(
                f"{self._title}, column {own.header}: {listing(larger, 6)} hold the sums of longer "
                "codes, and are left out as totals."
            )
        if found := totals.sum_of_the_others(self._connection, own, self._columns, parts):
            label, is_sure = found
            said = f"{self._title}, column {own.header}: {label or 'a blank'} is the others' sum"
            if is_sure:
                own.meanings[label] = TOTAL
            if label.upper() != "T":
                self.notices.append(
                    f"{said}, and is left out as their total."
                    if is_sure
                    else f"{said}. If it is their total, under {self._source.key}, add\n"
                    f"    codes: {{{yaml_text(own.name)}: {{total: [{yaml_text(label)}]}}}}"
                )

    def _declared_totals(self, own: Labelled, parts: list[str]) -> list[str]:
        """List the codes that hold others among ``parts``, by the file's own word."""
        holders: dict[str, str] = {}
        for matched in self._reading.tables:
            position = _position(matched, own.name)
            holders |= {} if position is None else matched.table.holders.get(position, {})
        found: set[str] = set()
        level = set(parts)
        while level := {holders[code] for code in level if code in holders} - found:
            found |= level
        return sorted(found.intersection(parts))

    def _settle(self, own: Labelled) -> None:
        """Refuse the labels that cannot be read or used. A few among records are unknown."""
        place = f"{self._title}, column {own.header}"
        unread = [label for label, each in own.meanings.items() if each.part == "unreadable"]
        share = sum(own.n_rows[label] for label in unread) / max(1, sum(own.n_rows.values()))
        is_needed = own.is_used or (own.name == "period" and self._is_of_cells)
        if unread and is_needed and (self._is_of_cells or share > _STRAY_SHARE):
            ours = {"sex": "female", "age": "5-9", "parity": "1"}.get(own.name, "2001-2005")
            raise Refusal(
                f"{place}: {listing(unread, 10)} cannot be read as {own.name}. In study.yml, under "
                f"{self._source.key}, say what each means, or that it is a total or unknown:\n"
                f"    codes: {{{own.name}: {{{ours}: [...], total: [...], unknown: [...]}}}}"
            )
        own.meanings |= dict.fromkeys(unread, Meaning(category=UNKNOWN))
        wholes = [label for label, each in own.meanings.items() if each == TOTAL]
        if wholes and not self._is_of_cells:
            raise Refusal(
                f"{place} has {wholes[0]}, so the rows are cells of a table and not events. In "
                f"study.yml, under {self._source.key}, name the column of values:\n"
                "    columns: {n_events: ...}"
            )
        if own.parts or not own.meanings:
            return
        if not wholes:
            raise Refusal(
                f"{place}: none of {listing(list(own.meanings), 3)} is on the day that "
                f"{self._source.key}.stock gives. Correct it."
            )
        if own.is_used or len(wholes) > 1:
            raise Refusal(
                f"{place} has only totals ({listing(wholes, 3)}). Download its categories, or "
                f"keep one total with `where` under {self._source.key}, and take {own.name} out "
                "of the cube."
            )
        own.meanings[wholes[0]] = Meaning(category="total")

    def _resolve(self) -> None:
        """Make the view `resolved`: the cells, beside what their labels mean."""
        selected, joins = ["cells.*"], []
        for each in self._columns:
            rows = [
                {"label": label, "number": number, **asdict(meaning)}
                for number, (label, meaning) in enumerate(each.meanings.items())
            ]
            self._rows(
                f"create or replace table {each.column}_labels as select unnest(from_json("
                f"{sql_text(json.dumps(rows))}, '[{json.dumps(_MEANING)}]'), recursive := true)"
            )
            selected += [f'{each.column}_labels."{x}" as {each.column}_{x}' for x in _MEANING]
            labels = f"{each.column}_labels"
            joins.append(f"left join {labels} on {labels}.label = cells.{each.column}")
        self._rows(
            f"create or replace view labelled as select {', '.join(selected)} "
            f"from cells {' '.join(joins)}"
        )
        nested = [self._is_within(x) for x in self._columns if x.name in SCALES]
        is_no_part = [f"coalesce({each.column}_part <> 'part', false)" for each in self._columns]
        self._rows(
            f"""
            create or replace view resolved as
            select *, {" or ".join([*is_no_part, "is_within"])} as is_left_out
            from (select *, {" or ".join([*nested, "false"])} as is_within from labelled as own)
            """
        )

    def _is_within(self, own: Labelled) -> str:
        """Write whether a row is a subtotal. 85+ is one only where the rows go on to 85-89."""
        wider = totals.wider_groups(own, self._title, self._source.key) if self._is_of_cells else {}
        if not wider:
            return "false"
        at = own.column
        same = [x.column for x in self._columns if x.is_key and x is not own]
        is_inside = " and ".join(
            [
                *(f"finer.{column} = own.{column}" for column in same),
                f"finer.{at}_start >= own.{at}_start and finer.{at}_end <= own.{at}_end",
                f"finer.{at}_end - finer.{at}_start < own.{at}_end - own.{at}_start",
            ]
        )
        self._rows(
            f"""
            create or replace table {at}_subtotals as
            select distinct {", ".join([at, *same])} from labelled as own
            where {at} in ({", ".join(map(sql_text, wider))})
                and exists (from labelled as finer where {is_inside})
            """
        )
        for (label,) in self._rows(f"select distinct {at} from {at}_subtotals order by all"):
            whole = own.meanings[label]
            if not wider[label]:
                inner = next(
                    other
                    for other, x in own.meanings.items()
                    if x != whole and x.start in range(whole.start or 0, whole.end or 0)
                )
                raise totals.overlapping(own, [inner, label], self._title, self._source.key)
            own.meanings[label] = replace(whole, category="subtotal")
        matches = " and ".join(f"found.{column} = own.{column}" for column in (at, *same))
        return f"exists (from {at}_subtotals as found where {matches})"

    def _rows(self, query: str) -> list[tuple[Any, ...]]:
        return self._connection.execute(query).fetchall()


def _ends(items: list[tuple[str, Meaning]]) -> list[tuple[str, Meaning]]:
    return items[:_N_SHOWN] + items[_N_SHOWN:][-_N_SHOWN:]


def _position(matched: MatchedTable, name: str) -> int | None:
    found = {fold(own): at for own, at in (matched.covariates | matched.columns).items()}
    return found.get(fold(name))
