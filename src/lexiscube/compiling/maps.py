"""The models of the maps: each one's areas and estimates, and the views of all maps together."""

from collections.abc import Iterator
from typing import Any

from lexiscube.compiling.cubes import rows_of
from lexiscube.compiling.model import Column, Model, grain, union
from lexiscube.compiling.rendering import ref, render, sql_text
from lexiscube.plan import Plan
from lexiscube.plan.dimensions import fold
from lexiscube.plan.maps import MapPlan
from lexiscube.readers import covariate_column
from lexiscube.small_area.columns import AREAS, COUNTS, ESTIMATES

STEP = "small_area"


def map_models(plan: Plan) -> Iterator[Model]:
    for each in plan.maps:
        yield _areas(each)
        yield _estimates(each, plan.study.seed)

    released = {each.name for each in plan.released.maps}
    shown = [each for each in plan.maps if each.name in released]
    if rows := [(x.name, cube.name, at) for x in shown for at, cube in enumerate(x.context, 1)]:
        yield _contexts(rows)

    def every(prefix: str) -> list[str]:
        return [f"select * from {ref(f'{prefix}__{each.name}')}\n" for each in plan.maps]

    views = {
        "counts": (
            "cell of its cube, or counted row of its file",
            union(COUNTS, (f"(\n{_counts(each)})\n" for each in plan.maps)),
        ),
        "areas": ("stratum and area", union(AREAS, every("map_areas"))),
        "estimates": ("row that the estimators give", union(ESTIMATES, every("map_estimates"))),
    }
    for name, (unit, sql) in views.items():
        yield Model(f"all_map_{name}", STEP, f"One row per map and {unit}.", sql, is_view=True)


def _counts(plan: MapPlan) -> str:
    """Write the query of a map's events and exposure by area, sex, age and any period."""
    values: dict[str, Any] = {"name": plan.name, "map": plan.given, "area": plan.area}
    if plan.cube:
        names = plan.crossed
        values |= {"rows": rows_of(plan.cube, names), "crossed": [fold(name) for name in names]}
    return render("map_counts", **values)


def _contexts(rows: list[tuple[str, str, int]]) -> Model:
    values = ",\n    ".join(
        f"({sql_text(name)}, {sql_text(cube)}, {at})" for name, cube, at in rows
    )
    return Model(
        "release___map_contexts",
        "release",
        "One row per released map and table of its context.",
        f"select * from (\n    values\n    {values}\n) as contexts (map, table_name, position)\n",
        relation=("release", "_map_contexts"),
        columns=[
            Column("map", "varchar", "The map's name."),
            Column("table_name", "varchar", "A released table of people by area and variable."),
            Column("position", "integer", "The order in which to show them."),
        ],
        tests=grain(["map", "table_name"]),
    )


def _areas(plan: MapPlan) -> Model:
    given = plan.given
    shares = {name: share for name in plan.covariates if (share := plan.share(name))}
    return Model(
        f"map_areas__{plan.name}",
        STEP,
        f"One row per stratum and area of the map {plan.name}: all that its estimators need.",
        render(
            "map_areas",
            name=plan.name,
            map=given,
            area=plan.area,
            is_placed_by_homes=plan.is_placed_by_homes,
            counts=_counts(plan),
            covariates={name: covariate_column(name) for name in plan.covariates},
            found_in=plan.covariates,
            shares=shares,
            outlines=plan.boundary and f"{plan.boundary}.outlines",
        ),
        tests={"shares_find_people": {}} if shares else {},
        meta={
            "grain_tested_by": "map_areas",
            "own_inputs": [each.name for each in given.sources(plan.name)],
        },
    )


def _estimates(plan: MapPlan, seed: int) -> Model:
    given = plan.given
    keys = {"indicator", "cell_size", "samples", "permutations", "confidence", "neighbourhood"}
    settings = given.model_dump(mode="json", include=keys) | {"seed": seed}
    if given.indicator == "fertility" and given.age_groups:
        clusters = given.clusters.model_dump(mode="json") | {"count": given.n_clusters}
        settings |= {"age_breaks": given.age_groups.breaks, "clusters": clusters}
    arguments = "".join(f"        {key}={value!r},\n" for key, value in settings.items())
    return Model(
        f"map_estimates__{plan.name}",
        STEP,
        f"One row per stratum of the map {plan.name}, and estimate: see `part`.",
        "from lexiscube.small_area.tables import Settings, estimate_map\n\n\n"
        "def model(dbt, session):\n"
        f"    settings = Settings(\n{arguments}    )\n"
        f"    return estimate_map(session, dbt.ref({f'map_areas__{plan.name}'!r}), settings)\n",
        meta={"grain_tested_by": "ratios" if given.indicator == "ratio" else "fertility"},
        language="py",
    )
