"""The site's data files: JSON inside a call, as a page opened from disk loads only scripts."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

DATA = "site/data"
"""Their folder, within the release."""

_OPENING, _CLOSING = "provide(", ");\n"

Json = dict[str, Any]


def write_data(folder: Path, name: str, data: object) -> str:
    """Write one data file of the release in ``folder``, and return what the pages call it."""
    path = folder / DATA / f"{name}.js"
    path.parent.mkdir(parents=True, exist_ok=True)
    # In ASCII, so that it does not matter which character set a web server announces.
    text = json.dumps(data, separators=(",", ":"), allow_nan=False, default=dict)
    path.write_text(_OPENING + text + _CLOSING, encoding="ascii", newline="\n")
    return f"{name}.js"


def outlines_file(level: str) -> str:
    return f"outlines/{level}.js"


def read_data(path: Path) -> Any:
    return json.loads(path.read_text("ascii").removeprefix(_OPENING).removesuffix(_CLOSING))


def as_numbers(values: NDArray[np.float64]) -> list[float | None]:
    """List the values as briefly as JSON can hold them: NaN as null, and no trailing ``.0``."""
    listed = values.astype(object)
    is_whole = (values == np.floor(values)) & (np.abs(values) < 2**53)
    listed[is_whole] = values[is_whole].astype(np.int64)
    listed[~np.isfinite(values)] = None
    numbers: list[float | None] = listed.tolist()
    return numbers
