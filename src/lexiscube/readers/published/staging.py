"""Read a published table's labels, and stage its cells as Parquet for `input_<kind>`."""

import glob
from pathlib import Path

from duckdb import DuckDBPyConnection

from lexiscube.errors import Refusal
from lexiscube.readers.inspection import Reading
from lexiscube.readers.names import covariate_column, fold, sql_text
from lexiscube.readers.published import columns, sums, totals, units, values, versions
from lexiscube.readers.published.cells import Cells, Json, position_of
from lexiscube.readers.published.headers import SCALES, is_no_dimension
from lexiscube.readers.published.inspection import given_of
from lexiscube.readers.published.meanings import Meaning
from lexiscube.readers.published.resolving import resolve

_N_SHOWN = 10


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
    cells = Cells(reading, copied["files"], connection, is_of_cells(reading))
    _read(cells)
    _write(cells, target)
    rows = f"read_parquet({sql_text(glob.escape(str(target)))}, hive_partitioning = false)"
    return copied | {
        "rows": rows,
        "notices": [*copied["notices"], *cells.notices],
        "labels": _described(cells),
        "names": _names(cells),
    }


def _read(cells: Cells) -> None:
    names, measure = label_columns(cells.reading), cells.given.measure
    positions = [[position_of(each, name) for name in names] for each in cells.reading.tables]
    values.load_cells(cells.connection, cells.files, positions, measure, cells.is_of_cells)
    if cells.is_of_cells:
        cells.notices += values.drop_notes(cells.connection, cells.files, len(names))
    units.drop_subheadings(cells, names)
    if cells.is_of_cells:
        sums.keep_one_measure(cells, names)
    cells.notices += values.read_symbols(cells.connection, cells.files, measure, cells.source.key)
    if not cells.rows("select 1 from cells limit 1"):
        raise Refusal(f"{cells.title} has no rows. Check the file, and its `where`.")
    found = (columns.read_column(cells, name, f"d{index}") for index, name in enumerate(names))
    cells.columns = [each for each in found if each]
    if cells.is_of_cells:
        sums.check_repeats(cells, len(names))
        totals.find_blank_totals(cells)
    for each in cells.columns:
        if cells.is_of_cells and each.name != "sex":
            totals.find_totals(cells, each)
        columns.settle(cells, each)
    resolve(cells)
    if cells.is_of_cells:
        cells.notices += totals.differences(cells.connection, cells.columns, cells.title)
        cells.notices += versions.summed_versions(cells)


def _write(cells: Cells, target: Path) -> None:
    selected = [
        f"{x.column}_start as {x.name}, {x.column}_end as {x.name}_end"
        if x.name in SCALES
        else f"{x.column}_category as {'sex' if x.name == 'sex' else covariate_column(x.name)}"
        for x in cells.columns
    ]
    selected += [
        f"{x.column}_only_shift as only_shift" for x in cells.columns if x.name == "period"
    ]
    across = fold(cells.given.across or "")
    place = next((f"{x.column}_number" for x in cells.columns if fold(x.name) == across), "0")
    cells.rows(
        f"""
        copy (
            select file_number, line, line * 10000 + {place} as place, fault, is_left_out,
                amount, cast(record_key as text) as record_key,
                {", ".join([*selected, *(f"{name}_text" for name in values.DATES)])}
            from resolved
        ) to {sql_text(str(target))} (format parquet, compression uncompressed)
        """
    )
    cells.rows("drop view resolved; drop table cells")


def _names(cells: Cells) -> list[Json]:
    """List what the file calls its codes, for the release."""
    return [
        {
            "variable": covariate_column(each.name),
            "code": meaning.category,
            "label": meaning.name,
        }
        for each in cells.columns
        for meaning in each.meanings.values()
        if each.is_used and meaning.name
    ]


def _described(cells: Cells) -> list[Json]:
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
        for each in cells.columns
    ]


def _ends(items: list[tuple[str, Meaning]]) -> list[tuple[str, Meaning]]:
    return items[:_N_SHOWN] + items[_N_SHOWN:][-_N_SHOWN:]
