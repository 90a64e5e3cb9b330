"""Translate the labels in a column of ages or periods into numbers."""

import re
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.readers.doubts import Evidence
from lexiscube.readers.labels import Span, age_of, is_unknown, overlap, span_of

COLUMNS = ("age", "mother_age", "child_age", "period")
_GROUPED_KINDS = ("area_counts",)
"""Their rows are groups of people, so a label such as 5-9 is its lower bound."""
_NUMBER = re.compile(r"\d*[.,]?\d*")


def read_ages(evidence: Evidence, name: str, labels: dict[str, str]) -> dict[str, Any]:
    """Give the ``numbers`` that texts stand for, and the texts that mean ``unknown``.

    ``labels`` are those of Stata or SPSS.
    """
    texts = list(evidence.column.counts)
    if evidence.source.kind in _GROUPED_KINDS:
        spans = {x: span for x in texts if (span := span_of(labels.get(x, x)) or span_of(x))}
        _check_groups(evidence, name, spans)
        return {"numbers": {x: span.start for x, span in spans.items() if x != str(span.start)}}
    is_person = name == "age" and evidence.source.kind != "life_tables"
    ages = {x: age_of(x) for x in texts if not _NUMBER.fullmatch(x)}
    return {
        "numbers": {text: age for text, age in ages.items() if age is not None},
        "unknown": [
            x for x in texts if is_person and (is_unknown(x) or is_unknown(labels.get(x, "")))
        ],
    }


def _check_groups(evidence: Evidence, name: str, spans: dict[str, Span]) -> None:
    if pair := overlap(spans):
        raise Refusal(
            f"{evidence.place}: {pair[0]} and {pair[1]} overlap, so some people could count twice. "
            "Keep the rows of groups that do not. " + evidence.mend("where: {COLUMN: [GROUP, ...]}")
        )
    for bound in evidence.source.breaks.get(name, ()):
        if cut := [text for text, span in spans.items() if span.start < bound < span.end]:
            raise Refusal(
                f"{evidence.place}: the study's {name}s have a break at {bound}, which cuts "
                f"through the group {cut[0]}. Break them only where the file's groups start."
            )
