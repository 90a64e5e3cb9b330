"""A cube's `reference_rates`: the detail at which they apply, and its time at that detail."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan, Scale, dimensions_of
from lexiscube.plan.dimensions import SCALES, Dimension, fold
from lexiscube.plan.published import PublishedCube
from lexiscube.readers import Reading, covariate_column
from lexiscube.study import STUDY_FILE, Study

_SINGLE_YEARS = Scale(breaks=None, open=True, is_crossed=True, kept=None)
_SINGLE_PARITIES = replace(_SINGLE_YEARS, breaks=list(range(21)))


@dataclass(frozen=True)
class Reference:
    cube: CubePlan
    input: str
    key: str
    """Its place in study.yml."""
    scales: list[str]
    texts: dict[str, Dimension]
    """By their column in the rates. Any other column is no dimension of the cube's people."""
    finer: CubePlan | None
    """For a register: a cube of the same time, which also has the rates' dimensions."""


def with_references(
    cubes: list[CubePlan], study: Study, readings: Mapping[str, Reading]
) -> tuple[list[CubePlan], list[Reference]]:
    """Give the cubes, with the finer ones that their rates need; and those rates."""
    asking = [each for each in cubes if study.cubes[each.name].reference_rates]
    references = {each.name: _reference(each, study, readings) for each in asking}
    own = [references[each.name].cube if each in asking else each for each in cubes]
    return own + [each.finer for each in references.values() if each.finer], [*references.values()]


def _reference(cube: CubePlan, study: Study, readings: Mapping[str, Reading]) -> Reference:
    reading = readings[f"{cube.name}.reference_rates"]
    scales = [name for name in SCALES if name in reading.columns]
    columns = {name: covariate_column(name) for name in reading.covariates}
    columns |= {"sex": "sex"} if "sex" in reading.columns else {}
    if isinstance(cube, PublishedCube):
        scales = [name for name in scales if name in cube.exposure.columns]
        found = {own: _published(name, own, cube) for name, own in columns.items()}
    else:
        available = dimensions_of(cube.population, cube.census, cube.event, study, readings)
        found = {own: available.get(name) for name, own in columns.items()}
    texts = {own: each for own, each in found.items() if each}
    details = [each.identifier for each in texts.values() if each.is_detail]
    for kept in cube.filters:
        is_foreign = kept.icd_ranges or kept.dimension.identifier not in details
        if details and kept.dimension.is_detail and is_foreign:
            raise Refusal(
                f"{STUDY_FILE}, {reading.source.key}: the rates are split otherwise than `where` "
                f"chooses {kept.dimension.name}. Give only the rates of the events that the cube "
                "keeps, without that column."
            )
    cube = replace(cube, reference_details=tuple(details))
    finer = None if isinstance(cube, PublishedCube) else _finer(cube, scales, [*texts.values()])
    return Reference(cube, reading.source.name, reading.source.key, scales, texts, finer)


def _published(name: str, column: str, cube: PublishedCube) -> Dimension | None:
    if column in cube.exposure.columns:
        return Dimension(name, "covariate", "exposure", column)
    return Dimension(name, "detail", "counts", column) if column in cube.counts.columns else None


def _finer(cube: CubePlan, scales: list[str], texts: list[Dimension]) -> CubePlan:
    named = {fold(each.name): each for each in [*texts, *cube.dimensions] if not each.is_detail}
    single = {name: _SINGLE_PARITIES if name == "parity" else _SINGLE_YEARS for name in scales}
    crossed = [name for name, each in (cube.scales | single).items() if each.is_crossed]
    return replace(
        cube,
        name=f"{cube.name}__at_reference",
        by=[*(each.name for each in named.values()), *crossed],
        dimensions=list(named.values()),
        filters=[each for each in cube.filters if not each.dimension.is_detail],
        scales=cube.scales | single,
    )
