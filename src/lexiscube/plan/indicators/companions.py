"""Companions: the further cubes that indicators read. Each is an ordinary cube of the study."""

from collections.abc import Mapping, Sequence

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.indicators.declaration import Source, Unsuited
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Cube
from lexiscube.study.release import Release, Wording, chosen


def with_cubes(study: Study, owner: str, companions: Mapping[str, Cube]) -> Study:
    """Add cubes to a study. They are released with their owner, and merged as it is."""
    for name, cube in companions.items():
        if name.casefold() in map(str.casefold, study.cubes):
            raise Refusal(
                f"{STUDY_FILE}, cubes.{name}: an indicator of {owner} makes a cube of this name. "
                "Rename yours."
            )
        release = study.release
        if release and owner in chosen(release.cubes, study.cubes):
            own = release.products.get(owner, Wording())
            products = {name: Wording(merge=own.merge)} | release.products
            released = [*chosen(release.cubes, study.cubes), name]
            update = {"cubes": released, "products": products}
            study = study.model_copy(update={"release": release.model_copy(update=update)})
        study = study.model_copy(update={"cubes": study.cubes | {name: cube}})
    return study


def source_cube(
    source: Source, own: CubePlan, cubes: Mapping[str, CubePlan], study: Study
) -> CubePlan:
    """Find the cube of a macro's further cells, which must line up with the indicator's own."""
    name = source.cube or own.name
    if name not in cubes:
        raise Unsuited(f"names {name}, which is no cube.{suggestion(name, cubes)}")
    other = cubes[name]
    for dimension in source.by:
        if dimension not in other.by or other.scales.get(dimension) != own.scales.get(dimension):
            raise Unsuited(f"needs {name} to have {dimension} in `by`, in the same groups.")
    if _limits(own, source.by) != _limits(other, source.by):
        raise Unsuited(f"needs {name} to have the same `where` and `periods`.")
    _check_release(study.release or Release(), list(study.cubes), own.name, name)
    return other


def _limits(cube: CubePlan, crossed: Sequence[str]) -> object:
    """Give what limits a cube's people and years."""
    kept = {
        x.dimension.identifier: sorted(x.kept) for x in cube.filters if not x.dimension.is_detail
    }
    return kept, None if "period" in crossed else cube.scales.get("period")


def _check_release(release: Release, known: list[str], own: str, other: str) -> None:
    released = chosen(release.cubes, known)
    merges = [release.products.get(name, Wording()).merge for name in (own, other)]
    if own in released and (other not in released or merges[0] != merges[1]):
        raise Unsuited(
            f"is released from released cells only. Add {other} to release.cubes, with the same "
            "`merge` if there is one."
        )
