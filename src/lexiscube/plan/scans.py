"""Share work: decide which scans of the episodes serve all the cubes.

A scan sums person-time by some dimensions, and every cube that needs no more than those
is summed from it. It works by signed edges, whose cost does not grow with the number of years,
but which fill in every Lexis triangle of every stratum. Where strata are too many for that, it
slices each episode at the few breaks that the cube has.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from math import prod
from typing import Literal

from lexiscube.plan.clocks import Clock
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import DURATION, Dimension, fold
from lexiscube.readers.names import plain
from lexiscube.study.model import Window

FEW_SLICES = 10
"""Up to this many slices of a whole follow-up, a cube by area is sliced."""

SCANS_OF_SPANS = 3
"""From this many scans on, joining a population's episodes first saves more than it costs."""

LIFE_SPAN = 110

ScaleBreaks = dict[str, list[int] | None]
"""For each scale that is needed, where to cut it. None: at every year."""


@dataclass(frozen=True)
class Spans:
    """A population's episodes, joined across every move: most people then have one row."""

    population: str
    has_parity: bool

    @property
    def name(self) -> str:
        digest = hashlib.sha256(self.population.encode()).hexdigest()[:6]
        by_parity = "_by_parity" if self.has_parity else ""
        return f"spans__{plain(self.population)[:40]}{by_parity}_{digest}"


@dataclass(frozen=True)
class Scan:
    method: Literal["edges", "slices"]
    population: str
    census: str | None
    is_weighted: bool
    dimensions: list[Dimension]
    breaks: ScaleBreaks
    first: Clock | None = None
    since: Clock | None = None

    @property
    def name(self) -> str:
        """The same in every build that has this scan, whatever its other scans."""
        digest = hashlib.sha256(json.dumps(asdict(self), sort_keys=True).encode()).hexdigest()
        words = [self.population, *(["by"] if self.dimensions else [])]
        words += [each.name for each in self.dimensions]
        return f"{plain(' '.join(words))[:50].strip('_')}_{digest[:6]}"

    @property
    def spans(self) -> Spans | None:
        """Those that it could read instead of the episodes, if no move changes its dimensions."""
        is_fixed = not any(dimension.can_change for dimension in self.dimensions)
        return Spans(self.population, "parity" in self.breaks) if is_fixed else None

    def serves(self, need: "Scan") -> bool:
        return (
            (self.population, self.first, self.since) == (need.population, need.first, need.since)
            and all(dimension in self.dimensions for dimension in need.dimensions)
            and all(self._cuts_at(scale, breaks) for scale, breaks in need.breaks.items())
        )

    def _cuts_at(self, scale: str, breaks: list[int] | None) -> bool:
        if scale not in self.breaks:
            return False
        own = self.breaks[scale]
        return own is None or (breaks is not None and set(breaks) <= set(own))


def share_scans(cubes: list[CubePlan], window: Window) -> dict[str, Scan]:
    """Choose the scan in which each cube finds its person-time."""
    needs = {cube.name: _need(cube, window) for cube in cubes}
    scans: list[Scan] = []
    for need in sorted(needs.values(), key=lambda need: -len(need.dimensions)):
        _add(need, scans)
    # Of those that serve, the one with the fewest dimensions has the fewest rows.
    return {
        name: next(scan for scan in reversed(scans) if scan.serves(need))
        for name, need in needs.items()
    }


def shared_spans(scans: Iterable[Scan]) -> list[Spans]:
    """Choose the spans that are worth making."""
    readers = Counter(scan.spans for scan in scans)
    return [spans for spans, n_scans in readers.items() if spans and n_scans >= SCANS_OF_SPANS]


def _need(cube: CubePlan, window: Window) -> Scan:
    dimensions = [replace(each, name=fold(each.name)) for each in cube.used if not each.is_detail]
    breaks = {name: scale.breaks for name, scale in cube.scales.items()}
    roles = {dimension.role for dimension in dimensions}
    n_slices = _n_slices(breaks, window)
    is_sliced = (
        n_slices == 1 or roles & {"cell", "section"} or ("area" in roles and n_slices <= FEW_SLICES)
    )
    return Scan(
        "slices" if is_sliced else "edges",
        cube.population,
        cube.census,
        cube.is_weighted,
        dimensions,
        breaks if is_sliced else breaks | {"age": None, "period": None, "cohort": None},
        cube.first,
        cube.since,
    )


def extent(cube: CubePlan, window: Window) -> dict[str, int]:
    """Bound the groups of age, year and parity that a cube has, and that one life crosses."""
    breaks = {name: scale.breaks for name, scale in cube.scales.items() if scale.is_crossed}
    n_years = window.end.year - window.start.year + 1
    n_single = {"age": LIFE_SPAN, "period": n_years, "cohort": LIFE_SPAN + n_years}
    n_single[DURATION] = LIFE_SPAN
    n_groups = {name: len(cuts) if cuts else n_single[name] for name, cuts in breaks.items()}
    n_others = n_groups.pop("parity", 1) * n_groups.pop(DURATION, 1)
    n_triangles = 2 * LIFE_SPAN * n_years
    return {
        "n_time_groups": min(prod(n_groups.values()), n_triangles) * n_others,
        "n_slices": min(_n_slices(breaks, window), 2 * LIFE_SPAN),
    }


def _n_slices(breaks: ScaleBreaks, window: Window) -> int:
    """The most slices that a life through the whole window is cut into."""
    n_years = window.end.year - window.start.year + 1
    n_slices = 1
    for scale in ("age", "period", DURATION):
        cuts = breaks.get(scale, [])
        if cuts is None:
            n_slices += n_years
        elif cuts:
            n_slices += max(sum(first <= cut < first + n_years for cut in cuts) for first in cuts)
    return n_slices


def _add(need: Scan, scans: list[Scan]) -> None:
    """Let an earlier scan serve the need, with more breaks or areas if that is all it lacks."""
    if any(scan.serves(need) for scan in scans):
        return
    for index, scan in enumerate(scans):
        is_alike = replace(scan, breaks={}, dimensions=[]) == replace(
            need, breaks={}, dimensions=[]
        )
        if is_alike and set(scan.dimensions) == set(need.dimensions) and _merges(scan, need):
            scans[index] = replace(scan, breaks=_merged(scan.breaks, need.breaks))
            return
        if is_alike and scan.breaks == need.breaks and _without_areas(scan) == _without_areas(need):
            dimensions = list(dict.fromkeys([*scan.dimensions, *need.dimensions]))
            scans[index] = replace(scan, dimensions=dimensions)
            return
    scans.append(need)


def _without_areas(scan: Scan) -> set[Dimension | str]:
    """Areas of one place nearly nest, so a scan by several has the rows of one by the finest."""
    return {each.relation if each.role == "area" else each for each in scan.dimensions}


def _merges(scan: Scan, need: Scan) -> bool:
    # A further scale would multiply the rows of a sliced scan, which are many already.
    return scan.method == "edges" or scan.breaks.keys() == need.breaks.keys()


def _merged(first: ScaleBreaks, second: ScaleBreaks) -> ScaleBreaks:
    merged: ScaleBreaks = {}
    for scale in first | second:
        some, others = first.get(scale, []), second.get(scale, [])
        merged[scale] = None if some is None or others is None else sorted({*some, *others})
    return merged
