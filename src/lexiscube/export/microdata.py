"""A sample as CSV and Parquet, with its data dictionary."""

from pathlib import Path

import pyarrow as pa

from lexiscube.catalogue.descriptions import Sample, Text
from lexiscube.catalogue.release import Release
from lexiscube.export.datasets import Dataset
from lexiscube.export.tables.delimited import write_csv, write_plain_csv
from lexiscube.export.tables.parquet import write_parquet


def write_sample(release: Release, sample: Sample, folder: Path) -> None:
    publication = release.publication
    notes = sample.notes + publication.notes
    dataset = Dataset(
        publication, sample.name, sample.title, notes, sample.variables, release.records(sample)
    )
    write_csv(dataset, folder / f"{sample.name}.csv")
    write_parquet(dataset, folder / f"{sample.name}.parquet")
    write_plain_csv(_dictionary(dataset), folder / f"{sample.name}.dictionary.csv", {})


def _dictionary(dataset: Dataset) -> pa.Table:
    """One row for the title, the source and each note; then each variable, and its codes."""
    entries: list[tuple[str, str, str, str, Text]] = [
        ("title", "", "", "", dataset.title),
        ("source", "", "", "", dataset.publication.source),
        *(("note", "", "", "", note) for note in dataset.notes),
    ]
    for variable in dataset.variables:
        entries.append(("variable", variable.name, variable.type, "", variable.label))
        entries += [("code", variable.name, "", one.code, one.label) for one in variable.categories]
    return pa.Table.from_pylist(
        [
            {"entry": entry, "variable": name, "type": kind, "code": code}
            | {f"label_{language}": text for language, text in label.items()}
            for entry, name, kind, code, label in entries
        ]
    )
