"""Stage the outlines beside their attributes: mended, in metres, with centres and neighbours."""

import glob
import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet
import shapely
from duckdb import DuckDBPyConnection
from pyproj.exceptions import ProjError

from lexiscube.errors import Refusal
from lexiscube.geometry import shapes
from lexiscube.geometry.projecting import project, suits, system_for
from lexiscube.readers.inspection import MatchedTable, Reading
from lexiscube.readers.names import area_column, listing, sql_text
from lexiscube.readers.outlines.files import Features
from lexiscube.readers.reshaping import Reshaped
from lexiscube.readers.staging import Json
from lexiscube.study.inputs import Source

_SCHEMA = pa.schema(
    {
        "file": pa.string(),
        "line": pa.int64(),
        "outline": pa.binary(),
        "x": pa.float64(),
        "y": pa.float64(),
        "neighbour_ids": pa.list_(pa.string()),
        "fault": pa.string(),
        "n_features": pa.int32(),
    }
)


@dataclass(frozen=True)
class _Feature:
    file: str
    line: int
    shape: shapely.Geometry | None
    fault: str | None
    description: tuple[str, ...]
    """What the parts of one area must agree in: its name, or else all its words."""


def stage_outlines(
    reading: Reading, staged: Json, target: Path, connection: DuckDBPyConnection
) -> Json:
    """Add to ``staged`` a table with a row for each feature. An area's first holds all of it."""
    source, crs = reading.source, reading.source.crs
    areas: dict[str, list[_Feature]] = defaultdict(list)
    for matched, file in zip(reading.tables, staged["files"], strict=True):
        table = matched.table.base if isinstance(matched.table, Reshaped) else matched.table
        assert isinstance(table, Features)
        rows = connection.execute(
            f"select line, trim(c{matched.columns['area_id']}) as code from {file['rows']} "
            "where code <> '' order by line"
        ).fetchall()
        outlines, faults, crs = _outlines(table, [line - 1 for line, _ in rows], source, crs)
        for at, (line, code) in enumerate(rows):
            described = _description(matched, table, line - 1)
            feature = _Feature(table.name, line, outlines[at], faults.get(at), described)
            areas[re.sub(r"^(\d+)\.0$", r"\1", code)].append(feature)
    areas = dict(sorted(areas.items()))
    notices = _judge(areas, source)
    pyarrow.parquet.write_table(_table(areas, source), target)
    path = sql_text(glob.escape(str(target)))
    return staged | {
        "outlines": f"read_parquet({path}, hive_partitioning = false)",
        "variable": area_column(source.key.partition(".")[2]),
        "crs": crs and crs.upper(),
        "notices": staged["notices"] + notices,
    }


def _outlines(
    table: Features, kept: list[int], source: Source, crs: str | None
) -> tuple[shapes.Shapes, dict[int, str], str]:
    """Give the ``kept`` features' outlines, their faults, and the system that they are now in."""
    encoded = np.array([table.outlines[at] for at in kept], object)
    outlines, faults = shapes.mended(shapely.force_2d(shapely.from_wkb(encoded, on_invalid="fix")))
    is_open = shapely.is_missing(shapely.from_wkb(encoded, on_invalid="ignore"))
    is_drawn = ~shapely.is_missing(outlines)
    faults |= dict.fromkeys(np.flatnonzero(is_open & is_drawn).tolist(), "Ring not closed")
    if not is_drawn.any():
        raise Refusal(f"{table.name} has no polygon with a code. {source.key} needs areas.")
    corners = shapely.bounds(outlines[is_drawn]).reshape(-1, 2)
    mend = f"In study.yml, under {source.key}, give the file's own:\n    crs: EPSG:25830"
    if not table.crs:
        lost = " A shapefile keeps it in its .prj file." * (table.format == "shapefile")
        raise Refusal(f"{table.name} does not say what its coordinate system is.{lost} {mend}")
    try:
        degrees = project(corners, table.crs, "EPSG:4326")
        is_on_earth = bool((np.abs(degrees) <= (360, 90.001)).all())
        if is_on_earth and not crs:
            crs = system_for(corners, table.crs)
    except ProjError:
        is_on_earth = False
    x, y = corners[0]
    if not (is_on_earth and crs):
        raise Refusal(
            f"{table.name} has coordinates such as {x:g}, {y:g}, which its coordinate system "
            f"({table.crs[:40]}) puts nowhere on earth. {mend}"
        )
    if source.crs and not suits(corners, table.crs, crs).any():
        raise Refusal(
            f"{table.name} lies about longitude {degrees[0, 0]:.0f}, latitude {degrees[0, 1]:.0f}, "
            f"far from where the study's {crs} is used. If its coordinate system is wrong: {mend}"
        )
    return shapes.projected(outlines, table.crs, crs), faults, crs


