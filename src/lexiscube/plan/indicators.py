"""The tables that cubes ask for, and the refusals that the study alone can show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from lexiscube.errors import Refusal
from lexiscube.plan.dimensions import fold
from lexiscube.plan.tabulations import Scale, Tabulation
from lexiscube.study import STUDY_FILE
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Breaks, Steps

Kind = Literal["life_table", "fertility_table", "standardised_rates"]
"""The key of a cube that asks for the table."""

SUFFIXES: dict[Kind, str] = {
    "life_table": "",
    "fertility_table": "_summary",
    "standardised_rates": "_standardised",
}
COLUMNS: dict[Kind, tuple[str, ...]] = {
    "life_table": (
        *("person_years", "n_events", "rate_per_1000", "probability_of_dying", "survivors"),
        *(f"life_expectancy{end}" for end in ("", "_low", "_high", "_se")),
    ),
    "fertility_table": (
        *(name + end for name in ("tfr", "mean_age") for end in ("", "_low", "_high")),
        *("tfr_parity_adjusted", "share_childless", "share_unobserved"),
        *("progression_0_1", "progression_1_2", "progression_2_3"),
    ),
    "standardised_rates": (
        "crude_per_100000",
        *(f"standardised_per_100000{end}" for end in ("", "_low", "_high", "_se")),
    ),
}
MODELS = ("life_tables", "fertility_tables", "standardised_rates", "indicator_gaps")
"""The project's own tables in the schema `indicators`."""

EUROPEAN_AGES = (0, 1, *range(5, 100, 5))
"""The age groups of the seed european_standard_population."""
LIFE_TABLE_AGES = Steps(to=100, open=True)
FERTILE_AGES = range(15, 50)
OLDEST_AGE = 130
MAX_PARITY = 30


@dataclass(frozen=True)
class AgeGroup:
    age: int
    end_age: int | None
    """Exclusive. None for an open group."""
    is_required: bool = True
    """Whether the indicator is undefined when the group has no exposure."""


@dataclass(frozen=True)
class Indicator:
    """One table that a cube asks for."""

    kind: Kind
    cube: str
    table: str
    """Its name in the schema `indicators`."""
    by: list[str]
    """The cube's dimensions that the table keeps."""
    columns: tuple[str, ...]
    age_groups: list[AgeGroup]
    n_parities: int
    """For a fertility table by parity, the number of parity groups. Otherwise 0."""
    standard: dict[int, float] | None
    """The user's own standard population."""


class _Unsuited(Exception):
    """What a cube lacks, as the end of a sentence about the table that it asks for."""


def with_default_ages(cube: Cube) -> Cube:
    """Give a cube with no `ages` the groups that its table needs: single years never end."""
    if cube.ages is None and cube.life_table:
        return cube.model_copy(update={"ages": LIFE_TABLE_AGES})
    if cube.ages is None and cube.standardised_rates and not cube.fertility_table:
        return cube.model_copy(update={"ages": Breaks(breaks=_standard_ages(cube), open=True)})
    return cube


def plan_indicators(
    cubes: Mapping[str, Cube], tabulations: Sequence[Tabulation]
) -> list[Indicator]:
    """List the tables that the cubes ask for, or refuse one that its cube cannot give."""
    by_name = {each.name: each for each in tabulations}
    indicators = []
    for name, cube in cubes.items():
        if cube.standard_population and not cube.standardised_rates:
            raise Refusal(
                f"{STUDY_FILE}, cubes.{name}: nothing uses its standard_population. Add:\n"
                "    standardised_rates: true"
            )
        for kind in filter(lambda kind: getattr(cube, kind), SUFFIXES):
            try:
                indicators.append(_indicator(kind, cube, by_name[name]))
            except _Unsuited as lack:
                raise Refusal(f"{STUDY_FILE}, cubes.{name}: `{kind}` {lack}") from None
    _check_table_names(indicators)
    return indicators


def _indicator(kind: Kind, cube: Cube, tabulation: Tabulation) -> Indicator:
    if "age" not in tabulation.by:
        raise _Unsuited(f"needs rates by age. Write:\n    by: [{', '.join([*cube.by, 'age'])}]")
    ages = tabulation.scales["age"]
    if ages.kept:
        raise _Unsuited("needs an unbroken run of ages. Take age out of `where`, and use `ages`.")
    for name in tabulation.categories:
        if fold(name) in (*COLUMNS[kind], "reason"):
            raise _Unsuited(
                f"already has a column {fold(name)}. Rename the covariate under its input:\n"
                f"    columns: {{my_{fold(name)}: {name}}}"
            )
    match kind:
        case "life_table":
            age_groups, summed = _life_table_groups(tabulation), []
        case "fertility_table":
            age_groups, summed = _fertility_groups(tabulation), ["age", "parity"]
        case "standardised_rates":
            age_groups, summed = _standardised_groups(ages, cube), ["age"]
    return Indicator(
        kind=kind,
        cube=tabulation.name,
        table=tabulation.name + SUFFIXES[kind],
        by=[name for name in tabulation.by if name not in summed],
        columns=COLUMNS[kind],
        age_groups=age_groups,
        n_parities=_count_parities(tabulation) if kind == "fertility_table" else 0,
        standard=cube.standard_population,
    )


