"""One row per record that the weights link to a person."""

from typing import Any

import pyarrow as pa

from lexiscube.linkage import score_table
from lexiscube.plan import study_of


def model(dbt: Any, session: Any) -> pa.Table:
    identities = dbt.ref("compared_identities")
    exact_links = dbt.ref("exact_links")
    candidates = dbt.ref("link_candidates")
    weights = dbt.ref("link_weights").to_arrow_table()
    settings = study_of(session).linkage
    return score_table(session, identities, exact_links, candidates, weights, settings)
