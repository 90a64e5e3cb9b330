"""Ten cubes of 5 million lives from CSV, beside 0.1, survival::pyears and popEpi::lexpand."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import duckdb
import yaml
from earlier import earlier_lexiscube
from measuring import LEXISCUBE, Figure, Measurement, measure

LIVES = 5_000_000
LEXPAND_LIVES = 250_000
"""lexpand holds a row per life, age and year in memory: about forty for each life."""
YEARS = ("2002", "2021")
HERE = Path(__file__).parent


def run(scale: float) -> Iterator[Figure]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        warm_up(folder / "first")
        yield from beside_pyears(folder / "all", round(LIVES * scale))
        yield from beside_lexpand(folder / "few", round(LEXPAND_LIVES * scale))


def warm_up(folder: Path) -> None:
    """The first build after an install also fills dbt's parse cache, which later ones read."""
    simulate(folder, 1_000)
    build(folder)
    build(folder, earlier_lexiscube())
    keep_first_cube(folder)
    build(folder)


def beside_pyears(folder: Path, lives: int) -> list[Figure]:
    pairs = simulate(folder, lives)
    theirs, their_cubes = run_r("pyears.R", folder, pairs)
    ten = build(folder)
    check_totals(folder, their_cubes[0])
    earlier = build(folder, earlier_lexiscube())
    keep_first_cube(folder)
    shutil.rmtree(folder / "dbt")
    one = build(folder)
    further = (ten.seconds - one.seconds) / (len(pairs) - 1)
    their_further = median(seconds for seconds, _, _ in their_cubes)
    return [
        Figure(f"`lexiscube build`, {lives:,} lives and ten cubes", ten.seconds, "s"),
        Figure("the same with 0.1", earlier.seconds, "s"),
        Figure("the R script with `pyears`", theirs.seconds, "s"),
        Figure("whole build: faster by", theirs.seconds / ten.seconds, "times", at_least=5),
        Figure("each further cube", further, "s"),
        Figure("each `pyears` call", their_further, "s"),
        Figure("further cube: faster by", their_further / further, "times", at_least=15),
        Figure("peak memory of the build", ten.gigabytes, "GB", at_most=4),
        Figure("peak memory of R", theirs.gigabytes, "GB"),
    ]


def beside_lexpand(folder: Path, lives: int) -> list[Figure]:
    pairs = simulate(folder, lives)
    theirs, their_cubes = run_r("lexpand.R", folder, pairs)
    ours = build(folder)
    check_totals(folder, their_cubes[0])
    return [
        Figure(f"`lexiscube build`, {lives:,} lives and ten cubes", ours.seconds, "s"),
        Figure("the R script with `lexpand`", theirs.seconds, "s"),
        Figure("peak memory of that build", ours.gigabytes, "GB"),
        Figure("peak memory of `lexpand`", theirs.gigabytes, "GB"),
    ]


def simulate(folder: Path, lives: int) -> list[str]:
    """Write the lives, and give each cube's two covariates."""
    measure([*LEXISCUBE, "simulate", folder, "--plain", "--people", str(lives)])
    study = yaml.safe_load((folder / "study.yml").read_text(encoding="utf-8"))
    return [",".join(cube["by"][1:3]) for cube in study["cubes"].values()]


def build(folder: Path, command: list[str] = LEXISCUBE) -> Measurement:
    (folder / "warehouse.duckdb").unlink(missing_ok=True)
    return measure([*command, "build", folder])


def keep_first_cube(folder: Path) -> None:
    path = folder / "study.yml"
    study = yaml.safe_load(path.read_text(encoding="utf-8"))
    study["cubes"] = dict([next(iter(study["cubes"].items()))])
    path.write_text(yaml.safe_dump(study), encoding="utf-8")


def run_r(script: str, folder: Path, pairs: list[str]) -> tuple[Measurement, list[list[float]]]:
    """Also give, for each cube, its seconds, person-years and deaths."""
    result = measure(["Rscript", HERE / script, folder / "stays.csv", *YEARS, *pairs])
    lines = [line.split() for line in result.output.splitlines() if line.startswith("cube ")]
    return result, [list(map(float, words[1:])) for words in lines]


def check_totals(folder: Path, theirs: list[float]) -> None:
    """Both must have done the same job. R counts from midnight, in years of 365.25 days."""
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        query = "select sum(person_years), sum(n_events) from cubes.education_tenure"
        [ours] = warehouse.sql(query).fetchall()
    if any(abs(our / their - 1) > 0.001 for our, their in zip(ours, theirs[1:], strict=True)):
        raise RuntimeError(f"Person-years and deaths differ: {ours} against R's {theirs[1:]}.")
