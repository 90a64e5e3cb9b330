"""One row per source, comparison and level: the Fellegi-Sunter weights."""

from typing import Any

import pyarrow as pa

from lexiscube.linkage import weight_table
from lexiscube.plan import study_of


def model(dbt: Any, session: Any) -> pa.Table:
    identities = dbt.ref("compared_identities")
    exact_links = dbt.ref("exact_links")
    candidates = dbt.ref("link_candidates")
    return weight_table(session, identities, exact_links, candidates, study_of(session).linkage)
