"""A cube's `counts` and `exposure`: published tables, or anonymous records of events."""

from typing import TYPE_CHECKING, Literal

from lexiscube.study.inputs import Input, Source

if TYPE_CHECKING:
    from lexiscube.study.cubes import Cube

_OF_A_REGISTER = {"population", "of", "first", "since", "durations", "state_table", "balance"}


class Counts(Input):
    """One row per cell, with n_events; or one row per event."""

    across: str | None = None
    """The dimension whose categories are the other columns, such as period."""

    @property
    def measure(self) -> str:
        return "n_events"


class Exposure(Counts):
    """One row per cell, with person_years; or with n_people, and `stock`."""

    stock: Literal["01-01", "06-30", "07-01", "12-31"] | None = None
    """The month and day on which the people were counted."""

    @property
    def measure(self) -> str:
        return "n_people" if self.stock else "person_years"


class Rates(Counts):
    """One row per cell, with rate_per_1000. Ages and periods are lower bounds."""

    @property
    def measure(self) -> str:
        return "rate_per_1000"


def check_published(cube: "Cube") -> None:
    if bool(cube.counts) != bool(cube.exposure):
        raise ValueError("`counts` and `exposure` go together. One file may hold both.")
    if cube.counts and "stock" in cube.model_fields_set:
        raise ValueError("`stock` goes under `exposure`, beside its `file`.")
    if cube.counts and (keys := sorted(_OF_A_REGISTER & cube.model_fields_set)):
        raise ValueError(f"`{keys[0]}` needs a register, and this cube has `counts`. Remove it.")


def table_sources(name: str, cube: "Cube") -> list[Source]:
    groups = {"age": cube.ages, "period": cube.periods, "cohort": cube.cohorts}
    groups["parity"] = cube.parities
    named = [*cube.by, *(scale for scale, given in groups.items() if given is not None)]
    dimensions = {
        " ".join(each.casefold().split()): cube.where.get(each, [])
        for each in (*named, *cube.where)
    }
    tables = [
        ("counts", cube.counts, dimensions),
        ("exposure", cube.exposure, dimensions),
        ("reference_rates", cube.reference_rates, {name: list[str]() for name in groups}),
    ]
    return [
        Source(f"{name}.{kind}", kind, f"cubes.{name}.{kind}", given, dimensions=used)
        for kind, given, used in tables
        if given
    ]
