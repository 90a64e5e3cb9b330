"""The first release, installed from this repository's history, to measure beside."""

import subprocess
import sys
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

COMMIT = "1de053f"
ROOT = Path(__file__).resolve().parents[1]


@cache
def earlier_lexiscube() -> list[str]:
    """Give its command. It is installed once, with the versions of the libraries in use now."""
    folder = ROOT / "target" / COMMIT
    python = folder / "bin" / "python"
    if not (folder / "bin" / "lexiscube").exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        pins = {f"{x.name}=={x.version}\n" for x in distributions() if x.name != "lexiscube"}
        (folder / "pins.txt").write_text("".join(pins), encoding="utf-8")
        options = ["--quiet", "--quiet", "--constraint", str(folder / "pins.txt")]
        source = f"git+{ROOT.as_uri()}@{COMMIT}"
        subprocess.run([python, "-I", "-m", "pip", "install", *options, source], check=True)
    return [str(python), "-I", "-m", "lexiscube"]


def earlier_text(path: str) -> str:
    shown = ["git", "-C", str(ROOT), "show", f"{COMMIT}:{path}"]
    return subprocess.run(shown, check=True, capture_output=True, encoding="utf-8").stdout
