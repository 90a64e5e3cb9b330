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
    # Every command imports this package, and only an export should wait for the writers.
    from lexiscube.export.exporting import export

    return export(folder, formats, progress, max_processes, may_replace_edition)
