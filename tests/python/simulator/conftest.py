import duckdb
import pytest


@pytest.fixture(scope="session")
def open_simulation():
    """Open a simulation: its files as files.*, its truth as truth.*, and any warehouse."""

    def open_simulation(folder):
        connection = duckdb.connect()
        for schema, pattern in (("files", "*.csv"), ("truth", "truth/*.parquet")):
            connection.execute(f"create schema {schema}")
            for path in folder.glob(pattern):
                connection.execute(f"create view {schema}.{path.stem} as from '{path}'")
        if (warehouse := folder / "warehouse.duckdb").exists():
            connection.execute(f"attach '{warehouse}' (read_only)")
        return connection

    return open_simulation
