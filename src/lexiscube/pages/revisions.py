"""The page of `lexiscube diff`. It shows true values, so it is never released."""

from pathlib import Path

import duckdb
import pyarrow as pa

from lexiscube.catalogue.descriptions import Publication
from lexiscube.disclosure.ledger import Entry
from lexiscube.pages.templating import templates

N_SHOWN = 10

_COUNTS = """
    select product, list({'change': change, 'n': n} order by change) as changes
    from (select product, change, count(*) as n from revisions group by all)
    group by all
    order by product
"""
_LARGEST = f"""
    from revisions
    where change in ('revised', 'kept') and revision is not null
    qualify row_number() over (
        partition by product, measure
        order by abs(revision) desc, abs(from_noise) desc nulls last, cell desc
    ) <= {N_SHOWN}
    order by product, measure, abs(revision) desc, abs(from_noise) desc nulls last, cell desc
"""


def write_revisions(publication: Publication, entry: Entry, rows: pa.Table, path: Path) -> None:
    with duckdb.connect() as connection:
        connection.register("revisions", rows)
        products, largest = (
            connection.sql(query).to_arrow_table().to_pylist() for query in (_COUNTS, _LARGEST)
        )
    page = templates.get_template("revisions.html").render(
        title=publication.title[publication.language],
        entry=entry,
        products=products,
        largest=largest,
        n_shown=N_SHOWN,
    )
    path.write_text(page, encoding="utf-8", newline="\n")
