"""Who may open a file. Windows ignores modes such as 600, and keeps a list of accounts instead."""

import logging
import os
import re
import subprocess
import sys
from pathlib import Path, PureWindowsPath

_SYSTEM, _ADMINISTRATORS = "S-1-5-18", "S-1-5-32-544"
"""By number, since their names are translated. They keep access as root does, for backups."""

_log = logging.getLogger(__name__)


def restrict(path: Path) -> None:
    """Make a file or folder private to this user. Call it before writing anything there.

    A disk that keeps no permissions, such as a memory stick, gets a warning on standard error.
    """
    try:
        if sys.platform == "win32":
            rights = "(OI)(CI)F" if path.is_dir() else "F"  # what a folder will hold inherits them
            grants = [f"*{sid}:{rights}" for sid in (_own_sid(), _SYSTEM, _ADMINISTRATORS)]
            _run("icacls", path.absolute(), "/inheritance:r", "/grant:r", *grants)
        else:
            path.chmod(0o700 if path.is_dir() else 0o600)
    except OSError as error:
        _log.warning(
            "%s could not be made private (%s). Whoever can open its folder may read it.",
            path,
            error.strerror or error,
        )


def inherit_access(path: Path) -> None:
    """Open what was moved out of a private folder to those who can open its new folder.

    Windows moves the list of accounts along with a file. Elsewhere there is nothing to do.
    """
    if sys.platform == "win32":
        try:
            _run("icacls", path.absolute(), "/reset", *["/T"] * path.is_dir(), "/Q")
        except OSError as error:
            _log.warning("%s may be closed to other users (%s).", path, error.strerror or error)


def _own_sid() -> str:
    found = re.findall(rb"S-1-[\d-]+", _run("whoami", "/user", "/fo", "csv", "/nh"))
    if not found:
        raise OSError("whoami named no account")
    return str(found[-1], "ascii")


def _run(program: str, *arguments: str | Path) -> bytes:
    # By its whole path: Git for Windows puts another whoami first on the PATH.
    path = PureWindowsPath(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", f"{program}.exe")
    command = [str(word) for word in (path, *arguments)]
    ended = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if ended.returncode:
        raise OSError(f"{program} ended with code {ended.returncode}")
    return ended.stdout
