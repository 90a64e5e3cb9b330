"""A build keeps what has not changed, and gives the same tables as one that keeps nothing."""

import os
import shutil
from importlib.metadata import version

import duckdb
import yaml
from studies import write_study
from warehouses import differences

from lexiscube.compiling import compile_study
from lexiscube.plan import make_plan
from lexiscube.project import Resources, build_study, building, keeping
from lexiscube.project.keeping import Receipt, input_fingerprints
from lexiscube.project.nodes import REGISTER_STEPS


def test_new_cubes_and_maps_give_the_tables_of_a_full_build(simulated, copy_built, tmp_path):
    kept = copy_built(simulated, tmp_path / "kept")
    study = yaml.safe_load((kept / "study.yml").read_text(encoding="utf-8"))
    names = ("deaths", "births_by_activity", "leavers")
    study["cubes"] = {name: study["cubes"][name] for name in names}
    study["cubes"]["added"] = {"event": "death", "by": ["sex", "province", "period"]}
    study["cubes"]["births_by_activity"]["periods"] = [2004, 2008, 2012]
    study["maps"] = {"mortality": study["maps"]["mortality"] | {"cell_size": 1000}}
    del study["own_children"]
    for key in ("own_children", "products", "microdata"):
        del study["release"][key]
    (kept / "study.yml").write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")
    full = shutil.copytree(kept, tmp_path / "full", ignore=shutil.ignore_patterns("*.duckdb"))

    ran = {node.name for node in build_study(kept).nodes}
    assert {"cubes__added", "release__births_by_activity"} <= ran
    assert not ran & {"input_movements", "links", "episodes", "cells__deaths", "release__deaths"}
    # The other builds use every core, so this also shows that threads change nothing.
    build_study(full, resources=Resources(threads="1"))
    assert differences(kept, full) == []


def test_a_changed_input_is_noticed_even_with_the_same_size_and_date(small):
    path = small / "stays.csv"
    before = path.stat()
    path.write_text(path.read_text().replace("b,female", "b,  male"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    ran = {node.name for node in build_study(small).nodes}
    assert "input_stays" in ran and "input_deaths" not in ran
    with duckdb.connect(small / "warehouse.duckdb", read_only=True) as warehouse:
        years = dict(warehouse.sql("select sex, person_years from cubes.deaths").fetchall())
    assert years["female"] == 1.5  # 2 July at noon is the middle of a common year


def test_with_nothing_changed_nothing_runs_and_the_warnings_are_given_again(small, monkeypatch):
    with (small / "stays.csv").open("a") as stays:
        stays.write("d,male,1850-01-01,2000-01-01,,west\n")
    first = build_study(small)
    stamp = (small / "warehouse.duckdb").stat().st_mtime_ns
    again = build_study(small)
    assert any("beyond age 120" in text for text in first.warnings)
    assert (again.nodes, again.warnings, again.is_tested) == ([], first.warnings, True)
    assert (small / "warehouse.duckdb").stat().st_mtime_ns == stamp

    monkeypatch.setattr(building._Build, "run", lambda *_: "it runs")
    for name in ("quality.html", "dbt/target/run_results.json"):
        aside = (small / name).rename(small / "aside")
        assert build_study(small) == "it runs"
        aside.rename(small / name)
        assert build_study(small) != "it runs"
    (small / "study.yml").touch()
    assert build_study(small) == "it runs"


def test_the_projects_fingerprint_changes_with_all_that_a_build_rests_on(small, monkeypatch):
    def fingerprint(secret=None):
        plan = make_plan(small)
        return keeping.project_fingerprint(plan, compile_study(plan), secret)

    seen = [fingerprint(), fingerprint("another secret")]
    assert fingerprint() == seen[0]
    study = small / "study.yml"
    for old, new in [("Three lives", "Three"), ("[sex]", "[town]"), ("seed: 7", "seed: 8")]:
        study.write_text(study.read_text().replace(old, new))
        seen.append(fingerprint())
    with monkeypatch.context() as patch:
        patch.setenv("DBT_ENGINE_WARN_ERROR", "true")
        seen.append(fingerprint())
    (small / "tests").mkdir()
    (small / "tests" / "mine.sql").write_text("select 1 where false")
    seen += [fingerprint(), fingerprint()]
    assert len(set(seen)) == len(seen)


def test_nothing_is_kept_from_a_warehouse_that_someone_has_written_to(small):
    assert Receipt.of(small / "warehouse.duckdb")
    with duckdb.connect(small / "warehouse.duckdb") as warehouse:
        warehouse.execute("delete from register.episodes")
    assert Receipt.of(small / "warehouse.duckdb") is None


def test_a_new_version_of_a_reader_reads_the_files_again(three_lives, monkeypatch):
    plan = make_plan(three_lives)
    study = plan.as_json() | {"checksums": []}
    before = input_fingerprints(plan, study)
    monkeypatch.setattr(keeping, "program_checksum", keeping.program_checksum.__wrapped__)
    assert input_fingerprints(plan, study) == before
    monkeypatch.setattr(keeping, "version", lambda x: "0" if x == "pyreadstat" else version(x))
    assert input_fingerprints(plan, study)["stays"] != before["stays"]


def input_marks(folder, study, **files):
    plan = make_plan(write_study(folder, study, **files))
    return input_fingerprints(plan, plan.as_json() | {"checksums": []})


def test_an_input_is_read_again_when_its_derived_columns_change_places(tmp_path):
    study = "window: {start: 2010-01-01, end: 2010-12-31}\ninputs:\n  persons:\n    file: p.csv\n"
    columns = ["code: upper(code)", "letter: code"]
    first, second = (
        input_marks(
            tmp_path,
            study + f"    derive: {{{', '.join(order)}}}",
            p="person_id,birth_date,code\na,1970-01-01,x",
        )
        for order in (columns, columns[::-1])
    )
    assert first["persons"] != second["persons"] and first["deaths"] == second["deaths"]


def test_the_stays_gain_a_new_column_of_the_snapshots(tmp_path):
    study = "window: {start: 2010-01-01, end: 2010-12-31}\ninputs: {snapshots: list2010.csv}"
    first, second = (
        input_marks(tmp_path, study, list2010=f"person_id,birth_date,{name}\na,1970-01-01,x")
        for name in ("job", "school")
    )
    assert first["stays"] != second["stays"]


def test_a_list_is_read_again_for_a_column_that_was_not_used(tmp_path):
    def pieces(by):
        study = f"own_children: {{parish: {{file: list.csv, by: [{by}]}}}}"
        rows = "household_id,age,sex,relationship,job\n1,30,f,head,a\n"
        return input_marks(tmp_path, study, list=rows)

    assert pieces("")["household_lists"] != pieces("job")["household_lists"]


def test_a_large_register_runs_before_the_rest_and_gives_the_same_tables(
    three_lives, tmp_path, monkeypatch
):
    ignored = shutil.ignore_patterns("*.duckdb", ".lexiscube")
    large = shutil.copytree(three_lives, tmp_path / "large", ignore=ignored)
    n_bytes = sum(path.stat().st_size for path in large.glob("*.csv"))
    monkeypatch.setattr(Resources, "megabytes", 2 * n_bytes / 1e6)

    built = build_study(large)
    is_later = [node.step not in REGISTER_STEPS for node in built.nodes]
    assert is_later == sorted(is_later) and built.is_tested
    assert differences(large, three_lives) == []
