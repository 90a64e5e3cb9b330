"""JSON-stat 2.0. The measures are the last dimension; other languages are in ``extension``."""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from lexiscube.catalogue.descriptions import WITHHELD, Dimension
from lexiscube.catalogue.names import distinct
from lexiscube.catalogue.words import WORDS
from lexiscube.export.spelling import as_json, separated, write_rows
from lexiscube.export.tables.cells import FLAG_SETS, Cells


def write_json_stat(cells: Cells, path: Path) -> None:
    publication, table = cells.publication, cells.table
    columns = [
        cells.dense_values(measure, undefined="null", withheld="null") for measure in table.measures
    ]
    names = [dimension.name for dimension in table.dimensions]
    [metric] = distinct(["measure"], taken=names)
    roles = {
        "time": [one.name for one in table.dimensions if one.role == "period"],
        "geo": [one.name for one in table.dimensions if one.role == "area"],
        "metric": [metric],
    }
    head = {
        "version": "2.0",
        "class": "dataset",
        "updated": f"{publication.updated:%Y-%m-%dT%H:%M:%SZ}",
        "id": [*names, metric],
        "size": [*(len(one.categories) for one in table.dimensions), len(table.measures)],
        "role": {role: members for role, members in roles.items() if members},
        **_worded(cells, metric, publication.language),
        "extension": {
            "language": publication.language,
            "status": {
                "label": {
                    " ".join(keys): "; ".join(WORDS[key][publication.language] for key in keys)
                    for keys in [(WITHHELD,), *FLAG_SETS[1:]]
                    if keys == (WITHHELD,) or cells.flags.keys() >= set(keys)
                }
            },
            "translations": {
                language: _worded(cells, metric, language) for language in publication.languages[1:]
            },
        },
    }
    statuses = [*map(" ".join, FLAG_SETS), WITHHELD]
    numbers = np.column_stack([cells.flag_numbers(measure) for measure in table.measures])
    numbers[cells.is_withheld] = len(FLAG_SETS)
    places = np.add.outer(cells.places * len(columns), np.arange(len(columns)))[numbers > 0]
    marked = np.column_stack([places, numbers[numbers > 0]])
    with path.open("wb") as file:
        file.write(as_json(head).removesuffix("}").encode() + b',"value":[')
        write_rows(file, separated(columns, ","), between=",")
        file.write(b"]")
        for start in range(0, len(marked), 100_000):
            entries = (
                f'"{n}":"{statuses[k]}"' for n, k in marked[start : start + 100_000].tolist()
            )
            file.write((b"," if start else b',"status":{') + ",".join(entries).encode())
        file.write(b"}}\n" if len(marked) else b"}\n")


def _worded(cells: Cells, metric: str, language: str) -> dict[str, Any]:
    """Give the members of a dataset that hold words."""
    table = cells.table
    measures = {
        "index": [measure.name for measure in table.measures],
        "label": {measure.name: measure.label[language] for measure in table.measures},
        "unit": {
            measure.name: {"label": measure.unit[language], "decimals": measure.decimals}
            for measure in table.measures
        },
    }
    dimensions = {one.name: _dimension(one, language) for one in table.dimensions}
    dimensions[metric] = {"label": WORDS["measure"][language], "category": measures}
    return {
        "label": table.title[language],
        "source": cells.publication.source[language],
        "note": list(dict.fromkeys(note[language] for note in cells.notes)),
        "dimension": dimensions,
    }


def _dimension(dimension: Dimension, language: str) -> dict[str, Any]:
    children = defaultdict(list)
    for category in dimension.categories:
        if category.parent:
            children[category.parent].append(category.code)
    categories: dict[str, Any] = {
        "index": dimension.codes,
        "label": {category.code: category.label[language] for category in dimension.categories},
    }
    if children:
        categories["child"] = children
    return {"label": dimension.label[language], "category": categories}
