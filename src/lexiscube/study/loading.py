"""Read study.yml, turning every fault into a message with its line."""

import codecs
import os
import re
import unicodedata
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from lexiscube.errors import Refusal
from lexiscube.study.model import Study

STUDY_FILE = "study.yml"
MAX_BYTES = 1_000_000
MAX_VALUES = 500_000
"""Aliases can make a short file stand for billions of values."""

TO_CONFIRM = "CONFIRM:"
"""Opens the comment on a line that `lexiscube init` could only guess."""

Location = tuple[str | int, ...]


def load_study(folder: Path) -> Study:
    """Read and validate the study.yml in ``folder``."""
    values = _Values()
    try:
        root = yaml.compose(_text(folder), Loader=yaml.BaseLoader)
        return Study.model_validate(values.of(root, ()) if root else {})
    except yaml.YAMLError as error:
        raise Refusal(_syntax_message(error)) from None
    except RecursionError:
        raise Refusal(f"{STUDY_FILE} is nested too deeply, or an alias holds itself.") from None
    except ValidationError as error:
        faults = dict.fromkeys(_message(fault, values.lines) for fault in error.errors())
        raise Refusal("\n".join(list(faults)[:10])) from None


def lines_to_confirm(folder: Path) -> list[str]:
    return [
        f"{STUDY_FILE}, line {number}: {' '.join(line.split())}"
        for number, line in enumerate(_text(folder).split("\n"), start=1)
        if f"# {TO_CONFIRM}" in line
    ]


def _text(folder: Path) -> str:
    path = folder / STUDY_FILE
    if not os.path.isfile(path):  # noqa: PTH113 (Path.is_file raises on a long name)
        raise Refusal(
            f"There is no {STUDY_FILE} in {folder}. Give the study's folder, "
            "or draft a study from your files with `lexiscube init`."
        )
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Refusal(f"{path} cannot be read: {error.strerror}. Check its permissions.") from None
    if len(data) > MAX_BYTES:
        raise Refusal(f"{STUDY_FILE} is over the limit of {MAX_BYTES:,} bytes. Is it a data file?")
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ("utf-16",) if is_utf16 else ("utf-8-sig", "cp1252"):
        try:
            # As in the files, an accent is one character with its letter.
            return unicodedata.normalize("NFC", data.decode(encoding))
        except UnicodeDecodeError:
            continue
    raise Refusal(f"{STUDY_FILE} is not text. Save it as UTF-8.")


class _Values:
    """Turns YAML nodes into plain values. Scalars stay text, so `010` and `NO` stay as typed."""

    def __init__(self) -> None:
        self.lines: dict[Location, int] = {}
        self._count = 0

    def of(self, node: yaml.Node, location: Location) -> Any:
        self._count += 1
        if self._count > MAX_VALUES:
            raise Refusal(f"{STUDY_FILE} expands to over {MAX_VALUES:,} values: use fewer aliases.")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, location)
        if isinstance(node, yaml.SequenceNode):
            return [self.of(item, (*location, index)) for index, item in enumerate(node.value)]
        return node.value

    def _mapping(self, node: yaml.MappingNode, location: Location) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        own: dict[str, Any] = {}
        for key_node, value_node in node.value:
            key, line = key_node.value, key_node.start_mark.line + 1
            if not isinstance(key, str):
                raise Refusal(f"{STUDY_FILE}, line {line}: a key must be text. Put it in quotes.")
            if key in own:
                raise Refusal(f"{STUDY_FILE}, line {line}: {key} is given twice. Keep one.")
            if key == "<<":
                parents = self.of(value_node, location)
                for parent in parents if isinstance(parents, list) else [parents]:
                    if not isinstance(parent, dict):
                        raise Refusal(f"{STUDY_FILE}, line {line}: << takes a mapping's alias.")
                    merged = parent | merged
            elif not _is_blank(value_node):
                self.lines[*location, key] = line
                own[key] = self.of(value_node, (*location, key))
        return merged | own


def _is_blank(node: yaml.Node) -> bool:
    """A key with nothing after it, as when its lines are commented out, counts as absent."""
    return isinstance(node, yaml.ScalarNode) and node.value == "" and not node.style


def _syntax_message(error: yaml.YAMLError) -> str:
    if isinstance(error, yaml.MarkedYAMLError) and error.problem_mark:
        if "double-quoted" in (error.context or "") and "escape" in (error.problem or ""):
            return (
                f"{STUDY_FILE}, line {error.problem_mark.line + 1}: between double quotes, a "
                "backslash starts an escape. Put a Windows path in single quotes, or use /."
            )
        return (
            f"{STUDY_FILE}, line {error.problem_mark.line + 1}: {error.problem}. Indent with "
            "spaces, close each bracket, and quote text that holds : # % * or a comma."
        )
    return f"{STUDY_FILE} holds characters that are not text. Save it as UTF-8."


def _message(fault: ErrorDetails, lines: dict[Location, int]) -> str:
    # Parts in square brackets name a branch of a union, not a key of the file.
    location = tuple(part for part in fault["loc"] if not re.fullmatch(r"\[.*\]", str(part)))
    text = fault["msg"].removeprefix("Value error, ")
    nearest = location
    if fault["type"] == "missing":
        location, text = location[:-1], f"{location[-1]} is missing. Add it."
    elif fault["type"] in ("model_type", "dict_type"):
        text = "expected keys with values, such as {key: value}."
    elif unknown := re.match(r"unknown key (.*?)\. ", text):
        nearest = (*location, unknown[1])
    elif fault["type"] != "value_error" and isinstance(fault["input"], str):
        text = f"{text}, not {fault['input']}."
    while nearest and nearest not in lines:
        nearest = nearest[:-1]
    place = [STUDY_FILE]
    place += [f"line {lines[nearest]}"] if nearest else []
    place += [".".join(part for part in location if isinstance(part, str))] if location else []
    return f"{', '.join(place)}: {text}"
