"""What an indicator declares. Its checks, models, release and pages follow from that."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from lexiscube.plan.cubes import CubePlan, Scale
from lexiscube.plan.dimensions import fold
from lexiscube.plan.measures import Measure, Words
from lexiscube.study.cubes import Cube
from lexiscube.study.groups import Groups

AgeGroup = tuple[int, int | None]
"""Its first age, and the first of the next group. An open group has no end."""


class Unsuited(Exception):
    """What a cube lacks, as the end of a sentence about the table that it asks for."""


@dataclass(frozen=True)
class Source:
    """Further cells that a macro reads."""

    by: list[str]
    """Their dimensions. The others are summed over."""
    cube: str | None = None
    """Their cube, if it is not the indicator's own."""


@dataclass(frozen=True)
class Design:
    """An indicator, fitted to one cube."""

    strata: list[str]
    """The dimensions for each of whose cells the macro works anew."""
    within: list[str]
    """The dimensions that the macro works along. The cube's other dimensions are summed over."""
    arguments: dict[str, object]
    """The macro's, after `cells` and `strata`."""
    measures: list[Measure]
    """The macro's columns, in the table's order. It also gives `reason`, for its nulls."""
    released: list[str]
    """The measures that are released, the main one first."""
    kept: list[str] = field(default_factory=list)
    """The dimensions of the table, other than the strata."""
    untotalled: list[str] = field(default_factory=list)
    """The variables or dimensions whose total the release leaves out."""
    notes: list[str] = field(default_factory=list)
    """Names in the seed `phrases`."""
    sources: dict[str, Source] = field(default_factory=dict)
    """By the name of the CTE that holds each, beside `cells`."""
    summed: str | None = None
    """A scale over which the measures add up, so that the release can give their total."""
    compared: dict[str, list[str]] = field(default_factory=dict)
    """The categories that the macro names, by their dimension. The release may not merge them."""
    heading: Words | None = None
    """In place of the indicator's."""
    years: list[int] | None = None
    """Those that it covers, if not all the cube's."""
    notices: list[str] = field(default_factory=list)
    """What is valid but may mislead, each as the end of a sentence about the table."""
    released_arguments: dict[str, object] = field(default_factory=dict)
    """Those that differ where the macro works on released cells."""
    tests: dict[str, Mapping[str, object]] = field(default_factory=dict)
    """Generic tests of its table, with their arguments."""


@dataclass(frozen=True)
class Indicator:
    key: str
    """The key of a cube that asks for it, and the name of its macro in macros/indicators."""
    suffix: str
    """Its table is indicators.<cube><suffix>."""
    heading: Words
    design: Callable[[Cube, CubePlan], Design]
    """Fits it to a cube, or raises Unsuited."""
    default_ages: Callable[[Cube], Groups | None] = lambda _: None
    """For a cube with no `ages`, since single years never end."""
    companions: Callable[[Cube, CubePlan], dict[str, Cube]] = lambda *_: {}
    """The cubes to add to the study for its sources, by name."""


def unbroken_ages(cube: CubePlan) -> Scale:
    if "age" not in cube.by:
        raise Unsuited(f"needs rates by age. Write:\n    by: [{', '.join([*cube.by, 'age'])}]")
    ages = cube.scales["age"]
    if ages.kept:
        raise Unsuited("needs an unbroken run of ages. Take age out of `where`, and use `ages`.")
    return ages


def age_groups(breaks: Sequence[int], is_open: bool) -> list[AgeGroup]:
    closed: list[AgeGroup] = list(pairwise(breaks))
    return [*closed, (breaks[-1], None)] if is_open else closed


def all_but(cube: CubePlan, *names: str) -> list[str]:
    return [name for name in cube.by if name not in names]


def sibling(given: Cube, cube: CubePlan, event: str, without: Sequence[str] = ()) -> Cube:
    """Ask for another event among the same people, in the same groups, with no details."""
    dropped = {*without, *(fold(each.name) for each in cube.used if each.is_detail)}
    return Cube(
        event=event,
        population=given.population,
        by=[name for name in cube.by if fold(name) not in dropped],
        where={name: kept for name, kept in given.where.items() if fold(name) not in dropped},
        ages=None if "age" in dropped else given.ages,
        periods=given.periods,
        cohorts=given.cohorts,
        parities=given.parities,
    )
