"""dbt's graph of models, seeds and tests, by step."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from graphlib import TopologicalSorter
from typing import Self

from dbt.contracts.graph.manifest import Manifest
from dbt.contracts.graph.nodes import ManifestNode

from lexiscube.project.nodes import OWN_STEP

LEFT_OUT = "lexiscube_left_out"


class Graph:
    """Nodes go by dbt's unique ids."""

    def __init__(self, nodes: Mapping[str, ManifestNode]) -> None:
        self.nodes = nodes
        self._parents = {
            key: [parent for parent in getattr(node.depends_on, "nodes", []) if parent in nodes]
            for key, node in nodes.items()
        }
        self.in_order = list(TopologicalSorter(self._parents).static_order())

    @classmethod
    def of(cls, manifest: Manifest) -> Self:
        kinds = ("model", "seed", "test")
        return cls(
            {
                key: node
                for key, node in manifest.nodes.items()
                if node.resource_type in kinds and node.config.enabled
            }
        )

    def step(self, key: str) -> str:
        """A node's top folder. The seeds that every study loads are in none."""
        node = self.nodes.get(key)
        if node is None or node.original_file_path.startswith(".."):
            return OWN_STEP
        return node.fqn[1] if len(node.fqn) > 2 else "reference"

    def is_scan(self, key: str) -> bool:
        return bool(self.nodes[key].config.meta.get("is_scan"))

    def is_grain_test(self, key: str) -> bool:
        test = getattr(self.nodes[key], "test_metadata", None)
        return bool(test and test.name == "unique_grain" and self.step(key) != OWN_STEP)

    def needs(self, key: str) -> list[str]:
        """The kinds of input without all of which a model has no rows. An input's is its own."""
        node, step = self.nodes[key], self.step(key)
        if not key.startswith("model.") or step == OWN_STEP:
            return []
        own = [node.name.removeprefix("input_")] if step == "inputs" else []
        return [*own, *node.config.meta.get("needs", [])]

    def count_by_step(self, keys: Iterable[str]) -> Counter[str]:
        return Counter(self.step(key) for key in keys if not self.nodes[key].is_ephemeral_model)

    def skipped(self, parts: Mapping[str, bool]) -> set[str]:
        """The nodes of the parts that a study does without."""
        return {key for key in self.nodes if not parts.get(self.step(key), True)}

    def with_ancestors(self, keys: Iterable[str]) -> set[str]:
        found = set(keys)
        for key in reversed(self.in_order):
            if key in found:
                found.update(self._parents[key])
        return found

    def parents(self, keys: Iterable[str]) -> set[str]:
        return {parent for key in keys for parent in self._parents[key]}

    def relations(self, keys: Iterable[str]) -> list[tuple[str, str]]:
        """The schema and name of each that has a table or view, in lower case."""
        nodes = [self.nodes[key] for key in keys if self.nodes[key].is_refable]
        return sorted(
            (x.schema.lower(), x.alias.lower()) for x in nodes if not x.is_ephemeral_model
        )

    def selecting(self, keys: Collection[str], is_exact: bool = True) -> list[str]:
        """dbt's arguments for running these nodes alone, or those of them that the user selects.

        The others get a tag, since dbt would search all the nodes for each one that was named.
        """
        for key, node in self.nodes.items():
            node.tags = [x for x in node.tags if x != LEFT_OUT] + [LEFT_OUT] * (key not in keys)
        has_own = any(self.step(key) == OWN_STEP for key in keys)
        return [
            *("--exclude", f"tag:{LEFT_OUT}"),
            *("--exclude", "package:lexiscube," * has_own + "resource_type:unit_test"),
            # By default a test follows any one of its models, into the selection or out of it.
            *("--indirect-selection", "empty" if is_exact else "cautious"),
        ]
