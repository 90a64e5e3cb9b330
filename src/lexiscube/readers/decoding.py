"""Turn a text file, however it was saved, into blocks of whole UTF-8 lines."""

import codecs
import gzip
import io
import re
import unicodedata
import zlib
from collections.abc import Iterator
from pathlib import Path

from lexiscube.errors import Refusal

MAX_ROW_BYTES = 1_000_000
"""The limit on a row, and so on a field."""
BLOCK_BYTES = 1 << 20
GZIP = b"\x1f\x8b"

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CONTROL_CHARACTER = re.compile(rb"[\x00-\x08\x0e-\x19]")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")


def text_blocks(path: Path, name: str, encoding: str | None) -> Iterator[bytes]:
    """Yield the file as UTF-8, in blocks that each end with a line feed."""
    try:
        with _opened(path) as stream:
            start = stream.read(4096)
            stream.seek(0)
            encoding = (
                None if start.startswith(codecs.BOM_UTF8) else _wide_encoding(start) or encoding
            )
            chunks = iter(lambda: stream.read(BLOCK_BYTES), b"")
            if encoding:
                chunks = (text.encode() for text in codecs.iterdecode(chunks, encoding))
            for block in _whole_lines(chunks, name):
                yield block if block.isascii() else as_utf8(block)
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise Refusal(
            f"{name} is a gzip file that is cut short or damaged, so rows are missing. "
            "Copy or compress it again."
        ) from None
    except UnicodeError:
        raise Refusal(
            f"{name} is not whole text in {encoding or 'UTF-8, UTF-16 or Windows-1252'}. Save it "
            "as UTF-8, or name its encoding beside its `file` in study.yml, as `encoding: cp850`."
        ) from None


def no_table(name: str) -> Refusal:
    return Refusal(
        f"{name} is not a table that lexiscube reads. Save it as delimited text (CSV), "
        "xlsx, Parquet, Stata, SPSS, SAS, dBase, PC-Axis or JSON-stat."
    )


def row_too_long(name: str, line: int) -> Refusal:
    return Refusal(
        f"{name}, line {line}: this row is over the limit of {MAX_ROW_BYTES:,} bytes for a field "
        "or a row. Shorten it, or check that the file is a table with a row on each line."
    )


def _zero_byte(name: str, line: int) -> Refusal:
    return Refusal(
        f"{name}, line {line}: text holds no zero bytes, so the file is damaged here, or is not a "
        "table. Copy it again, or remove them."
    )


def _opened(path: Path) -> io.BufferedIOBase:
    with path.open("rb") as stream:
        is_gzip = stream.read(2) == GZIP
    return gzip.open(path) if is_gzip else path.open("rb")


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # With no mark, Latin text in UTF-16 shows as a zero in every other byte.
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 3 and min(even, odd) < len(start) / 20:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _is_binary(block: bytes) -> bool:
    start = block[:4096]
    return len(_CONTROL_CHARACTER.findall(start)) > len(start) / 50


def _whole_lines(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    rest, n_lines = b"", 0
    for chunk in chunks:
        data = rest + chunk
        # A last carriage return waits for the line feed that may open the next chunk.
        end = max(data.rfind(b"\n"), data.rfind(b"\r", 0, -1)) + 1
        block, rest = _with_line_feeds(data[:end]), data[end:]
        if n_lines == 0 and _is_binary(data):
            raise no_table(name)
        if b"\0" in data:
            raise _zero_byte(name, n_lines + data.count(b"\n", 0, data.index(0)) + 1)
        if (start := _start_of_long_line(block + rest)) is not None:
            raise row_too_long(name, n_lines + block.count(b"\n", 0, start) + 1)
        if block:
            n_lines += block.count(b"\n")
            yield block
    # DOS programs close a file with Ctrl-Z.
    if last := rest.rstrip(b"\r\x1a"):
        yield _with_line_feeds(last) + b"\n"


def _with_line_feeds(data: bytes) -> bytes:
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def _start_of_long_line(data: bytes) -> int | None:
    start = 0
    while len(data) - start > MAX_ROW_BYTES:
        end = data.rfind(b"\n", start, start + MAX_ROW_BYTES + 1)
        if end < 0:
            return start
        start = end + 1
    return None


def as_utf8(block: bytes) -> bytes:
    """Read UTF-8, Windows-1252 or a mixture."""
    block = block.replace(codecs.BOM_UTF8, b"")
    try:
        text = block.decode()
    except UnicodeDecodeError:
        if block.decode(errors="ignore").isascii():
            text = block.decode("cp1252")
        else:
            # Files pasted together, or edited by another program, mix the two encodings.
            text = _STRAY_BYTE.sub(_as_windows_1252, block.decode(errors="surrogateescape"))
    return unicodedata.normalize("NFC", text).encode()


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252")
