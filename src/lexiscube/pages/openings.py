"""The view on which a table opens: its subject, not its totals."""

from lexiscube.export.descriptions import TOTAL, Category, Dimension, Table
from lexiscube.export.meanings import meaning
from lexiscube.pages.data_files import Json

MOST_COLUMNS = 12

# What a dimension is to its table, from what the table is most about to what it is least about.
# A setting picks a variant of the figures, such as their smoothing.
_SUBJECT, _AGE, _PERIOD, _OTHER_SCALE, _EXACT_AGE, _SEX, _SETTING = range(7)


def counts_twice(table: Table, dimension: Dimension) -> bool:
    """Whether the total counts each birth for its mother and again for its father."""
    is_births = table.event == "birth" and dimension.role == "sex"
    return is_births and {TOTAL, "female", "male"} <= set(dimension.codes)


def usual_category(table: Table, dimension: Dimension) -> Category:
    """What a filter shows unasked: the total if it is sound, else the latest year or the first."""
    by_code = dict(zip(dimension.codes, dimension.categories, strict=True))
    if counts_twice(table, dimension):
        return by_code["female"]
    return by_code.get(TOTAL) or dimension.categories[-1 if dimension.role == "period" else 0]


def opening(table: Table) -> Json:
    """Choose the measure, the rows and the columns. A period that is left over is the latest."""
    varied = [dimension for dimension in table.dimensions if len(dimension.categories) > 1]
    others = sorted(varied, key=lambda dimension: _rank(table, dimension))
    row = others.pop(0) if others else None
    if row and _rank(table, row) == _SUBJECT:
        # Kinds of people are compared within each sex.
        others.sort(key=lambda other: other.role != "sex")
    column = next(
        (
            other
            for other in others
            if len(other.categories) <= MOST_COLUMNS
            and _rank(table, other) not in (_EXACT_AGE, _SETTING)
            and not counts_twice(table, other)
        ),
        None,
    )
    main = (each for each in table.measures if meaning(each.name, table.event).is_main)
    return {
        "measure": next(main, table.measures[0]).name,
        "rows": [row.name] if row else [],
        "columns": [column.name] if column else [],
        "shown": {
            other.name: other.codes[-1]
            for other in others
            if other.role == "period" and other is not column
        },
    }


def _rank(table: Table, dimension: Dimension) -> int:
    has_total = TOTAL in dimension.codes
    if dimension.role == "sex":
        return _SEX
    if all(category.lower_bound is None for category in dimension.categories):
        return _SUBJECT if has_total else _SETTING
    if dimension.role == "age":
        return _EXACT_AGE if table.kind == "life_table" else _AGE
    return _PERIOD if dimension.role == "period" else _OTHER_SCALE
