"""Rows with everything that a reader needs to understand them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import pyarrow as pa

from lexiscube.catalogue.descriptions import Publication, Text, Variable
from lexiscube.catalogue.words import WORDS


@dataclass(frozen=True)
class Dataset:
    """A table, a map or a sample laid out flat, with one variable for each column of ``rows``."""

    publication: Publication
    name: str
    title: Text
    notes: tuple[Text, ...]
    variables: tuple[Variable, ...]
    rows: pa.Table

    def as_metadata(self) -> dict[str, Any]:
        """Describe the dataset for programs, in every language."""
        return {
            "name": self.name,
            "title": self.title,
            "source": self.publication.source,
            "notes": self.notes,
            "updated": self.publication.updated.isoformat(),
            "columns": [_variable_metadata(variable) for variable in self.variables],
        }

    def preface(self, language: str) -> Iterator[tuple[str, str]]:
        """Describe the dataset for people, as pairs of heading and text."""
        yield WORDS["title"][language], self.title[language]
        yield WORDS["source"][language], self.publication.source[language]
        yield WORDS["updated"][language], self.publication.updated.date().isoformat()
        for note in self.notes:
            yield WORDS["note"][language], note[language]


def _variable_metadata(variable: Variable) -> dict[str, Any]:
    categories = [
        {"code": category.code, "label": category.label, "parent": category.parent}
        for category in variable.categories
    ]
    entries = {
        "name": variable.name,
        "label": variable.label,
        "unit": variable.unit,
        "decimals": variable.decimals,
        "categories": categories or None,
    }
    return {key: value for key, value in entries.items() if value is not None}
