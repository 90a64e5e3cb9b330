"""The two ends of a study's graph: a source for each input, and an exposure for the release."""

from collections.abc import Sequence

from lexiscube.compiling.model import Model, as_yaml
from lexiscube.compiling.rendering import literal, prose
from lexiscube.plan import Plan

SOURCES_MACRO = "macros/input_sources.sql"
CATALOGUE = ("_study", "_tables", "_dimensions", "_categories", "_measures", "_maps", "_map_cells")


def lineage_files(plan: Plan, models: Sequence[Model]) -> dict[str, str]:
    tables, by_kind = [], dict[str, list[str]]()
    for name, reading in plan.readings.items():
        kind, own_name = reading.source.kind, name.replace(".", "__")
        by_kind.setdefault(kind, []).append(own_name)
        # With the files' names here, dbt would parse all models again whenever one changed.
        description = (
            f"{reading.source.key} in study.yml, whose files meta.files lists. To query its rows, "
            f"refer to the model input_{kind} of lexiscube."
        )
        tables.append({"name": own_name, "description": prose(description)})
    source = {"name": "files", "description": "What the study reads.", "tables": tables}
    properties: dict[str, object] = {"sources": [source]} if tables else {"sources": []}
    if plan.study.release:
        properties["exposures"] = [_exposure(models)]
    return {
        "models/lineage.yml": as_yaml(properties),
        SOURCES_MACRO: (
            "{# For each kind of input, its sources in models/lineage.yml. #}\n"
            f"{{% macro input_sources() %}}\n    {{{{ return({literal(by_kind)}) }}}}\n"
            "{% endmacro %}\n"
        ),
    }


def _exposure(models: Sequence[Model]) -> dict[str, object]:
    released = [each.name for each in models if each.relation and each.relation[0] == "release"]
    return {
        "name": "release",
        "type": "dashboard",
        "description": "The files and pages that `lexiscube export` writes in release/.",
        "owner": {"name": "The study's authors"},
        "depends_on": [
            *(f"ref('{name}')" for name in released),
            *(f"ref('lexiscube', '{name}')" for name in CATALOGUE),
        ],
    }
