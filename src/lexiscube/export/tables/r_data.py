"""RData: a data frame named after the table, and its description as ``<name>_metadata``."""

import gzip
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
from rdata.conversion import convert_python_to_r_data
from rdata.unparser import unparse_fileobj

from lexiscube.export.datasets import Dataset


def write_rdata(dataset: Dataset, path: Path) -> None:
    rows = dataset.rows
    frame = pd.DataFrame({name: _r_column(rows[name]) for name in rows.column_names})
    frame.index = pd.RangeIndex(1, rows.num_rows + 1)
    languages = dataset.publication.languages
    metadata = {
        "title": dict(dataset.title),
        "source": dict(dataset.publication.source),
        "updated": dataset.publication.updated.isoformat(),
        "notes": {
            language: np.array([note[language] for note in dataset.notes], dtype=object)
            for language in languages
        },
        "columns": {
            variable.name: {language: variable.heading(language) for language in languages}
            for variable in dataset.variables
        },
    }
    objects = {dataset.name: frame, f"{dataset.name}_metadata": metadata}
    # rdata's own compression is the slowest, and stamps the file with the time.
    with gzip.GzipFile(path, "wb", compresslevel=3, mtime=0) as file:
        unparse_fileobj(file, convert_python_to_r_data(objects, file_type="rda"), file_type="rda")


def _r_column(column: pa.ChunkedArray) -> Any:
    """Text becomes a factor. Counts become doubles, since R's integers end at 2 billion."""
    if pa.types.is_dictionary(column.type):
        codes = column.combine_chunks()
        levels = pd.Index(codes.dictionary.to_pylist(), dtype=object)
        return pd.Categorical.from_codes(codes.indices.to_numpy(), levels)
    values = column.cast(pa.float64()).fill_null(0).to_numpy()
    return pd.arrays.FloatingArray(values, np.asarray(column.is_null(), dtype=bool))
