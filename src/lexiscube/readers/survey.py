"""One pass over a staged copy, to learn how it spells its dates, numbers and codes."""

import glob
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from lexiscube.readers.decoding import MAX_ROW_BYTES
from lexiscube.readers.kinds import Role
from lexiscube.readers.table import FAULT_MARK, Table

_SPACE = r"[\s\pZ]*"
_TIME = r"([T ,]+\d\d?:\d\d.*)?"
# What each value shows. The first pattern that fits names its shape.
_SHAPES: dict[Role, dict[str, str]] = {
    "date": {
        "day_first": rf"(1[3-9]|2\d|3[01])[-/. ]+(0?[1-9]|1[0-2])[-/. ]+\d{{4}}{_TIME}",
        "month_first": rf"(0?[1-9]|1[0-2])[-/. ]+(1[3-9]|2\d|3[01])[-/. ]+\d{{4}}{_TIME}",
        "same_either_way": "({})[-/. ]+\\d{{4}}{}".format(
            "|".join(f"0?{number}[-/. ]+0?{number}" for number in range(1, 13)), _TIME
        ),
        "either_way": rf"(0?[1-9]|1[0-2])[-/. ]+(0?[1-9]|1[0-2])[-/. ]+\d{{4}}{_TIME}",
        "short_year": rf"\d\d?[-/. ]+(\d\d?|\pL+)[-/. ]+\d\d{_TIME}",
        "serial": r"[1-8]\d{4}([.,]\d+)?",
    },
    "number": {
        "point_or_thousands": r"[-+]?[1-9]\d{0,2}\.\d{3}",
        "comma_or_thousands": r"[-+]?[1-9]\d{0,2},\d{3}",
        "point": r"[-+]?([\d ,']*\.\d+([eE][-+]?\d+)?|\d{1,3}(,\d{3}){2,})",
        "comma": r"[-+]?([\d .']*,\d+([eE][-+]?\d+)?|\d{1,3}(\.\d{3}){2,})",
    },
}
# Most values are of these, which leave nothing to settle and need no regular expression.
_PLAIN: dict[Role, str] = {
    "date": "{0} like '____-__-__'",
    "number": "not contains({0}, '.') and not contains({0}, ',')",
}


@dataclass
class ColumnSurvey:
    counts: Counter[str] = field(default_factory=Counter)
    """The rows of each shape or, in a coded column, of each value."""
    examples: dict[str, str] = field(default_factory=dict)
    """A value of each shape."""


def reading_options(table: Table, copy: Path) -> dict[str, str | int]:
    """Describe a staged copy, as `read_csv` needs it here and in the models."""
    return {
        "path": glob.escape(str(copy)),
        "separator": table.separator,
        "width": len(table.header),
        "max_line_size": 4 * MAX_ROW_BYTES,
    }


def survey(
    connection: DuckDBPyConnection, table: Table, copy: Path, columns: list[tuple[int, Role]]
) -> dict[tuple[int, Role], ColumnSurvey]:
    """Count the shapes or values in each of the ``columns``, given by position and role."""
    surveys = {column: ColumnSurvey() for column in columns}
    if not surveys:
        return surveys
    shapes = [f"{_shape(*column)} as s{index}" for index, column in enumerate(surveys)]
    examples = [f"any_value(c{position})" for position, _ in surveys]
    fields = ", ".join(f"'c{position}': 'varchar'" for position in range(len(table.header)))
    options = reading_options(table, copy)
    groups = connection.execute(
        f"""
        select count(*), [{", ".join(f"s{index}" for index in range(len(surveys)))}],
            [{", ".join(examples)}]
        from (
            select *, {", ".join(shapes)}
            from read_csv(
                $path, delim = $separator, columns = {{{fields}}}, max_line_size = $max_line_size,
                header = false, auto_detect = false, quote = '"', escape = '"', new_line = '\\n',
                hive_partitioning = false
            )
        )
        group by {", ".join(f"s{index}" for index in range(len(surveys)))}
        """,
        {key: options[key] for key in ("path", "separator", "max_line_size")},
    )
    while rows := groups.fetchmany(10_000):
        for n_rows, found, values in rows:
            for column, shape, value in zip(surveys.values(), found, values, strict=True):
                if shape and not value.startswith(FAULT_MARK):
                    column.counts[shape] += n_rows
                    column.examples.setdefault(shape, value.strip())
    return surveys


def _shape(position: int, role: Role) -> str:
    value = f"c{position}"
    if role not in _SHAPES:
        return f"trim({value})"
    branches = " ".join(
        f"when regexp_full_match({value}, $${_SPACE}(?:{pattern}){_SPACE}$$) then '{shape}'"
        for shape, pattern in _SHAPES[role].items()
    )
    return f"""case
        when {value} is null then null
        when {_PLAIN[role].format(value)} then 'other'
        {branches}
        else 'other'
    end"""
