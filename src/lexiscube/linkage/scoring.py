"""The probabilistic stage: weigh each source's candidates, and choose among them."""

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lexiscube.linkage import engine
from lexiscube.linkage.choosing import Pairs, Tally, choose_links
from lexiscube.linkage.comparisons import Model
from lexiscube.linkage.relatives import likeness_sql, slip_sql
from lexiscube.linkage.training import model_of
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
            weighed = _weigh(connection, source, model_of(weights, source))
            pairs = Pairs(
                record=np.unique(weighed["record_key"].to_numpy(), return_inverse=True)[1],
                person=np.unique(weighed["person_key"].to_numpy(), return_inverse=True)[1],
                weight=weighed["weight"].to_numpy(),
                likeness=weighed["likeness"].to_numpy(),
                slip=weighed["slip"].to_numpy(),
                is_taken=weighed["is_taken"].to_numpy(),
            )
            scores = choose_links(pairs, _tally(connection, source), settings)
            links = weighed.append_column("score", pa.array(scores.round(6)))
            links = links.filter(~np.isnan(scores))
            links = links.append_column("source", pa.repeat(source, links.num_rows))
            tables.append(links.select(SCORES.names))
    return pa.concat_tables(tables)


def _weigh(connection: DuckDBPyConnection, source: str, model: Model) -> pa.Table:
    connection.execute(
        "create or replace table source_pairs as from candidates where source = ?", [source]
    )
    pairs = engine.compare_pairs(connection, model, "source_pairs", MIN_WEIGHT)
    return connection.sql(f"""
        select
            record_key, person_key, pairs.weight, pairs.likeness, pairs.slip,
            source_pairs.is_taken
        from (
            select *, {likeness_sql()} as likeness, {slip_sql()} as slip
            from ({pairs.sql_query()})
        ) as pairs
        inner join source_pairs using (record_key, person_key)
        inner join identities on record_key = identities.identity_key
        order by identities.draw, record_key desc, pairs.weight, source_pairs.is_taken
    """).to_arrow_table()


def _tally(connection: DuckDBPyConnection, source: str) -> Tally:
    [(n_persons, n_records, n_found, is_one_to_one)] = connection.execute(
        """
        select
            count(*) filter (where source is null),
            count(*) filter (where source = $source),
            (select count(*) from exact_links where source = $source),
            bool_or(is_one_to_one) filter (where source = $source)
        from identities
        """,
        {"source": source},
    ).fetchall()
    return Tally(n_persons, n_found, n_records - n_found, is_one_to_one)
