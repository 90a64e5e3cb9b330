"""The models of the boundaries: the area that holds each point, and the released outlines."""

from collections.abc import Iterator

from lexiscube.compiling.cubes import cells_of
from lexiscube.compiling.model import Column, Model, grain
from lexiscube.compiling.rendering import render
from lexiscube.plan import Plan
from lexiscube.plan.boundaries import boundary_of
from lexiscube.plan.dimensions import PLACED, Dimensions
from lexiscube.readers.names import area_column

STEP = "boundaries"

_MISSING = [
    Column("subject", "varchar", "The map or cube, as in maps.mortality."),
    Column("boundary", "varchar", "Its name in study.yml."),
    Column("area_id", "varchar", "The area's code."),
    Column("n_areas", "bigint", "All the subject's areas."),
    Column("alike", "varchar", "An outline's code that differs only in case or leading zeros."),
]
_OUTLINES = [
    Column("level", "varchar", "The boundary's name in study.yml."),
    Column("code", "varchar", "The area's code."),
    Column("level_es", "varchar", "What this kind of area is called, in Spanish."),
    Column("level_en", "varchar", "In English."),
    Column("label_es", "varchar", "The area's name, in Spanish."),
    Column("label_en", "varchar", "In English."),
    Column("crs", "varchar", "The outline's coordinate system, in metres."),
    Column("outline", "blob", "As well-known binary."),
]
_OUTLINED = [
    Column("product", "varchar", "A released table's name, or `map.` and a map's."),
    Column("dimension", "varchar", "The table's dimension. Null for a map."),
    Column("level", "varchar", "The level of `_outlines` that has its areas."),
]


def boundary_models(plan: Plan) -> Iterator[Model]:
    if not plan.study.boundaries:
        return
    if plan.study.has_register and (zones := Dimensions(plan.study, plan.readings, None).zones):
        yield from _zones(plan, {each.name: each.column for each in zones})
    yield from _missing_outlines(plan)
    uses = _uses(plan)
    has_grid = any(each.cell_size for each in plan.released.maps) and plan.study.crs
    used = {level for *_, level in uses}
    if levels := [name for name in plan.study.boundaries if has_grid or name in used]:
        yield Model(
            "release___outlines",
            "release",
            "One row per level and area that a released map or table may draw.",
            render("outlines", levels={name: area_column(name) for name in levels}),
            relation=("release", "_outlines"),
            columns=_OUTLINES,
            tests=grain(["level", "code"]),
        )
    if uses:
        yield Model(
            "release___outlined",
            "release",
            "One row per released map, or dimension of a table, whose areas have outlines.",
            render("outlined", uses=uses),
            relation=("release", "_outlined"),
            columns=_OUTLINED,
            tests=grain(["product", "dimension"]),
        )


def _zones(plan: Plan, variables: dict[str, str]) -> Iterator[Model]:
    if not plan.study.crs:
        return
    kinds = [x for x in PLACED if x in plan.readings and "x" in plan.readings[x].columns]
    places = "".join(f'        dbt.ref("lexiscube", "input_{kind}"),\n' for kind in kinds)
    yield Model(
        "lexis__zones",
        STEP,
        "One row per point where anyone may live, with the area that holds it in each boundary.",
        "from lexiscube.geometry.zones import zone_table\n\n\n"
        f"def model(dbt, session):\n    places = [\n{places}    ]\n"
        '    outlines = dbt.ref("lexiscube", "input_boundaries")\n'
        f"    return zone_table(places, outlines, {list(variables.values())!r})\n",
        tests={**grain(["x", "y"]), "points_have_areas": {"variables": variables}},
        language="py",
    )


def _missing_outlines(plan: Plan) -> Iterator[Model]:
    coded = [
        (f"maps.{each.name}", each.boundary, f"map_areas__{each.name}", "area_id")
        for each in plan.maps
        if each.boundary
    ] + [
        (f"cubes.{cube.name}", boundary, cells_of(cube), each.identifier)
        for cube in plan.cubes
        for each in cube.dimensions
        if cube.name in plan.study.cubes and not each.relation.endswith("zones")
        if (boundary := boundary_of(each, plan.study.boundaries)) and not each.is_destination
    ]
    if coded:
        yield Model(
            "boundaries__missing_outlines",
            STEP,
            "One row per map or cube, boundary, and area that has figures but no outline.",
            render("missing_outlines", coded=coded),
            relation=("quality", "missing_outlines"),
            columns=_MISSING,
            tests={
                **grain(["subject", "boundary", "area_id"]),
                "areas_have_outlines": {},
                "maps_have_outlines": {},
            },
        )


def _uses(plan: Plan) -> list[tuple[str, str | None, str]]:
    """List each released product that has outlines, with its dimension and their level."""
    maps, cubes = {x.name: x for x in plan.maps}, {x.name: x for x in plan.cubes}
    uses: list[tuple[str, str | None, str | None]] = []
    for product in plan.released.products:
        if product.kind == "map":
            uses.append((product.product, None, maps[product.subject].boundary))
        elif product.subject in cubes and not product.kind.startswith(("sample", "own_children")):
            uses += [
                (product.product, each.name, boundary_of(each, plan.study.boundaries))
                for each in cubes[product.subject].dimensions
            ]
    return [(product, dimension, level) for product, dimension, level in uses if level]
