"""Run the benchmarks, and print their figures as Markdown tables.

python benchmarks/run.py [NAME...] [--scale 0.1]
"""

import argparse
import importlib
import subprocess
import sys
from pathlib import Path

from measuring import Figure

NAMES = sorted(
    path.stem
    for path in Path(__file__).parent.glob("*.py")
    if "\ndef run(scale" in path.read_text(encoding="utf-8")
)


def row(figure: Figure) -> str:
    bounds = (("at most", figure.at_most), ("at least", figure.at_least))
    target = ", ".join(f"{word} {bound:g}" for word, bound in bounds if bound is not None)
    verdict = "" if figure.is_met else ": **missed**"
    value = f"{figure.value:,.0f}" if figure.value >= 100 else f"{figure.value:.3g}"
    return f"| {figure.name} | {value} {figure.unit} | {target}{verdict} |"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(NAMES)}")
    parser.add_argument("--scale", type=float, default=1.0, help="a share of the full sizes")
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"no benchmark is called {unknown.pop()}")

    names = arguments.names or NAMES
    if len(names) > 1:
        # Each in a process of its own: a child's peak memory starts from its parent's.
        command = [sys.executable, __file__, "--scale", str(arguments.scale)]
        return max(subprocess.run([*command, name], check=False).returncode for name in names)

    is_met = True
    print(f"\n## {names[0]}\n\n| figure | measured | target |\n| --- | --- | --- |")
    for figure in importlib.import_module(names[0]).run(arguments.scale):
        print(row(figure), flush=True)
        is_met &= figure.is_met
    return 0 if is_met else 1


if __name__ == "__main__":
    sys.exit(main())
