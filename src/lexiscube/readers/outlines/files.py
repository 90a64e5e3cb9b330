"""Open GeoPackage, GeoJSON, GeoParquet and shapefiles, zipped or not.

GDAL gets each file's bytes and never a path, once we know the format. So it follows no name in a
file to another file or to the network.
"""

import io
import json
import re
import warnings
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

import pyogrio
from pyogrio.errors import DataLayerError, DataSourceError

from lexiscube.errors import Refusal, suggestion
from lexiscube.readers.archives import archive_of, member_names
from lexiscube.readers.cells import cell_text
from lexiscube.readers.formats import display_name, find_files, format_of
from lexiscube.readers.names import fold, listing
from lexiscube.readers.table import SAMPLE_ROWS, Copying, CopyWriter, Table
from lexiscube.study.boundaries import Boundary
from lexiscube.study.inputs import Source

MAX_VERTICES = 30_000_000
MAX_BYTES = 1_500_000_000
_SUFFIXES = (".shp", ".gpkg", ".geojson", ".json", ".parquet", ".geoparquet")
_SHAPEFILE, _SHAPEFILE_PARTS = b"\0\0\x27\x0a", (".shx", ".dbf", ".prj", ".cpg")
_FORMATS = "GeoPackage, GeoJSON, GeoParquet or a shapefile"


@dataclass(kw_only=True)
class Features(Table):
    """A feature's line is its number in the file."""

    columns: list[Sequence[Any]]
    outlines: Sequence[bytes | None]
    """As well-known binary."""
    crs: str | None

    def copy(self, copying: Copying) -> bool:
        is_number = [copying.roles.get(at) == "number" for at in range(len(self.columns))]
        with copying.target.open("wb") as out:
            writer = CopyWriter(self, out)
            for line, row in enumerate(zip(*self.columns, strict=True), 1):
                writer.row(map(cell_text, row, is_number), line)
        return True


@dataclass(frozen=True)
class _File:
    """One on disk or in an archive."""

    path: Path
    name: str
    read: Callable[[str | None], bytes | None]
    """Gives its content, or that of the file beside it that has another suffix."""
    companions: list[Path]


