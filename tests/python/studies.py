"""Small studies for tests."""

from pathlib import Path
from textwrap import dedent


def write_study(folder, study, **files):
    """Write study.yml, and a <name>.csv for each keyword. Both may be indented."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "study.yml").write_text(dedent(study), encoding="utf-8")
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(dedent(text).lstrip("\n"), encoding="utf-8")
    return folder
