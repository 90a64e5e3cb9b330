"""Fingerprints: for each piece of a build, a hash of all that its tables depend on.

A piece whose fingerprint is that of the last build is kept. A key of study.yml counts towards the
register, and so towards everything, unless it is listed here as belonging to a later step.
"""

import hashlib
import json
from dataclasses import asdict
from typing import Any

from lexiscube.plan.plan import Plan
from lexiscube.readers.kinds import KINDS

REGISTER = "register"
LATER_SECTIONS = {"name", "cubes", "maps", "own_children", "release"}

Checksums = list[dict[str, Any]]


def fingerprints(plan: Plan, checksums: Checksums, secret: str | None, code: str) -> dict[str, str]:
    """Name and hash every piece. ``code`` stands for the program that builds them."""
    study = plan.study.model_dump(mode="json")
    sources = plan.study.sources()

    def files(*, kind: str = "", key: str = "") -> list[object]:
        """The spelling and contents of one kind of input, or of those under a key of study.yml."""
        return [
            [source.name, source.input.model_dump(mode="json")]
            + [checksum for checksum in checksums if checksum["input"] == source.name]
            for source in sources
            if source.kind == kind or (key and source.key.startswith(f"{key}."))
        ]

    shared = {key: value for key, value in study.items() if key not in LATER_SECTIONS}
    register = _digest([code, shared, files(key="inputs"), files(key="censuses")])
    released = plan.released.as_json()
    protection = [secret, released["rules"]]
    pieces: dict[str, object] = {
        REGISTER: None,
        "own_children": [study["own_children"], files(key="own_children")],
        "samples": [released["samples"], protection],
        **{f"no {part}": None for part, is_needed in plan.parts.items() if not is_needed},
        **{f"input_{kind}": files(kind=kind) for kind in KINDS},
        # Of a list's columns, only those that the study uses are kept.
        "input_household_lists": [
            files(kind="household_lists"),
            [each.covariates for each in plan.lists],
        ],
        **{f"scan {scan.id}": asdict(scan) for scan in plan.shared_scans[0]},
        **{f"tabulation {each.name}": asdict(each) for each in plan.tabulations},
        **{
            f"map {name}": [each, files(key=f"maps.{name}")] for name, each in study["maps"].items()
        },
        **{
            f"cube {each['name']}": [each, study["cubes"][each["name"]], protection]
            for each in released["cubes"]
        },
    }
    return {name: _digest([register, piece]) for name, piece in pieces.items()}


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()
