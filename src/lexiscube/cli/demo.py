"""`lexiscube demo`: simulate a region, build it and export its release."""

from pathlib import Path
from typing import Annotated

from lexiscube.cli.build import build_and_report
from lexiscube.cli.export import export_and_report
from lexiscube.cli.simulate import DEFAULT_PEOPLE, NEW_FOLDER, People, simulate_and_report
from lexiscube.cli.terminal import out, quote, shown


def demo(
    folder: Annotated[Path, NEW_FOLDER] = Path("demo"), people: People = DEFAULT_PEOPLE
) -> None:
    """Simulate a region, build it and export its release."""
    from lexiscube.project import Resources
    from lexiscube.study import STUDY_FILE
    from lexiscube.workspace import QUALITY_REPORT

    simulate_and_report(folder, people)
    build_and_report(folder, [], Resources())
    exported = export_and_report(folder)
    out.print(
        f"\nTo change a table or a map, edit {shown(folder / STUDY_FILE)} and run\n"
        f"  lexiscube build {quote(shown(folder))}\n"
        f"  lexiscube export {quote(shown(folder))}\n"
        "\nOpen these in a browser:\n"
        f"  {shown(folder / QUALITY_REPORT)}: what the build linked, repaired and rejected\n"
        f"  {shown(exported.folder / 'index.html')}: the release, with its tables and maps"
    )
