"""dBase tables, which GDAL reads."""

import re
import shutil
import struct
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import as_utf8
from lexiscube.readers.table import SAMPLE_ROWS, Copying, CopyWriter, Table, private_folder

_VERSIONS = b"\x03\x04\x05\x30\x31\x32\x43\x63\x83\x8b\xcb\xf5\xfb"
_FIELD_BYTES = 32
_TYPE, _DECIMALS, _CODE_PAGE = 11, 17, 29
"""Where each stands: the first two in a field's description, the last in the header."""
_TEXT_TYPES = b"CNFDL"
_SKIPPED_TYPES = b"MGPW0"
"""Memos and pictures, which are in another file, and FoxPro's own flags."""
_UNTELLING_CODE_PAGES = (0x00, 0x03, 0x57)
"""None, and the two that programs write whatever the text is."""
_EVERY_BYTE = "ISO-8859-1"


def is_dbase(start: bytes) -> bool:
    if len(start) < 2 * _FIELD_BYTES or start[0] not in _VERSIONS:
        return False
    return start[2] <= 12 and start[3] <= 31 and start[_FIELD_BYTES + _TYPE] in b"CNFDLMGPWIBTYV"


@dataclass(kw_only=True)
class DbaseTable(Table):
    encoding: str | None

    def copy(self, copying: Copying) -> bool:
        plain = copying.target.with_suffix(".dbf")
        types, n_records = _copy_as_text(self.path, self.name, plain, copying.max_rows)
        with copying.target.open("wb") as out:
            writer = CopyWriter(self, out)
            for number, row in _records(plain, self.name, self.encoding):
                writer.row(map(_without_padding, row, types), number)
        plain.unlink()
        return n_records <= (copying.max_rows or n_records)


def open_dbase(path: Path, name: str, encoding: str | None) -> DbaseTable:
    with private_folder() as folder:
        types, _ = _copy_as_text(path, name, folder / "sample.dbf", SAMPLE_ROWS)
        rows = [row for _, row in _records(folder / "sample.dbf", name, encoding, has_names=True)]
    if len(rows[0]) != len(types):
        raise _damaged(name)
    header = [
        text if kind in _TEXT_TYPES else "" for text, kind in zip(rows[0], types, strict=True)
    ]
    return DbaseTable(
        path=path,
        name=name,
        format="dBase",
        header=header,
        header_line=0,
        sample=rows[1:],
        usual_decimal_mark=".",
        companions=[each for each in _code_page_files(path) if each.is_file()][:1],
        encoding=encoding,
    )


def _without_padding(text: str, field_type: int) -> str:
    """A numeric field writes the id or code 12 as 12.000."""
    return re.sub(r"\.0*$", "", text) if field_type in b"NF" and "." in text else text


def _code_page_files(path: Path) -> list[Path]:
    return [path.with_suffix(".cpg"), path.with_suffix(".CPG")]


def _copy_as_text(path: Path, name: str, target: Path, max_rows: int | None) -> tuple[bytes, int]:
    """Copy the table with every field declared as text. Give the fields' types and the records.

    Left to type them, GDAL rounds long ids, reads 1,5 as 1 and makes 20150300 into 28 February.
    """
    with path.open("rb") as source, target.open("wb") as out:
        n_records, header_bytes, record_bytes = struct.unpack_from("<IHH", source.read(12), 4)
        n_spare = path.stat().st_size - header_bytes - n_records * record_bytes
        source.seek(0)
        header = bytearray(source.read(header_bytes))
        if not record_bytes or header_bytes <= 2 * _FIELD_BYTES or n_spare < 0:
            raise _damaged(name)
        # Whole records beyond the count would be left out.
        if n_spare >= record_bytes:
            source.seek(header_bytes + n_records * record_bytes)
            if source.read(1) == b" ":
                raise _damaged(name)
            source.seek(header_bytes)
        types = bytearray()
        for start in range(_FIELD_BYTES, header_bytes - _FIELD_BYTES + 1, _FIELD_BYTES):
            if header[start] == ord("\r"):
                break
            types.append(header[start + _TYPE])
            if types[-1] not in _TEXT_TYPES + _SKIPPED_TYPES:
                field = header[start : start + _TYPE].partition(b"\0")[0].decode(_EVERY_BYTE)
                raise Refusal(
                    f"{name}: the field {field} is of FoxPro's type {chr(types[-1])}, which "
                    "lexiscube does not read. Save the table as dBase III or as CSV."
                )
            if types[-1] != ord("C"):
                header[start + _TYPE], header[start + _DECIMALS] = ord("C"), 0
        if max_rows and max_rows < n_records:
            struct.pack_into("<I", header, 4, max_rows)
            out.write(header + source.read(max_rows * record_bytes))
        else:
            out.write(header)
            shutil.copyfileobj(source, out)
    target.with_suffix(".cpg").unlink(missing_ok=True)
    for code_page in filter(Path.is_file, _code_page_files(path)):
        shutil.copyfile(code_page, target.with_suffix(".cpg"))
    return bytes(types), n_records


def _records(
    path: Path, name: str, encoding: str | None, has_names: bool = False
) -> Iterator[tuple[int, list[str]]]:
    """Yield each record that is not marked as deleted, with its number."""
    import pyogrio  # slow to import, and seldom needed

    with path.open("rb") as file:
        is_declared = file.read(_FIELD_BYTES)[_CODE_PAGE] not in _UNTELLING_CODE_PAGES
    is_declared = not encoding and (is_declared or path.with_suffix(".cpg").exists())

    def text(value: str | None) -> str:
        if value is None or is_declared or value.isascii():
            # A number that is missing, or too wide for its field, is written as stars.
            return "" if value is None or not value.strip("*") else value
        data = value.encode(_EVERY_BYTE)
        return data.decode(encoding, "replace") if encoding else as_utf8(data).decode()

    try:
        with pyogrio.open_arrow(
            path, encoding=None if is_declared else _EVERY_BYTE, return_fids=True, use_pyarrow=True
        ) as (_, batches):
            if has_names:
                yield 0, [text(field).strip() for field in batches.schema.names[1:]]
            for batch in batches:
                numbers, *columns = (column.to_pylist() for column in batch.columns)
                texts = (list(map(text, column)) for column in columns)
                for number, *row in zip(numbers, *texts, strict=True):
                    yield number + 1, row
    except UnicodeError:
        raise Refusal(
            f"{name} is not in the encoding that it declares. Name the right one beside its "
            "`file` in study.yml, as `encoding: cp850`."
        ) from None
    except (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError):
        raise _damaged(name) from None


def _damaged(name: str) -> Refusal:
    return Refusal(f"{name} is a dBase table that is cut short or damaged. Copy it again.")
