"""What `simulate` writes, and what it never writes over."""

import shutil
from pathlib import Path

import pytest

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.simulator import simulate
from lexiscube.workspace import locked

EXAMPLE = Path(__file__).parents[3] / "examples" / "andalusia" / "study.yml"


def contents(folder):
    paths = [*folder.glob("[!.]*.*"), *folder.glob("truth/*")]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


@pytest.mark.parametrize("plain", [False, True])
def test_the_seed_decides_every_byte(tmp_path, plain):
    for name, seed in (("first", 7), ("again", 7), ("other", 8)):
        simulate(tmp_path / name, 400, seed, plain)
    first, other = contents(tmp_path / "first"), contents(tmp_path / "other")
    assert first == contents(tmp_path / "again")
    people = "stays.csv" if plain else "persons.csv"
    assert first[people] != other[people]


@pytest.mark.parametrize(("people", "seed"), [(100, 0), (301, 2), (1000, 3)])
def test_the_register_holds_exactly_the_people_asked_for(tmp_path, people, seed):
    simulate(tmp_path, people, seed)
    rows = (tmp_path / "persons.csv").read_text(encoding="utf-8").splitlines()[1:]
    assert len({row.split(",")[0] for row in rows}) == len(rows) == people


@pytest.mark.parametrize(
    ("people", "seed", "option"), [(0, 1, "--people"), (10**9, 1, "--people"), (500, -1, "--seed")]
)
def test_bad_options_are_refused_before_anything_is_written(tmp_path, people, seed, option):
    with pytest.raises(Refusal, match=option):
        simulate(tmp_path / "new", people, seed)
    assert not list(tmp_path.iterdir())


def test_a_simulation_replaces_an_earlier_one_and_keeps_other_files(tmp_path):
    simulate(tmp_path, 300)
    (tmp_path / "notes.txt").write_text("mine")
    simulate(tmp_path, 300, plain=True)
    assert set(contents(tmp_path)) == {
        "notes.txt",
        "stays.csv",
        "study.yml",
        "truth/mortality.parquet",
        "truth/simulation.json",
    }


def test_someone_elses_folder_is_left_untouched(tmp_path):
    (tmp_path / "study.yml").write_text("name: Mine")
    with pytest.raises(Refusal, match=r"holds study\.yml"):
        simulate(tmp_path, 300)
    assert [path.name for path in tmp_path.iterdir()] == ["study.yml"]
    assert (tmp_path / "study.yml").read_text() == "name: Mine"


@pytest.mark.parametrize(
    ("name", "message"), [("study.yml", "has changed"), ("births.csv", "did not write")]
)
def test_a_file_edited_or_added_since_is_never_replaced(tmp_path, name, message):
    simulate(tmp_path, 300, plain=True)
    (tmp_path / name).write_text("mine")
    before = contents(tmp_path)
    with pytest.raises(Refusal, match=message):
        simulate(tmp_path, 300)
    assert contents(tmp_path) == before


def test_the_files_of_a_running_build_are_not_replaced(tmp_path):
    with locked(tmp_path), pytest.raises(Refusal, match="is running"):
        simulate(tmp_path, 300, plain=True)


def test_a_file_is_no_folder(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(Refusal, match="Cannot write"):
        simulate(tmp_path / "file", 300)


def test_the_plain_study_plans_its_ten_cubes(tmp_path):
    simulate(tmp_path, 300, plain=True)
    assert len(make_plan(tmp_path).cubes) == 10


def test_the_andalusian_example_plans_against_the_simulated_files(tmp_path):
    simulate(tmp_path, 1000)
    shutil.copy(EXAMPLE, tmp_path)
    plan = make_plan(tmp_path)
    study = plan.study
    assert (len(study.cubes), len(study.maps), len(study.release.microdata)) == (55, 14, 11)
    # Its maps are as the office publishes them.
    assert all("is released, and crosses cells with" in text for text in plan.notices)
