"""The weights of each source, learnt from its own records.

The records that the exact stage leaves all hold an error, so weights trained on them alone would
take disagreement for the rule. Training therefore draws from all the records of a source.
"""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lexiscube.linkage import engine
from lexiscube.linkage.choosing import Tally
from lexiscube.linkage.comparisons import DEFAULT_MODEL, LevelValues, Model, with_weights
from lexiscube.linkage.evidence import Evidence, Floats
from lexiscube.linkage.fitting import fit_source
from lexiscube.linkage.relatives import RELATIVES
from lexiscube.study.linkage import Linkage

N_TRAINING_RECORDS = 20_000
"""About so many records of each source give m."""
N_RANDOM_PERSONS = 600
"""Their 180,000 pairs give u."""
MIN_GROSS_ERRORS = 5
DEFAULT_GROSS_ERROR_RATE = 0.02
GROSS_ERROR = "error", "gross"
RELATIVE = "relative"
"""In the table of weights, the rows whose m is the share of a kind of relative."""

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


@dataclass(frozen=True)
class Fit:
    """All that is learnt about one source."""

    model: Model
    relative_shares: tuple[float, ...]
    gross_error_rate: float
    """Of the sure links, those with a wholly wrong first surname. 0 where there are only a few."""
    is_trained: bool

    @property
    def trust_in_look_alikes(self) -> float:
        """The default weights allow for wholly wrong names and dates, which a careful file lacks.

        They are believed as far as the file shows errors as gross that cannot be relatives.
        """
        return 1 if self.is_trained else self.gross_error_rate / DEFAULT_GROSS_ERROR_RATE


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
        compared = _compare_sample(connection)
        register_shares = _count_relatives(connection)
        u: LevelValues = {}
        for source in sorted(sources):
            pairs = compared.filter(pc.field("source") == source)
            exact, others = pairs.filter(pairs["is_exact"]), pairs.filter(~pc.field("is_exact"))
            tally = tally_of(connection, source, "sample")
            sure = pa.concat_tables([exact, _sure_links(others, tally)])
            n_links = len(sure["record_key"].unique())
            n_gross = np.count_nonzero(sure["is_gross_error"].to_numpy())
            is_trained = n_links >= settings.min_training_links
            if is_trained and not u:
                u = _train_u(connection)
            defaults = with_weights(DEFAULT_MODEL, {}, u if is_trained else {})
            model, shares = fit_source(
                Evidence.of(others), _count_levels(exact), tally, register_shares, defaults
            )
            gross_error_rate = n_gross / n_links if n_gross >= MIN_GROSS_ERRORS else 0
            fit = Fit(model if is_trained else defaults, shares, gross_error_rate, is_trained)
            rows += [(source, *row, is_trained, n_links) for row in _rows(fit)]
    return pa.table(list(zip(*rows, strict=True)), schema=WEIGHTS)


def _rows(fit: Fit) -> list[tuple[str, str, float, float | None]]:
    shares = zip(RELATIVES, fit.relative_shares, strict=True)
    return [
        *((each.name, one.name, one.m, one.u) for each in fit.model for one in each.levels),
        *((RELATIVE, relative.name, share, None) for relative, share in shares),
        (*GROSS_ERROR, fit.gross_error_rate, None),
    ]


def fit_of(weights: pa.Table, source: str) -> Fit:
    """Read one source's fit back from the table of weights."""
    rows = {(r["comparison"], r["level"]): r for r in weights.to_pylist() if r["source"] == source}
    m, u = ({key: row[column] for key, row in rows.items()} for column in "mu")
    shares = tuple(m[RELATIVE, relative.name] for relative in RELATIVES)
    is_trained = all(row["is_trained"] for row in rows.values())
    return Fit(with_weights(DEFAULT_MODEL, m, u), shares, m[GROSS_ERROR], is_trained)


def tally_of(connection: DuckDBPyConnection, source: str, records: str) -> Tally:
    """Count the source's rows in the table ``records``: all the identities, or the sample."""
    [(n_persons, n_exact, n_found, n_records, is_one_to_one)] = connection.execute(
        f"""
        select
            (select count(*) from identities where source is null),
            (select count(*) from exact_links where source = $source),
            count(exact_links.record_key),
            count(*),
            bool_or(records.is_one_to_one)
        from {records} as records
        left join exact_links on records.identity_key = exact_links.record_key
        where records.source = $source
        """,
        {"source": source},
    ).fetchall()
    return Tally(n_persons, n_exact * is_one_to_one, n_found, n_records - n_found, is_one_to_one)


def _compare_sample(connection: DuckDBPyConnection) -> pa.Table:
    """Draw records of each source, and weigh their exact links and candidates by the defaults."""
    connection.execute(f"""
        create table sample as
        select identity_key, source, is_one_to_one
        from identities
        inner join (select source, count(*) as n from identities group by source) using (source)
        where draw < {N_TRAINING_RECORDS} / n;

        create table sample_pairs as
        from (
            select source, record_key, person_key, false as is_taken, true as is_exact
            from exact_links
            union all
            select source, record_key, person_key, is_taken, false from candidates
        )
        where record_key in (select identity_key from sample)
    """)
    engine.count_frequencies(connection)
    return engine.compare_pairs(connection, DEFAULT_MODEL, "sample_pairs")


def _count_relatives(connection: DuckDBPyConnection) -> Floats:
    """Give the share of registered persons who have each kind of relative in the register.

    Strangers agree by chance where the register is large or lacks a column, hence the ceiling.
    """
    shares = []
    for relative in RELATIVES:
        # One more than were seen, so that a small register never shows that nobody has one.
        [(share,)] = connection.sql(f"""
            select (sum(if(n > 1, n, 0)) + 1) / sum(n)
            from (
                select count(*) as n
                from identities
                where source is null
                group by hash({relative.same_columns})
            )
        """).fetchall()
        shares.append(min(share, relative.usual_share))
    return np.array(shares)


def _sure_links(pairs: pa.Table, tally: Tally) -> pa.Table:
    """Keep the pairs that the default weights would link, with no look of being relatives."""
    is_heavy = pc.field("weight") > np.log2(tally.size)
    return pairs.filter(is_heavy & ~pc.field("is_look_alike") & ~pc.field("is_taken"))


def _count_levels(pairs: pa.Table) -> dict[str, Floats]:
    return {
        each.name: np.bincount(pairs[each.name].to_numpy(), minlength=n)[:n].astype(float)
        for each in DEFAULT_MODEL
        for n in [len(each.levels)]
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
