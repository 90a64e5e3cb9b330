"""Splink, on a connection of its own."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import TYPE_CHECKING, Any

import pyarrow as pa
from duckdb import DuckDBPyConnection, DuckDBPyRelation

from lexiscube.linkage.comparisons import DEFAULT_MODEL, MIN_REGISTER_SIZE, LevelValues, Model
from lexiscube.linkage.relatives import is_gross_error_sql, is_look_alike_sql

if TYPE_CHECKING:
    from splink import DuckDBAPI, Linker

FREQUENCY_COLUMNS = sorted(
    {level.frequency_of for each in DEFAULT_MODEL for level in each.levels if level.frequency_of}
)
_scratch_numbers = count()


@contextmanager
def workspace(
    session: DuckDBPyConnection, **relations: DuckDBPyRelation
) -> Iterator[DuckDBPyConnection]:
    """Open a scratch database with a view of each `register` relation, and drop it afterwards.

    It lives in the session's DuckDB instance, so both share one memory limit, one set of threads
    and one spill folder, and Splink's work tables never reach the warehouse.
    """
    name = f"linkage_scratch_{next(_scratch_numbers)}"
    session_database = session.sql("select current_database()").fetchall()[0][0].replace('"', '""')
    with session.cursor() as connection:
        connection.execute(f"attach ':memory:' as {name}")
        try:
            connection.execute(
                "set search_path = ?", [f'{name}.main,"{session_database}".register']
            )
            for view, relation in relations.items():
                connection.execute(f"create temp view {view} as {relation.sql_query()}")
            yield connection
        finally:
            connection.execute(f'use "{session_database}"; detach {name}')


def count_frequencies(connection: DuckDBPyConnection) -> None:
    """Give the chance that a stranger has each value, counted among all the persons.

    A person's own value inflates its count, so each count is lowered by the discount of Ney,
    Essen and Kneser (1994): near 1 for documents, less for names, near 0 in a tiny register.
    """
    for column in FREQUENCY_COLUMNS:
        connection.execute(f"""
            create table frequencies_{column} as
            with counts as materialized (
                select {column}, count(*) as n
                from identities
                where source is null and {column} is not null
                group by {column}
            ),
            totals as (
                select
                    greatest(sum(n), {MIN_REGISTER_SIZE}) as total,
                    count_if(n = 1) / (count_if(n = 1) + 2 * count_if(n = 2) + 200) as discount
                from counts
            )
            select {column}, (n - discount) / total as tf_{column} from counts, totals
        """)


def compare_pairs(
    connection: DuckDBPyConnection, model: Model, pairs: str, min_weight: float | None = None
) -> pa.Table:
    """Weigh a table like link_candidates, and keep the heavier pairs, in an order of their own.

    Each comparison gives a column of its own name, which numbers the level from 0, and one for
    the rarity of the value. A missing value has the number after the last level.
    """
    api = _api(connection)
    linker = _linker(api, _view(connection, "identities"), model, with_frequencies=True)
    for column in FREQUENCY_COLUMNS:
        lookup = api.register(_view(connection, f"frequencies_{column}"))
        linker.table_management.register_term_frequency_lookup(lookup, column)
    keys = "0 as match_key, record_key as join_key_l, person_key as join_key_r"
    blocked_pairs = api.register(_view(connection, pairs, keys))
    linker.table_management.register_blocked_pairs_for_predict(blocked_pairs)
    scored = linker.inference.predict(threshold_match_weight=min_weight, warning_mode="never")
    columns = []
    for each in model:
        has_rarity = any(level.frequency_of for level in each.levels)
        columns += [
            f"cast({len(each.levels) - 1} - gamma_{each.name} as tinyint) as {each.name}",
            f"pow(2, {f'mw_tf_adj_{each.name}' if has_rarity else 0}) as {each.name}_rarity",
        ]
    weighed = connection.sql(f"""
        with compared as (
            select
                identity_key_l as record_key,
                identity_key_r as person_key,
                round(match_weight, 6) as weight,
                {", ".join(columns)}
            from {scored.physical_name}
        ),
        patterns as (
            select
                *, {is_look_alike_sql()} as is_look_alike, {is_gross_error_sql()} as is_gross_error
            from compared
        )
        select patterns.*, given.* exclude (record_key, person_key)
        from patterns
        inner join {pairs} as given using (record_key, person_key)
        inner join identities as records on record_key = records.identity_key
        inner join identities as persons on person_key = persons.identity_key
        order by records.draw, record_key desc, persons.draw, person_key
    """).to_arrow_table()
    scored.drop_table_from_database_and_remove_from_cache()
    return weighed


def estimate_u(connection: DuckDBPyConnection, persons: str) -> LevelValues:
    """Give the share of each level among all the pairs of a small table of persons."""
    table = _view(connection, persons)
    linker = _linker(_api(connection), table, DEFAULT_MODEL, with_frequencies=False)
    # Asking for more pairs than there are keeps Splink from drawing a sample of its own.
    linker.training.estimate_u_using_random_sampling(1e12, min_count_per_level=None, num_chunks=1)
    return {
        (comparison["output_column_name"], level["label_for_charts"]): round(u, 9)
        for comparison in linker.misc.save_model_to_json()["comparisons"]
        for level in comparison["comparison_levels"]
        # Splink marks a level that it never saw with 1e-6.
        if (u := level.get("u_probability", 0)) > 1e-6
    }


def _view(connection: DuckDBPyConnection, table: str, columns: str = "*") -> str:
    """Show a table under a name that no cube can have: Splink looks for it in every schema."""
    name = f"linkage${table}"
    connection.execute(f"create or replace view {name} as select {columns} from {table}")
    return name


def _api(connection: DuckDBPyConnection) -> "DuckDBAPI":
    from splink import DuckDBAPI

    return DuckDBAPI(connection)


def _linker(api: "DuckDBAPI", table: str, model: Model, with_frequencies: bool) -> "Linker":
    from splink import Linker

    comparisons = []
    for comparison in model:
        levels: list[dict[str, Any]] = [
            {"sql_condition": comparison.is_missing, "is_null_level": True}
        ]
        for level in comparison.levels:
            levels.append({"sql_condition": level.condition, "label_for_charts": level.name})
            if with_frequencies:
                levels[-1] |= {"m_probability": level.m, "u_probability": level.u or 1.0}
            if with_frequencies and level.frequency_of:
                levels[-1] |= {
                    "tf_adjustment_column": level.frequency_of,
                    "disable_tf_exact_match_detection": True,
                }
        comparisons.append({"output_column_name": comparison.name, "comparison_levels": levels})
    settings = {
        # One table and a whole-number key join faster than two tables would.
        "link_type": "dedupe_only",
        "unique_id_column_name": "identity_key",
        # Even odds leave the bare weight of the evidence; the prior is added on choosing.
        "probability_two_random_records_match": 0.5,
        "comparisons": comparisons,
        "retain_intermediate_calculation_columns": True,
    }
    return Linker(api.register(table), settings, log_level=None, validate_settings=False)
