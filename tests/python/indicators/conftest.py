"""One small study, built twice: from its people, and then from cells put in place of its cubes.

Stocks and reference rates share another, of drawn lives.
"""

import shutil
from dataclasses import dataclass

import duckdb
import pyarrow as pa
import pytest
from indicators import made_up_lives
from indicators.made_up import CELLS, STUDY, births_file, persons_file
from studies import write_study

from lexiscube.project import build_study

MODELS, TESTS = "fqn:lexiscube_study.indicators.*", "fqn:lexiscube.indicators.*"


@dataclass
class Warehouse:
    connection: duckdb.DuckDBPyConnection
    warnings: list[str]

    def rows(self, table, **wanted):
        conditions = [f"{name} is not distinct from ${name}" for name in wanted] or ["true"]
        query = f"from {table} where {' and '.join(conditions)}"
        return self.connection.sql(query, params=wanted).to_arrow_table().to_pylist()

    def row(self, table, **wanted):
        (row,) = self.rows(table, **wanted)
        return row

    def column(self, table, name, **wanted):
        return [row[name] for row in self.rows(table, **wanted)]


def built(folder, selection):
    outcome = build_study(folder, ["--select", selection, "--indirect-selection", "cautious"])
    return Warehouse(
        duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True), outcome.warnings
    )


@pytest.fixture(scope="session")
def small_study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("people")
    return write_study(folder, STUDY, persons=persons_file(), births=births_file())


@pytest.fixture(scope="session")
def from_people(small_study):
    return built(small_study, f"+fqn:lexiscube_study.lexis.* +{MODELS} +{TESTS}")


@pytest.fixture(scope="session")
def from_cells(small_study, from_people, tmp_path_factory):
    folder = shutil.copytree(small_study, tmp_path_factory.mktemp("cells") / "study")
    with duckdb.connect(str(folder / "warehouse.duckdb")) as warehouse:
        warehouse.register("made_up", pa.Table.from_pylist(CELLS))
        for cube in {cell["cube"] for cell in CELLS}:
            held = warehouse.table(f"work.cells__{cube}").columns
            columns = [name for name in CELLS[0] if name in held]
            absent = "".join(f", 0 as {name}" for name in held if name not in columns)
            warehouse.execute(
                f"""
                create or replace table work.cells__{cube} as
                select {", ".join(columns)} {absent}
                from (select * replace (age::int as age, parity::int as parity) from made_up)
                where cube = '{cube}'
                """
            )
    return built(folder, f"{MODELS} {TESTS}")


@pytest.fixture(scope="session")
def lives_study(tmp_path_factory):
    return made_up_lives.write(tmp_path_factory.mktemp("lives"), made_up_lives.STUDY)


@pytest.fixture(scope="session")
def rows(lives_study, build):
    """Query the study of drawn lives."""
    with build(lives_study) as connection:
        yield lambda query: connection.sql(query).fetchall()
