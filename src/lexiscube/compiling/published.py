"""The models of a cube of published tables: its facts, their margins and findings, its cells."""

from collections.abc import Iterator

from lexiscube.compiling.model import Model, union
from lexiscube.compiling.rendering import ref, render
from lexiscube.plan import Plan
from lexiscube.plan.published import PublishedCube
from lexiscube.plan.release.selections import kept_spans

STEP = "published"
_CONSERVED = {"grain_tested_by": "cubes_conserve_published_tables"}


def published_models(plan: Plan) -> Iterator[Model]:
    cubes, released = plan.published, {each.name for each in plan.released.cubes}
    for cube in cubes:
        yield from checking_models(cube)
        yield _cells(cube, is_keyed=cube.name in released)
    yield Model(
        "published_findings",
        STEP,
        "One row per finding about a cube's two files, and whether it stops the build.",
        union(
            {"is_fatal": "boolean", "message": "varchar"},
            [
                *(f"select * from {ref(f'findings__{each.name}')}\n" for each in cubes),
                *(render("published_gaps", cube=each) for each in cubes),
            ],
        ),
        meta=_CONSERVED,
    )


def checking_models(cube: PublishedCube) -> list[Model]:
    """Those that `check` runs too, in their order. The last holds the findings."""
    spans = {name: kept_spans(scale) for name, scale in cube.scales.items()}
    return [
        Model(
            f"facts__{cube.name}",
            STEP,
            f"One row per count of {cube.name}, and per exposure and year that it adds to, with "
            "why it is left out, if it is.",
            render("published_facts", cube=cube, spans=spans),
            is_view=True,
        ),
        Model(
            f"margins__{cube.name}",
            STEP,
            f"The sums of {cube.name}'s files: one row per file, dimension, category, period and "
            "reason to leave it out.",
            render("published_margins", cube=cube),
            meta=_CONSERVED,
        ),
        Model(
            f"findings__{cube.name}",
            STEP,
            f"One row per way in which the files of {cube.name} do not fit it, or each other.",
            render("published_findings", cube=cube),
            is_view=True,
        ),
    ]


def _cells(cube: PublishedCube, is_keyed: bool) -> Model:
    return Model(
        f"cells__{cube.name}",
        STEP,
        f"The exact sums of {cube.name}: one row per cell, and one that is not `is_kept` for all "
        "that it leaves out of its files. A sum that needs a withheld value is null.",
        render("published_cells", cube=cube, is_keyed=is_keyed),
        meta={**_CONSERVED, "reads": ["secret"] if is_keyed else []},
    )
