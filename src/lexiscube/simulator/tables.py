"""Turn arrays into columns, and columns into files."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv
import pyarrow.parquet
from numpy.typing import NDArray

from lexiscube.simulator.arrays import NEVER, Ints, Mask

Columns = dict[str, pa.Array]


def words(vocabulary: Sequence[str] | pa.Array, indices: Ints | Mask) -> pa.Array:
    """Look up each index. A negative one gives a missing value."""
    if not isinstance(vocabulary, pa.Array):
        vocabulary = pa.array(vocabulary, pa.string())
    return vocabulary.take(pa.array(indices.astype(np.int32), mask=indices < 0))


def categories(vocabulary: Sequence[str], indices: Ints | Mask) -> pa.Array:
    """As `words`, but at one byte a row, for a short vocabulary."""
    return pa.DictionaryArray.from_arrays(
        pa.array(indices.astype(np.int8), mask=indices < 0), pa.array(vocabulary, pa.string())
    )


def dates(days: Ints) -> pa.Array:
    return pa.array(days.astype(np.int32), mask=days == NEVER).cast(pa.date32())


def codes(prefix: str, numbers: Ints, width: int = 8) -> pa.Array:
    """Write each number with a prefix and leading zeros. A negative one gives a missing value."""
    digits = pc.ascii_lpad(pa.array(numbers, mask=numbers < 0).cast(pa.string()), width, "0")
    return joined(prefix, digits)


def joined(*parts: pa.Array | str) -> pa.Array:
    return pc.binary_join_element_wise(*parts, "")


def blanked(column: pa.Array | NDArray[Any], is_blank: Mask) -> pa.Array:
    return pc.if_else(pa.array(is_blank), None, column)


def write_csv(path: Path, columns: Mapping[str, pa.Array]) -> None:
    """Write UTF-8 with no quotes. Arrow raises an error if a value would need them."""
    options = pyarrow.csv.WriteOptions(include_header=False, quoting_style="none")
    with path.open("wb") as file:
        file.write(f"{','.join(columns)}\n".encode())
        pyarrow.csv.write_csv(pa.table(columns), file, options)


def write_parquet(path: Path, table: Mapping[str, pa.Array] | pa.Table) -> None:
    # Without Arrow's own schema, categories read back as plain text.
    pyarrow.parquet.write_table(pa.table(table), path, compression="zstd", store_schema=False)
