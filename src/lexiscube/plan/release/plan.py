"""Gather what the study's `release` section names."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass
from typing import Any

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.indicators import Indicator
from lexiscube.plan.release.crossings import check_crossing
from lexiscube.plan.release.cubes import (
    ReleasedCube,
    cube_product,
    indicator_product,
    released_cube,
)
from lexiscube.plan.release.products import Product, Words, words
from lexiscube.plan.release.samples import ReleasedSample, released_sample, sample_product
from lexiscube.plan.release.variables import Label, Variables
from lexiscube.plan.tabulations import Tabulation
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.release import Release, Text, Wording, chosen


@dataclass(frozen=True)
class ReleasePlan:
    """Empty where the study has no `release` section."""

    title: Words | None
    source: Words | None
    note: Words | None
    languages: list[str]
    rules: dict[str, float]
    products: list[Product]
    cubes: list[ReleasedCube]
    samples: list[ReleasedSample]
    labels: list[Label]
    nestings: list[tuple[str, str]]
    areas: dict[str, str]

    def as_json(self) -> Any:
        """What `study().released` is in dbt."""
        return json.loads(json.dumps(asdict(self), default=str))


def plan_release(
    study: Study,
    readings: Mapping[str, Reading],
    tabulations: list[Tabulation],
    indicators: list[Indicator],
) -> ReleasePlan:
    release = study.release or Release()
    rules, variables = release.disclosure, Variables(release, readings)
    tabulated = {each.name: each for each in tabulations}
    cube_names = _chosen(release.cubes, study.cubes, "cubes")
    map_names = _chosen(release.maps, study.maps, "maps")
    list_names = _chosen(release.own_children, study.own_children, "own_children")
    _check_wordings(release, [*cube_names, *map_names, *list_names])

    products, cubes, samples = [], [], []
    for name in cube_names:
        cube, own = tabulated[name], release.products.get(name, Wording())
        check_crossing(cube, rules, list(variables.areas))
        cubes.append(released_cube(cube, own, variables))
        product = cube_product(cube, cubes[-1], own, variables, study, rules)
        products.append(product)
        products += [indicator_product(each, product) for each in indicators if each.cube == name]
    for name, given in release.microdata.items():
        samples.append(released_sample(name, given, variables, study, readings))
        products.append(sample_product(samples[-1], given, variables, study, rules))
    _check_table_names(products, samples)

    return ReleasePlan(
        title=words(release.title or Text.model_validate(study.name[:2000] or "-")),
        source=words(release.source),
        note=words(release.note),
        languages=list(dict.fromkeys(release.languages)),
        rules=rules.model_dump(),
        products=products,
        cubes=cubes,
        samples=samples,
        labels=variables.labels(),
        nestings=variables.nestings,
        areas=variables.areas,
    )


def _chosen(names: list[str], known: Collection[str], section: str) -> list[str]:
    found = chosen(names, known)
    for name in found:
        if name not in known:
            raise Refusal(
                f"{STUDY_FILE}, release.{section}: there is nothing called {name} under {section}."
                f"{suggestion(name, known)} The study has: {', '.join(known) or 'none'}."
            )
    return found


def _check_wordings(release: Release, released: list[str]) -> None:
    for name in release.products:
        if name not in released:
            raise Refusal(
                f"{STUDY_FILE}, release.products: no released cube, map or list is called {name}."
                f"{suggestion(name, released)}"
            )


def _check_table_names(products: list[Product], samples: list[ReleasedSample]) -> None:
    names = [each.product for each in products if each.kind not in ("map", "sample")]
    names += [sample.table_name for sample in samples]
    for name, count in Counter(map(str.casefold, names)).items():
        if name.startswith("_"):
            raise Refusal(
                f"{STUDY_FILE}, release: names that start with _ are kept for the catalogue. "
                f"Rename {name}."
            )
        if count > 1:
            raise Refusal(
                f"{STUDY_FILE}, release: two released tables would be called {name}. "
                "Rename the cube, list or sample that gives one of them."
            )