def open_features(source: Source, given: Boundary, folder: Path) -> list[Features]:
    if given.database or not given.file:
        raise Refusal(f"study.yml, {source.key}: name a `file` of outlines: {_FORMATS}.")
    files: dict[str, _File] = {}
    for pattern in given.file:
        inside = re.fullmatch(r"(?i)(.*?\.zip)[/\\](.+)", pattern)
        for path in find_files(inside[1] if inside else pattern, source, folder):
            name = display_name(path, folder)
            if format_of(path, name) == "zip":
                found = _members(path, name, inside[2].replace("\\", "/") if inside else None)
            else:
                found = [_on_disk(path, name)]
            files |= {each.name: each for each in found}
    tables = [_open(files[name], source, given) for name in sorted(files)]
    # A vertex takes 16 bytes.
    _check_vertices(source.key, sum(len(x or b"") for each in tables for x in each.outlines) // 16)
    return tables


def _on_disk(path: Path, name: str) -> _File:
    beside = {x.suffix.lower(): x for x in path.parent.iterdir() if x.stem == path.stem}
    if (log := beside.get(".gpkg-wal")) and log.stat().st_size:
        raise Refusal(f"{name} has changes that are not yet saved in it. Close it in your GIS.")

    def read(suffix: str | None) -> bytes | None:
        if own := beside.get(suffix) if suffix else path:
            _check_size(name, own.stat().st_size)
        return own.read_bytes() if own else None

    parts = _SHAPEFILE_PARTS if path.suffix.lower() == ".shp" else ()
    return _File(path, name, read, [beside[suffix] for suffix in parts if suffix in beside])


def _members(path: Path, name: str, pattern: str | None) -> list[_File]:
    listed = member_names(path, name, pattern)
    found = [each for each in listed if each.lower().endswith(_SUFFIXES)]
    # Beside a file of another format, a .json only describes it.
    found = [each for each in found if not each.lower().endswith(".json")] or found
    if not found or (len(found) > 1 and not pattern):
        raise Refusal(
            f"{name} holds {'several files' if found else 'no file'} of outlines: "
            f"{listing(found or listed)}. Name the one to read, as in `file: {name}/NAME`."
        )

    def file(member: str) -> _File:
        def read(suffix: str | None) -> bytes | None:
            wanted = str(PurePosixPath(member).with_suffix(suffix)) if suffix else member
            with archive_of(path, name) as archive:
                for each in archive.infolist():
                    if each.filename.lower() == wanted.lower():
                        _check_size(f"{name}/{member}", each.file_size)
                        return archive.read(each)
            return None

        return _File(path, f"{name}/{member}", read, [])

    return list(map(file, found))


def _open(file: _File, source: Source, given: Boundary) -> Features:
    content = file.read(None) or b""
    try:
        if content.startswith(b"PAR1"):
            format_name, read = "GeoParquet", _geoparquet(content, file.name)
        elif content.startswith(b"SQLite format 3"):
            # These two bytes say whether it was last opened with a log of changes.
            content = content[:18] + b"\1\1" + content[20:]
            format_name, read = "GeoPackage", _by_gdal(content, file.name, source, given)
        elif content.startswith(_SHAPEFILE):
            content = _shapefile(content, file, given.encoding)
            format_name, read = "shapefile", _by_gdal(content, file.name, source, given)
        else:
            content = _geojson(content, file.name, given.encoding)
            format_name, read = "GeoJSON", _by_gdal(content, file.name, source, given)
    except (DataSourceError, DataLayerError, ValueError, KeyError, OSError):
        raise Refusal(
            f"{file.name} is cut short or damaged, or holds no outlines. Save it again from your "
            f"GIS, as {_FORMATS}."
        ) from None
    columns, outlines, crs = read
    if not columns:
        raise Refusal(f"{file.name} has no attributes. Give each area a code, in your GIS.")
    first_rows = zip(*(values[:SAMPLE_ROWS] for values in columns.values()), strict=True)
    return Features(
        path=file.path,
        name=file.name,
        format=format_name,
        header=[header.strip() for header in columns],
        header_line=0,
        sample=[list(map(cell_text, row)) for row in first_rows],
        usual_decimal_mark=".",
        companions=file.companions,
        columns=list(columns.values()),
        outlines=outlines,
        crs=given.crs or crs,
    )


_Read = tuple[dict[str, Sequence[Any]], Sequence[bytes | None], str | None]


def _by_gdal(content: bytes, name: str, source: Source, given: Boundary) -> _Read:
    with warnings.catch_warnings():
        # Such as of a ring that is not closed, which becomes a finding.
        warnings.simplefilter("ignore")
        layer = None
        if content.startswith(b"SQLite"):
            layer = _layer(pyogrio.list_layers(content).tolist(), name, source, given.layer)
        about, numbers, outlines, values = pyogrio.raw.read(
            content, layer=layer, force_2d=True, datetime_as_string=True, return_fids=True
        )
    if outlines is None:
        raise ValueError(name)
    columns = {header: each.tolist() for header, each in zip(about["fields"], values, strict=True)}
    if content.startswith(b"{") and not columns:
        columns = {"id": numbers.tolist()}
    is_undefined = re.search(r'(?i)^\w+\["undefined', about["crs"] or "")
    return columns, outlines, None if is_undefined else about["crs"]


def _layer(layers: list[list[str | None]], name: str, source: Source, wanted: str | None) -> str:
    names = [str(x) for x, kind in layers if kind and not re.search("Point|Line", kind)]
    named = [each for each in names if fold(each) == fold(wanted or source.key.partition(".")[2])]
    if named or (len(names) == 1 and not wanted):
        return (named or names)[0]
    lack = (
        f"no layer {wanted}.{suggestion(wanted, names)}" if wanted else "no single layer of areas."
    )
    raise Refusal(
        f"{name} has {lack} Its layers of areas are: {listing(names) or 'none'}.\n"
        f"In study.yml, under {source.key}, name one:\n    layer: {names[0] if names else 'NAME'}"
    )


def _shapefile(shapes: bytes, file: _File, encoding: str | None) -> bytes:
    parts = {".shp": shapes} | {x: own for x in _SHAPEFILE_PARTS if (own := file.read(x))}
    for suffix in (".shx", ".dbf"):
        if suffix not in parts:
            raise Refusal(f"{file.name} needs its {suffix} file beside it. Copy all its parts.")
    records = parts[".dbf"][int.from_bytes(parts[".dbf"][8:10], "little") :]
    if encoding:
        parts[".cpg"] = encoding.upper().encode()
    elif ".cpg" not in parts and records.decode(errors="ignore").encode() == records:
        parts[".cpg"] = b"UTF-8"
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for suffix, content in parts.items():
            archive.writestr(f"outlines{suffix}", content)
    return packed.getvalue()


def _geojson(content: bytes, name: str, encoding: str | None) -> bytes:
    _check_vertices(name, content.count(b"["))
    try:
        text = content.decode(encoding or json.detect_encoding(content))
    except UnicodeError:
        text = content.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff \t\r\n")
    if not (text.startswith("{") and re.search(r'"type"\s*:\s*"Feature(Collection)?"', text)):
        raise Refusal(f"{name} is no file of outlines. Name {_FORMATS} (its .shp or its zip).")
    if re.search(r'(?i)"crs"\s*:\s*\{[^}]*"(href|url)"', text):
        raise Refusal(
            f"{name} gives its coordinate system as a link, which is never followed. Take its "
            '"crs" out, and give the system in study.yml, as in `crs: EPSG:25830`.'
        )
    return text.encode()


def _geoparquet(content: bytes, name: str) -> _Read:
    import pyarrow as pa
    import pyarrow.parquet  # slow to import, and seldom needed

    file = pyarrow.parquet.ParquetFile(pa.BufferReader(content))
    about = json.loads((file.metadata.metadata or {})[b"geo"])
    own = about["columns"][about["primary_column"]]
    if own["encoding"] != "WKB":
        raise Refusal(f"{name} holds its outlines as {own['encoding']}. Save it with WKB encoding.")
    groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
    _check_size(name, sum(group.total_byte_size for group in groups))
    table = file.read()
    columns = {
        field.name: table[field.name].to_pylist()
        for field in table.schema
        if field.name not in about["columns"] and not pa.types.is_nested(field.type)
    }
    crs = own.get("crs", "OGC:CRS84")
    outlines = table[about["primary_column"]].to_pylist()
    return columns, outlines, json.dumps(crs) if isinstance(crs, dict) else crs


def _check_size(name: str, n_bytes: int) -> None:
    if n_bytes > MAX_BYTES:
        raise Refusal(
            f"{name} holds {n_bytes:,} bytes, over the limit of {MAX_BYTES:,} for outlines. "
            "Simplify them, or keep your region's, in a GIS."
        )


def _check_vertices(name: str, n_vertices: int) -> None:
    if n_vertices > MAX_VERTICES:
        raise Refusal(
            f"{name} has about {n_vertices:,} vertices, over the limit of {MAX_VERTICES:,}. "
            "Simplify the outlines, or keep your region's, in a GIS."
        )
