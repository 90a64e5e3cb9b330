"""What a build tells its caller about dbt's nodes."""

from collections import Counter
from dataclasses import dataclass
from typing import Protocol


@dataclass(frozen=True)
class Node:
    """A model, seed or test that dbt ran."""

    name: str
    step: str
    """Its folder: inputs, register, lexis, ..."""
    status: str
    seconds: float
    messages: list[str]
    """What a test has to say about its failures, or else dbt's own message."""

    @property
    def has_failed(self) -> bool:
        return self.status in ("error", "fail")


class Observer(Protocol):
    def expect(self, n_nodes: Counter[str]) -> None:
        """The files are read, and a whole build runs this many nodes in each step."""

    def start(self, step: str, name: str) -> None: ...

    def finish(self, node: Node) -> None: ...
