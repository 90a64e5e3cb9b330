"""The terminal. Users' text is printed as it is: never as markup, and never rewrapped."""

from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)

StudyFolder = Annotated[
    Path, typer.Argument(metavar="DIR", help="The folder that holds study.yml.", show_default=False)
]


def shown(path: Path) -> str:
    """A path as the user would type it from here."""
    path = path.resolve()
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)
