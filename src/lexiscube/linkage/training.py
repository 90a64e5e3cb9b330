"""The weights of each source, learnt from its own records.

The records that the exact stage leaves all hold an error, so weights trained on them alone would
take disagreement for the rule. Training therefore draws from all the records of a source.
"""

from math import log2

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lexiscube.linkage import engine
from lexiscube.linkage.comparisons import (
    DEFAULT_MODEL,
    MIN_REGISTER_SIZE,
    LevelValues,
    Model,
    with_weights,
)
from lexiscube.linkage.relatives import Likeness, likeness_sql
from lexiscube.study.linkage import Linkage

N_TRAINING_RECORDS = 20_000
"""About so many records of each source give m."""
N_RANDOM_PERSONS = 600
"""Their 180,000 pairs give u."""
DEFAULTS_SHARE = 0.1
"""Each trained m keeps this much of its default, so that an error not seen stays possible."""

WEIGHTS = pa.schema(
    {
        "source": pa.string(),
        "comparison": pa.string(),
        "level": pa.string(),
        "m": pa.float64(),
        "u": pa.float64(),
        "is_trained": pa.bool_(),
        "n_training_links": pa.int64(),
    }
)


def weight_table(
    session: DuckDBPyConnection,
    identities: DuckDBPyRelation,
    exact_links: DuckDBPyRelation,
    candidates: DuckDBPyRelation,
    settings: Linkage,
) -> pa.Table:
    """Give m and u for each level, in each source that has candidates to weigh."""
    sources = [source for (source,) in candidates.select("source").distinct().fetchall()]
    if not sources:
        return WEIGHTS.empty_table()
    rows = []
    with engine.workspace(
        session, identities=identities, exact_links=exact_links, candidates=candidates
    ) as connection:
        n_links = _find_sure_links(connection, settings.min_training_links)
        trained = {s for s in sources if n_links.get(s, 0) >= settings.min_training_links}
        u = _train_u(connection) if trained else {}
        for source in sorted(sources):
            model = DEFAULT_MODEL
            if source in trained:
                model = with_weights(model, _train_m(connection, source), u)
            rows += [
                (source, each.name, level.name, level.m, level.u, source in trained, n)
                for n in [n_links.get(source, 0)]
                for each in model
                for level in each.levels
            ]
    return pa.table(list(zip(*rows, strict=True)), schema=WEIGHTS)


def model_of(weights: pa.Table, source: str) -> Model:
    """Read one source's model back from the table of weights."""
    rows = {(r["comparison"], r["level"]): r for r in weights.to_pylist() if r["source"] == source}
    m, u = ({key: row[column] for key, row in rows.items()} for column in "mu")
    return with_weights(DEFAULT_MODEL, m, u)


def _find_sure_links(connection: DuckDBPyConnection, min_links: int) -> dict[str, int]:
    """Gather the sample's exact links, and those that the default weights put beyond doubt."""
    connection.execute(f"""
        create table sample as
        select identity_key, source
        from identities
        inner join (select source, count(*) as n from identities group by source) using (source)
        where draw < {N_TRAINING_RECORDS} / n;

        create table sure_links as
        select source, record_key, person_key
        from exact_links
        where record_key in (select identity_key from sample)
    """)
    connection.execute(
        """
        create table sample_pairs as
        select record_key, person_key
        from candidates
        where not is_taken
            and record_key in (select identity_key from sample)
            and source in (select source from sample group by source having count(*) >= ?)
        """,
        [min_links],
    )
    if connection.sql("from sample_pairs limit 1").fetchall():
        [(n_persons,)] = connection.sql(
            "select count(*) from identities where source is null"
        ).fetchall()
        min_weight = log2(max(n_persons, MIN_REGISTER_SIZE))
        engine.count_frequencies(connection)
        pairs = engine.compare_pairs(connection, DEFAULT_MODEL, "sample_pairs", min_weight)
        connection.execute(f"""
            insert into sure_links
            select sample.source, pairs.record_key, pairs.person_key
            from ({pairs.sql_query()}) as pairs
            inner join sample on pairs.record_key = sample.identity_key
            where {likeness_sql()} not in ({Likeness.HOUSEMATE:d}, {Likeness.SOMEONE_ELSE:d})
            -- The best pair, and only where no other comes within 3 bits of it.
            qualify count(*) over (
                partition by pairs.record_key order by pairs.weight
                range between 3 preceding and unbounded following
            ) = 1
        """)
    return dict(connection.sql("select source, count(*) from sure_links group by all").fetchall())


def _train_m(connection: DuckDBPyConnection, source: str) -> LevelValues:
    connection.execute(
        "create or replace table source_links as from sure_links where source = ?", [source]
    )
    connection.execute("""
        create or replace table linked_identities as
        from identities
        where identity_key in (select unnest([record_key, person_key]) from source_links)
    """)
    seen = engine.estimate_m(connection, "linked_identities", "source_links")
    compared = {comparison for comparison, _ in seen}
    return {
        key: round((1 - DEFAULTS_SHARE) * seen.get(key, 0) + DEFAULTS_SHARE * level.m, 9)
        for each in DEFAULT_MODEL
        if each.name in compared
        for level in each.levels
        for key in [(each.name, level.name)]
    }


def _train_u(connection: DuckDBPyConnection) -> LevelValues:
    # Some comparisons tell left from right, so the keys must not follow the order of the file.
    connection.execute(f"""
        create table random_persons as
        select * replace (row_number() over (order by draw, person_id) as identity_key)
        from (
            from identities where source is null order by draw, person_id limit {N_RANDOM_PERSONS}
        )
    """)
    u = dict(engine.estimate_u(connection, "random_persons"))
    for each in DEFAULT_MODEL:
        [(n_pairs,)] = connection.sql(f"""
            select count(*) * (count(*) - 1) / 2
            from (select columns(*) as '\\0_l', columns(*) as '\\0_r' from random_persons)
            where not ({each.is_missing})
        """).fetchall()
        for level in each.levels:
            # A level that no pair reached is taken to be about as rare as one pair.
            u.setdefault((each.name, level.name), min(level.u or 1, 1 / max(n_pairs, 1)))
    return u
