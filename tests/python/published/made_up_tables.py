"""Make a cube of published tables as a build does, through its own models, but without dbt."""

import duckdb
import yaml

from lexiscube.compiling.published import published_models
from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project.checking_tables import table_findings
from lexiscube.project.preview import generated_query
from lexiscube.readers import stage

YEAR_TICKS = 267180


def cube(folder, files, **keys):
    """Give each cell's (person-years, events), by its categories, and all the warnings."""
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    first, last = next(iter(files)), next(reversed(files))
    given = {"event": "death", "counts": first, "exposure": last} | keys
    (folder / "study.yml").write_text(yaml.safe_dump({"cubes": {"c": given}}), "utf-8")
    return cube_of(folder)


def cube_of(folder):
    plan = make_plan(folder)
    staged = stage(list(plan.readings.values()), folder / ".staged", {})
    with duckdb.connect() as connection:
        findings = table_findings(plan.published[0], {x["name"]: x for x in staged}, connection)
        if faults := [message for is_fatal, message in findings if is_fatal]:
            raise Refusal("\n".join(faults))
        *_, cells, every_finding = published_models(plan)
        connection.execute(f"create table {cells.name} as {generated_query(cells.sql)}")
        findings = connection.execute(generated_query(every_finding.sql)).fetchall()
        rows = connection.execute(
            f"""
            select * exclude (is_kept, unweighted_ticks, weighted_ticks, unweighted_events,
                    weighted_events, event_variance),
                cast(weighted_ticks as double) / {YEAR_TICKS}, cast(weighted_events as double)
            from {cells.name} where is_kept
            """
        ).fetchall()
    notices = [*plan.notices, *(x for each in staged for x in each["notices"])]
    found = {row[0] if len(row) == 3 else row[:-2]: row[-2:] for row in rows}
    return found, "\n".join([*notices, *(message for _, message in findings)])
