"""A build leaves out the nodes that have nothing to do, and nobody can tell from its tables."""

import json
import shutil

import duckdb
import pytest
from warehouses import differences

from lexiscube.project import build_study
from lexiscube.project.empty_tables import BARE_STUDIES, columns_of_idle_models
from lexiscube.project.idle import COLUMNS_FILE

COLUMNS = """
select schema_name, table_name, column_name, data_type, comment
from duckdb_columns() where not internal order by schema_name, table_name, column_index
"""


@pytest.mark.parametrize("kind", BARE_STUDIES)
def test_idle_models_give_no_rows_and_the_columns_on_file(kind, tmp_path):
    """If this fails after a change to a model, run `make schema`."""
    found = columns_of_idle_models(tmp_path, kind)
    assert len(found) > 50
    assert found.items() <= json.loads(COLUMNS_FILE.read_text(encoding="utf-8")).items()


def test_running_every_node_gives_the_same_warehouse(three_lives, tmp_path):
    ignored = shutil.ignore_patterns("*.duckdb", ".lexiscube")
    whole = shutil.copytree(three_lives, tmp_path / "whole", ignore=ignored)
    built = build_study(whole, ["--select", "fqn:*"])

    results = json.loads((three_lives / "dbt/target/run_results.json").read_bytes())["results"]
    left_out = {node.unique_id for node in built.nodes} - {each["unique_id"] for each in results}
    idle = ("input_births", "movement_stays", "link_weights")
    assert {f"model.lexiscube.{name}" for name in idle} <= left_out
    assert "model.lexiscube.links" not in left_out
    columns = []
    for folder in (whole, three_lives):
        with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
            columns.append(warehouse.sql(COLUMNS).fetchall())
    assert columns[0] == columns[1]
    schemas = ["inputs", "register", "quality", "cubes", "reference"]
    assert differences(whole, three_lives, schemas) == []
    with duckdb.connect(whole / "warehouse.duckdb", read_only=True) as warehouse:
        for name in json.loads(COLUMNS_FILE.read_text(encoding="utf-8")):
            if f"model.lexiscube.{name.removeprefix('work.')}" in left_out:
                assert warehouse.sql(f"from {name}").fetchall() == [], name


def test_an_idle_model_runs_once_its_input_is_given(small):
    (small / "births.csv").write_text("mother_id,date\nb,2010-05-05\n")
    study = small / "study.yml"
    study.write_text(study.read_text().replace("inputs: {", "inputs: {births: births.csv, "))
    build_study(small)
    with duckdb.connect(small / "warehouse.duckdb", read_only=True) as warehouse:
        query = "select person_id from register.events where event = 'birth'"
        assert warehouse.sql(query).fetchall() == [("b",)]