def _description(matched: MatchedTable, table: Features, at: int) -> tuple[str, ...]:
    name = matched.columns.get("name", len(table.columns))
    if name < len(table.columns):
        return (str(table.columns[name][at]),)
    return tuple(values[at] for values in table.columns if isinstance(values[at], str))


def _judge(areas: dict[str, list[_Feature]], source: Source) -> list[str]:
    """Refuse a code that stands for two areas, and say what was mended."""
    is_dissolved = getattr(source.input, "dissolve", False)
    repeated = [] if is_dissolved else [code for code, parts in areas.items() if len(parts) > 1]
    if clashes := [x for x in repeated if len({part.description for part in areas[x]}) > 1]:
        raise Refusal(
            f"study.yml, {source.key}: codes are repeated, in features that differ in their names "
            f"or other attributes: {listing(clashes, 10)}. Give as area_id a column that tells the "
            "areas apart, or several, as in `area_id: [PROVINCE, CODE]`. To join the features "
            "that share a code, add `dissolve: true`."
        )
    found = {
        "repeated codes, whose features are joined as one area": repeated,
        "invalid outlines, which are mended": [
            code for code, parts in areas.items() if any(part.fault for part in parts)
        ],
        "areas with no outline": [
            code for code, parts in areas.items() if all(part.shape is None for part in parts)
        ],
    }
    return [f"{source.key} has {what}: {listing(x, 10)}." for what, x in found.items() if x]


def _table(areas: dict[str, list[_Feature]], source: Source) -> pa.Table:
    drawn = {code: [x.shape for x in parts if x.shape is not None] for code, parts in areas.items()}
    codes = [code for code, parts in drawn.items() if parts]
    whole = [shapely.union_all(drawn[x]) if len(drawn[x]) > 1 else drawn[x][0] for x in codes]
    outlines = shapely.normalize(np.array(whole, object))
    first, second = shapes.neighbours(outlines)
    if overlaps := shapes.overlaps(outlines, first, second):
        pairs = [f"{codes[a]} and {codes[b]} ({share:.0%})" for a, b, share in overlaps]
        raise Refusal(
            f"study.yml, {source.key}: outlines overlap by more than slivers, so a place could be "
            f"in two areas: {listing(pairs, 10)}, as shares of the smaller. Mend them in a GIS. If "
            "the file holds several levels of areas, keep one with `where`."
        )
    beside: dict[int, list[str]] = defaultdict(list)
    for one, other in zip(first.tolist(), second.tolist(), strict=True):
        beside[one].append(codes[other])
        beside[other].append(codes[one])
    # Rounded, so that the order of a file's vertices changes no estimate.
    centres = shapely.get_coordinates(shapely.centroid(outlines)).round(2).tolist()
    own = {
        code: {"outline": outline, "x": x, "y": y, "neighbour_ids": sorted(beside[at])}
        for at, (code, outline, (x, y)) in enumerate(
            zip(codes, shapely.to_wkb(outlines), centres, strict=True)
        )
    }
    rows = [
        {"file": part.file, "line": part.line, "fault": part.fault, "n_features": len(drawn[code])}
        | (own.get(code, {}) if part is parts[0] else {})
        for code, parts in areas.items()
        for part in parts
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)
