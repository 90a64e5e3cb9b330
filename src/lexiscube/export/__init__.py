"""Write the release schema as files for portals, statistical programs and GIS."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexiscube.export.exporting import Exported


def export_release(
    folder: Path,
    formats: Sequence[str] | None = None,
    progress: Callable[[str], None] = lambda _: None,
    max_processes: int = 1,
    may_replace_edition: bool = False,
) -> "Exported":
    """Replace ``folder/release`` and ``folder/restricted`` with what the warehouse releases.

    ``formats`` defaults to the study's. ``progress`` is told the name of each step as it starts.
    """
    # The pages import this package's descriptions, and must not load every writer with them.
    from lexiscube.export.exporting import export

    return export(folder, formats, progress, max_processes, may_replace_edition)
