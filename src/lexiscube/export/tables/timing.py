"""A table's time, for the formats that need every value to have one."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.catalogue.descriptions import TOTAL, Category, Dimension
from lexiscube.catalogue.names import distinct
from lexiscube.catalogue.words import word
from lexiscube.export.tables.cells import Cells

Days = tuple[date, date]
"""The first and the last."""


def days_of(cells: Cells, period: Category | None = None) -> Days | None:
    """Give the days of one period, or of the whole table. None if it does not say."""
    table = cells.table
    listed = cells.time.categories if cells.time else ()
    years = [int(year) for year in re.findall(r"\d+", table.period or "")]
    years = years or [day.year for day in cells.publication.window or ()]
    periods = [period] if period and not period.is_total else listed
    starts = [each.lower_bound for each in periods if each.lower_bound is not None]
    if starts:
        ends = [
            (each.upper_bound or max([*years, *starts]) + 1) - 1
            for each in periods
            if not each.is_total
        ]
        years = [*starts, *ends]
    if not years or not date.min.year <= min(years) <= max(years) <= date.max.year:
        return None
    first, last = date(min(years), 1, 1), date(max(years), 12, 31)
    return max(first, table.first_day or first), min(last, table.last_day or last)


def by_period(cells: Cells) -> Iterator[tuple[Cells, bool]]:
    """Give a table whose last dimension is time with no total, then one of any totals over it."""
    table, time = cells.table, cells.time
    others = tuple(each for each in table.dimensions if each is not time)
    rows = cells.rows
    if time:
        is_total = pc.equal(rows[time.name], TOTAL)
        periods = tuple(replace(x, parent=None) for x in time.categories if not x.is_total)
        dimensions = (*others, replace(time, categories=periods))
        yield (
            Cells(
                cells.publication,
                replace(table, dimensions=dimensions),
                rows.filter(pc.invert(is_total)),
            ),
            False,
        )
        rows = rows.filter(is_total).drop_columns([time.name])
    if rows.num_rows and (days := days_of(cells)):
        first, last = (day.year for day in days)
        languages = cells.publication.languages
        label = table.period or (f"{first}-{last}" if last > first else str(first))
        label += " (provisional)" * table.is_provisional
        whole = Category(
            str(first), dict.fromkeys(languages, label), is_provisional=table.is_provisional
        )
        [name] = distinct(["period"], taken=rows.column_names)
        dimensions = (*others, Dimension(name, word("period", languages), (whole,), "period"))
        rows = rows.append_column(name, pa.repeat(whole.code, rows.num_rows))
        yield Cells(cells.publication, replace(table, dimensions=dimensions), rows), bool(time)
