"""Read each column of labels, and refuse the labels that cannot be read or used."""

from lexiscube.errors import Refusal
from lexiscube.readers.codes import given_codes, recoded
from lexiscube.readers.names import fold, listing
from lexiscube.readers.published import meanings
from lexiscube.readers.published.cells import Cells, Labelled, position_of
from lexiscube.readers.published.headers import SCALES
from lexiscube.readers.published.meanings import TOTAL, UNKNOWN, Meaning, Meanings

_MANY_LABELS = 100_000
"""A column that the cube does not use, with more labels than this, holds values or ids."""
_STRAY_SHARE = 0.01


def read_column(cells: Cells, name: str, column: str) -> Labelled | None:
    is_used = fold(name) in cells.source.dimensions or fold(name) == "cause"
    found = cells.rows(
        f"select {column}, coalesce(sum(amount), 0), count(*) from cells where fault is null "
        f"group by all order by all {'' if is_used else f'limit {_MANY_LABELS}'}"
    )
    if len(found) == _MANY_LABELS and not is_used:
        return None
    titles: dict[str, str] = {}
    for matched in reversed(cells.reading.tables):
        if (position := position_of(matched, name)) is not None:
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
        meanings=_meanings(cells, name, labels),
    )


def _meanings(cells: Cells, name: str, labels: dict[str, str]) -> Meanings:
    if name == "sex":
        return meanings.read_sexes(labels)
    if name in ("age", "parity"):
        return meanings.read_ages(labels, cells.is_of_cells and name == "age")
    if name in SCALES:
        stock = getattr(cells.given, "stock", None)
        return meanings.read_years(labels, stock if name == "period" else None)
    ours = recoded(labels, given_codes(cells.source, name), labels)
    return meanings.read_categories(labels) | {
        value: TOTAL if meanings.is_total(code) else Meaning(category=code)
        for value, code in ours.items()
    }


def settle(cells: Cells, own: Labelled) -> None:
    """Refuse the labels that cannot be read or used. A few among records are unknown."""
    place = f"{cells.title}, column {own.header}"
    unread = [label for label, each in own.meanings.items() if each.part == "unreadable"]
    share = sum(own.n_rows[label] for label in unread) / max(1, sum(own.n_rows.values()))
    is_needed = own.is_used or (own.name == "period" and cells.is_of_cells)
    if unread and is_needed and (cells.is_of_cells or share > _STRAY_SHARE):
        ours = {"sex": "female", "age": "5-9", "parity": "1"}.get(own.name, "2001-2005")
        raise Refusal(
            f"{place}: {listing(unread, 10)} cannot be read as {own.name}. In study.yml, under "
            f"{cells.source.key}, say what each means, or that it is a total or unknown:\n"
            f"    codes: {{{own.name}: {{{ours}: [...], total: [...], unknown: [...]}}}}"
        )
    own.meanings |= dict.fromkeys(unread, Meaning(category=UNKNOWN))
    wholes = [label for label, each in own.meanings.items() if each == TOTAL]
    if wholes and not cells.is_of_cells:
        raise Refusal(
            f"{place} has {wholes[0]}, so the rows are cells of a table and not events. In "
            f"study.yml, under {cells.source.key}, name the column of values:\n"
            "    columns: {n_events: ...}"
        )
    if own.parts or not own.meanings:
        return
    if not wholes:
        raise Refusal(
            f"{place}: none of {listing(list(own.meanings), 3)} is on the day that "
            f"{cells.source.key}.stock gives. Correct it."
        )
    if own.is_used or len(wholes) > 1:
        raise Refusal(
            f"{place} has only totals ({listing(wholes, 3)}). Download its categories, or "
            f"keep one total with `where` under {cells.source.key}, and take {own.name} out "
            "of the cube."
        )
    own.meanings[wholes[0]] = Meaning(category="total")
