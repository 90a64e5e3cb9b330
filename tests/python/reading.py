"""Read files as a build does, through the readers and the input models, but without dbt."""

import duckdb

from lexiscube.project.preview import input_query
from lexiscube.readers import inspect_source, stage
from lexiscube.study.inputs import Input, Source

_CONNECTION = duckdb.connect()


def inspected(path, kind="persons", **keys):
    source = Source(kind, kind, f"inputs.{kind}", Input(**{"file": path.name, **keys}))
    return inspect_source(source, path.parent)


def notices(path, kind="persons", **keys):
    [staged] = stage([inspected(path, kind, **keys)], path.parent / ".staged", {})
    return "\n".join(staged["notices"])


def read(path, kind="persons", **keys):
    """Return the rows of `inputs.<kind>`, in file order. `keys` are those of an input."""
    [staged] = stage([inspected(path, kind, **keys)], path.parent / ".staged", {})
    result = _CONNECTION.execute(f"from ({input_query(staged)}) order by row_id")
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in result.fetchall()]


def saved(folder, content, name="people.csv"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def column(rows, name):
    return [row[name] for row in rows]


def details(row):
    return " ".join(finding["detail"] for finding in row["findings"] or [])
