"""Progress of a build: a line as each step ends, and on a terminal what is running now."""

import gc
import time
from collections import Counter
from typing import Self

from rich.text import Text

from lexiscube.cli.terminal import out
from lexiscube.project import Node


class Progress:
    def __init__(self) -> None:
        self._started = time.monotonic()
        self._status = out.status("Reading the files")
        self._n_expected: Counter[str] = Counter()
        self._n_finished: Counter[str] = Counter()
        self._step_seconds: dict[str, float] = {}

    def __enter__(self) -> Self:
        self._status.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._status.stop()

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._started

    def expect(self, n_nodes: Counter[str], n_kept: Counter[str]) -> None:
        gc.freeze()  # dbt has loaded and parsed: Python need not search all that again for garbage
        self._n_expected = n_nodes
        self._print("files", "checked" if n_kept else "read", self.seconds)
        for step in n_kept:
            if step not in n_nodes:
                out.print(Text.assemble(("kept ", "green"), f"{step:<13}unchanged"))

    def start(self, step: str, name: str) -> None:
        count = f"{self._n_finished.total()}/{self._n_expected.total()}"
        self._status.update(Text(f"{count} {step}: {name}"))

    def finish(self, node: Node) -> None:
        self._n_finished[node.step] += 1
        seconds = self._step_seconds[node.step] = (
            self._step_seconds.get(node.step, 0) + node.seconds
        )
        if self._n_finished[node.step] == self._n_expected[node.step] and not node.has_failed:
            self._print(node.step, f"{self._n_expected[node.step]} models and tests", seconds)

    @staticmethod
    def _print(step: str, what: str, seconds: float) -> None:
        out.print(Text.assemble(("done ", "green"), f"{step:<13}{what:<22}{seconds:7.1f} s"))
