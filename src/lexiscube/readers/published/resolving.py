"""Put beside each cell what its labels mean, and whether it is left out as a total."""

import json
from dataclasses import asdict, replace
from itertools import pairwise

from lexiscube.errors import Refusal
from lexiscube.readers.names import sql_text, yaml_text
from lexiscube.readers.published.cells import Cells, Labelled
from lexiscube.readers.published.headers import SCALES

_MEANING = {
    "label": "varchar",
    "number": "int",
    "part": "varchar",
    "category": "varchar",
    "start": "int",
    "end": "int",
    "only_shift": "int",
}


def resolve(cells: Cells) -> None:
    """Make the view `resolved`: the cells, beside what their labels mean."""
    selected, joins = ["cells.*"], []
    for each in cells.columns:
        rows = [
            {"label": label, "number": number, **asdict(meaning)}
            for number, (label, meaning) in enumerate(each.meanings.items())
        ]
        cells.rows(
            f"create or replace table {each.column}_labels as select unnest(from_json("
            f"{sql_text(json.dumps(rows))}, '[{json.dumps(_MEANING)}]'), recursive := true)"
        )
        selected += [f'{each.column}_labels."{x}" as {each.column}_{x}' for x in _MEANING]
        labels = f"{each.column}_labels"
        joins.append(f"left join {labels} on {labels}.label = cells.{each.column}")
    cells.rows(
        f"create or replace view labelled as select {', '.join(selected)} "
        f"from cells {' '.join(joins)}"
    )
    nested = [_is_within(cells, x) for x in cells.columns if x.name in SCALES]
    is_no_part = [f"coalesce({each.column}_part <> 'part', false)" for each in cells.columns]
    cells.rows(
        f"""
        create or replace view resolved as
        select *, {" or ".join([*is_no_part, "is_within"])} as is_left_out
        from (select *, {" or ".join([*nested, "false"])} as is_within from labelled as own)
        """
    )


def _is_within(cells: Cells, own: Labelled) -> str:
    """Write whether a row is a subtotal. 85+ is one only where the rows go on to 85-89."""
    wider = _wider_groups(own, cells.title, cells.source.key) if cells.is_of_cells else {}
    if not wider:
        return "false"
    at = own.column
    same = [x.column for x in cells.columns if x.is_key and x is not own]
    is_inside = " and ".join(
        [
            *(f"finer.{column} = own.{column}" for column in same),
            f"finer.{at}_start >= own.{at}_start and finer.{at}_end <= own.{at}_end",
            f"finer.{at}_end - finer.{at}_start < own.{at}_end - own.{at}_start",
        ]
    )
    cells.rows(
        f"""
        create or replace table {at}_subtotals as
        select distinct {", ".join([at, *same])} from labelled as own
        where {at} in ({", ".join(map(sql_text, wider))})
            and exists (from labelled as finer where {is_inside})
        """
    )
    for (label,) in cells.rows(f"select distinct {at} from {at}_subtotals order by all"):
        whole = own.meanings[label]
        if not wider[label]:
            inner = next(
                other
                for other, x in own.meanings.items()
                if x != whole and x.start in range(whole.start or 0, whole.end or 0)
            )
            raise _overlapping(own, [inner, label], cells.title, cells.source.key)
        own.meanings[label] = replace(whole, category="subtotal")
    matches = " and ".join(f"found.{column} = own.{column}" for column in (at, *same))
    return f"exists (from {at}_subtotals as found where {matches})"


def _wider_groups(own: Labelled, title: str, key: str) -> dict[str, bool]:
    """Find the groups that hold narrower ones, and say whether those fill them."""
    spans = {
        label: (each.start, each.end)
        for label, each in own.meanings.items()
        if each.part == "part" and each.start is not None and each.end is not None
    }
    distinct = set(spans.values())
    inside = {
        (a, b): [x for x in distinct if a <= x[0] and x[1] <= b and x != (a, b)]
        if b > a + 1
        else []
        for a, b in distinct
    }
    finest = sorted(span for span in distinct if not inside[span])
    for one, other in pairwise(finest):
        if one[1] > other[0]:
            raise _overlapping(own, [x for x in spans if spans[x] in (one, other)], title, key)
    return {
        label: sum(b - a for a, b in inside[span] if not inside[a, b]) == span[1] - span[0]
        for label, span in spans.items()
        if inside[span]
    }


def _overlapping(own: Labelled, labels: list[str], title: str, key: str) -> Refusal:
    return Refusal(
        f"{title}, column {own.header}: the groups {' and '.join(labels[:2])} overlap, so some "
        f"people would count twice. In study.yml, under {key}, say which to leave out:\n"
        f"    codes: {{{own.name}: {{total: [{yaml_text(labels[0])}]}}}}"
    )
