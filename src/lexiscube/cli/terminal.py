"""The terminal. Users' text is printed as it is: never as markup, and never rewrapped."""

import re
import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)

StudyFolder = Annotated[
    Path, typer.Argument(metavar="DIR", help="The folder that holds study.yml.", show_default=False)
]


def quote(word: str) -> str:
    """A word of a command to copy. Windows' cmd takes single quotes for part of the name."""
    if sys.platform != "win32":
        return shlex.quote(word)
    return word if re.fullmatch(r"[\w.:\\/-]+", word) else f'"{word}"'


def shown(path: Path) -> str:
    """A path as the user would type it from here."""
    path = path.resolve()
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
