"""How much of the machine a build may use."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.workspace import OFFLINE

DEFAULT_MEMORY = "3GB"


def _variable(name: str) -> str | None:
    return os.environ.get(f"LEXISCUBE_{name}") or None


@dataclass(frozen=True)
class Resources:
    """What is not given comes from LEXISCUBE_MEMORY, LEXISCUBE_THREADS and so on."""

    memory: str = field(default_factory=lambda: _variable("MEMORY") or DEFAULT_MEMORY)
    """What DuckDB holds before it spills to disk."""
    threads: str | None = field(default_factory=lambda: _variable("THREADS"))
    """By default, every core."""
    scratch: str | None = field(default_factory=lambda: _variable("SCRATCH"))
    """A folder for temporary files; by default, one in the study's."""
    spark: str | None = field(default_factory=lambda: _variable("SPARK"))
    """A Spark master, such as local[*], to build the register and the Lexis sums on."""

    def __post_init__(self) -> None:
        if not re.fullmatch(r"[1-9]\d*(\.\d+)? ?[MGT]i?B", self.memory, re.IGNORECASE):
            raise Refusal(f"The memory limit {self.memory} is not a size such as 2GB or 500MB.")
        if self.threads is not None and not re.fullmatch(r"[1-9]\d{0,2}", self.threads):
            raise Refusal(f"The number of threads must be from 1 to 999, not {self.threads}.")

    @property
    def megabytes(self) -> int:
        number, unit = re.findall(r"([\d.]+) ?(.)", self.memory.upper())[0]
        return round(float(number) * {"M": 1, "G": 1e3, "T": 1e6}[unit])

    def duckdb_settings(self, scratch: Path) -> dict[str, str]:
        settings = {
            **OFFLINE,
            "memory_limit": self.memory,
            "temp_directory": str(scratch / "spill"),
            # DuckDB 1.x clients cannot open the default format of 2.0.
            "storage_compatibility_version": "v1.0.0",
            "checkpoint_threshold": "256MB",
            # Each checkpoint would write the tables of many parts again, to pack their rows.
            "max_vacuum_tasks": "0",
        }
        return settings | ({"threads": self.threads} if self.threads else {})
