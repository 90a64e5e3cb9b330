"""lexiscube build"""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexiscube.cli.terminal import StudyFolder

if TYPE_CHECKING:
    from lexiscube.project import Resources


def build(
    context: typer.Context,
    folder: StudyFolder,
    memory: Annotated[
        str | None, typer.Option(help="What DuckDB holds before it spills to disk, such as 6GB.")
    ] = None,
    threads: Annotated[
        str | None, typer.Option(metavar="N", help="The cores to use; by default, all.")
    ] = None,
    scratch: Annotated[
        str | None, typer.Option(metavar="FOLDER", help="Where to keep temporary files.")
    ] = None,
    spark: Annotated[
        str | None,
        typer.Option(metavar="MASTER", help="Build the register on Spark: local, yarn or a URL."),
    ] = None,
) -> None:
    """Build and test DIR/warehouse.duckdb. Other options go to `dbt build`.

    What has not changed since the last build is kept, unless you give --full-refresh.
    """
    from lexiscube.project import Resources

    given = {"memory": memory, "threads": threads, "scratch": scratch, "spark": spark}
    resources = replace(Resources(), **{key: value for key, value in given.items() if value})
    build_and_report(folder, context.args, resources)


def build_and_report(folder: Path, dbt_arguments: list[str], resources: "Resources") -> None:
    from lexiscube.cli.progress import Progress
    from lexiscube.cli.summary import print_summary
    from lexiscube.project import build_study

    with Progress() as progress:
        built = build_study(folder, dbt_arguments, resources, progress)
    print_summary(built, progress.seconds)
