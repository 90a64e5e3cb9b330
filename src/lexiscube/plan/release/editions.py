"""Which cells of a cube are those that the last edition published."""

import json
from dataclasses import dataclass
from typing import Any

from lexiscube.disclosure.ledger import Entry
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.release.selections import kept_spans
from lexiscube.study import Study

RULES = ("max_noise", "noise_variance", "max_hidden_count", "min_people", "noise")
"""Values that were protected under other ones are not kept."""


@dataclass(frozen=True)
class Earlier:
    """A cube as the last edition had it."""

    file: str
    old_breaks: dict[str, list[int] | None]
    """Of the scales that are grouped otherwise now."""
    has_same_start: bool
    """If not, a total over the periods is of other years."""


def definition(cube: CubePlan, study: Study, rules: dict[str, Any]) -> dict[str, Any]:
    """Say what a cube's cells mean. The next edition may add years, and regroup a scale."""
    spans = {name: kept_spans(scale) for name, scale in cube.scales.items()}
    years = spans.pop("period", [(0, None)])
    described = {
        "columns": {name: cube.column(name) for name in cube.by},
        "subject": {
            "population": cube.population,
            "is_weighted": cube.is_weighted,
            "event": cube.event.name,
            "of": cube.of and cube.of.identifier,
            "clocks": [each and each.event for each in (cube.first, cube.since)],
            "counts": [each.name for each in cube.event.counts],
            "where": {each.dimension.identifier: sorted(each.kept) for each in cube.filters},
            "spans": spans,
            "rules": [rules[name] for name in RULES],
        },
        "start": [study.window and str(study.window.start), [start for start, _ in years]],
        "breaks": {name: scale.breaks for name, scale in cube.scales.items() if name in cube.by},
    }
    return dict(json.loads(json.dumps(described)))


def earlier_cube(name: str, now: dict[str, Any], entry: Entry | None) -> Earlier | None:
    if not (entry and (then := entry.definitions.get(name))):
        return None
    has_same_start = then["start"] == now["start"]
    is_alike = (then["subject"], then["columns"]) == (now["subject"], now["columns"])
    if not (is_alike and (has_same_start or "period" in now["breaks"])):
        return None
    old_breaks = {key: old for key, old in then["breaks"].items() if old != now["breaks"][key]}
    return Earlier(str(entry.cells(name)), old_breaks, has_same_start)
