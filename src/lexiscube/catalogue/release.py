"""Read the ``release`` schema: its descriptions at once, its cells one item at a time.

This is the only door between a warehouse and what gets published. It opens no other schema, save
``restricted`` for the samples that stay outside the release. The ledger and the report of
revisions, which are confidential, read more through its connection.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from lexiscube.catalogue.describing import Describer, catalogue_rows, has_table
from lexiscube.catalogue.descriptions import (
    FEW_EVENTS,
    Dimension,
    Layer,
    Map,
    Publication,
    Sample,
    Table,
)
from lexiscube.errors import Refusal
from lexiscube.queries import sql_name

if TYPE_CHECKING:
    from lexiscube.catalogue.outlines import Outlines

_MOST_BORDERS = 10_000


@dataclass(frozen=True)
class Release:
    """Everything that a warehouse publishes. Its methods need the connection to stay open."""

    publication: Publication
    tables: tuple[Table, ...]
    maps: tuple[Map, ...]
    samples: tuple[Sample, ...]
    connection: DuckDBPyConnection = field(repr=False)
    keying: Mapping[str, str | None] = field(default_factory=dict)
    """`noise` and `secret_fingerprint`, which the manifests keep for later builds."""
    formats: Sequence[str] = ()
    """Those that the study chooses, if it does."""
    definitions: dict[str, Any] = field(default_factory=dict)
    """What each cube's cells mean, for the ledger."""

    def query(self, sql: str, parameters: Sequence[object] = ()) -> pa.Table:
        return self.connection.sql(sql, params=parameters).to_arrow_table()

    @cached_property
    def outlines(self) -> dict[str, "Outlines"]:
        """By level, from the fewest areas to the most."""
        if not has_table(self.connection, "release", "_outlines"):
            return {}
        from lexiscube.catalogue.outlines import load_outlines

        return load_outlines(self.query("from release._outlines order by code"), self.publication)

    @cached_property
    def _outlined(self) -> dict[tuple[str, str | None], str]:
        rows = catalogue_rows(self.connection, "release", "_outlined")
        return {(row["product"], row["dimension"]): row["level"] for row in rows}

    def outlines_of(self, product: Map | Table, dimension: str | None = None) -> "Outlines | None":
        """Give those of a map's areas, or of a dimension of a table."""
        name = f"map.{product.name}" if isinstance(product, Map) else product.name
        level = self._outlined.get((name, dimension))
        return self.outlines[level] if level else None

    def borders_of(self, map_: Map) -> list["Outlines"]:
        """List the outlines to draw over a grid's cells."""
        levels = self.outlines.values() if map_.cell_size and self.publication.crs else []
        return [each for each in levels if len(each.codes) <= _MOST_BORDERS]

    def n_cells(self) -> int:
        """Count the rows of all the tables."""
        tables = (f"release.{sql_name(table.name)}" for table in self.tables)
        return sum(len(self.connection.sql(f"select status from {name}")) for name in tables)

    def cells(self, table: Table) -> pa.Table:
        """Fetch the codes, the measures, ``status`` and any flag, in the categories' order.

        A cell with no time and no event is absent.
        """
        columns = [sql_name(dimension.name) for dimension in table.dimensions]
        for measure in table.measures:
            name = sql_name(measure.name)
            # Adding zero turns -0.0 into 0.0.
            columns.append(f"round({name}::double, {measure.decimals}) + 0 as {name}")
        source = f"from release.{sql_name(table.name)}"
        flags = [FEW_EVENTS] * (FEW_EVENTS in self.connection.sql(source).columns)
        cells = self.query(f"select {', '.join([*columns, 'status', *flags])} {source}")
        if not table.dimensions:
            return cells
        keys = [positions(cells, dimension) for dimension in reversed(table.dimensions)]
        return cells.take(np.lexsort(keys))

    def areas(self, map_: Map, layer: Layer) -> pa.Table:
        """Fetch area_id, x and y (the centre), the measures, the classes and ``status``."""
        columns = [f"{measure.name}::double as {measure.name}" for measure in map_.measures]
        columns += [f'"{classes.name}"::text as "{classes.name}"' for classes in map_.classes]
        keys = layer.stratum | {"method": layer.method}
        return self.query(
            f"""
            select area_id, x::double as x, y::double as y, {", ".join(columns)}, status
            from release._map_cells
            where map = ? and {" and ".join(f"{name} = ?" for name in keys)}
            order by area_id
            """,
            (map_.name, *(part.code for part in keys.values())),
        )

    def records(self, sample: Sample) -> pa.Table:
        """Fetch a sample's described columns, and no others."""
        schema = "restricted" if sample.is_restricted else "release"
        types = {"text": "text", "integer": "bigint", "number": "double", "date": "date"}
        columns = ", ".join(
            f"{sql_name(variable.name)}::{types[variable.type]} as {sql_name(variable.name)}"
            for variable in sample.variables
        )
        return self.query(
            f"select {columns} from {schema}.{sql_name(sample.table_name)} "
            "order by person_number, episode"
        )


def positions(rows: pa.Table, dimension: Dimension) -> np.ndarray[Any, np.dtype[np.int32]]:
    """Give the place of each row's code among the dimension's categories."""
    found = pc.index_in(rows[dimension.name], pa.array(dimension.codes, pa.string()))
    if found.null_count:
        code = rows[dimension.name].filter(found.is_null())[0].as_py()
        raise Refusal(
            f"The release schema has the code {code!r} in {dimension.name}, with no label. "
            "If the warehouse was edited by hand, run `lexiscube build` again."
        )
    return np.asarray(found, dtype=np.int32)


def _with_crs(release: Release) -> Release:
    """With no `crs`, take that of the outlines, unless some map has coordinates of its own."""
    if release.publication.crs or not all(map(release.outlines_of, release.maps)):
        return release
    crs = next((each.crs for each in release.outlines.values()), None)
    return replace(release, publication=replace(release.publication, crs=crs))


def load_release(connection: DuckDBPyConnection) -> Release:
    """Describe what the warehouse releases, or refuse if that is nothing."""
    study = catalogue_rows(connection, "release", "_study")
    if study:
        reader = Describer(connection, tuple(study[0]["languages"]))
        samples = reader.samples("release") + reader.samples("restricted")
        keying = {key: study[0].get(key) for key in ("noise", "secret_fingerprint")}
        publication = reader.publication(study[0])
        release = Release(
            publication,
            reader.tables(),
            reader.maps(),
            samples,
            connection,
            keying,
            formats=study[0].get("formats") or (),
            definitions=json.loads(study[0].get("cube_definitions") or "{}"),
        )
        if release.tables or release.maps or release.samples:
            return _with_crs(release)
    raise Refusal(
        "The warehouse has nothing to publish. Name what to publish in study.yml, for example\n"
        "    release: {cubes: all, maps: all}\n"
        "and run `lexiscube build` again. Any release/ and restricted/ of an earlier export are "
        "unchanged: to withdraw them, delete those folders."
    )
