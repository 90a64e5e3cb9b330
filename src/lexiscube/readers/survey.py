"""One pass over a staged copy, to learn how it spells its dates, numbers and codes."""

import glob
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from duckdb import DuckDBPyConnection

from lexiscube.readers.decoding import MAX_ROW_BYTES
from lexiscube.readers.kinds import Role
from lexiscube.readers.names import sql_text
from lexiscube.readers.table import Table

_SPACE = r"[\s\pZ]*"
_TIME = r"([T ,]+\d\d?:\d\d.*)?"
_MONTH = r"(0?\d|1[0-2]|99)"
_TWO_DIGIT_MONTH = r"(0\d|1[0-2]|99)"
_YEAR = r"(1[5-9]|20)\d\d(\.0+)?"
# What each value shows. The first pattern that fits names its shape.
_SHAPES: dict[Role, dict[str, str]] = {
    "date": {
        "day_first": rf"(1[3-9]|2\d|3[01])[-/. ]+{_MONTH}[-/. ]+\d{{4}}{_TIME}",
        "month_first": rf"{_MONTH}[-/. ]+(1[3-9]|2\d|3[01])[-/. ]+\d{{4}}{_TIME}",
        "same_either_way": "({})[-/. ]+\\d{{4}}{}".format(
            "|".join(f"0?{number}[-/. ]+0?{number}" for number in (*range(13), 99)), _TIME
        ),
        "either_way": rf"{_MONTH}[-/. ]+{_MONTH}[-/. ]+\d{{4}}{_TIME}",
        "short_year": rf"\d\d?[-/. ]+(\d\d?|\pL+)[-/. ]+\d\d{_TIME}",
        "packed_day_first": rf"(1[3-9]|2\d|3[01]){_TWO_DIGIT_MONTH}{_YEAR}",
        "packed_month_first": rf"{_MONTH}(1[3-9]|2\d|3[01]){_YEAR}",
        "packed": rf"{_MONTH}{_TWO_DIGIT_MONTH}{_YEAR}",
        "six_digits": r"\d{6}(\.0+)?",
        "decimal_year": r"(1[5-9]|20)\d\d[.,]\d*[1-9]\d*",
        "placeholder": r"-?(0+|9+)([.,]0+)?|-1|1000",
        "serial": r"[1-8]\d{4}([.,]\d+)?",
        "year": _YEAR,
        "day_or_month": r"\d\d?([.,]0+)?",
        "count": r"(-\d{1,6}|\d{1,4})([.,]\d+)?",
        "evening": r"[\d-]{10}[T ](1[3-9]|2[0-3]):[03]0(:00(\.0+)?)?(Z|\+00(:?00)?)?",
        "timed": r"[\d-]{10}[T ].*",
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


def rows_of(table: Table, copy: Path) -> str:
    """Write the SQL that reads a staged copy, here and in the models."""
    fields = "".join(f"'c{position}': 'varchar', " for position in range(len(table.header)))
    return (
        f"read_csv({sql_text(glob.escape(str(copy)))}, delim = {sql_text(table.separator)}, "
        f"columns = {{{fields}'fault': 'varchar', 'line': 'bigint'}}, "
        f"max_line_size = {4 * MAX_ROW_BYTES}, header = false, auto_detect = false, "
        """quote = '"', escape = '"', new_line = '\\n', hive_partitioning = false)"""
    )


def survey(
    connection: DuckDBPyConnection, table: Table, copy: Path, columns: list[tuple[int, Role]]
) -> dict[tuple[int, Role], ColumnSurvey]:
    """Count the shapes or values in each of the ``columns``, given by position and role."""
    surveys = {column: ColumnSurvey() for column in columns}
    if not surveys:
        return surveys
    shapes = ", ".join(f"{_shape(*column)} as s{index}" for index, column in enumerate(surveys))
    examples = ", ".join(f"any_value(c{at}) as e{index}" for index, (at, _) in enumerate(surveys))
    found = ", ".join(f"{{'at': {i}, 'shape': s{i}, 'example': e{i}}}" for i in range(len(surveys)))
    # One grouping by all the columns is much quicker than one by each.
    groups = connection.execute(
        f"""
        with combinations as (
            select {shapes}, {examples}, count(*) as n_rows from {rows_of(table, copy)} group by all
        )
        select "at", shape, min(example), sum(n_rows)
        from (select unnest([{found}], recursive := true), n_rows from combinations)
        where shape <> ''
        group by all
        order by all
        """
    )
    in_order = list(surveys.values())
    for index, shape, example, n_rows in groups.fetchall():
        in_order[index].counts[shape] = n_rows
        in_order[index].examples[shape] = example.strip()
    return surveys


def count_range(connection: DuckDBPyConnection, columns: list[tuple[str, int]]) -> tuple[int, int]:
    """Find the least and greatest number in date columns, given by their rows and position.

    A hundredth at each end is left out, as codes for a missing date.
    """
    texts = " union all ".join(f"select trim(c{at}) as text from {rows}" for rows, at in columns)
    [(ends,)] = connection.execute(
        rf"""
        select quantile_disc(cast(regexp_extract(text, '^-?\d+') as integer), [0.01, 0.99])
        from ({texts})
        where regexp_full_match(text, '-?\d{{1,6}}([.,]\d+)?')
            and not regexp_full_match(text, $${_SHAPES["date"]["placeholder"]}$$)
        """
    ).fetchall()
    return (ends[0], ends[1]) if ends else (0, 0)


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
