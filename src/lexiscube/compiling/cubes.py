"""The models of the cubes: the scans that they share, their exact cells, and their tables."""

import hashlib
from collections.abc import Iterator, Sequence

from lexiscube.compiling.model import Column, Model, grain, union
from lexiscube.compiling.rendering import listing, render
from lexiscube.plan import Plan
from lexiscube.plan.clocks import Clock
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.published import PublishedCube
from lexiscube.plan.scans import Scan, Spans, shared_spans

STEP = "lexis"
CONSERVED = {"grain_tested_by": "cubes_conserve_episodes"}
SHARED = {**CONSERVED, "is_scan": True, "is_shared": True}

DIMENSIONS = {
    "age": "The age group's lower bound, in completed years.",
    "period": "The period's first calendar year.",
    "cohort": "The group's first year of birth.",
    "parity": "Live births had so far: the group's lower bound.",
    "duration": "Completed years since the event of `since`: the group's lower bound.",
    "destination": "What the change leads to; null in the one row of an origin with no change.",
    "sex": "female, male or unknown.",
    "covariate": "A further column of the inputs, as the file spells it; or unknown.",
    "section": "The census section of residence; or unknown.",
    "area": "The area of residence, a column of the sections; or unknown.",
    "cell": "INSPIRE's long code of the grid cell of residence; or unknown.",
    "cause": "From the short list in reference.causes. Each cause has the whole exposure.",
    "detail": "A detail of the event; or unknown. Each category has the whole exposure.",
}
"""The description of each scale, and of each role of a text dimension."""


def cube_models(plan: Plan) -> Iterator[Model]:
    clocks = {clock.name: clock for cube in plan.cubes for clock in cube.clocks}
    yield from map(_clock, clocks.values())
    scans = {scan.name: scan for scan in plan.scans.values()}
    released = {each.name for each in plan.released.cubes}
    by_people = released if plan.released.rules["noise"] == "people" else set()
    keyed_scans = {scan.name for name, scan in plan.scans.items() if name in by_people}
    spans = shared_spans(scans.values())
    yield from map(_spans, spans)
    for scan in scans.values():
        yield _scan(scan, scan.spans if scan.spans in spans else None, scan.name in keyed_scans)
    for cube in plan.of_events:
        yield _cells(cube, plan.scans[cube.name], cube.name in released, cube.name in by_people)
    yield from (_table(x) for x in [*plan.of_events, *plan.published] if x.name in plan.study.cubes)
    yield _totals(plan.cubes)


def cells_of(cube: CubePlan) -> str:
    """Name the model of a cube's exact cells, which all later steps read."""
    is_map = cube.name.startswith("map.")
    return f"map_cells__{cube.name[4:]}" if is_map else f"cells__{cube.name}"


def counts_of(cube: CubePlan) -> list[str]:
    return [each.name.removeprefix("n_") for each in cube.event.counts]


def dimension_columns(cube: CubePlan, names: Sequence[str]) -> list[Column]:
    roles = {x.name: "destination" if x.is_destination else x.role for x in cube.dimensions}
    return [
        Column(
            name, "integer" if name in cube.scales else "varchar", DIMENSIONS[roles.get(name, name)]
        )
        for name in names
    ]


def one_row_per(names: Sequence[str]) -> str:
    return f"one row per {listing(names)}" if names else "one row"


def rows_of(cube: CubePlan, names: Sequence[str], is_sparse: bool = False) -> str:
    """Write the query of a cube's person-years and counts, by some of its dimensions.

    With ``is_sparse``, ``names`` are all of them, and a flow that nobody made has no row.
    """
    return render(
        "rows",
        cube=cube,
        cells=cells_of(cube),
        by=[cube.column(name) for name in names],
        counts=counts_of(cube),
        details=[each for each in cube.details if each.name in names],
        has_gaps=isinstance(cube, PublishedCube) and not is_sparse,
        is_sparse=is_sparse and bool(cube.destinations),
    )


def _clock(clock: Clock) -> Model:
    event = f"change of {clock.of.name}" if clock.of else clock.event
    unit = (
        f"side of their first {event}" if clock.is_first else f"time from one {event} to the next"
    )
    return Model(
        clock.name,
        STEP,
        f"One row per person and {unit}, for those who have any.",
        render("clock", clock=clock),
        meta={**CONSERVED, "is_scan": True},
    )


def _spans(spans: Spans) -> Model:
    unit = "person and parity" if spans.has_parity else "person"
    return Model(
        spans.name,
        STEP,
        f"The episodes of {spans.population}, joined: one row per {unit}, or else per episode for "
        "those who leave and come back.",
        render("spans", spans=spans),
        meta=SHARED,
    )


def _scan(scan: Scan, spans: Spans | None, has_person_keys: bool) -> Model:
    unit = "Lexis triangle" if scan.method == "edges" else "group of ages and years"
    kept = [each.name for each in scan.dimensions] + [x for x in ["parity"] if x in scan.breaks]
    return Model(
        f"lexis__{scan.name}",
        STEP,
        f"The time lived by {scan.population}: {one_row_per([*kept, unit])}.",
        render("scan", scan=scan, spans=spans, has_person_keys=has_person_keys),
        meta=SHARED,
    )


def _cells(cube: CubePlan, scan: Scan, is_keyed: bool, has_person_keys: bool) -> Model:
    keys = {"is_keyed": is_keyed, "has_person_keys": has_person_keys}
    return Model(
        cells_of(cube),
        STEP,
        f"The exact sums of {cube.name}: {one_row_per(cube.by)}, and one that is not `is_kept` "
        "for all that its groups and `where` leave out.",
        render("cells", cube=cube, scan=scan, counts=counts_of(cube), **keys),
        meta={
            **CONSERVED,
            "reads": ["secret"] if is_keyed else [],
            # A further cube may change which scan serves this one, but never its sums.
            "defined_by": hashlib.sha256(repr((cube, keys)).encode()).hexdigest()[:16],
        },
    )


def _table(cube: CubePlan) -> Model:
    count_type = "double" if cube.is_weighted or isinstance(cube, PublishedCube) else "bigint"
    measures = [
        Column(each.name, count_type if each.is_count else "double", each.description)
        for each in cube.event.measures
    ]
    return Model(
        f"cubes__{cube.name}",
        STEP,
        f"{cube.event.heading['en']} of {cube.population}: {one_row_per(cube.by)}.",
        render(
            "cube", cube=cube, rows=rows_of(cube, cube.by, is_sparse=True), count_type=count_type
        ),
        relation=("cubes", cube.name),
        columns=[*dimension_columns(cube, cube.by), *measures],
        tests=grain(cube.by),
    )


def _totals(cubes: Sequence[CubePlan]) -> Model:
    columns = dict.fromkeys(("cube", "population", "event"), "varchar")
    columns |= dict.fromkeys(("n_cells", "unweighted_ticks"), "bigint")
    columns |= dict.fromkeys(("weighted_ticks", "weighted_events"), "decimal(38, 9)")
    return Model(
        "cube_totals",
        STEP,
        "One row per cube: all its time and events, with those that it leaves out.",
        union(columns, (render("totals", cube=each, cells=cells_of(each)) for each in cubes)),
        is_view=True,
    )
