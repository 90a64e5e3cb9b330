"""Parquet, with the description as JSON under the file's metadata key ``lexiscube``."""

from pathlib import Path

import pyarrow.parquet as pq

from lexiscube.export.datasets import Dataset
from lexiscube.export.spelling import as_json


def write_parquet(dataset: Dataset, path: Path) -> None:
    rows = dataset.rows.replace_schema_metadata({"lexiscube": as_json(dataset.as_metadata())})
    with path.open("wb") as file:
        pq.write_table(rows, file, compression="snappy")
