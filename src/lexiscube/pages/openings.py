"""The view on which a table opens: its subject, not its totals."""

from lexiscube.export.descriptions import EXACT_AGES, TOTAL, Category, Dimension, Table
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


def parts(table: Table) -> list[Dimension]:
    """List the dimensions over which the figures add up, so that a chart may stack them."""
    if table.kind == "gap":
        return [each for each in table.dimensions if each.is_detail or each.role == "age"]
    return _states(table)[1:]


def _states(table: Table) -> list[Dimension]:
    """Give a state table's state before and after."""
    by_name = {each.name.casefold(): each for each in table.dimensions}
    pairs = ([x, by_name[f"to_{name}"]] for name, x in by_name.items() if f"to_{name}" in by_name)
    return next(pairs, []) if table.kind == "state_table" else []


def opening(table: Table) -> Json:
    """Choose the measure, the rows and the columns. A period that is left over is the latest."""
    varied = [dimension for dimension in table.dimensions if len(dimension.categories) > 1]
    stacked = _states(table) or sorted(parts(table), key=lambda dimension: dimension.role != "age")
    others = stacked + sorted(
        (each for each in varied if each not in stacked), key=lambda each: _rank(table, each)
    )
    row = others.pop(0) if others else None
    if row and not stacked and _rank(table, row) == _SUBJECT:
        # Kinds of people are compared within each sex.
        others.sort(key=lambda other: other.role != "sex")
    column = next(
        (
            other
            for other in others
            if len(other.categories) <= MOST_COLUMNS
            and (other in stacked or _rank(table, other) not in (_EXACT_AGE, _SETTING))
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
        return _EXACT_AGE if table.kind in EXACT_AGES else _AGE
    return _PERIOD if dimension.role == "period" else _OTHER_SCALE
