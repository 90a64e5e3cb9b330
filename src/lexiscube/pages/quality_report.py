"""The analyst's report on a build. It quotes rows of the inputs, so it is never released."""

from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from lexiscube.pages.audit import audit
from lexiscube.pages.lexis_diagram import lexis_diagram
from lexiscube.pages.priorities import LIST_CHECKS, halves_of_moves, priorities
from lexiscube.pages.rule_rows import rule_rows
from lexiscube.pages.templating import templates
from lexiscube.queries import rows_of

N_LIVES = 70

# Each section's table, and what is read from it.
_QUERIES = {
    "build": ("meta.build", "select name, is_tested from meta.build"),
    "inputs": ("quality.reconciliation", "from quality.reconciliation order by input"),
    "rules": (
        "quality.rules",
        """
        from quality.rules
        order by list_position(['rejected', 'repaired', 'kept'], action), input, n_rows desc, rule
        """,
    ),
    "coverage": ("quality.coverage", "from quality.coverage order by measure, subject"),
    "links": (
        "quality.linkage",
        """
        from quality.linkage
        where n_records > 0 or note is not null or stage = 'unlinked'
        order by list_position(['id', 'exact', 'probabilistic', 'household', 'unlinked'], stage)
        """,
    ),
    "placing": (
        "register.buildings",
        "select placed_by, count(*) as n_buildings from register.buildings group by all",
    ),
    "cohorts": ("register.cohort_flow", "from register.cohort_flow order by population"),
    "maps": (
        "quality.map_coverage",
        """
        select subject, share, threshold, list(
            {'stratum': concat_ws(', ', sex, period, 'from age ' || age_band), 'detail': detail}
            order by sex, period, age_band, method, rule
        ) filter (where detail is not null) as notes
        from quality.map_coverage left join quality.map_notes on subject = map
        group by all
        order by subject
        """,
    ),
    "lists": ("own_children.diagnostics", "from own_children.diagnostics order by list"),
    # The people with the lowest hashes are a fair sample, found in one pass and without a sort.
    "episodes": (
        "register.episodes",
        f"""
        select person_id, sex, birth_date, start_date, end_date, start_reason, end_reason
        from register.episodes
        where population = 'residents'
        order by hash(person_id), person_id, start_date, end_date, start_reason, end_reason
        limit {100 * N_LIVES}
        """,
    ),
}


def write_quality_report(
    connection: DuckDBPyConnection, path: Path, warnings: Sequence[str] = ()
) -> None:
    """Write one self-contained page. A section whose table is absent or empty is left out."""
    listed = "select table_schema || '.' || table_name from information_schema.tables"
    present = {name for (name,) in connection.execute(listed).fetchall()}
    sections = {
        section: rows_of(connection, query) if table in present else []
        for section, (table, query) in _QUERIES.items()
    }
    diagram = lexis_diagram(sections.pop("episodes"), N_LIVES)
    for rule in sections["rules"]:
        is_listed = rule["n_rows"] and "quality.issues" in present
        rule["download"] = rule_rows(connection, rule) if is_listed else None
    is_whole = sections["build"] and sections["build"][0]["is_tested"]
    officer = audit(connection) if is_whole and "release._study" in present else None
    halves = halves_of_moves(sections["rules"])
    for row in sections["inputs"]:
        row["n_halves"] = 2 * halves.get(row["input"], 0)
    page = templates.get_template("quality.html").render(
        sections,
        warnings=warnings,
        officer=officer,
        diagram=diagram,
        priorities=priorities(sections),
        list_checks=LIST_CHECKS,
    )
    path.write_text(page, encoding="utf-8", newline="\n")
