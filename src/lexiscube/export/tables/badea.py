"""The shape of the answers of BADEA, Andalusia's statistical data bank.

BADEA serves each hierarchy's categories from an address of their own. A file has none, so they
are listed in ``categories``.
"""

import html
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pyarrow as pa

from lexiscube.catalogue.descriptions import WITHHELD, Dimension, Measure
from lexiscube.catalogue.names import distinct, plain
from lexiscube.catalogue.words import WORDS, number
from lexiscube.export.spelling import as_json, picked, write_rows
from lexiscube.export.tables.cells import FLAG_SETS, Cells


def write_badea(cells: Cells, path: Path) -> None:
    publication, table = cells.publication, cells.table
    language, others = publication.language, publication.languages[1:]
    aliases = distinct(plain(dimension.name).upper() for dimension in table.dimensions)
    head = {
        "metainfo": {
            "id": table.name,
            **_metainfo(cells, language),
            "updated": publication.updated.isoformat(),
            "language": language,
            "translations": {other: _metainfo(cells, other) for other in others},
        },
        "hierarchies": [
            _hierarchy(dimension, order, f"D_{alias}_0", language)
            for order, (dimension, alias) in enumerate(zip(table.dimensions, aliases, strict=True))
        ],
        "measures": [
            {
                "id": measure.name,
                "des": measure.label[language],
                "position": "c",
                "order": order,
                "label": measure.label,
                "unit": measure.unit,
            }
            for order, measure in enumerate(table.measures)
        ],
    }
    columns = [
        cells.categories(dimension, _members(dimension, language)) for dimension in table.dimensions
    ]
    parts: list[pa.DictionaryArray | str] = ["["]
    for column in columns:
        parts += [column, ","]
    endings = [f',"flags":{as_json(list(keys))}}}' if keys else "}" for keys in FLAG_SETS]
    for measure in table.measures:
        values = cells.values(
            measure,
            spell=_speller(measure, language),
            undefined='{"val":null,"format":"."',
            withheld=f'{{"val":null,"format":"..","status":"{WITHHELD}"',
        )
        parts += [values, picked(cells.flag_numbers(measure), endings), ","]
    with path.open("wb") as file:
        file.write(as_json(head).removesuffix("}").encode() + b',"data":[\n')
        write_rows(file, [*parts[:-1], "]"], between=",\n")
        file.write(b"\n]}\n")


def _metainfo(cells: Cells, language: str) -> dict[str, str]:
    notes = " ".join(note[language] for note in (*cells.notes, WORDS["dots"]))
    return {
        "title": cells.table.title[language],
        "subtitle": "",
        "activity": cells.publication.title[language],
        "source": cells.publication.source[language],
        # BADEA's notes are HTML.
        "notes": html.escape(notes, quote=False),
    }


def _hierarchy(dimension: Dimension, order: int, alias: str, language: str) -> dict[str, Any]:
    depth = max(map(len, _paths(dimension)), default=0)
    return {
        "cod": dimension.name,
        "des": dimension.label[language],
        "position": "f",
        "order": order,
        "alias": alias,
        "levels": [{"id": n, "name": f"Nivel{n}", "order": n} for n in range(depth)],
        "label": dimension.label,
        "categories": [
            {"cod": category.code, "parent": category.parent, "label": category.label}
            for category in dimension.categories
        ],
    }


def _paths(dimension: Dimension) -> list[list[str]]:
    """Give each category's codes from the top of the hierarchy down to its own."""
    parents = {category.code: category.parent for category in dimension.categories}
    paths = []
    for code in dimension.codes:
        path = [code]
        while parent := parents.get(path[0]):
            path.insert(0, parent)
        paths.append(path)
    return paths


def _members(dimension: Dimension, language: str) -> list[str]:
    return [
        as_json({"cod": path, "des": category.label[language]})
        for path, category in zip(_paths(dimension), dimension.categories, strict=True)
    ]


def _speller(measure: Measure, language: str) -> Callable[[float], str]:
    def spell(value: float) -> str:
        shown = number(value, measure.decimals, language)
        return f'{{"val":"{value:.{measure.decimals}f}","format":"{shown}"'

    return spell
