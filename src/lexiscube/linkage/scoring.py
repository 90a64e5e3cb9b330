"""The probabilistic stage: weigh each source's candidates, and choose among them."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lexiscube.linkage import engine
from lexiscube.linkage.choosing import Pairs, choose_links
from lexiscube.linkage.evidence import Evidence
from lexiscube.linkage.training import fit_of, tally_of
from lexiscube.study.linkage import Linkage

MIN_WEIGHT = 0
"""A lighter pair is no evidence, either for a link or against a rival."""

SCORES = pa.schema(
    {
        "source": pa.string(),
        "record_key": pa.int64(),
        "person_key": pa.int64(),
        "weight": pa.float64(),
        "score": pa.float64(),
    }
)


def score_table(
    session: DuckDBPyConnection,
    identities: DuckDBPyRelation,
    exact_links: DuckDBPyRelation,
    candidates: DuckDBPyRelation,
    weights: pa.Table,
    settings: Linkage,
) -> pa.Table:
    """Give one row per probabilistic link."""
    tables = [SCORES.empty_table()]
    if not weights.num_rows:
        return tables[0]
    with engine.workspace(
        session, identities=identities, exact_links=exact_links, candidates=candidates
    ) as connection:
        engine.count_frequencies(connection)
        for source in weights["source"].unique().to_pylist():
            fit = fit_of(weights, source)
            connection.execute(
                "create or replace table source_pairs as from candidates where source = ?", [source]
            )
            weighed = engine.compare_pairs(connection, fit.model, "source_pairs", MIN_WEIGHT)
            evidence = Evidence.of(weighed)
            own, relatives = evidence.ratios(fit.model)
            is_look_alike = weighed["is_look_alike"].to_numpy()
            pairs = Pairs(
                record=evidence.record,
                person=evidence.person,
                ratio=np.where(is_look_alike, own * fit.trust_in_look_alikes, own),
                relatives_ratio=(relatives.T * fit.relative_shares).sum(axis=1),
                is_look_alike=is_look_alike,
                is_taken=evidence.is_taken,
            )
            tally = tally_of(connection, source, "identities")
            scores = choose_links(pairs, tally, settings)
            links = weighed.append_column("score", pa.array(scores.round(6)))
            tables.append(links.filter(~np.isnan(scores)).select(SCORES.names))
    return pa.concat_tables(tables)
