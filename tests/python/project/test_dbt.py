"""The project as dbt's own commands see it, and what a warehouse says of itself."""

import hashlib
import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

from lexiscube.location import project_folder
from lexiscube.workspace import FORMAT_VERSION

PUBLISHED = ("indicators", "small_area", "own_children", "release", "quality")
WITH_COVARIATES = ("episodes", "events", "persons", "sections", "census_members")


@pytest.fixture(scope="module")
def documentation(simulated, copy_built, tmp_path_factory):
    """dbt's manifest and catalogue of the study that LEXISCUBE_STUDY names."""
    here = tmp_path_factory.mktemp("docs")
    study = copy_built(simulated, here / "año #1")
    paths = ["--target-path", here / "target", "--log-path", here / "logs"]
    run = subprocess.run(
        [Path(sys.executable).with_name("dbt"), "docs", "generate", *paths],
        cwd=project_folder(),
        env=os.environ | {"LEXISCUBE_STUDY": str(study)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout
    return [
        json.loads((here / "target" / f"{name}.json").read_text(encoding="utf-8"))["nodes"]
        for name in ("manifest", "catalog")
    ]


def test_every_model_and_seed_is_described(documentation):
    nodes, _ = documentation
    tables = [node for node in nodes.values() if node["resource_type"] in ("model", "seed")]
    assert tables and [node["name"] for node in tables if not node["description"]] == []


def test_every_table_has_a_tested_grain(documentation):
    nodes, _ = documentation
    tested = {
        node["attached_node"]
        for node in nodes.values()
        if node.get("test_metadata", {}).get("name") in ("unique", "unique_grain")
    }
    # Where a test of its own would repeat work, a model names the test or model that covers it.
    covering = {
        node["name"] for key, node in nodes.items() if key in tested or key.startswith("test.")
    }
    untested = [
        node["name"]
        for key, node in nodes.items()
        if node["resource_type"] == "model"
        and node["config"]["materialized"] not in ("view", "ephemeral")
        and key not in tested
        and node["config"]["meta"].get("grain_tested_by") not in covering
    ]
    assert untested == []


def test_every_published_column_is_described(documentation):
    nodes, catalogue = documentation
    published = [
        key
        for key, node in nodes.items()
        if node["resource_type"] == "model" and node["access"] == "public"
    ]
    assert {nodes[key]["schema"] for key in published} >= {"register", *PUBLISHED}

    def description(key, column):
        # The package's YAML cannot name a study's covariates: the catalogue has their comments.
        if nodes[key]["name"] in WITH_COVARIATES and column.startswith(("cov_", "to_cov_")):
            return catalogue[key]["columns"][column]["comment"]
        return nodes[key]["columns"].get(column, {}).get("description")

    undescribed = [
        f"{nodes[key]['name']}.{column}"
        for key in published
        for column in catalogue[key]["columns"]
        if not description(key, column)
    ]
    assert undescribed == []


def test_every_table_and_column_outside_the_schema_work_has_a_comment(simulated):
    with duckdb.connect(simulated / "warehouse.duckdb", read_only=True) as warehouse:
        bare = warehouse.sql(
            """
            select schema_name, name from (
                select schema_name, table_name as name, comment, internal from duckdb_tables()
                union all select schema_name, view_name, comment, internal from duckdb_views()
                union all select schema_name, table_name || '.' || column_name, comment, internal
                from duckdb_columns()
            )
            where not internal and schema_name <> 'work' and coalesce(comment, '') = ''
            """
        ).fetchall()
    assert bare == []


def test_a_warehouse_records_how_it_was_made(three_lives):
    with duckdb.connect(three_lives / "warehouse.duckdb", read_only=True) as warehouse:
        [(version, seed, study)] = warehouse.sql(
            "select format_version, seed, study from meta.build"
        ).fetchall()
        checksums = dict(warehouse.sql("select file, sha256 from meta.files").fetchall())
    assert (version, seed, json.loads(study)["name"]) == (FORMAT_VERSION, 7, "Three lives")
    assert checksums == {
        name: hashlib.sha256((three_lives / name).read_bytes()).hexdigest()
        for name in ("stays.csv", "deaths.csv")
    }


def test_a_warehouse_has_the_storage_version_of_duckdb_1(three_lives):
    header = (three_lives / "warehouse.duckdb").read_bytes()[8:20]
    assert (header[:4], int.from_bytes(header[4:], "little")) == (b"DUCK", 64)