def _groups(breaks: Sequence[int], is_open: bool) -> list[AgeGroup]:
    closed = [AgeGroup(age, end_age) for age, end_age in pairwise(breaks)]
    return [*closed, AgeGroup(breaks[-1], None)] if is_open else closed


def _life_table_groups(tabulation: Tabulation) -> list[AgeGroup]:
    ages = tabulation.scales["age"]
    if tabulation.event != "death":
        raise _Unsuited("needs `event: death`. For births, ask for `fertility_table: true`.")
    if not (ages.breaks and ages.open):
        raise _Unsuited(
            "needs an open last age group, to count the years lived past the last break. "
            "Write, with your own ages:\n"
            "    ages: {from: 0, to: 90, step: 5, open: true}    # or {breaks: [...], open: true}"
        )
    for dimension in tabulation.dimensions:
        if dimension.role == "cause":
            raise _Unsuited(
                f"cannot be split by {dimension.name}: each table would be of people who can die "
                "of nothing else. To compare causes, ask for `standardised_rates: true` instead. "
                "For life expectancy without a cause, list the other causes under `where`."
            )
    return _groups(ages.breaks, is_open=True)


def _fertility_groups(tabulation: Tabulation) -> list[AgeGroup]:
    ages = tabulation.scales["age"]
    if tabulation.event != "birth":
        raise _Unsuited("needs `event: birth`. For deaths, ask for `life_table: true`.")
    if ages.breaks is None:
        return [AgeGroup(age, age + 1, age in FERTILE_AGES) for age in range(OLDEST_AGE)]
    if ages.open:
        raise _Unsuited("needs the width of every age group. Remove `open` from `ages`.")
    return _groups(ages.breaks, is_open=False)


def _count_parities(tabulation: Tabulation) -> int:
    parities = tabulation.scales.get("parity")
    if parities is None:
        return 0
    breaks = parities.breaks or []
    if parities.kept:
        raise _Unsuited("needs the births of every parity. Take parity out of `where`.")
    if not (parities.open and 2 <= len(breaks) <= MAX_PARITY + 1) or breaks[-1] >= len(breaks):
        raise _Unsuited(
            f"needs single parities from 0, and an open last one from 1 to {MAX_PARITY}. "
            "Remove `parities`, or write, with your own last parity:\n"
            "    parities: {from: 0, to: 4, open: true}"
        )
    return len(breaks) if parities.is_crossed else 0


def _standard_ages(cube: Cube) -> list[int]:
    return sorted(cube.standard_population or EUROPEAN_AGES)


def _standardised_groups(ages: Scale, cube: Cube) -> list[AgeGroup]:
    """Find the groups that both the cube's and the standard's add up to."""
    standard = _standard_ages(cube)
    breaks = ages.breaks or list(range(standard[0], standard[-1] + 1))
    outer = [breaks[0]] if ages.open else [breaks[0], breaks[-1]]
    straddling = [
        bound
        for group in _groups(breaks, ages.open)
        if any(group.age < age and (not group.end_age or age < group.end_age) for age in standard)
        for bound in (group.age, group.end_age)
    ]
    for bound in (*outer, *straddling):
        if bound is not None and bound not in standard:
            raise _Unsuited(
                f"needs age groups that fit the standard population's, and the break at {bound} "
                f"does not. The standard's groups start at {', '.join(map(str, standard))}. "
                "Change `ages`, or give your own `standard_population`."
            )
    shared = [age for age in breaks if age in standard]
    own = cube.standard_population
    if own and not any(
        n_people
        for age, n_people in own.items()
        if age >= shared[0] and (ages.open or age < shared[-1])
    ):
        raise _Unsuited("needs a standard_population with people at the cube's ages.")
    return _groups(shared, ages.open)


def _check_table_names(indicators: list[Indicator]) -> None:
    taken = set(MODELS)
    for indicator in indicators:
        if indicator.table.casefold() in taken:
            raise Refusal(
                f"{STUDY_FILE}, cubes.{indicator.cube}: there is already a table called "
                f"indicators.{indicator.table}. Rename the cube."
            )
        taken.add(indicator.table.casefold())
