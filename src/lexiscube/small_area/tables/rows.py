"""The rows that the estimators give. Each model that reads them takes one `part`."""

from typing import Any

import numpy as np
import pyarrow as pa

from lexiscube.small_area.arrays import Mask
from lexiscube.small_area.columns import ESTIMATES

Columns = dict[str, Any]
"""Rows by column: each an array, or one value for all. NaN and absent columns become null."""

_TYPES = {
    "varchar": pa.string(),
    "integer": pa.int32(),
    "double": pa.float64(),
    "boolean": pa.bool_(),
}
_TYPES |= {f"{name}[]": pa.list_(kind) for name, kind in _TYPES.items()}
SCHEMA = pa.schema({name: _TYPES[kind] for name, kind in ESTIMATES.items()})


def first_reasons(is_missing: Mask, **reasons: Mask | np.bool_ | bool) -> pa.Array:
    """Name, for each area without an estimate, the first of ``reasons`` that holds."""
    holds = np.array([np.broadcast_to(each, len(is_missing)) for each in reasons.values()])
    assert holds[:, is_missing].any(axis=0).all(), "every missing estimate has a reason"
    return pa.array(list(reasons)).take(pa.array(holds.argmax(axis=0), mask=~is_missing))


def as_table(rows: Columns) -> pa.Table:
    arrays = (np.ndarray, pa.Array, pa.ChunkedArray)
    n_rows = next((len(each) for each in rows.values() if isinstance(each, arrays)), 1)

    def column(values: Any, kind: pa.DataType) -> Any:
        if not isinstance(values, arrays):
            return pa.repeat(pa.scalar(values, kind, from_pandas=True), n_rows)
        if not isinstance(values, np.ndarray):
            return values.cast(kind)
        flat = pa.array(values.ravel(), from_pandas=True)
        if values.ndim == 2:
            return pa.FixedSizeListArray.from_arrays(flat, values.shape[1]).cast(kind)
        return flat.cast(kind)

    return pa.table([column(rows.get(field.name), field.type) for field in SCHEMA], schema=SCHEMA)
