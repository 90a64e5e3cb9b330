"""lexiscube init"""

from pathlib import Path
from typing import Annotated

import typer
from rich.table import Table

from lexiscube.cli.terminal import out, quote, shown


def init(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="The folder of your files.", show_default=False)
    ],
) -> None:
    """Draft a commented study.yml from the files in DIR. It never replaces one."""
    from lexiscube.drafting import draft_study
    from lexiscube.readers.names import listing
    from lexiscube.study import STUDY_FILE

    with out.status("Reading the files"):
        draft = draft_study(folder)
    table = Table("input", "read from", box=None, pad_edge=False)
    for entry in draft.entries:
        table.add_row(entry.name, listing([guess.table.title for guess in entry.guesses], 4))
    for name, files in draft.tables.items():
        table.add_row(name, listing(files, 4))
    out.print(table)
    for note in draft.left_out:
        out.print(f"Left out: {note}")
    out.print(f"\nDrafted {shown(folder / STUDY_FILE)}. Read it: every line is a guess.")
    out.print(f"Next: lexiscube check {quote(shown(folder))}")
