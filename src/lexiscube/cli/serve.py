"""lexiscube serve"""

from typing import Annotated

import typer

from lexiscube.cli.terminal import StudyFolder, out, shown
from lexiscube.errors import Refusal


def serve(
    folder: StudyFolder,
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
) -> None:
    """Serve DIR/release to this machine alone: the pages, and the maps as a WMS."""
    from lexiscube.server import address_of, create_server

    release = folder / "release"
    if not (release / "index.html").is_file():
        raise Refusal(
            f"There is no release in {folder}. Give the folder that holds study.yml, "
            "and run `lexiscube export` on it first."
        )
    server = create_server(release, port)
    address = address_of(server)
    out.print(f"Serving {shown(release)}. Stop with Ctrl+C.\nPages  {address}\nWMS    {address}wms")
    server.run()
