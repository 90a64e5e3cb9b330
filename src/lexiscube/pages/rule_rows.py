"""The rows of one rule as a download inside the quality report, which stays a single file."""

import io
from base64 import b64encode
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from duckdb import DuckDBPyConnection

from lexiscube.csv_fields import as_field

MOST_UNZIPPED = 1_000
MOST_ROWS = 50_000


def rule_rows(connection: DuckDBPyConnection, rule: dict[str, Any]) -> dict[str, str]:
    """Give the download's name, its label and its content as a data address."""
    found = connection.execute(
        """
        select file, line::text, person_id, detail from quality.issues
        where input = ? and rule = ? and action = ?
        order by file, issues.line, detail
        limit ?
        """,
        (rule["input"], rule["rule"], rule["action"], MOST_ROWS + 1),
    ).fetchall()
    rows = [("file", "line", "person_id", "detail"), *found[:MOST_ROWS]]
    lines = (",".join(as_field(text or "") for text in row) + "\r\n" for row in rows)
    content = "".join(lines).encode("utf-8-sig")
    stem = f"{rule['input']}-{rule['rule']}"
    if len(found) <= MOST_UNZIPPED:
        return _download(f"{stem}.csv", "CSV", "text/csv", content)
    zipped = io.BytesIO()
    with ZipFile(zipped, "w", ZIP_DEFLATED) as archive, archive.open(f"{stem}.csv", "w") as member:
        member.write(content)
    label = f"First {MOST_ROWS:,}, zipped" if len(found) > MOST_ROWS else "CSV, zipped"
    return _download(f"{stem}.zip", label, "application/zip", zipped.getvalue())


def _download(name: str, label: str, media_type: str, content: bytes) -> dict[str, str]:
    address = f"data:{media_type};base64,{b64encode(content).decode()}"
    return {"name": name, "label": label, "address": address}
