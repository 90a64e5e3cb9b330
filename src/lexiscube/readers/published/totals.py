"""Find the totals that no label gives away, and compare totals with their parts.

These queries read `cells`, which has a column of labels d0, d1, ... for each dimension, and
`resolved`, which has their meanings beside them.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from duckdb import DuckDBPyConnection

from lexiscube.readers.names import fold, listing, sql_text, yaml_text
from lexiscube.readers.published.cells import Cells, Labelled, position_of
from lexiscube.readers.published.headers import SCALES
from lexiscube.readers.published.meanings import TOTAL, Meaning

_CELLS_THAT_PROVE = 4
"""A category is no total for being the sum of the others in fewer cells than this."""
_EVENTS_THAT_PROVE = 100
_MANY_ROWS = 1_000_000
_UNIONS = re.compile(r"((EU|EA|EEA)(\d\d\w*)?|EFTA|[A-Z]{2}_TOT|FX)(:.*)?")
"""Eurostat's codes for groups of countries, and for a country's former extent."""


def find_blank_totals(cells: Cells) -> None:
    """Spain's tables have a column for each level of areas, and a blank for their total."""
    first = cells.reading.tables[0]
    is_nested = False
    for each in sorted(cells.columns, key=lambda x: position_of(first, x.name) or 0):
        blank = each.sums.get("", 0)
        rest = sum(each.sums.values()) - blank
        is_nested = not each.parts or (is_nested and 0.3 * rest < blank < 3.1 * rest)
        if is_nested and each.parts:
            each.meanings[""] = TOTAL


def find_totals(cells: Cells, own: Labelled) -> None:
    if own.name in SCALES:
        own.meanings |= {x: TOTAL for x in own.meanings if x.upper() == "T"}
        return
    kept = set(map(fold, cells.source.dimensions.get(fold(own.name), [])))
    parts = [x for x in own.parts if not kept or fold(own.meanings[x].category or "") in kept]
    if declared := _declared_totals(cells, own, parts):
        is_whole = len(declared) == 1 and TOTAL not in own.meanings.values()
        own.meanings |= dict.fromkeys(declared, TOTAL if is_whole else Meaning("subtotal"))
    unions = [x for x in parts if fold(own.header) == "geo" and _UNIONS.fullmatch(x)]
    own.meanings |= dict.fromkeys(unions * (len(unions) < len(parts)), Meaning("subtotal"))
    parts = [label for label in parts if own.meanings[label].part == "part"]
    has_withheld = bool(cells.rows("select 1 from cells where amount is null limit 1"))
    if larger := _larger_areas(own, parts, has_withheld):
        own.meanings |= dict.fromkeys(larger, Meaning("subtotal"))
        parts = [label for label in parts if own.meanings[label].part == "part"]
        cells.notices.append(
            f"{cells.title}, column {own.header}: {listing(larger, 6)} hold the sums of longer "
            "codes, and are left out as totals."
        )
    if found := _sum_of_the_others(cells.connection, own, cells.columns, parts):
        label, is_sure = found
        said = f"{cells.title}, column {own.header}: {label or 'a blank'} is the others' sum"
        if is_sure:
            own.meanings[label] = TOTAL
        if label.upper() != "T":
            cells.notices.append(
                f"{said}, and is left out as their total."
                if is_sure
                else f"{said}. If it is their total, under {cells.source.key}, add\n"
                f"    codes: {{{yaml_text(own.name)}: {{total: [{yaml_text(label)}]}}}}"
            )


def _declared_totals(cells: Cells, own: Labelled, parts: list[str]) -> list[str]:
    """List the codes that hold others among ``parts``, by the file's own word."""
    holders: dict[str, str] = {}
    for matched in cells.reading.tables:
        position = position_of(matched, own.name)
        holders |= {} if position is None else matched.table.holders.get(position, {})
    found: set[str] = set()
    level = set(parts)
    while level := {holders[code] for code in level if code in holders} - found:
        found |= level
    return sorted(found.intersection(parts))


