"""Refuse what cannot be added up: the same cell twice, or different measures."""

from lexiscube.errors import Refusal
from lexiscube.readers.names import fold, listing, yaml_text
from lexiscube.readers.published import values
from lexiscube.readers.published.cells import Cells, position_of
from lexiscube.readers.published.headers import lists_measures


def check_repeats(cells: Cells, n_labels: int) -> None:
    dates = [f"{name}_text" for name in values.DATES if name in cells.reading.columns]
    labels = ", ".join([*(f"d{index}" for index in range(n_labels)), *dates]) or "true"
    [(n_repeats,)] = cells.rows(f"select count(*) - count(distinct hash({labels})) from cells")
    if not n_repeats:
        return
    [(first, last)] = cells.rows(
        "select min((file_number, line)), max((file_number, line)) from cells "
        f"group by {labels} order by count(*) > 1 desc, 1 limit 1"
    )
    places = " and ".join(f"{cells.files[n - 1]['name']}, line {x}" for n, x in (first, last))
    found = f"{n_repeats:,} cells have the same labels as another, as in {places}."
    if cells.given.across or first[0] != last[0]:
        raise Refusal(
            f"{found} They would count twice. Give each cell once: take out the rows that two "
            "downloads share, or add the column that tells them apart."
        )
    cells.notices.append(f"{found} They are added up.")


def keep_one_measure(cells: Cells, names: list[str]) -> None:
    """Of several measures in one column, keep ours, or else refuse to add them up."""
    first = cells.reading.tables[0]
    listed = {
        f"d{index}": first.table.header[at]
        for index, name in enumerate(names)
        if (at := position_of(first, name)) is not None
        and fold(name) not in cells.source.dimensions
        and (at == first.table.measures_at or lists_measures(first.table.header[at]))
    }
    for column in listed:
        is_ours = f"lower(split_part({column}, ':', 1)) = '{cells.given.measure}'"
        cells.rows(f"delete from cells where not {is_ours} and exists (from cells where {is_ours})")
    for column, header in listed.items():
        labels = [x for (x,) in cells.rows(f"select distinct {column} from cells order by 1")]
        if len(labels) > 1:
            titles = first.table.labels.get(first.table.header.index(header), {})
            labels = [titles.get(each, each) for each in labels]
            raise Refusal(
                f"{cells.title}, column {header}: {listing(labels, 10)} are different "
                f"measures, which cannot be added up. In study.yml, under {cells.source.key}, "
                f"keep one:\n    where: {{{yaml_text(header)}: [{yaml_text(labels[0])}]}}"
            )
