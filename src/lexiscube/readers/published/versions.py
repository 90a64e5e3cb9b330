"""Warn of a column that is summed over, though its categories are versions of one figure."""

import re
from collections.abc import Iterator

from lexiscube.readers.names import listing, plain, yaml_text
from lexiscube.readers.published.cells import Cells, Labelled
from lexiscube.readers.published.meanings import TOTAL
from lexiscube.readers.published.values import DATES

_HEADER = re.compile(
    r"(^|_)(version|revision|vintage|edition|edicion|release|scenario|escenario|hypothesis|"
    r"hipotesis|estimate|estimacion|projection|proyeccion)(e?s)?(_|$)"
)
_LABEL = re.compile(
    r"(^|_)(provis(io|o)\w+|prelimin\w+|final(es)?|definiti\w+|revis(ed|ad\w+)|avance|vorlaufig\w*|"
    r"estima(te|d)\w*|projected|proyectad\w+|(un)?(adjusted|corrected|smoothed)|corregid\w+|"
    r"(lower|upper)_(\w+_)?(bound|limit|ci))(_|$)"
)
# Alone, either word may name parts: the variants of a virus, or levels of education.
_VARIANT = re.compile(r"(?=.*variant)(.*_)?(low|medium|high|principal|baja|media|alta)(_.*)?")
_MOST_VERSIONS = 5
_CELLS_THAT_PROVE = 10
_EVENTS_TO_COMPARE = 20
_CLOSE = 0.1
"""Of two counts that differ by chance alone, (a - b)^2 / (a + b) is 1 on average."""


def summed_versions(cells: Cells) -> Iterator[str]:
    """Tell versions by their names or, of counts, by their being closer than chance allows."""
    summed = [x for x in cells.columns if not x.is_key and len(x.parts) > 1]
    # What has a total is made of parts.
    summed = [x for x in summed if TOTAL not in x.meanings.values()]
    named = [x for x in summed if _is_named_so(x)]
    for own in summed:
        may_be_copies = cells.source.kind == "counts" and len(own.parts) <= _MOST_VERSIONS
        if own not in named and not may_be_copies:
            continue
        # A version's code or date does not tell its cells from another version's.
        keys = [x.column for x in cells.columns if x is not own and x not in named]
        [(n_shared, n_compared, distance)] = cells.rows(
            f"""
            select count(*), count(distance), avg(distance)
            from (
                select if(max(amount) + min(amount) >= {_EVENTS_TO_COMPARE},
                    (max(amount) - min(amount)) ^ 2 / (max(amount) + min(amount)), null) as distance
                from resolved where not is_left_out and amount > 0
                group by {", ".join([*keys, *(f"{name}_text" for name in DATES)])}
                having min({own.column}) < max({own.column})
            )
            """
        )
        is_close = n_compared >= _CELLS_THAT_PROVE and distance < _CLOSE
        if n_shared and (own in named or is_close):
            yield (
                f"{cells.title}, column {own.header}: {listing(own.parts, 5)} look like versions "
                f"of one figure, but they are added up, in {n_shared:,} cells. In study.yml, under "
                f"{cells.source.key}, keep one:\n"
                f"    where: {{{yaml_text(own.header)}: [{yaml_text(own.parts[0])}]}}"
            )


def _is_named_so(own: Labelled) -> bool:
    header = plain(own.header)
    labels = [plain(own.meanings[label].name or label) for label in own.parts]
    n_named = sum(bool(_LABEL.search(x) or _VARIANT.fullmatch(f"{header}_{x}")) for x in labels)
    return bool(_HEADER.search(header)) or 2 * n_named >= len(labels)
