"""Groups of ages, years and parities."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from lexiscube.study.base import Section

Bound = Annotated[int, Field(ge=0, le=7000)]


class Steps(Section):
    """Groups of equal width."""

    first: Bound = Field(default=0, alias="from")
    """The first group's lower bound."""
    to: Bound
    """Where the last closed group ends, exclusive."""
    step: int = Field(default=1, ge=1)
    """Each group's width."""
    open: bool = False
    """Add a last group, from `to` upwards."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.to < self.first or (self.to == self.first and not self.open):
            raise ValueError("`to` is exclusive, so it must be greater than `from`.")
        return self

    @property
    def breaks(self) -> list[int]:
        return [*range(self.first, self.to, self.step), self.to]


def _rising(breaks: list[int]) -> list[int]:
    if any(low >= high for low, high in pairwise(breaks)):
        raise ValueError("each break must be greater than the one before it.")
    return breaks


class Breaks(Section):
    """Groups of any widths."""

    breaks: Annotated[list[Bound], Field(min_length=1), AfterValidator(_rising)]
    """Each group's lower bound, then the end of the last closed group."""
    open: bool = False
    """Add a last group, from the last break upwards."""

    @model_validator(mode="after")
    def _has_a_group(self) -> Self:
        if len(self.breaks) == 1 and not self.open:
            raise ValueError("a closed group needs two breaks; the last one is exclusive.")
        return self

    @property
    def lower_bounds(self) -> list[int]:
        return self.breaks if self.open else self.breaks[:-1]


def _form(value: object) -> str:
    if isinstance(value, list):
        return "[list]"
    is_breaks = isinstance(value, Breaks) or (isinstance(value, dict) and "breaks" in value)
    return "[breaks]" if is_breaks else "[steps]"


Groups = Annotated[
    Annotated[list[Bound], Field(min_length=2), AfterValidator(_rising), Tag("[list]")]
    | Annotated[Breaks, Tag("[breaks]")]
    | Annotated[Steps, Tag("[steps]")],
    Discriminator(_form),
]
"""Groups in any of the three forms that study.yml takes."""


def as_breaks(groups: Groups) -> Breaks:
    """Bring any form of groups to breaks."""
    if isinstance(groups, list):
        return Breaks(breaks=groups)
    return Breaks(breaks=groups.breaks, open=groups.open)
