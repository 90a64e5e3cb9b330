"""lexiscube export"""

import os
import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.text import Text

from lexiscube.cli.terminal import StudyFolder, out, shown
from lexiscube.errors import Refusal
from lexiscube.export import export_release
from lexiscube.workspace import LEDGER

if TYPE_CHECKING:
    from lexiscube.export.exporting import Exported

DEFAULT_THREADS = min(os.cpu_count() or 1, 4)
"""Each takes memory, about a gigabyte for a table of a million cells."""


def export(
    folder: StudyFolder,
    formats: Annotated[
        list[str] | None,
        typer.Option(
            "--format",
            metavar="F",
            help="Write only this format; repeat for more. Tables: csv, parquet, xlsx, rdata, px, "
            "jsonstat, sdmx, badea. Maps: gpkg, shp, tif, png.",
        ),
    ] = None,
    threads: Annotated[
        int,
        typer.Option(min=1, envvar="LEXISCUBE_THREADS", help="The most tables to write at once."),
    ] = DEFAULT_THREADS,
    replace_edition: Annotated[
        bool,
        typer.Option("--replace-edition", help="Change an edition that has already been exported."),
    ] = False,
) -> None:
    """Write the release to DIR/release, by default in the formats that the study chooses."""
    exported = export_and_report(folder, formats, threads, replace_edition)
    if formats and exported.refusals:
        raise Refusal("The release lacks some of the files that you asked for: see above.")


def export_and_report(
    folder: Path,
    formats: list[str] | None = None,
    threads: int = DEFAULT_THREADS,
    may_replace_edition: bool = False,
) -> "Exported":
    started = time.monotonic()
    with out.status("Reading the warehouse") as status:
        exported = export_release(
            folder,
            formats,
            lambda step: status.update(Text(f"Writing {step}")),
            threads,
            may_replace_edition,
        )
    for refusal in exported.refusals:
        out.print(Text.assemble(("Refused: ", "yellow"), refusal))
    for warning in exported.warnings:
        out.print(Text.assemble(("Warning: ", "yellow"), warning))
    counts = {
        "table": exported.n_tables,
        "map": exported.n_maps,
        "public sample": exported.n_public_samples,
    }
    made = [f"{n} {noun}{'s' * (n > 1)}" for noun, n in counts.items() if n] or ["the pages"]
    out.print(f"Exported {', '.join(made)} in {time.monotonic() - started:.0f} s.")
    if exported.edition:
        out.print(f"The edition is kept in {shown(exported.edition)}")
        out.print(f"Back up {shown(folder / LEDGER)} with the secret, and never publish it.")
    if exported.restricted_folder:
        out.print(f"Restricted samples, not for publication: {shown(exported.restricted_folder)}")
    out.print(f"Open {shown(exported.folder / 'index.html')}")
    return exported
