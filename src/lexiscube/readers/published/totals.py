"""Find the totals that no label gives away, and compare totals with their parts.

These queries read `cells`, which has a column of labels d0, d1, ... for each dimension, and
`resolved`, which has their meanings beside them.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from duckdb import DuckDBPyConnection

from lexiscube.errors import Refusal
from lexiscube.readers.names import listing, sql_text, yaml_text
from lexiscube.readers.published.headers import SCALES
from lexiscube.readers.published.meanings import Meaning, Meanings

_CELLS_THAT_PROVE = 4
"""A category is no total for being the sum of the others in fewer cells than this."""
_EVENTS_THAT_PROVE = 100
_MANY_ROWS = 1_000_000


@dataclass
class Labelled:
    """A column of labels."""

    name: str
    """Ours, or the covariate's."""
    header: str
    column: str
    """In `cells`."""
    is_used: bool
    sums: dict[str, float]
    n_rows: dict[str, int]
    meanings: Meanings

    @property
    def parts(self) -> list[str]:
        return [label for label, each in self.meanings.items() if each.part == "part"]

    @property
    def is_key(self) -> bool:
        """Whether it surely tells cells apart. Another column may be a remark or a value."""
        return self.is_used or self.name in ("sex", *SCALES)


def sum_of_the_others(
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


def larger_areas(own: Labelled, parts: list[str], has_withheld: bool) -> list[str]:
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


def wider_groups(own: Labelled, title: str, key: str) -> dict[str, bool]:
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
            raise overlapping(own, [x for x in spans if spans[x] in (one, other)], title, key)
    return {
        label: sum(b - a for a, b in inside[span] if not inside[a, b]) == span[1] - span[0]
        for label, span in spans.items()
        if inside[span]
    }


def overlapping(own: Labelled, labels: list[str], title: str, key: str) -> Refusal:
    return Refusal(
        f"{title}, column {own.header}: the groups {' and '.join(labels[:2])} overlap, so some "
        f"people would count twice. In study.yml, under {key}, say which to leave out:\n"
        f"    codes: {{{own.name}: {{total: [{yaml_text(labels[0])}]}}}}"
    )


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
