"""The view on which a table opens: its subject, not its totals."""

from lexiscube.catalogue.descriptions import EXACT_AGES, TOTAL, Category, Dimension, Table
from lexiscube.catalogue.meanings import meaning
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
    return flow(table) if table.kind == "state_table" else []


def flow(table: Table) -> list[Dimension]:
    """Give the dimension before a change, and the one after it."""
    by_name = {each.name.casefold(): each for each in table.dimensions}
    pairs = ([x, by_name[f"to_{name}"]] for name, x in by_name.items() if f"to_{name}" in by_name)
    return next(pairs, [])


def opening(table: Table) -> Json:
    """Choose the measure, the rows and the columns. A period that is left over is the latest."""
    if own := _of_population(table):
        return own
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


def _of_population(table: Table) -> Json | None:
    """Open on the latest pyramid, on one place's balance, or on where one place's leavers go."""
    by_role = {each.role: each for each in table.dimensions if each.categories}
    texts = [x for x in table.dimensions if x.role != "sex" and _rank(table, x) == _SUBJECT]
    latest = {x.name: x.codes[-1] for x in table.dimensions if x is by_role.get("period")}

    def view(measure: str, axes: list[Dimension], fixed: list[Dimension]) -> Json:
        firsts = {x.name: one.code for x in fixed for one in x.categories[::-1] if not one.is_total}
        names = [each.name for each in axes]
        shown = {name: code for name, code in (latest | firsts).items() if name not in names}
        return {"measure": measure, "rows": names[:1], "columns": names[1:], "shown": shown}

    if table.kind == "balance" and "period" in by_role:
        return view("n_end", [by_role["period"]], texts[:1])
    if table.measures[0].name == "n_people" and {"age", "sex"} <= by_role.keys():
        return view("n_people", [by_role["age"], by_role["sex"]], [])
    if table.kind == "cube" and (pair := flow(table)):
        return view("n_events", pair[1:], pair[:1])
    return None


def _rank(table: Table, dimension: Dimension) -> int:
    has_total = TOTAL in dimension.codes
    if dimension.role == "sex":
        return _SEX
    if all(category.lower_bound is None for category in dimension.categories):
        return _SUBJECT if has_total else _SETTING
    if dimension.role == "age":
        return _EXACT_AGE if table.kind in EXACT_AGES else _AGE
    return _PERIOD if dimension.role == "period" else _OTHER_SCALE
