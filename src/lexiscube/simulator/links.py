"""Whose each record really is."""

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import NONE, Ints
from lexiscube.simulator.identities import ERRORS, Identities
from lexiscube.simulator.tables import categories


def true_links(
    source: str, record_ids: pa.Array, people: Ints, error: Ints, identities: Identities
) -> pa.Table:
    """One row per record of a file that names someone, given one entry per row of that file."""
    table = pa.table(
        {
            "source": categories([source], np.zeros(len(people), dtype=np.int8)),
            "record_id": record_ids,
            "file_line": np.arange(len(people), dtype=np.int32) + 2,
            "person_id": identities.person_ids(people),
            "error": categories(list(ERRORS), error),
        }
    )
    return table.filter(people != NONE)
