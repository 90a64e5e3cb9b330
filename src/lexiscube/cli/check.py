"""lexiscube check"""

from textwrap import indent
from typing import TYPE_CHECKING

import typer
from rich.table import Table

from lexiscube.cli.terminal import StudyFolder, out, quote, shown

if TYPE_CHECKING:
    from lexiscube.project.checking import Sample


def check(folder: StudyFolder) -> None:
    """Validate study.yml and sample its files, and say what is left to settle before a build."""
    from lexiscube.project.checking import check_study

    checked = check_study(folder)
    if checked.samples:
        out.print(_samples_table(checked.samples))
    if not checked.faults:
        _print_list("How people are counted", _counting(checked.samples), "green")
    _print_list("How the labels were read", checked.labels, "green")
    _print_list("Guesses to confirm; then delete their comments", checked.guesses, "yellow")
    _print_list("Worth a look", checked.notices, "yellow")
    _print_list("To settle before a build", checked.faults, "red")
    where = quote(shown(folder))
    if checked.faults:
        out.print(f"\nNext: mend these, and run lexiscube check {where} again.")
        raise typer.Exit(1)
    is_whole = all(sample.is_whole for sample in checked.samples)
    out.print(f"\nNothing in {'the files' if is_whole else 'the first rows'} stops a build.")
    out.print(
        f"Next: {'confirm the guesses, then ' if checked.guesses else ''}lexiscube build {where}"
    )


def _counting(samples: "list[Sample]") -> list[str]:
    """Say what follows from the files with no key in study.yml, and so is easily missed."""
    readings = [sample.reading for sample in samples]
    kinds = {each.source.kind for each in readings}
    notes = [
        f"{each.source.name}: each person counts as many times as their `weight`. If that is no "
        "sampling weight, rename it, as in columns: {body_weight: weight}"
        for each in readings
        # Beside persons or snapshots, the stays' weight is not read.
        if "weight" in each.columns
        and not (each.source.kind == "stays" and kinds & {"persons", "snapshots"})
    ]
    if "persons" in kinds and not kinds & {"stays", "movements", "snapshots"}:
        notes.append(
            "With no stays, movements or snapshots, everyone counts from birth to death. If people "
            "enter or leave, give the file as `stays`, with their start_date and end_date."
        )
    return notes


def _samples_table(samples: "list[Sample]") -> Table:
    table = Table("input", "read from", box=None, pad_edge=False)
    for heading in ("rows", "rejected"):
        table.add_column(heading, justify="right", no_wrap=True)
    for sample in samples:
        first, *others = (matched.table for matched in sample.reading.tables)
        table.add_row(
            sample.reading.source.name,
            f"{first.name} ({first.format})" + (f" and {len(others)} more" if others else ""),
            f"{'' if sample.is_whole else 'first '}{sample.n_rows:,}",
            f"{sample.n_rejected:,}",
        )
    return table


def _print_list(heading: str, items: list[str], colour: str) -> None:
    if items:
        out.print(f"\n{heading}:", style=f"bold {colour}")
    for item in items:
        out.print(f"- {indent(item, '  ').lstrip()}")
