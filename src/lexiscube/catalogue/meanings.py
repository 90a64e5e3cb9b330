"""What each measure, method and class means, for the pages, the pictures and the WMS alike."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal

import yaml

from lexiscube.catalogue.descriptions import Map, Text
from lexiscube.catalogue.words import WORDS

_LANGUAGES = ("en", "es")


@dataclass(frozen=True)
class Meaning:
    """An entry under ``measures`` in meanings.yml. A measure with none is shown as released."""

    definition: Text | None = None
    is_main: bool = False
    """Its table opens on it."""
    is_level: bool = False
    """Its chart need not start at zero."""
    is_linear: bool = False
    """It is no rate, and its chart opens on a linear scale however widely it ranges."""
    is_count: bool = False
    """It counts events, so noise may have turned it into zero."""
    rests_on: Literal["cell", "all_ages", "first_age"] | None = None
    """Which of its cube's events tell how far it can be trusted."""
    is_probability: bool = False
    """It is never rounded to 0 or 1."""
    may_be_certain: bool = False
    """A probability that is 1 by definition at some age."""


@cache
def _entries() -> dict[str, dict[str, Any]]:
    entries: dict[str, dict[str, Any]] = yaml.safe_load(
        Path(__file__).with_name("meanings.yml").read_text("utf-8")
    )
    return entries


def _entry(section: str, name: str, variant: str | None = None) -> Any:
    entries = _entries()[section]
    return entries.get(f"{name}.{variant}") or entries.get(name)


def _text(pair: list[str] | None) -> Text | None:
    return dict(zip(_LANGUAGES, pair, strict=True)) if pair else None


def meaning(measure: str, event: str | None) -> Meaning:
    entry = _entry("measures", measure, event) or {}
    return Meaning(**entry | {"definition": _text(entry.get("definition"))})


def map_definition(map_: Map, measure: str) -> Text | None:
    """Define a map's measure. A ratio also says whether it is adjusted for age."""
    definition = meaning(measure, map_.event).definition
    if not (definition and measure == "ratio" and map_.expected):
        return definition
    expected = WORDS[f"expected_{map_.expected}"]
    return {language: f"{text} {expected[language]}" for language, text in definition.items()}


def method_note(map_: Map, method: str) -> Text | None:
    return _text(_entry("methods", method, map_.kind))


def class_note(classes: str) -> Text | None:
    return _text(_entry("classes", classes))


def map_explanation(map_: Map, methods: list[str]) -> tuple[Text, ...]:
    """Say how to read a file that holds the map by these methods, in the release's languages."""
    texts = [
        *(map_definition(map_, classed_measure(classes.name)) for classes in map_.classes),
        *(class_note(classes.name) for classes in map_.classes),
        *(method_note(map_, method) for method in methods),
    ]
    distinct = {text["en"]: text for text in texts if text}
    return tuple({key: text[key] for key in map_.title} for text in distinct.values())


def classed_measure(classes: str) -> str:
    """Name the measure whose values a column of classes groups."""
    return "ratio" if classes == "class" else classes.removesuffix("_fifth")
