"""The options of the indicators that a cube asks for."""

from typing import Annotated, Literal

from pydantic import Discriminator, Field, Tag

from lexiscube.study.base import Section


class LifeTable(Section):
    """How a life table turns rates into probabilities."""

    method: Literal["constant", "chiang", "hmd"] = "constant"
    """A constant hazard within each age group, Chiang's, or the Human Mortality Database's."""


class Gap(Section):
    """A difference in life expectancy, by age and by cause."""

    of: str
    """The dimension of `by` in which the two life tables differ."""
    first: str = Field(alias="from")
    """The category whose life expectancy is subtracted. A period is named by its first year."""
    to: str
    """The category from whose life expectancy it is subtracted."""


class InfantMortality(Section):
    """Where a cube of published tables finds its live births."""

    births: str
    """A cube of births by the same dimensions, but for age and the cause."""


def _form(value: object) -> str:
    return "[options]" if isinstance(value, dict | Section) else "[switch]"


LifeTableKey = Annotated[
    Annotated[bool, Tag("[switch]")] | Annotated[LifeTable, Tag("[options]")], Discriminator(_form)
]
InfantMortalityKey = Annotated[
    Annotated[bool, Tag("[switch]")] | Annotated[InfantMortality, Tag("[options]")],
    Discriminator(_form),
]
