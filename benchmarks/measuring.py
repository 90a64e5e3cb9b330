"""Time a command in a process of its own, and report figures against their targets."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

LEXISCUBE = [sys.executable, "-m", "lexiscube"]


@dataclass(frozen=True)
class Figure:
    """One measured number. Its target, if any, holds at scale 1."""

    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    @property
    def is_met(self) -> bool:
        is_over = self.at_most is not None and self.value > self.at_most
        is_under = self.at_least is not None and self.value < self.at_least
        return not (is_over or is_under)


@dataclass(frozen=True)
class Measurement:
    seconds: float
    """Wall time."""
    gigabytes: float
    """Peak resident memory, in units of 10^9 bytes."""
    output: str


def measure(command: Sequence[str | Path]) -> Measurement:
    """Run a command to its end. It must succeed."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as output:
        started = time.monotonic()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read()
    if process.returncode:
        raise RuntimeError(f"{command} failed:\n{text}")
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return Measurement(seconds, usage.ru_maxrss * bytes_per_unit / 1e9, text)
