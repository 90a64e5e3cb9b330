"""SDMX-CSV is delimited text. Only its headers need telling apart."""

from dataclasses import replace

from lexiscube.readers.table import Table


def with_sdmx_names(table: Table) -> Table:
    """Call each column by its id, and take the name from those that only repeat one in words."""
    ids = [header.partition(":")[0].strip() for header in table.header]
    if "OBS_VALUE" not in ids:
        return table
    if "STRUCTURE_NAME" in ids:
        place = ids.index("OBS_VALUE")
        fixed = ("STRUCTURE", "STRUCTURE_ID", "STRUCTURE_NAME", "ACTION")
        ids = [x if x in fixed or (at - place) % 2 == 0 else "" for at, x in enumerate(ids)]
    return replace(table, header=ids, format="SDMX-CSV")
