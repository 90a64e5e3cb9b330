"""The one gate between a requested path and the disk."""

from pathlib import Path, PurePosixPath


def released_file(folder: Path, requested: str) -> Path:
    """Find a file of the release. Whatever is hidden, or lies or links outside it, is not found."""
    relative = PurePosixPath(requested)
    if relative.is_absolute() or any(part.startswith(".") for part in relative.parts):
        raise FileNotFoundError(requested)
    # Windows would take these for a folder, a drive or another machine.
    if "\\" in requested or ":" in requested:
        raise FileNotFoundError(requested)
    try:
        path = (folder / relative).resolve(strict=True)
    except (OSError, RuntimeError, ValueError) as error:
        # Besides a missing file: a name that is too long, a loop of links, a null character.
        raise FileNotFoundError(requested) from error
    if not (path.is_relative_to(folder.resolve()) and path.is_file()):
        raise FileNotFoundError(requested)
    return path
