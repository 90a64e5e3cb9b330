"""A study is a dbt project, in which the user's own models, seeds, macros and tests build."""

import json
import os
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest
from studies import write_study

from lexiscube.compiling import compile_study
from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project import build_study

ODD = """a "b" {{ 1 / 0 }} it's"""
STUDY = {
    "window": {"start": "2010-01-01", "end": "2011-12-31"},
    "inputs": {"stays": "stays.csv"},
    "cubes": {
        "deaths": {"event": "death", "by": ["sex"]},
        "año-1": {
            "event": "death",
            "by": [ODD, "age"],
            "where": {ODD: ["{% x %}'\\", "b"]},
            "ages": {"breaks": [0], "open": True},
            "life_table": True,
        },
    },
    "release": {"cubes": "all", "merge": {ODD: {"{# y": ["b"]}}},
}
STAYS = """
person_id,sex,birth_date,start_date,death_date,"a ""b"" {{ 1 / 0 }} it's"
a,female,1950-01-01,2000-01-01,2011-07-02,{% x %}'\\
b,female,1960-01-01,2000-01-01,,b
c,male,1940-01-01,2000-01-01,,c
"""
OWN = {
    "seeds/costs.csv": "sex,cost\nfemale,10\nmale,20\n",
    "macros/doubled.sql": "{% macro doubled(x) %}2 * {{ x }}{% endmacro %}",
    "models/burden.sql": """
        select {{ doubled('sum(n_events * cost)') }} as burden
        from {{ ref('cubes__deaths') }} inner join {{ ref('costs') }} using (sex)
    """,
    "models/followed.sql": "select count(*) as n from {{ ref('lexiscube', 'episodes') }}",
    "tests/burden_is_low.sql": "select * from {{ ref('burden') }} where burden > 25",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def read(folder, query):
    with duckdb.connect(folder / "warehouse.duckdb", read_only=True) as warehouse:
        return warehouse.execute(query).fetchall()


def dbt(folder, *arguments, **variables):
    command = [Path(sys.executable).with_name("dbt"), *arguments, "--target", "duckdb"]
    env = os.environ | variables
    return subprocess.run(command, cwd=folder / "dbt", env=env, capture_output=True, text=True)


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("own"), json.dumps(STUDY), stays=STAYS)
    write(folder, OWN)
    build_study(folder)
    return folder


@pytest.fixture
def copy(own, copy_built, tmp_path):
    return copy_built(own, tmp_path / "año #1")


def test_they_build_into_the_schema_analysis(own):
    assert read(own, "from analysis.burden, analysis.followed") == [(20, 3)]


def test_names_and_values_stay_text(own):
    name = '"' + ODD.replace('"', '""') + '"'
    assert read(own, f'select {name}, life_expectancy from indicators."año-1" order by 1') == [
        ("b", None),
        ("{% x %}'\\", 1.5),  # 2 July at noon is the middle of a common year
    ]
    released = read(own, f'select distinct {name} from release."año-1" order by 1')
    assert released == [("_T",), ("{# y",), ("{% x %}'\\",)]


def test_the_artefacts_lead_from_the_file_to_the_release(own):
    manifest, results = (
        json.loads((own / "dbt/target" / name).read_text(encoding="utf-8"))
        for name in ("manifest.json", "run_results.json")
    )
    reached, waiting = set(), ["exposure.lexiscube_study.release"]
    while waiting:
        reached.add(key := waiting.pop())
        waiting += set(manifest["parent_map"][key]) - reached
    assert "source.lexiscube_study.files.stays" in reached
    assert manifest["nodes"]["model.lexiscube_study.cubes__deaths"]["contract"]["enforced"]
    statuses = {each["unique_id"]: each["status"] for each in results["results"]}
    assert statuses["test.lexiscube_study.burden_is_low"] == "pass"


def test_their_failing_test_stops_the_build(copy):
    write(copy, {"seeds/costs.csv": "sex,cost\nfemale,100\n"})
    with pytest.raises(Refusal, match="burden_is_low"):
        build_study(copy)
    assert read(copy, "from analysis.burden") == [(20,)]


def test_dbt_itself_builds_it_and_leaves_no_copy_of_the_files(copy):
    (copy / "warehouse.duckdb").unlink()
    run = dbt(copy, "build")
    assert run.returncode == 0, run.stdout
    assert read(copy, "select burden, is_tested from analysis.burden, meta.build") == [(20, True)]
    assert not (copy / ".lexiscube" / "dbt").exists()


def test_dbt_itself_refuses_a_project_that_is_out_of_date(copy):
    write(copy, {"study.yml": json.dumps(STUDY).replace('["sex"]', '["period"]')})
    run = dbt(copy, "build")
    assert run.returncode and "Run `lexiscube compile`" in run.stdout


def test_a_model_named_like_one_of_ours_is_refused(copy):
    write(copy, {"models/episodes.sql": "select 1"})
    with pytest.raises(Refusal, match="lexiscube has a model called episodes too"):
        compile_study(make_plan(copy))


def test_a_folder_called_dbt_that_is_the_users_is_left_alone(tmp_path):
    write_study(tmp_path, json.dumps(STUDY), stays=STAYS)
    write(tmp_path, {"dbt/dbt_project.yml": "name: mine"})
    with pytest.raises(Refusal, match="not written by lexiscube"):
        compile_study(make_plan(tmp_path))
    assert [path.name for path in (tmp_path / "dbt").iterdir()] == ["dbt_project.yml"]
