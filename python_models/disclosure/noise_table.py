"""One row per true count and noise: the keys that pick it."""

from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from lexiscube.disclosure.noise import noise_table
from lexiscube.plan import study_of
from lexiscube.study.release import Release


def model(dbt: Any, session: DuckDBPyConnection) -> pa.Table:
    release = study_of(session).release or Release()
    return noise_table(release.disclosure)
