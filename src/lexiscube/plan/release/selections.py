"""Whose time a cube or a map counts, in the terms that its readers are told."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from lexiscube.plan.cubes import CubePlan, Filter, Scale
from lexiscube.plan.release.products import Axis, Phrase, phrase
from lexiscube.plan.release.variables import Variables
from lexiscube.study import Study

Span = tuple[int, int | None]
"""From a value up to another, which is left out; or with no end."""


def kept_spans(scale: Scale) -> list[Span]:
    """List the stretches of a scale that count, each as long as it can be."""
    breaks = scale.breaks
    if not scale.kept:
        return [(breaks[0], None if scale.open else breaks[-1])] if breaks else [(0, None)]
    ends = dict(zip(breaks, [*breaks[1:], None], strict=True)) if breaks else {}
    spans: list[Span] = []
    for start in sorted(set(scale.kept)):
        first = spans.pop()[0] if spans and spans[-1][1] == start else start
        spans.append((first, ends.get(start, start + 1)))
    return spans


def longest_years(scales: Mapping[str, Scale]) -> int | None:
    """The most years that its ages and periods let one person spend in a cube or map."""
    lengths = []
    for name in scales.keys() & {"age", "period"}:
        spans = kept_spans(scales[name])
        if spans[-1][1] is not None:
            lengths.append(sum(end - start for start, end in spans if end is not None))
    return min(lengths, default=None)


def limits(filters: list[Filter], scales: Mapping[str, Scale], variables: Variables) -> list[Axis]:
    """What `where` and the groups keep, other than the years, which have their own label."""
    spanned = [
        Axis(name, name, "scale", kept=[_spelt(span) for span in spans])
        for name, scale in scales.items()
        if name != "period" and (spans := kept_spans(scale)) != [(0, None)]
    ]
    return [
        replace(variables.axis(each.dimension, {}), kept=each.kept) for each in filters
    ] + spanned


def period_label(scales: Mapping[str, Scale], years: Span | None) -> str | None:
    """Spell the periods that count, as far as they lie in the years that are observed."""
    spans = kept_spans(scales["period"]) if "period" in scales else [(0, None)]
    first, stop = years or (0, None)
    clipped = [
        (max(start, first), min(filter(None, (end, stop)), default=None)) for start, end in spans
    ]
    spelt = [_spelt((start, end)) for start, end in clipped if start and (not end or start < end)]
    return ", ".join(spelt) or None


def first_day(population: str, study: Study) -> date | None:
    """The window's; for a prospective cohort, that of its census if it is later."""
    if not study.window:
        return None
    cohort = study.populations.get(population)
    if cohort and cohort.design == "prospective":
        return max(study.window.start, study.censuses[cohort.census].date)
    return study.window.start


def observed_years(population: str, study: Study) -> Span | None:
    start = first_day(population, study)
    return (start.year, study.window.end.year + 1) if start and study.window else None


def event_phrases(cube: CubePlan) -> list[Phrase]:
    """What `of`, `first` and `since` ask."""
    return [
        *([phrase("changes_of", cube.of.name)] if cube.of else []),
        *([phrase("first")] if cube.first else []),
        *([phrase("since", cube.since.event.replace("_", " "))] if cube.since else []),
    ]


def population_phrases(population: str, study: Study) -> list[Phrase]:
    cohort = study.populations.get(population)
    if cohort is None:
        return [phrase("residents")]
    born = [phrase("born", *cohort.born)] if cohort.born else []
    return [phrase(cohort.design, study.censuses[cohort.census].date), *born]


def _spelt(span: Span) -> str:
    start, end = span
    if end is None:
        return f"{start}+"
    return str(start) if end == start + 1 else f"{start}-{end - 1}"
