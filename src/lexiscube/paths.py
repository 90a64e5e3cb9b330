"""How the path of an input is recorded, alike on every system."""

import os
from pathlib import PurePath


def relative_name(path: PurePath, folder: PurePath) -> str:
    """Give the way from ``folder`` to ``path``, with forward slashes.

    On Windows there is none to another drive or network share, and the whole path is given.
    """
    try:
        return type(path)(os.path.relpath(path, folder)).as_posix()
    except ValueError:
        return path.as_posix()
