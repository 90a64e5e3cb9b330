"""Write millions of rows as text without a Python loop over them.

Python spells each distinct value once; Arrow repeats the spellings and joins them into rows.
"""

import json
from collections.abc import Callable, Iterable, Sequence
from typing import IO, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

_ROWS_AT_ONCE = 20_000


def picked(indices: ArrayLike, texts: Sequence[str]) -> pa.DictionaryArray:
    """Make the column whose row i holds ``texts[indices[i]]``."""
    return pa.DictionaryArray.from_arrays(
        np.asarray(indices, dtype=np.int32), pa.array(texts, pa.string())
    )


def spelled(column: pa.ChunkedArray, spell: Callable[[Any], str], null: str) -> pa.DictionaryArray:
    """Spell a column of any type. The last text of the result's dictionary is ``null``."""
    encoded = pc.dictionary_encode(column).combine_chunks()
    texts = [spell(value) for value in encoded.dictionary.to_pylist()]
    return picked(encoded.indices.fill_null(len(texts)), [*texts, null])


def write_rows(
    file: IO[bytes], parts: Sequence[pa.DictionaryArray | str], between: str = ""
) -> None:
    """Write each row as its ``parts`` run together. At least one part must be a column."""
    n_rows = next(len(part) for part in parts if not isinstance(part, str))
    nothing = pa.scalar("", pa.large_string())
    wide = [
        pa.scalar(part, pa.large_string())
        if isinstance(part, str)
        else part.cast(pa.dictionary(pa.int32(), pa.large_string()))
        for part in (between, *parts)
    ]
    for start in range(0, n_rows, _ROWS_AT_ONCE):
        pieces = [
            part
            if isinstance(part, pa.Scalar)
            else part.dictionary.take(part.indices.slice(start, _ROWS_AT_ONCE))
            for part in wide
        ]
        rows = pc.binary_join_element_wise(*pieces, nothing)
        _, offsets, characters = rows.buffers()
        end = int(np.frombuffer(offsets, np.int64)[len(rows)])
        file.write(memoryview(characters)[0 if start else len(between.encode()) : end])


def separated(parts: Iterable[pa.DictionaryArray | str], mark: str) -> list[Any]:
    return [piece for part in parts for piece in (mark, part)][1:]


def as_json(value: object, indent: int | None = None) -> str:
    separators = None if indent else (",", ":")
    return json.dumps(
        value, ensure_ascii=False, allow_nan=False, separators=separators, indent=indent
    )
