"""Where the dbt project's files are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent


def project_folder() -> Path:
    """A wheel carries the project inside the package; an editable install uses the checkout's."""
    packaged = PACKAGE / "dbt"
    return packaged if packaged.is_dir() else PACKAGE.parents[1]
