"""The ledger: the confidential record of what each edition published, beside the true values.

Each export of an edition adds an entry, `ledger/<number>/`, and none is ever changed.
"""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.workspace import LEDGER, MANIFEST

EDITIONS = "editions"
"""The folder of the release that keeps them."""
EDITION_FILE = "edition.json"

Json = dict[str, Any]


@dataclass(frozen=True)
class Entry:
    path: Path
    edition: str
    date: str
    definitions: dict[str, Json]
    """By a cube's name, what its cells meant."""

    def cells(self, cube: str) -> Path:
        """A cube's protected cells, with their true values."""
        return self.path / "cells" / f"{cube}.parquet"

    def table(self, name: str) -> Path:
        """A table of the schema `release`."""
        return self.path / "release" / f"{name}.parquet"


def published_editions(folder: Path) -> list[Json]:
    """Read the record of each edition that the release holds, the oldest first."""
    paths = (folder / "release" / EDITIONS).glob(f"*/{EDITION_FILE}")
    return sorted((_read(path, "edition", "entry", "date") for path in paths), key=_number)


def last_entry(folder: Path, edition: str | None = None) -> Entry | None:
    """Find the entry of the last edition, or of the one named.

    An export that was killed may have left an entry that nobody has seen, so the release says
    which ones count. Where it has been taken away, they all do.
    """
    records = published_editions(folder) or [
        {"entry": path.parent.name, "edition": _read(path, "edition")["edition"]}
        for path in sorted((folder / LEDGER).glob(f"*/{MANIFEST}"))
    ]
    records = [each for each in records if edition in (None, each["edition"])]
    if not records:
        return None
    path = folder / LEDGER / records[-1]["entry"]
    if (path / MANIFEST).is_file():
        record = _read(path / MANIFEST, "edition", "date", "definitions")
        entry = Entry(path, record["edition"], record["date"], record["definitions"])
        if all(entry.cells(cube).is_file() for cube in entry.definitions):
            return entry
    raise Refusal(
        f"{path} is missing or incomplete. It records what edition {records[-1]['edition']} "
        "published, without which a small revision would draw a cell's noise again and point at "
        f"the record that changed. Restore {LEDGER}/ from your backup."
    )


def next_path(folder: Path) -> Path:
    names = [path.name for path in (folder / LEDGER).glob("*") if path.name.isdecimal()]
    numbers = [*map(int, names), *map(_number, published_editions(folder))]
    return folder / LEDGER / f"{max(numbers, default=0) + 1:04}"


def _number(record: Json) -> int:
    return int(record["entry"])


def _read(path: Path, *keys: str) -> Json:
    try:
        record: Json = json.loads(path.read_bytes())
        if all(key in record for key in keys) and str(record.get("entry", 0)).isdecimal():
            return record
    except (OSError, ValueError, TypeError, AttributeError):
        pass
    raise Refusal(f"{path} is damaged. Restore it from your backup.")
