"""Run an indicator's macro on made-up cells, without the cost of dbt."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

import duckdb
import pyarrow as pa
from jinja2 import Environment

FOLDER = Path(__file__).parents[3] / "macros" / "indicators"


@cache
def package():
    macros = SimpleNamespace(sql_text=lambda text: "'" + text.replace("'", "''") + "'")
    macros.study = lambda: {"window": {"start": "2000-01-01", "end": "2019-12-31"}}
    for path in FOLDER.glob("*.sql"):
        template = Environment().from_string(path.read_text("utf-8"), {"lexiscube": macros})
        vars(macros).update(vars(template.module))
    return macros


def run(macro, tables, **arguments):
    """`tables` has each relation's rows. Their events are Poisson counts with no weights."""
    with duckdb.connect() as connection:
        for name, rows in tables.items():
            connection.register(f"given_{name}", pa.Table.from_pylist(rows))
            connection.execute(
                f"""
                create table {name} as
                select
                    * replace (n_events::double as n_events, person_years::double as person_years),
                    n_events::double as event_variance,
                    person_years::double as unweighted_person_years
                from given_{name}
                """
            )
        query = getattr(package(), macro)("cells", **arguments)
        return connection.sql(f"from ({query}) order by all").to_arrow_table().to_pylist()


def groups(breaks):
    return list(zip(breaks, [*breaks[1:], None], strict=True))
