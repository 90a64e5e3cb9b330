"""`lexiscube simulate`: write a made-up study."""

from pathlib import Path
from typing import Annotated

import typer

from lexiscube.cli.terminal import out, quote, shown

DEFAULT_PEOPLE = 100_000
NEW_FOLDER = typer.Argument(metavar="DIR", help="A new or empty folder, or an earlier simulation.")
People = Annotated[int, typer.Option(help="How many persons the register holds.")]


def simulate(
    folder: Annotated[Path, NEW_FOLDER],
    people: People = DEFAULT_PEOPLE,
    seed: Annotated[int, typer.Option(help="The same seed gives the same files.")] = 1,
    plain: Annotated[
        bool, typer.Option("--plain", help="Write only one clean file of stays, with no names.")
    ] = False,
) -> None:
    """Write a made-up region's source files, its study.yml and its true values."""
    simulate_and_report(folder, people, seed, plain)
    out.print(f"Next: lexiscube build {quote(shown(folder))}")


def simulate_and_report(folder: Path, people: int, seed: int = 1, plain: bool = False) -> None:
    from lexiscube import simulator

    with out.status(f"Simulating {people:,} people"):
        simulator.simulate(folder, people, seed, plain)
    out.print(f"Simulated {people:,} people in {shown(folder)}; their true values are in truth/.")
