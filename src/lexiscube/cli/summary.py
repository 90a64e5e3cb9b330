"""What a finished build says: rows read, each rule's share of them, tables made, what to open."""

import duckdb
from rich.table import Table
from rich.text import Text

from lexiscube.cli.terminal import out, shown
from lexiscube.project import Built
from lexiscube.workspace import OFFLINE, QUALITY_REPORT, WAREHOUSE

RESULT_SCHEMAS = ["cubes", "indicators", "small_area", "own_children", "release"]
MAX_NAMES = 6
LARGE_SHARE = 0.05


def print_summary(built: Built, seconds: float) -> None:
    folder = built.plan.folder
    with duckdb.connect(str(folder / WAREHOUSE), read_only=True, config={**OFFLINE}) as warehouse:
        tables = warehouse.execute(
            """
            select schema_name, list(table_name order by table_name) from duckdb_tables()
            where estimated_size > 0 and not starts_with(table_name, '_') group by all
            """
        ).fetchall()
        names = dict(tables)
        if "reconciliation" in names.get("quality", []):
            out.print()
            out.print(_rows_table(warehouse))
        if "rules" in names.get("quality", []):
            _print_rules(warehouse, built.warnings)

    out.print()
    for schema in RESULT_SCHEMAS:
        if made := names.get(schema):
            more = f" and {len(made) - MAX_NAMES} more" if len(made) > MAX_NAMES else ""
            out.print(f"{schema:<13}{', '.join(made[:MAX_NAMES])}{more}")
    for warning in built.warnings:
        out.print(Text.assemble(("Warning: ", "yellow"), warning))

    done = "Built and tested" if built.is_tested else "Built in part, so not ready to export,"
    out.print(f"\n{done} in {seconds:.0f} s. Query {shown(folder / WAREHOUSE)}")
    if (folder / QUALITY_REPORT).exists():
        out.print(f"What was repaired or rejected: {shown(folder / QUALITY_REPORT)}")


def _rows_table(warehouse: duckdb.DuckDBPyConnection) -> Table:
    table = Table("input", box=None, pad_edge=False)
    for heading in ("rows read", "repaired", "rejected"):
        table.add_column(heading, justify="right")
    query = "select input, n_read, n_repaired, n_rejected from quality.reconciliation order by 1"
    for name, *counts in warehouse.execute(query).fetchall():
        table.add_row(name, *(f"{count:,}" for count in counts))
    return table


def _print_rules(warehouse: duckdb.DuckDBPyConnection, warnings: list[str]) -> None:
    """List every rule. As `check` does, quote a row that is rejected or has lost a value."""
    table = Table("input", "rule", "action", box=None, pad_edge=False)
    for heading in ("rows", "share"):
        table.add_column(heading, justify="right")
    quoted = []
    for name, rule, action, n_rows, share, examples in warehouse.execute(
        """
        select input, rule, action, n_rows, share, examples from quality.rules
        order by input, n_rows desc, rule, action
        """
    ).fetchall():
        figures = (f"{n_rows:,}", _percent(share)) if n_rows else ("", "")
        table.add_row(*map(Text, (name, rule, action, *figures)))
        is_large = not n_rows or share >= LARGE_SHARE
        is_lost = action == "rejected" or rule.startswith(("unreadable_", "missing_"))
        if (is_large or is_lost) and not any(examples[0] in warning for warning in warnings):
            quoted += [f"{name}, {rule}:", *(f"  {x}" for x in examples[: 2 if is_large else 1])]
    for part in (table, Text("\n".join(quoted))):
        if part:
            out.print()
            out.print(part)


def _percent(share: float) -> str:
    return "<0.1%" if share < 0.001 else f"{share:.1%}"
