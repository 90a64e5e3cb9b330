"""Zip files whose bytes depend on their contents alone."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile


@contextmanager
def new_zip(path: Path) -> Iterator[ZipFile]:
    """Add members with ``open(name, "w")``, which dates them all 1980.

    The lightest compression is several times faster than the default, for slightly larger files.
    """
    with ZipFile(path, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        yield archive
