"""Where the dbt project's files are."""

from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent

_PATTERNS = (
    "dbt_project.yml",
    "macros/**/*.sql",
    "models/**/*.*",
    "python_models/**/*.py",
    "python_models/**/*.yml",
    "seeds/**/*.*",
    "tests/**/*.sql",
)


def project_folder() -> Path:
    """A wheel carries the project inside the package; an editable install uses the checkout's."""
    packaged = PACKAGE / "dbt"
    return packaged if packaged.is_dir() else PACKAGE.parents[1]


@cache
def package_files() -> dict[str, bytes]:
    """The files that make the project a dbt package, by their paths within it."""
    folder = project_folder()
    paths = sorted(path for pattern in _PATTERNS for path in folder.glob(pattern))
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
