"""Build the register and the Lexis sums on Spark: tables go there, and come back, as Parquet."""

import json
import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from lexiscube.errors import Refusal
from lexiscube.project.graph import Graph
from lexiscube.project.job import Job
from lexiscube.project.resources import Resources

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

LINKS = "model.lexiscube.links"


def check_installed() -> None:
    if not (find_spec("pyspark") and find_spec("dbt.adapters.spark")):
        raise Refusal('--spark needs Java 17 and the spark extra: pip install ".[spark]"')


def spark_models(graph: Graph) -> set[str]:
    """The register's tables and the views between them, but for linkage; and the scans."""
    models = {
        key
        for key, node in graph.nodes.items()
        if key.startswith("model.")
        and (graph.step(key) == "register" or graph.is_scan(key))
        and "linkage" not in node.fqn
    } - graph.with_ancestors([LINKS])
    return models & graph.with_ancestors(tables_among(models, graph))


def tables_among(keys: Iterable[str], graph: Graph) -> set[str]:
    return {key for key in keys if graph.nodes[key].config.materialized != "view"}


@contextmanager
def session(job: Job, folder: Path, resources: Resources) -> Iterator["SparkSession"]:
    """Start the session that dbt-spark will find, with its catalogue in memory."""
    from pyspark.errors import PySparkException
    from pyspark.sql import SparkSession

    settings: dict[str, str | int | float | bool | None] = {
        "spark.master": resources.spark,
        "spark.app.name": "lexiscube",
        "spark.log.level": "OFF",
        "spark.ui.showConsoleProgress": False,
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.warehouse.dir": str(folder),
        "spark.sql.ansi.enabled": True,
        # Or products of weights would be rounded to six decimals.
        "spark.sql.decimalOperations.allowPrecisionLoss": False,
        # Or ${...} in a user's text would be replaced.
        "spark.sql.variable.substitute": False,
    }
    if str(resources.spark).startswith("local"):
        os.environ.setdefault("SPARK_LOCAL_IP", "127.0.0.1")
        settings |= {
            "spark.ui.enabled": False,
            "spark.driver.memory": f"{resources.megabytes}m",
            "spark.local.dir": str(folder / "shuffle"),
            "spark.sql.shuffle.partitions": 2 * (os.cpu_count() or 1),
        }
    warnings.filterwarnings("ignore", "PySpark does not yet fully support pandas")  # none is sent
    try:
        spark = SparkSession.builder.config(map=settings).getOrCreate()
    except PySparkException as error:
        raise Refusal(
            f"Spark did not start on {resources.spark}: {error}\nIt needs Java 17 or later."
        ) from None
    try:
        spark.sql("declare variable study string")
        spark.sql("set variable study = ?", [json.dumps(job.study)])
        yield spark
    finally:
        spark.stop()


def send(spark: "SparkSession", job: Job, tables: list[tuple[str, str]], folder: Path) -> None:
    """Copy tables, each a schema and a name, from the warehouse to Spark."""
    folder.mkdir(parents=True, exist_ok=True)
    with job.connect() as warehouse:
        for schema, name in tables:
            path = str(folder / f"{schema}.{name}.parquet")
            warehouse.table(f"{schema}.{name}").to_parquet(path)
            spark.sql(f"create schema if not exists {schema}")
            spark.catalog.createTable(f"{schema}.{name}", path, "parquet")


def fetch(job: Job, tables: list[tuple[str, str]], folder: Path) -> None:
    """Copy tables from Spark's folder into the warehouse."""
    with job.connect() as warehouse:
        for schema, name in tables:
            files = sorted(map(str, (folder / f"{schema}.db" / name).glob("*.parquet")))
            warehouse.execute(f"create schema if not exists {schema}")
            warehouse.read_parquet(files, hive_partitioning=False).create(f"{schema}.{name}")
