"""The folder DIR/dbt: the generated files, beside a copy of the package."""

from collections.abc import Iterator, Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path

from lexiscube.compiling.boundaries import boundary_models
from lexiscube.compiling.cubes import cube_models
from lexiscube.compiling.indicators import indicator_models
from lexiscube.compiling.lineage import lineage_files
from lexiscube.compiling.long_form import long_form_models
from lexiscube.compiling.maps import map_models
from lexiscube.compiling.model import Model, as_yaml
from lexiscube.compiling.published import published_models
from lexiscube.compiling.reference import reference_models
from lexiscube.compiling.release import release_models
from lexiscube.compiling.samples import sample_models
from lexiscube.compiling.stocks import stock_models
from lexiscube.errors import Refusal
from lexiscube.location import package_files
from lexiscube.plan import Plan

PROJECT = "dbt"
PACKAGE = "dbt_packages/lexiscube"
OWN_FOLDERS = ("models", "tests", "macros", "seeds")
"""Those of a study that are the user's."""

_MARK = b"# Written by `lexiscube compile`"

Files = dict[str, bytes]


def compile_study(plan: Plan) -> Path:
    """Write the study's project, and give its folder."""
    folder = plan.folder / PROJECT
    _check_is_ours(folder)
    _check_names(plan)
    _mirror(_project(plan), folder, ("models", "macros", PACKAGE))
    return folder


def is_compiled(plan: Plan) -> bool:
    """Whether the study's project is what it would be if it were written now."""
    folder = plan.folder / PROJECT
    return all(_holds(folder / name, content) for name, content in _project(plan).items())


def write_for_checkout(plan: Plan, folder: Path) -> None:
    """Write the study's models, and the user's, where a checkout takes them for its own."""
    _check_names(plan)
    own = {
        path.relative_to(plan.folder).as_posix(): path.read_bytes()
        for name in OWN_FOLDERS
        for path in (plan.folder / name).rglob("*")
        if path.is_file()
    }
    _mirror(own | _generated(plan), folder, OWN_FOLDERS)


def _models(plan: Plan) -> Iterator[Model]:
    yield from published_models(plan)
    yield from boundary_models(plan)
    yield from cube_models(plan)
    yield from stock_models(plan)
    yield from reference_models(plan)
    yield from indicator_models(plan.indicators)
    yield from long_form_models(plan)
    yield from map_models(plan)
    yield from release_models(plan)
    yield from sample_models(plan.released.samples)


def _generated(plan: Plan) -> Files:
    models = list(_models(plan))
    texts = {name: text for model in models for name, text in model.files().items()}
    return {name: text.encode() for name, text in (texts | lineage_files(plan, models)).items()}


def _project(plan: Plan) -> Files:
    return {**_fixed(), "selectors.yml": _selectors(plan.parts).encode(), **_generated(plan)}


@cache
def _fixed() -> Files:
    """What is the same for every study, so that dbt's parse of one can serve the next."""
    given = files(__package__) / "project_files"
    return {
        "dbt_project.yml": (given / "dbt_project.yml").read_bytes(),
        "profiles.yml": (given / "profiles.yml").read_bytes(),
        "macros/schema_names.sql": (given / "schema_names.sql").read_bytes(),
        ".gitignore": b"/target/\n/logs/\n/dbt_packages/\n/.user.yml\n",
        **{f"{PACKAGE}/{name}": content for name, content in package_files().items()},
    }


def _selectors(parts: Mapping[str, bool]) -> str:
    def every(method: str, value: str) -> dict[str, str]:
        return {"method": method, "value": value, "indirect_selection": "empty"}

    unused = [
        every("fqn", f"{project}.{step}.*")
        for step, is_needed in parts.items()
        for project in ("lexiscube", "lexiscube_study")
        if not is_needed
    ]
    unit_tests = [every("package", "lexiscube"), every("resource_type", "unit_test")]
    selector = {
        "name": "study",
        "description": "All but the steps that this study has no use for, and our unit tests.",
        "default": True,
        "definition": {
            "union": [every("fqn", "*"), {"exclude": [*unused, {"intersection": unit_tests}]}]
        },
    }
    return as_yaml({"selectors": [selector]})


def _check_is_ours(folder: Path) -> None:
    settings = folder / "dbt_project.yml"
    is_ours = settings.is_file() and settings.read_bytes().startswith(_MARK)
    if not is_ours and folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise Refusal(
            f"{folder} was not written by lexiscube, which keeps the study's dbt project there. "
            "Rename it. Your own models go in models/, beside study.yml."
        )


def _check_names(plan: Plan) -> None:
    """dbt would give the package's models the user's model in place of their own."""
    nodes = (".sql", ".py", ".csv")
    ours = {
        path.stem
        for path in map(Path, package_files())
        if path.suffix in nodes and path.parts[0] in ("models", "python_models", "seeds")
    }
    for path in (path for name in ("models", "seeds") for path in (plan.folder / name).rglob("*")):
        if path.suffix in nodes and path.stem in ours:
            raise Refusal(
                f"{path}: lexiscube has a model called {path.stem} too. Rename the file; "
                f"`{{{{ config(alias='{path.stem}') }}}}` can give its table that name."
            )


def _holds(path: Path, content: bytes) -> bool:
    # Git on Windows may have changed the line ends.
    return path.is_file() and path.read_bytes().splitlines() == content.splitlines()


def _mirror(wanted: Files, folder: Path, emptied: tuple[str, ...]) -> None:
    """Write the files that differ, and delete any others under the folders ``emptied``."""
    for name in emptied:
        for path in list((folder / name).rglob("*")):
            if path.is_file() and path.relative_to(folder).as_posix() not in wanted:
                path.unlink()
    for name, content in wanted.items():
        if not _holds(folder / name, content):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
