"""What has changed since an edition, and why. It shows true values, so it is confidential."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from lexiscube.catalogue.descriptions import Table
from lexiscube.catalogue.release import Release, load_release
from lexiscube.disclosure.ledger import Entry, last_entry
from lexiscube.errors import Refusal
from lexiscube.export.editions import protected_cells
from lexiscube.export.tables.delimited import write_plain_csv
from lexiscube.pages.revisions import write_revisions
from lexiscube.privacy import restrict
from lexiscube.queries import sql_name
from lexiscube.workspace import locked, open_warehouse

YEAR_TICKS = 267_180
CAUSES = ("from_events", "from_exposure", "from_noise")
_EARLIER = "read_parquet($1, hive_partitioning = false)"

_CUBE_FIGURES = f"""
    select
        *,
        current_events * coalesce(mean_weight, 1) as exact_events,
        current_ticks * coalesce(mean_weight, 1) / {YEAR_TICKS} as exact_years
"""
_LATE = "coalesce(later.exact_events, 0) - coalesce(earlier.exact_events, 0)"
_LONGER = "coalesce(later.exact_years, 0) - coalesce(earlier.exact_years, 0)"
# For each measure of a cube, what the events and the exposure have added to its true value.
_CUBE_PARTS = {
    "n_events": (_LATE, "0"),
    "person_years": ("0", _LONGER),
    "rate_per_1000": (
        f"1000 * ({_LATE}) / nullif(earlier.exact_years, 0)",
        "1000 * later.exact_events "
        "* (1 / nullif(later.exact_years, 0) - 1 / nullif(earlier.exact_years, 0))",
    ),
}
_NO_PARTS = ("null", "null")


@dataclass(frozen=True)
class Revisions:
    edition: str
    page: Path
    table: Path
    n_changed: int
    """Released figures that differ."""
    n_kept: int
    """Those that stay, though their true values have moved."""


def write_diff(folder: Path, edition: str | None = None) -> Revisions:
    """Compare the warehouse with the last edition, or with the one named."""
    with locked(folder), open_warehouse(folder) as connection:
        entry = last_entry(folder, edition)
        if not entry:
            raise Refusal(
                f"{folder} has no edition{f' called {edition}' if edition else ''} to compare "
                "with. An export keeps one, in release/editions, when study.yml names it:\n"
                '    release: {edition: "2025"}'
            )
        release = load_release(connection)
        rows = pa.concat_tables(_revisions(release, entry))
        page, table = folder / "revisions.html", folder / "revisions.csv"
        for path in (page, table):
            path.touch(mode=0o600)
            restrict(path)
        write_plain_csv(rows, table, dict.fromkeys(("before", "after", "revision", *CAUSES), 3))
        write_revisions(release.publication, entry, rows, page)
    n_kept = rows["change"].to_pylist().count("kept")
    return Revisions(entry.edition, page, table, rows.num_rows - n_kept, n_kept)


def _revisions(release: Release, entry: Entry) -> Iterator[pa.Table]:
    def listed(name: str, column: str) -> set[str]:
        query = f"select {column} from {_EARLIER}"
        return set(release.query(query, [str(entry.table(name))])[column].to_pylist())

    then = {"table": listed("_tables", "table_name"), "map": listed("_maps", "map")}
    now = {"table": {x.name for x in release.tables}, "map": {x.name for x in release.maps}}
    yield _whole(release, "", "").slice(0, 0)
    for kind in then:
        for name in sorted(then[kind] ^ now[kind]):
            yield _whole(release, name, f"{'new' if name in now[kind] else 'withdrawn'} {kind}")
    for table in release.tables:
        if table.name in then["table"]:
            yield from _of_table(release, entry, table)
    for map_ in release.maps:
        if map_.name in then["map"]:
            keys = {name: name for name in ("sex", "period", "method", "area_id")}
            parts = {each.name: _NO_PARTS for each in map_.measures if not each.bounds}
            sides = [f"from {each} where map = $2" for each in (_EARLIER, "release._map_cells")]
            yield _compared(release, map_.name, entry.table("_map_cells"), sides, keys, parts)


def _of_table(release: Release, entry: Entry, table: Table) -> Iterator[pa.Table]:
    name, path = table.name, entry.table(table.name)
    keys = {each.name: each.name for each in table.dimensions}
    old = release.query(f"from {_EARLIER} limit 0", [str(path)]).column_names
    query = f"select dimension from {_EARLIER} where table_name = $2"
    old_keys = release.query(query, [str(entry.table("_dimensions")), name])["dimension"]
    then, now = entry.definitions.get(name), release.definitions.get(name)
    if set(old_keys.to_pylist()) != keys.keys():
        yield _whole(release, name, "redefined table")
        return
    parts = {x.name: _NO_PARTS for x in table.measures if not x.bounds and x.name in old}
    sides = [f"from {_EARLIER}", f"from release.{sql_name(name)}"]
    if then and now and then["columns"] == now["columns"]:
        if then["subject"] != now["subject"]:
            yield _whole(release, name, "redefined table")
        path, keys = entry.cells(name), now["columns"]
        parts |= {key: value for key, value in _CUBE_PARTS.items() if key in parts}
        sides = [
            f"{_CUBE_FIGURES} from {each}"
            for each in (_EARLIER, f"({protected_cells(release, name)})")
        ]
    if parts:
        yield _compared(release, name, path, sides, keys, parts)


def _compared(
    release: Release,
    name: str,
    path: Path,
    sides: Sequence[str],
    keys: dict[str, str],
    parts: dict[str, tuple[str, str]],
) -> pa.Table:
    """List each figure whose released or true value differs between two queries."""
    columns = list(map(sql_name, keys.values()))
    same_cell = "".join(f" and earlier.{each} = later.{each}" for each in columns)
    cell = "".join(
        f", ${position} || '=' || coalesce(later.{each}, earlier.{each})"
        for position, each in enumerate(columns, 3)
    )
    figures = ", ".join(
        f"{{'measure': '{measure}', 'before': earlier.{measure}::double, "
        f"'after': later.{measure}::double, 'events': ({events})::double, "
        f"'exposure': ({exposure})::double}}"
        for measure, (events, exposure) in parts.items()
    )
    query = f"""
        with earlier as ({sides[0]}), later as ({sides[1]}),
        figures as (
            select
                concat_ws('; ', null{cell}) as cell,
                earlier.status as old_status,
                later.status as new_status,
                unnest([{figures}], recursive := true)
            from earlier full join later on true{same_cell}
        )
        select
            $2 as product,
            cell,
            measure,
            case
                when old_status is null then 'new'
                when new_status is null then 'gone'
                when old_status <> new_status then 'now ' || new_status
                when coalesce(abs(after - before) > 1e-9, (before is null) <> (after is null))
                    then 'revised'
                when new_status = 'published' and (abs(events) > 1e-9 or abs(exposure) > 1e-9)
                    then 'kept'
            end as change,
            before,
            after,
            after - before as revision,
            events as from_events,
            exposure as from_exposure,
            revision - events - exposure as from_noise
        from figures
        where change is not null
        order by cell, measure
    """
    return release.query(query, [str(path), name, *keys])


def _whole(release: Release, name: str, change: str) -> pa.Table:
    figures = (f"null::double as {each}" for each in ("before", "after", "revision", *CAUSES))
    query = f"select $1 as product, '' as cell, '' as measure, $2 as change, {', '.join(figures)}"
    return release.query(query, [name, change])
