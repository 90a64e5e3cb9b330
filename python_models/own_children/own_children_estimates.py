"""One row per list, group, measure, year and age: the estimate and its interval."""

from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyConnection

from lexiscube.own_children.estimates import estimates_table
from lexiscube.plan import study_of


def model(dbt: Any, session: DuckDBPyConnection) -> pa.Table:
    tallies = dbt.ref("own_children_tallies").select(
        "list, household_number, stratum_id, mother_age, child_age, weight::double as weight"
    )
    return estimates_table(
        study_of(session),
        tallies=tallies.to_arrow_table(),
        groups=dbt.ref("own_children_groups").to_arrow_table(),
        life_tables=dbt.ref("own_children_life_tables").to_arrow_table(),
        coefficients=dbt.ref("mortality_coefficients").to_arrow_table(),
    )
