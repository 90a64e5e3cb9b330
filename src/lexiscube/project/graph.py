"""dbt's graph of models, seeds and tests: which of them a build runs, keeps or skips."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from graphlib import TopologicalSorter
from typing import Self

from dbt.contracts.graph.manifest import Manifest
from dbt.contracts.graph.nodes import ManifestNode, ModelNode

from lexiscube.plan.fingerprints import REGISTER

ALWAYS_RUN = "rows_read_are_used_or_rejected"
"""A cheap test. With no node to run, dbt would skip the hooks that record the build."""

REGISTER_STEPS = ("reference", "inputs", "register", "quality")
"""Those that no cube or map enters."""


class Graph:
    """Nodes go by dbt's unique ids."""

    def __init__(self, nodes: Mapping[str, ManifestNode]) -> None:
        self.nodes = nodes
        self._parents = {
            key: [parent for parent in getattr(node.depends_on, "nodes", []) if parent in nodes]
            for key, node in nodes.items()
        }
        self._in_order = list(TopologicalSorter(self._parents).static_order())

    @classmethod
    def of(cls, manifest: Manifest) -> Self:
        kinds = ("model", "seed", "test")
        return cls(
            {key: node for key, node in manifest.nodes.items() if node.resource_type in kinds}
        )

    def step(self, key: str) -> str:
        """A node's top folder. The seeds that every study loads are in none."""
        node = self.nodes.get(key)
        return node.fqn[1] if node and len(node.fqn) > 2 else "reference"

    def count_by_step(self, keys: Iterable[str]) -> Counter[str]:
        return Counter(self.step(key) for key in keys if not self.nodes[key].is_ephemeral_model)

    def skipped(self, parts: Mapping[str, bool]) -> set[str]:
        """The nodes of the parts that a study does without."""
        return {key for key in self.nodes if not parts.get(self.step(key), True)}

    def kept(self, parts: Mapping[str, bool], unchanged: Collection[str]) -> set[str]:
        """The nodes that need not run again: neither their own piece nor any parent has changed."""
        skipped = self.skipped(parts)
        same: set[str] = set()
        for key in self._in_order:
            if key in skipped:
                is_same = f"no {self.step(key)}" in unchanged
            else:
                is_same = self._piece(key) in unchanged and same.issuperset(self._parents[key])
            if is_same:
                same.add(key)
        return same - skipped

    def _piece(self, key: str) -> str | None:
        """The name of the fingerprint that covers a node. With none, it always runs."""
        node, step = self.nodes[key], self.step(key)
        if node.name == ALWAYS_RUN:
            return None
        if step == "inputs" and isinstance(node, ModelNode):
            return node.name
        if step in REGISTER_STEPS:
            return REGISTER
        return next((piece for piece in ("own_children", "samples") if piece in node.fqn), None)

    def with_ancestors(self, keys: Iterable[str]) -> set[str]:
        found = set(keys)
        for key in reversed(self._in_order):
            if key in found:
                found.update(self._parents[key])
        return found

    def parents(self, keys: Iterable[str]) -> set[str]:
        return {parent for key in keys for parent in self._parents[key]}

    def relations(self, keys: Iterable[str]) -> list[tuple[str, str]]:
        """The schema and name of each."""
        return sorted((self.nodes[key].schema, self.nodes[key].alias) for key in keys)

    def selecting(self, keys: Collection[str], is_exact: bool = True) -> list[str]:
        """dbt's arguments for running these nodes alone, or those of them that the user selects."""
        wanted = {self.step(key) for key in keys} | {"reference"}
        others = {
            ".".join(node.fqn) if self.step(key) in wanted else f"lexiscube.{self.step(key)}.*"
            for key, node in self.nodes.items()
            if key not in keys
        }
        return [
            *(word for selector in sorted(others) for word in ("--exclude", f"fqn:{selector}")),
            *("--exclude-resource-type", "unit_test"),
            # By default a test follows any one of its models, into the selection or out of it.
            *("--indirect-selection", "empty" if is_exact else "cautious"),
        ]
