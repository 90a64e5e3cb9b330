"""The two steps of reading any source. Published tables and outlines have more to do in each."""

from dataclasses import replace
from pathlib import Path

import duckdb

from lexiscube.readers import inspection, staging
from lexiscube.readers.inspection import Reading
from lexiscube.readers.kinds import PUBLISHED
from lexiscube.readers.published.inspection import inspect_published
from lexiscube.readers.published.staging import stage_cells
from lexiscube.readers.staging import Json
from lexiscube.study.inputs import Source


def inspect_source(source: Source, folder: Path) -> Reading:
    """Open the files of ``source`` and check that they have the columns that it needs."""
    if source.kind == "boundaries":
        # Imported late: a study with no outlines need not wait for GDAL and GEOS.
        from lexiscube.readers.outlines.inspection import inspect_outlines

        return inspect_outlines(source, folder)
    inspect = inspect_published if source.kind in PUBLISHED else inspection.inspect_source
    return inspect(source, folder)


def stage(
    readings: list[Reading], scratch: Path, settings: dict[str, str], max_rows: int | None = None
) -> list[Json]:
    """Stage every file in ``scratch``, and return what the macros read as `study().sources`.

    ``settings`` are DuckDB's. With ``max_rows``, only the start of each long file is staged, but
    for published tables and outlines, which can be judged only as a whole.
    """
    special = dict.fromkeys(PUBLISHED, _stage_published) | {"boundaries": _stage_outlines}
    others = [each for each in readings if each.source.kind not in special]
    staged = iter(staging.stage(others, scratch, settings, max_rows))
    return [
        special[each.source.kind](each, scratch.absolute() / f"table_{index}", settings)
        if each.source.kind in special
        else next(staged)
        for index, each in enumerate(readings)
    ]


def _stage_outlines(reading: Reading, folder: Path, settings: dict[str, str]) -> Json:
    from lexiscube.readers.outlines.staging import stage_outlines

    [copied] = staging.stage([reading], folder, settings)
    with duckdb.connect(config=dict(settings)) as connection:
        return stage_outlines(reading, copied, folder / "outlines.parquet", connection)


def _stage_published(reading: Reading, folder: Path, settings: dict[str, str]) -> Json:
    # The labels are read afterwards, and by other rules than a register's covariates.
    bare = [
        replace(
            each, covariates={}, columns={x: at for x, at in each.columns.items() if x != "age"}
        )
        for each in reading.tables
    ]
    [copied] = staging.stage([replace(reading, tables=bare)], folder, settings)
    with duckdb.connect(config=dict(settings)) as connection:
        described = stage_cells(reading, copied, folder / "cells.parquet", connection)
    for copy in folder.glob("*.csv"):
        copy.unlink()
    return described
