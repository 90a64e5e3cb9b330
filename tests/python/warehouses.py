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
            one, other = f"from one.{table}", f"from other.{table}"
            unmatched = f"({one} except all {other}) union all ({other} except all {one}) limit 1"
            is_alike = connection.sql(one).columns == connection.sql(other).columns
            if not is_alike or connection.sql(unmatched).fetchall():
                different.add(table)
    return sorted(different)
