"""A rebuild gives the same values, redoes only what changed, and fails if the release is unsafe."""

import shutil

import duckdb
import pytest
from disclosure.clerk import rows
from disclosure.town import STUDY, write_town

from lexiscube.errors import Refusal
from lexiscube.project import build_study
from lexiscube.project.keeping import Receipt
from lexiscube.project.resources import Resources

CHANGED_STUDY = (
    STUDY.replace("[primary, _T]", "[primary, secondary]")
    .replace("en: Lives", "en: Long lives")
    .replace("  internal:", "  added: {event: death, by: [province]}\n  internal:")
    .replace("young, everyone]", "added, everyone]")
)


def released(folder):
    tables = rows(folder, "from duckdb_tables() where schema_name in ('release', 'restricted')")
    names = [f"{row['schema_name']}.{row['table_name']}" for row in tables]
    return {name: rows(folder, f"from {name} order by all") for name in names}


def test_a_changed_study_redoes_only_its_changes_and_matches_a_fresh_build(town, tmp_path):
    folder = shutil.copytree(town, tmp_path / "changed")
    with duckdb.connect(str(folder / "warehouse.duckdb")) as warehouse:
        # Marks that a rebuild would wipe out.
        for table in ("deaths", "lives", "open_microdata"):
            warehouse.execute(f"comment on table release.{table} is 'kept'")
        for cube in ("deaths", "places", "births", "lives", "everyone"):
            warehouse.execute(f"update work.protected__{cube} set mean_weight = -1")
    Receipt.of(town / "warehouse.duckdb").save(folder / "warehouse.duckdb")
    (folder / "study.yml").write_text(CHANGED_STUDY)
    ran = {node.name for node in build_study(folder).nodes}

    assert not ran & {"episodes", "sample_members__open", "sample_episodes__movers"}
    kept = rows(folder, "select table_name from duckdb_tables() where comment = 'kept'")
    assert {row["table_name"] for row in kept} == {"deaths", "open_microdata"}
    redone = rows(folder, "select cube from disclosure.protected_cells where mean_weight > 0")
    assert {row["cube"] for row in redone} == {"lives", "added"}

    fresh = write_town(tmp_path / "fresh", CHANGED_STUDY + "seed: 2\n", is_reversed=True)
    build_study(fresh, ["--exclude-resource-type", "test"], Resources(threads="1"))
    assert released(folder) == released(fresh)
    assert "release.young" not in released(folder)


# Each harms a cube, map or sample of its own where it can, and gives what the build must say.
# dbt skips the tests that lie downstream of a failed one, so each step takes a build.
CELLS = "update work.protected__"
EPISODES = "update work.sample_episodes__people set"
HARMED_CELLS = {
    f"{CELLS}births set status = 'published'": "a thin cell is published",
    f"{CELLS}deaths set status = 'withheld'": "a withheld cell holds a value",
    f"{CELLS}deaths_by_cause set noisy_events = 2 where true_events = 1": (
        "a small count is shown"
    ),
    f"{CELLS}deaths_by_tenure set noisy_events = 3 where true_events = 0": ("a zero is not zero"),
    f"{CELLS}births_by_activity set noisy_events = true_events + 6": ("a noise is too large"),
    f"{CELLS}deaths_by_education set rate_per_1000 = rate_per_1000 + 1": (
        "a rate does not come from the released values"
    ),
    f"{CELLS}births_by_education set true_events = 0, noisy_events = 0": (
        "births_by_education is not safe to release: its total is not that of its cells"
    ),
}
HARMED_TABLE = {"update release.deaths set n_events = 1": "release.deaths shows a value"}
OTHER_HARMS = {
    "update disclosure.noise_table set noise = 6 where noise = 5": "No noise for a count of",
    "update work.protected_lists set figures = [1]": "an estimate rests on few people",
    "update release._map_cells set status = 'estimated' where map = 'mortality'": (
        "a thin area is published"
    ),
    "update release._map_cells set tfr = 2 where map = 'fertility'": "a withheld area holds",
    "update release._map_cells set ratio = ratio + 0.001 where map = 'first_births'": (
        "an estimate is not rounded"
    ),
    "update small_area.cluster_summaries set n_complete = 4": "the curves of a small cluster",
    f"{EPISODES} birth_date = true_birth_date - 961 where person_number = 1": "moved too far",
    f"{EPISODES} start_date = end_date + 1, true_start_date = end_date where person_number = 2": (
        "a life is out of order"
    ),
    f"{EPISODES} area = 'here' where person_number = 3": "a public file has a place",
    f"{EPISODES} parity = 0 where person_number > 3": "a public file shows a move or a return",
    "update work.sample_members__people set n_alike = 4": "shows a rare combination",
}


@pytest.mark.parametrize("harms", [HARMED_CELLS, HARMED_TABLE, OTHER_HARMS])
def test_an_unsafe_release_fails_the_build(simulated, tmp_path, harms):
    folder = shutil.copytree(simulated, tmp_path / "harmed")
    with duckdb.connect(str(folder / "warehouse.duckdb")) as warehouse:
        warehouse.execute(";".join(harms))
    before = (folder / "warehouse.duckdb").read_bytes()
    tests = [f"resource_type:test,fqn:*.{step}.*" for step in ("disclosure", "release")]
    with pytest.raises(Refusal, match="no warehouse was written or replaced") as refusal:
        build_study(folder, ["--select", *tests, "--no-fail-fast"])
    said = str(refusal.value)
    assert [message for message in harms.values() if message not in said] == []
    assert (folder / "warehouse.duckdb").read_bytes() == before
