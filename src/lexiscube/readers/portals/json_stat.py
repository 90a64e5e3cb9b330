"""JSON-stat: a dataset of version 2, or a bundle of version 1 that holds one."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import no_table
from lexiscube.readers.portals.cube import (
    Cube,
    Variable,
    count_cells,
    damaged,
    decoded,
    dense_cells,
    tidy,
    whole_file,
)


def read_json_stat(path: Path, name: str, encoding: str | None) -> Cube:
    text = decoded(whole_file(path, name), encoding)
    if '"dimension"' not in text:
        raise no_table(name)
    try:
        dataset = _dataset(json.loads(text), name)
        layout = dataset if "id" in dataset else dataset["dimension"]
        roles = layout.get("role") or {}
        variables = [_variable(x, dataset["dimension"][x], roles) for x in layout["id"]]
        if [len(each.labels) for each in variables] != list(map(int, layout["size"])):
            raise damaged(name, "its `size` does not fit its categories")
        values = _values(dataset["value"], count_cells(variables, name), name)
    except json.JSONDecodeError as error:
        raise damaged(
            name, f"it is no JSON from line {error.lineno}, column {error.colno}"
        ) from None
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        raise damaged(
            name, "it lacks the `id`, `size`, categories or `value` of JSON-stat"
        ) from None
    return Cube(variables, dense_cells(variables, values, name))


def _dataset(document: dict[str, Any], name: str) -> dict[str, Any]:
    if "dimension" in document:
        return document
    found = [each for each in document.values() if isinstance(each, dict) and "dimension" in each]
    if len(found) != 1:
        raise Refusal(f"{name} holds {len(found)} JSON-stat datasets. Download one to a file.")
    return found[0]


def _variable(own: str, dimension: dict[str, Any], roles: dict[str, Any]) -> Variable:
    category = dimension["category"]
    labels = category.get("label") or {}
    index = category.get("index") or list(labels)
    codes = sorted(index, key=lambda code: int(index[code])) if isinstance(index, dict) else index
    children = category.get("child") or {}
    return Variable(
        names=[tidy(own), tidy(dimension.get("label") or "")],
        labels={tidy(str(code)): tidy(str(labels.get(code, code))) for code in codes},
        holders={tidy(x): tidy(code) for code, held in children.items() for x in held if x != code},
        is_time=own in (roles.get("time") or []),
        is_measure=own in (roles.get("metric") or []),
    )


def _values(given: Any, n_cells: int, name: str) -> Iterator[str]:
    """A null, or a cell that a sparse list leaves out, is unknown."""
    if isinstance(given, dict):
        by_place = {int(place): value for place, value in given.items()}
        if not all(0 <= place < n_cells for place in by_place):
            raise damaged(name, f"it has values beyond its {n_cells:,} cells")
        given = map(by_place.get, range(n_cells))
    elif not isinstance(given, list):
        raise TypeError
    return ("" if value is None else tidy(str(value)) for value in given)
