"""lexiscube diff"""

from typing import Annotated

import typer

from lexiscube.cli.terminal import StudyFolder, out, shown


def diff(
    folder: StudyFolder,
    edition: Annotated[
        str | None, typer.Option(metavar="NAME", help="Compare with this one, and not the last.")
    ] = None,
) -> None:
    """Report, in confidence, how the warehouse revises the last edition."""
    from lexiscube.export.revisions import write_diff

    found = write_diff(folder, edition)
    out.print(
        f"Since edition {found.edition}, {found.n_changed:,} released figures have changed, and "
        f"{found.n_kept:,} are kept though their true values have moved."
    )
    out.print(f"Confidential: {shown(found.page)} and {shown(found.table)}")
