"""The gap between two life expectancies, split by age and by cause."""

from lexiscube.errors import suggestion
from lexiscube.plan.cubes import SEXES, CubePlan
from lexiscube.plan.dimensions import fold
from lexiscube.plan.indicators.declaration import Design, Indicator, Source, Unsuited
from lexiscube.plan.indicators.life_table import LIFE_TABLE
from lexiscube.plan.measures import YEARS, Measure, both
from lexiscube.study.cubes import Cube

PART = Measure(
    "years",
    "This cell's part of `to`'s life expectancy less `from`'s. The parts add up to it.",
    both("Part of the gap", "Contribución a la diferencia"),
    YEARS,
    decimals=3,
)
_SEXES = {"female": both("women", "mujeres"), "male": both("men", "hombres")}


def _design(given: Cube, cube: CubePlan) -> Design:
    assert given.gap
    table = LIFE_TABLE.design(given, cube)
    of = next((name for name in table.strata if fold(name) == fold(given.gap.of)), None)
    if of is None:
        raise Unsuited(
            f"cannot be `of: {given.gap.of}`.{suggestion(given.gap.of, table.strata)} It needs a "
            f"dimension of `by` that has life tables: {', '.join(table.strata) or 'add one'}."
        )
    sides = [given.gap.first.strip(), given.gap.to.strip()]
    _check_sides(cube, of, sides)
    strata = [name for name in table.strata if name != of]
    details = [each.name for each in cube.details]
    is_sex = cube.column(of) == "sex"
    first, to = ((is_sex and _SEXES.get(fold(side))) or both(side, side) for side in sides)
    return Design(
        strata=strata,
        within=[of, "age"],
        kept=["age", *details],
        arguments={
            "of": cube.column(of),
            "sides": sides,
            "table": table.arguments,
            "details": [cube.column(name) for name in details],
            "detailed": "detailed_cells" if details else None,
        },
        sources={"detailed_cells": Source(cube.by)} if details else {},
        measures=[PART],
        released=[PART.name],
        summed="age",
        compared={of: sides},
        heading=both(
            f"Gap in life expectancy ({to['en']} less {first['en']})",
            f"Diferencia de esperanza de vida ({to['es']} menos {first['es']})",
        ),
        notices=[] if given.life_table else table.notices,
    )


def _check_sides(cube: CubePlan, of: str, sides: list[str]) -> None:
    if fold(sides[0]) == fold(sides[1]):
        raise Unsuited("needs two different categories in `from` and `to`.")
    known = _known_categories(cube, of)
    for side in sides:
        if known and fold(side) not in map(fold, known):
            raise Unsuited(f"names {side}, but the cube's {of} is one of {', '.join(known)}.")
        if of in cube.scales and not side.isdecimal():
            raise Unsuited(f"names {side}, but a {of} is named by its lower bound, a whole number.")


def _known_categories(cube: CubePlan, of: str) -> list[str]:
    """List a dimension's categories, where the study alone tells them."""
    if scale := cube.scales.get(of):
        breaks = scale.breaks or []
        return [str(bound) for bound in scale.kept or (breaks if scale.open else breaks[:-1])]
    for each in cube.filters:
        if each.dimension.identifier == cube.column(of):
            return each.kept
    return list(SEXES) if cube.column(of) == "sex" else []


GAP = Indicator(
    "gap",
    suffix="_gap",
    heading=both("Gap in life expectancy", "Diferencia de esperanza de vida"),
    design=_design,
    default_ages=LIFE_TABLE.default_ages,
)
