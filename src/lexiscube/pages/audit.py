"""What a confidentiality officer asks of a release: what is withheld, how far the noise moves the
figures, and whether the known recoveries work. It compares released values with true ones.
"""

import json
from collections.abc import Iterator

from duckdb import DuckDBPyConnection

from lexiscube.plan.indicators.planning import INDICATORS
from lexiscube.queries import Row, rows_of, sql_name

MOST_CELLS = 10_000
"""In a larger cube, the recoveries are tried on a part of about this size, and along the two
dimensions with the fewest categories, whose totals most often have just two parts."""
YEAR_TICKS = 267_180

_SAMPLES = """
    select
        sample_name,
        count(distinct unit_id) as n_units,
        count(distinct unit_id) filter (n_lookalikes = 1) as n_identified
    from work.sample_members
    where n_lookalikes is not null
    group by all
    order by all
"""
_SHORTEST = """
    select dimension from release._categories
    where table_name = ?
    group by dimension
    having count(*) > 2
    order by count(*), dimension
    limit 2
"""
_MAPS = """
    select map, count(*) as n_cells, count_if(status = 'withheld')::bigint as n_withheld
    from release._map_cells
    group by all
    order by all
"""
_ZEROS = """
    select map, count(*) as n_tried, count_if(observed = 0)::bigint as n_right
    from release._map_cells as cells
    inner join small_area.ratios as ratios using (map, method, area_id)
    where
        cells.sex = coalesce(ratios.sex, '_T')
        and cells.period = coalesce(ratios.period::text, '_T')
        and cells.age_band = coalesce(ratios.age_band::text, '_T')
        and method = 'local_bootstrap'
        and cells.ratio_low <= 0.01
    group by all
    order by all
"""


def audit(connection: DuckDBPyConnection) -> Row:
    """Examine a warehouse that was built whole, with a release."""
    [study] = rows_of(connection, "from release._study")
    definitions = json.loads(study["cube_definitions"])
    cubes = [_cube(connection, name) for name in definitions]
    maps = rows_of(connection, _MAPS)
    return {
        "noise": study["noise"],
        "fingerprint": study["secret_fingerprint"],
        "cubes": cubes,
        "indicators": list(_indicators(connection)),
        "recoveries": [
            found
            for cube in cubes
            if cube["n_withheld"]
            for found in _recoveries(connection, cube, definitions[cube["name"]]["columns"])
        ],
        "samples": rows_of(connection, _SAMPLES),
        "maps": maps,
        "zeros": rows_of(connection, _ZEROS) if maps else [],
    }


def _cube(connection: DuckDBPyConnection, name: str) -> Row:
    query = f"""
        select
            count(*) as n_cells,
            count(*) filter (status = 'withheld') as n_withheld,
            count(*) filter (status = 'published' and noisy_events < 20) as n_few,
            avg(abs(noisy_events - true_events)) filter (status = 'published' and true_events > 0)
                as mean_noise,
            avg(abs(
                noisy_events / nullif(true_events, 0)
                * unweighted_ticks * mean_weight / {YEAR_TICKS} / nullif(person_years, 0) - 1
            )) filter (noisy_events >= 20) as mean_rate_error
        from work.{sql_name(f"protected__{name}")}
    """
    return {"name": name, **rows_of(connection, query)[0]}


def _indicators(connection: DuckDBPyConnection) -> Iterator[Row]:
    """Compare each table's main figure with the exact one, where the two have the same cells."""
    suffixes = {each.key: each.suffix for each in INDICATORS}
    tables = """
        select
            table_name, kind, subject,
            (select list(dimension) from release._dimensions as d where d.table_name = t.table_name)
                as dimensions,
            (
                select min_by(measure, position) from release._measures as m
                where m.table_name = t.table_name
            ) as measure
        from release._tables as t
        order by position
    """
    for table in rows_of(connection, tables):
        if table["kind"] not in suffixes:
            continue
        names, measure = list(map(sql_name, table["dimensions"] or [])), table["measure"]
        same_cell = "".join(f" and released.{name} = exact.{name}::text" for name in names)
        error = f"abs(released.{measure} - exact.{measure})"
        query = f"""
            select
                count({error}) as n_figures, avg({error}) as mean_error, max({error}) as max_error
            from release.{sql_name(table["table_name"])} as released
            inner join indicators.{sql_name(table["subject"] + suffixes[table["kind"]])} as exact
                on true{same_cell}
        """
        [found] = rows_of(connection, query)
        if found["n_figures"]:
            yield {"name": table["table_name"], "measure": measure, **found}


def _recoveries(connection: DuckDBPyConnection, cube: Row, columns: Row) -> Iterator[Row]:
    """Where a total has one withheld part and one published, guess the first from the others."""
    names = list(columns)
    if cube["n_cells"] > MOST_CELLS:
        names = [name for (name,) in connection.execute(_SHORTEST, [cube["name"]]).fetchall()]
    for name in names:
        column = columns[name]
        others = ", ".join(each for each in columns.values() if each != column) or "true"
        query = f"""
            with parts as (
                select *, {column} = '_T' as is_total, if(is_total, 1, -1) as sign
                from work.{sql_name("protected__" + cube["name"])}
                where
                    not starts_with({column}, '_T_')
                    and hash({others}) % {cube["n_cells"] // MOST_CELLS + 1} = 0
            ),
            guesses as (
                select
                    sum(sign * n_events) <> 0 as is_guessed,
                    sum(sign * person_years) as guessed_years,
                    max(true_events) filter (status = 'withheld') > 0 as has_event,
                    max(unweighted_ticks * mean_weight) filter (status = 'withheld')
                    / {YEAR_TICKS} as years
                from parts
                group by ({others})
                having
                    count(*) = 3
                    and count(*) filter (status = 'withheld') = 1
                    and bool_or(is_total and status = 'published')
            )
            select
                count(*) as n_tried,
                count(*) filter (is_guessed = has_event) as n_right,
                greatest(count(*) filter (has_event), count(*) filter (not has_event)) as n_blind,
                count(*) filter (abs(guessed_years - years) <= 1) as n_timed
            from guesses
        """
        [found] = rows_of(connection, query.replace("group by (true)", "group by ()"))
        if found["n_tried"]:
            yield {"name": cube["name"], "dimension": name, **found}
