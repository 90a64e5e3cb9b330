"""Compare two warehouses, table by table."""

import duckdb


def differences(first, second, schemas=None):
    """Name each table that only one has, or whose columns or rows differ. Order is ignored."""
    with duckdb.connect() as connection:
        tables = {}
        for alias, folder in (("one", first), ("other", second)):
            path = str(folder / "warehouse.duckdb").replace("'", "''")
            connection.execute(f"attach '{path}' as {alias} (read_only)")
            query = "select schema_name, table_name from duckdb_tables() where database_name = ?"
            found = connection.execute(query, [alias]).fetchall()
            tables[alias] = {f'{a}."{b}"' for a, b in found if schemas is None or a in schemas}
        assert tables["one"]
        different = tables["one"] ^ tables["other"]
        for table in tables["one"] & tables["other"]:
            one, other = connection.table(f"one.{table}"), connection.table(f"other.{table}")
            # A relation's `except_` keeps repeats.
            is_same = one.columns == other.columns and not (
                one.except_(other).fetchone() or other.except_(one).fetchone()
            )
            if not is_same:
                different.add(table)
    return sorted(different)