def _sum_of_the_others(
    connection: DuckDBPyConnection, own: Labelled, columns: Sequence[Labelled], parts: list[str]
) -> tuple[str, bool] | None:
    """Find a category such as Spain or T that is the sum of the rest, and say if that is sure."""
    largest = max(parts, key=own.sums.__getitem__, default="")
    others = [own.sums[label] for label in parts if label != largest and own.sums[label]]
    is_t = largest.upper() == "T"
    if len(others) < 2 or abs(own.sums[largest] - sum(others)) > 1e-3 * sum(others):
        return None
    keys = "".join(f"{each.column}, " for each in columns if each.is_key and each is not own)
    rest = ", ".join(sql_text(label) for label in parts if label != largest)
    [(n_cells, n_equal)] = connection.execute(
        f"""
        select count(*), countif(abs(whole - parts) <= 1e-3 * whole)
        from (
            select {keys}
                sum(amount) filter ({own.column} = {sql_text(largest)}) as whole,
                coalesce(sum(amount) filter ({own.column} in ({rest})), 0) as parts
            from cells group by all
        )
        where whole > 0
        """
    ).fetchall()
    if n_equal < 0.9 * n_cells:
        return None
    return largest, is_t or n_equal >= _CELLS_THAT_PROVE


def _larger_areas(own: Labelled, parts: list[str], has_withheld: bool) -> list[str]:
    """Find the codes, such as ES1, that start longer ones and hold their sum."""
    by_code = {own.meanings[label].category or "": label for label in parts}
    held: dict[str, float] = defaultdict(float)
    for code, label in by_code.items():
        starts = (code[:length] for length in range(len(code) - 1, 0, -1))
        if holder := next((by_code[start] for start in starts if start in by_code), None):
            held[holder] += own.sums[label]
    share = 0.2 if has_withheld else 0.01
    fitting = [x for x, n in held.items() if -1e-3 * n <= own.sums[x] - n <= share * own.sums[x]]
    is_sure = sum(own.sums[label] for label in fitting) >= _EVENTS_THAT_PROVE
    is_coded = all(" " not in code for code in by_code) and len(by_code) > 2 * len(held)
    return sorted(held) if is_sure and is_coded and len(fitting) >= 0.8 * len(held) else []


def differences(
    connection: DuckDBPyConnection, columns: Sequence[Labelled], title: str
) -> Iterator[str]:
    """Compare each total with the sum of its parts, where none of them is withheld."""
    totalled = [x for x in columns if Meaning("total") in x.meanings.values()]
    if not totalled:
        return
    flags = ", ".join(f"{each.column}_part = 'total'" for each in totalled)
    is_plain = " and ".join(f"{x.column}_part in ('part', 'total')" for x in columns)
    found = connection.execute(
        f"select [{flags}], count(*) from resolved where {is_plain} group by all order by all"
    ).fetchall()
    is_large = sum(n_rows for _, n_rows in found) > _MANY_ROWS
    has_differed = False
    for marks in sorted((marks for marks, _ in found), key=sum):
        # A total of totals would only repeat what those have shown.
        if not any(marks) or (sum(marks) > 1 and (is_large or has_differed)):
            continue
        summed = [each for each, is_total in zip(totalled, marks, strict=True) if is_total]
        keys = [each for each in columns if each.is_key and each not in summed]
        shared = "".join(f"{each.column}, " for each in keys)
        named = ", ".join(f"{sql_text(f'{x.header} ')} || {x.column}" for x in (*summed, *keys))
        rows = connection.execute(
            f"""
            with totals as (
                select {shared} 0 as one, concat_ws(', ', {named}) as cell, sum(amount) as total
                from resolved where {is_plain} and [{flags}] = {marks} and not is_within
                group by all
            ),
            parts as (
                select {shared} 0 as one, sum(amount) as parts,
                    count(*) = count(amount) as is_whole,
                    -- Each part may have been rounded.
                    if(bool_and(amount = round(amount)), 1e-6, 0.051 * (count(*) + 1)) as margin
                from resolved where not is_left_out group by all
            )
            select cell, total, coalesce(parts, 0), count(*) over ()
            from totals left join parts using ({shared} one)
            where coalesce(is_whole, true) and abs(total - coalesce(parts, 0)) > coalesce(margin, 0)
                -- A code such as 00, beside the name Total, has no parts of its own.
                and exists (from totals semi join parts using ({shared} one))
            order by abs(total - coalesce(parts, 0)) desc, cell limit 1
            """
        ).fetchall()
        for cell, total, parts, n_cells in rows:
            has_differed = True
            yield (
                f"{title}: {n_cells:,} of the totals over {listing([x.header for x in summed])} "
                f"differ from the sum of their parts, which is what counts. At {cell}, the total "
                f"is {total:.12g} and the parts sum to {parts:.12g}."
            )
