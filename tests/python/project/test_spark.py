"""A messy register gives the same episodes and cubes on Spark as on DuckDB."""

import os
import shutil
from importlib.util import find_spec

import pytest
import yaml
from warehouses import differences

from lexiscube.plan import scans
from lexiscube.project import Resources, build_study

pytestmark = pytest.mark.skipif(
    not (os.environ.get("CI") or (find_spec("pyspark") and shutil.which("java"))),
    reason="needs Java 17 and the spark extra",
)


def test_both_engines_give_the_same_tables(simulated, tmp_path, monkeypatch):
    # On so few rows, Java's optimising compiler costs more than it saves.
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
    for path in [*simulated.glob("*.csv"), *simulated.glob("*.geojson")]:
        shutil.copy(path, tmp_path)
    study = yaml.safe_load((simulated / "study.yml").read_text(encoding="utf-8"))
    del study["maps"], study["own_children"], study["release"]
    (tmp_path / "study.yml").write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")

    # Spark then sums joined episodes wherever it can, while DuckDB has summed them unjoined.
    monkeypatch.setattr(scans, "SCANS_OF_SPANS", 1)
    built = build_study(tmp_path, resources=Resources(spark="local[1]"))

    on_spark = {node.name for node in built.nodes if node.engine == "spark"}
    assert {"screened_movements", "episodes"} <= on_spark
    assert any(name.startswith("lexis__residents_by") for name in on_spark)
    assert any(name.startswith("spans__") for name in on_spark)
    # The table of a map's context goes with the maps.
    context = "c2001_municipality_education"
    assert f"cubes__{context}" not in {node.name for node in built.nodes}
    different = differences(simulated, tmp_path, ["register", "cubes", "indicators"])
    assert different == [f'cubes."{context}"']
