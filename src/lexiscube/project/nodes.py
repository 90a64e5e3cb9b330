"""dbt's nodes, as the caller of a build sees them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

REGISTER_STEPS = ("reference", "inputs", "register", "quality")
"""Those that no cube or map enters."""

OWN_STEP = "analysis"
"""That of the user's own models, seeds and tests."""

SELECTING = ("-s", "-m", "--select", "--model", "--exclude", "--resource-type")
"""How dbt's options for choosing nodes begin."""


def is_partial(dbt_arguments: Iterable[str]) -> bool:
    """Whether the user has told dbt to leave some nodes out."""
    return any(argument.startswith(SELECTING) for argument in dbt_arguments)


@dataclass(frozen=True)
class Node:
    """A model, seed or test that dbt ran."""

    unique_id: str
    name: str
    step: str
    """Its folder: inputs, register, lexis, ..."""
    status: str
    seconds: float
    messages: list[str]
    """What a test has to say about its failures, or else dbt's own message."""
    engine: str = "duckdb"

    @property
    def has_failed(self) -> bool:
        return self.status in ("error", "fail")


class Observer(Protocol):
    def expect(self, n_nodes: Counter[str], n_kept: Counter[str]) -> None:
        """The files are read. In each step, a whole build runs and keeps this many nodes."""

    def start(self, step: str, name: str) -> None: ...

    def finish(self, node: Node) -> None: ...
