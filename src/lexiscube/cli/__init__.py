"""The command line. Each command imports what it needs when it runs, so that all start quickly."""

import gc
import sys
from io import TextIOWrapper
from typing import Annotated

import typer

from lexiscube.cli.build import build
from lexiscube.cli.check import check
from lexiscube.cli.compile import compile_project
from lexiscube.cli.demo import demo
from lexiscube.cli.diff import diff
from lexiscube.cli.export import export
from lexiscube.cli.init import init
from lexiscube.cli.serve import serve
from lexiscube.cli.simulate import simulate
from lexiscube.cli.terminal import err, out
from lexiscube.errors import Refusal

app = typer.Typer(
    help="Fertility and mortality from population registers and published tables.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        out.print(f"lexiscube {version('lexiscube')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


app.command()(demo)
app.command()(simulate)
app.command()(init)
app.command()(check)
app.command("compile")(compile_project)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(build)
app.command()(export)
app.command()(diff)
app.command()(serve)


def main() -> None:
    gc.set_threshold(100_000, 20, 100)  # dbt makes millions of objects, and keeps most of them
    if isinstance(sys.stdout, TextIOWrapper):
        # Messages quote the user's text, which the terminal's encoding may lack.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="lexiscube")
    except Refusal as refusal:
        err.print(str(refusal), style="red")
        sys.exit(1)
    finally:
        gc.freeze()  # or Python would take a second to free them one by one, as it ends
