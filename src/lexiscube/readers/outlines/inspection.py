"""Match the attributes of a boundary's files with our columns."""

from dataclasses import replace
from pathlib import Path

from lexiscube.readers.inspection import Reading, match_tables
from lexiscube.readers.names import fold
from lexiscube.readers.outlines.files import open_features
from lexiscube.study.boundaries import Boundary
from lexiscube.study.inputs import Source


def inspect_outlines(source: Source, folder: Path) -> Reading:
    """With no area_id, the code is in the column named like the boundary, or `code`, or `id`."""
    given = source.input
    assert isinstance(given, Boundary)
    tables = open_features(source, given, folder.absolute())
    own = {fold(header) for header in tables[0].header}
    if "area_id" not in own | {*map(fold, (*given.columns, *given.derive))}:
        usual = [x for x in (source.key.partition(".")[2], "code", "id") if fold(x) in own]
        columns = given.columns | ({"area_id": usual[0]} if usual else {})
        source = replace(source, input=given.model_copy(update={"columns": columns}))
    return match_tables(source, list(tables))
