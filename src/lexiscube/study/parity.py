"""The `parity` section: who, in a census's household, counts as whose child."""

from typing import Annotated

from pydantic import AfterValidator, Field

from lexiscube.study.base import OneOrMore, Section
from lexiscube.study.own_children import Relationship


def _in_order(ages: tuple[int, int]) -> tuple[int, int]:
    if ages[0] > ages[1]:
        raise ValueError("give the lower age first.")
    return ages


Age = Annotated[int, Field(ge=10, le=100)]
AgeRange = Annotated[tuple[Age, Age], AfterValidator(_in_order)]


class Parity(Section):
    """How own children in a census, which are evidence of starting parity, find their parents."""

    mother_ages: AgeRange = (15, 49)
    """The fewest and most years by which a mother is older than her child."""
    father_ages: AgeRange = (15, 69)
    """The same for a father."""
    extra_pairs: list[tuple[Relationship, Relationship]] = Field(default_factory=list)
    """More relationships to the head that can be parent and child: [[parent's, child's]]."""
    ignored_relationships: OneOrMore[Relationship] = Field(default_factory=list)
    """Relationships that make nobody a parent or a child, such as non_relative."""
