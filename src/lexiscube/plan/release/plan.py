"""Gather what the study's `release` section names."""

import json
from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from lexiscube.disclosure.history import noise_of
from lexiscube.disclosure.ledger import last_entry
from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.indicators import IndicatorPlan
from lexiscube.plan.lists import ListPlan
from lexiscube.plan.maps import MapPlan
from lexiscube.plan.measures import PERSON_YEARS, Words
from lexiscube.plan.release.crossings import check_crossing, map_crossing_notice
from lexiscube.plan.release.cubes import (
    ReleasedCube,
    cube_product,
    indicator_product,
    released_cube,
)
from lexiscube.plan.release.editions import Earlier, definition, earlier_cube
from lexiscube.plan.release.lists import list_products
from lexiscube.plan.release.maps import ReleasedMap, map_product, released_map
from lexiscube.plan.release.products import Product, phrase, words
from lexiscube.plan.release.samples import (
    ReleasedSample,
    fraction_notice,
    released_sample,
    sample_product,
)
from lexiscube.plan.release.variables import Label, Variables
from lexiscube.readers import Reading
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.formats import format_names
from lexiscube.study.release import Release, Text, Wording, chosen

KEPT_NOISE = (
    "This study, or its secret, comes from an earlier lexiscube, so it keeps the noise that it may "
    "have published: a second draw would give away more. With that noise, a total less its "
    "published parts can tell what befell the people of a withheld cell. Settle it under "
    "release.disclosure: `noise: events` keeps it, and `noise: people` closes that gap with a new "
    "draw, which is right if nothing has been published."
)


@dataclass(frozen=True)
class ReleasePlan:
    """Empty where the study has no `release` section."""

    title: Words | None
    source: Words | None
    note: Words | None
    languages: list[str]
    rules: dict[str, Any]
    products: list[Product]
    cubes: list[ReleasedCube]
    maps: list[ReleasedMap]
    samples: list[ReleasedSample]
    labels: list[Label]
    nestings: list[tuple[str, str]]
    areas: dict[str, str]
    warnings: list[str]
    edition: str | None
    provisional_from: int | None
    formats: list[str]
    definitions: dict[str, Any]
    """By a cube's name, what its cells mean, for the ledger."""
    earlier: dict[str, Earlier]
    """The cubes that the last edition had too."""

    @property
    def notices(self) -> list[str]:
        """What is released with less protection, or less detail, than the user may think."""
        unprotected = [
            f"maps.{each.name} is released, but its counts have no column exposure, so no area "
            "can be withheld for having too few people. Add it if the counts are confidential."
            for each in self.maps
            if not each.has_exposure
        ]
        unmerged = [f"maps.{each.name}" for each in self.maps if each.merged_areas] + [
            f"own_children.{each.subject}"
            for each in self.products
            if each.kind == "own_children" and any(axis.merges for axis in each.axes)
        ]
        unmerged = [
            f"{key} is estimated before release.merge applies, so the merged categories are "
            "withheld from it. To show them together, merge them in the input file."
            for key in unmerged
        ]
        return [*self.warnings, *unprotected, *unmerged]

    def as_json(self) -> Any:
        """What `study().released` is in dbt."""
        return json.loads(json.dumps(asdict(self), default=str))


