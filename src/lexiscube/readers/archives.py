"""Zip archives. A member is unpacked only for as long as it is read."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace
from fnmatch import fnmatchcase
from lzma import LZMAError
from pathlib import Path, PurePosixPath

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import BLOCK_BYTES
from lexiscube.readers.names import fold, listing
from lexiscube.readers.table import Copying, Table, private_folder

MAX_UNPACKED_BYTES = 20_000_000_000
MAX_GROWTH = 250
"""Past `_SMALL_BYTES`, the most that an archive may grow. Tables seldom grow 30 times."""
MAX_MEMBERS = 1000
_SMALL_BYTES = 100_000_000
_START_BYTES = 16 * BLOCK_BYTES
"""Of text, enough for the header and for a sample, with any encoding."""
_NO_TABLES = re.compile(
    r"(.*/)?((\.|~\$)[^/]*|__macosx/.*)|.*(/|\.(pdf|docx?|html?|xml|cpg|md|zip))"
)


@dataclass(kw_only=True)
class Member(Table):
    """A table in an archive. ``path`` is the archive's."""

    member: str
    unpacked: Table
    """As it was opened, from a file that is gone."""

    def copy(self, copying: Copying) -> bool:
        with private_folder(copying.target.parent) as folder:
            path = _unpack(self.path, self.name, self.member, folder, lambda _: True)
            return replace(self.unpacked, path=path).copy(copying)


def is_archive(path: Path) -> bool:
    """Tell an archive from a workbook, which is zipped too."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        return path.suffix.lower() == ".zip"
    return not any(x in ("[Content_Types].xml", "mimetype") or x.startswith("xl/") for x in names)


def member_names(path: Path, name: str, pattern: str | None = None) -> list[str]:
    """List the members that match ``pattern``, or else all that could be tables."""
    with archive_of(path, name) as archive:
        members = archive.infolist()
    n_bytes = sum(member.file_size for member in members)
    if n_bytes > min(MAX_UNPACKED_BYTES, max(_SMALL_BYTES, MAX_GROWTH * path.stat().st_size)):
        raise Refusal(
            f"{name} unpacks to {n_bytes:,} bytes, over the limit of {MAX_UNPACKED_BYTES:,} or "
            f"{MAX_GROWTH} times its size. If you trust it, unpack it and name its files."
        )
    if len(members) > MAX_MEMBERS:
        raise Refusal(f"{name} holds over the limit of {MAX_MEMBERS:,} files. Unpack it.")
    everything = sorted({member.filename for member in members})
    names = [each for each in everything if not _NO_TABLES.fullmatch(each.lower())]
    if pattern:
        slashed = {each: fold(each.replace("\\", "/")) for each in names}
        exact = [each for each in names if slashed[each] == fold(pattern)]
        names = exact or [each for each in names if fnmatchcase(slashed[each], fold(pattern))]
    if not names:
        raise Refusal(
            f"{name} holds no {pattern or 'table'}. Its files are: {listing(everything) or 'none'}."
        )
    return names


def open_member(
    path: Path,
    name: str,
    member: str,
    is_text: Callable[[bytes], bool],
    open_file: Callable[[Path, str], Table],
) -> Member:
    """Open a member with ``open_file``. Of text, only the start is unpacked."""
    title = f"{name}/{member}"
    with private_folder() as folder:
        file = _unpack(path, title, member, folder, lambda start: not is_text(start))
        table = open_file(file, title)
    shared = {field.name: getattr(table, field.name) for field in fields(Table)}
    return Member(**shared | {"path": path, "companions": []}, member=member, unpacked=table)


def _unpack(
    path: Path, name: str, member: str, folder: Path, needs_all: Callable[[bytes], bool]
) -> Path:
    # The archive's own names never become paths.
    target = folder / "member"
    with archive_of(path, name) as archive:
        with archive.open(member) as packed, target.open("wb") as out:
            out.write(start := packed.read(_START_BYTES))
            while needs_all(start) and (block := packed.read(BLOCK_BYTES)):
                out.write(block)
        code_page = f"{member.removesuffix(PurePosixPath(member).suffix)}.cpg".lower()
        for other in archive.namelist():
            if other.lower() == code_page:
                with archive.open(other) as packed:
                    target.with_suffix(".cpg").write_bytes(packed.read(100))
    return target


@contextmanager
def archive_of(path: Path, name: str) -> Iterator[zipfile.ZipFile]:
    try:
        with zipfile.ZipFile(path) as archive:
            yield archive
    except RuntimeError:
        raise Refusal(
            f"{name} is in an archive with a password, or packed by a method such as Deflate64. "
            "Unpack it, and name its files."
        ) from None
    except (zipfile.BadZipFile, zlib.error, LZMAError, EOFError, UnicodeError):
        raise Refusal(
            f"{name} is in a zip archive that is cut short or damaged. Copy it again."
        ) from None