def plan_release(
    folder: Path,
    study: Study,
    readings: Mapping[str, Reading],
    planned: list[CubePlan],
    indicators: list[IndicatorPlan],
    lists: list[ListPlan],
    mapped: list[MapPlan],
) -> ReleasePlan:
    release = study.release or Release()
    rules, variables = release.disclosure, Variables(release, readings)
    noise = noise_of(folder, release) if study.release else None
    settled = rules.model_dump() | {"noise": noise}
    by_name = {each.name: each for each in planned}
    cube_names = list(_chosen(release.cubes, study.cubes, "cubes"))
    map_names = _chosen(release.maps, study.maps, "maps")
    cube_names += {x.name: x for each in mapped if each.name in map_names for x in each.context}
    list_names = _chosen(release.own_children, study.own_children, "own_children")
    _check_wordings(release, cube_names, [*map_names, *list_names])

    entry = last_entry(folder) if cube_names else None
    public = _public_cubes(study)
    definitions = {
        name: definition(
            by_name[name], study, dict.fromkeys(settled) if name in public else settled
        )
        for name in cube_names
    }
    earlier = {
        name: found
        for name, now in definitions.items()
        if name not in public and (found := earlier_cube(name, now, entry))
    }

    products, cubes, maps, samples = [], [], [], []
    for name in cube_names:
        cube, own = by_name[name], release.products.get(name, Wording())
        if own.protect:
            check_crossing(cube, rules, list(variables.areas))
        cubes.append(released_cube(cube, own, variables))
        product = cube_product(cube, cubes[-1], own, variables, study, rules)
        notes = [phrase("noisy_time")] * (noise == "people" and PERSON_YEARS in product.measures)
        notes += [phrase("held", rules.max_noise)] * bool(release.edition or name in earlier)
        product = replace(product, phrases=product.phrases + notes * own.protect)
        products.append(product)
        products += [indicator_product(x, product, study) for x in indicators if x.cube is cube]
    for name in map_names:
        [drawn] = [each for each in mapped if each.name == name]
        own = release.products.get(name, Wording())
        maps.append(released_map(drawn, release, variables, readings))
        products.append(map_product(maps[-1], drawn, own, variables, study, rules))
    for name in list_names:
        [listed] = [each for each in lists if each.name == name]
        own = release.products.get(name, Wording())
        products += list_products(listed, study.own_children[name], own, variables, rules)
    for name, given in release.microdata.items():
        samples.append(released_sample(name, given, variables, study, readings))
        products.append(sample_product(samples[-1], given, variables, study, rules))
    _check_table_names(products, samples)
    warnings = [KEPT_NOISE] if cubes and noise == "events" and not rules.noise else []
    warnings += filter(None, (map_crossing_notice(x) for x in mapped if x.name in map_names))
    warnings += filter(None, map(fraction_notice, samples))
    products = [_with_provisional_note(each, release.provisional_from) for each in products]

    return ReleasePlan(
        title=words(release.title or Text.model_validate(study.name[:2000] or "-")),
        source=words(release.source),
        note=words(release.note),
        languages=list(dict.fromkeys(release.languages)),
        rules=settled,
        products=products,
        cubes=cubes,
        maps=maps,
        samples=samples,
        labels=variables.labels(),
        nestings=variables.nestings,
        areas=variables.areas,
        warnings=warnings,
        edition=release.edition,
        provisional_from=release.provisional_from,
        formats=format_names(release.formats, f"{STUDY_FILE}, release.formats: "),
        definitions=definitions,
        earlier=earlier,
    )


def _with_provisional_note(product: Product, year: int | None) -> Product:
    label = product.period_label or ""
    if not year or (label[-4:].isdecimal() and int(label[-4:]) < year):
        return product
    phrases = [phrase("provisional", year), *product.phrases]
    return replace(product, phrases=phrases, is_provisional=True)


def _public_cubes(study: Study) -> list[str]:
    release = study.release or Release()
    for key, owns in (("products", release.products), ("microdata", release.microdata)):
        for name, own in owns.items():
            cube = study.cubes.get(name) if key == "products" else None
            if not (own.protect or (cube and cube.counts)):
                raise Refusal(
                    f"{STUDY_FILE}, release.{key}.{name}: only a cube with `counts` can have "
                    "`protect: false`, since only its figures can be public already. Remove it."
                )
    return [name for name, own in release.products.items() if not own.protect]


def _chosen(names: list[str], known: Collection[str], section: str) -> list[str]:
    found = chosen(names, known)
    for name in found:
        if name not in known:
            raise Refusal(
                f"{STUDY_FILE}, release.{section}: there is nothing called {name} under {section}."
                f"{suggestion(name, known)} The study has: {', '.join(known) or 'none'}."
            )
    return found


def _check_wordings(release: Release, cubes: list[str], others: list[str]) -> None:
    released = [*cubes, *others]
    for name, own in release.products.items():
        if name not in released:
            raise Refusal(
                f"{STUDY_FILE}, release.products: no released cube, map or list is called {name}."
                f"{suggestion(name, released)}"
            )
        if own.merge and name not in cubes:
            raise Refusal(
                f"{STUDY_FILE}, release.products.{name}.merge: estimates cannot be merged once "
                "they are made. Take `merge` out, and merge the categories in the input file."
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
