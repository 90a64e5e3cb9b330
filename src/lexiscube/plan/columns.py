"""Which further columns of the inputs the register carries."""

from collections.abc import Iterable, Mapping, Sequence

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import fold
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.kinds import KINDS
from lexiscube.study import STUDY_FILE

BULLETINS = ("births", "deaths")
"""They may have a hundred columns, so only those that some cube uses are read."""


def covariate_columns(
    readings: Mapping[str, Reading], cubes: Sequence[CubePlan]
) -> dict[str, list[str]]:
    """List the columns of each kind of input."""
    columns: dict[str, set[str]] = {}
    for reading in readings.values():
        columns.setdefault(reading.source.kind, set()).update(
            map(covariate_column, reading.covariates)
        )
    for kind in columns.keys() & BULLETINS:
        columns[kind] &= _used(cubes, kind)
    if "snapshots" in columns:
        columns["stays"] = columns["snapshots"]
    return {kind: sorted(names) for kind, names in columns.items()}


def has_identifiers(readings: Mapping[str, Reading]) -> bool:
    """Tell whether any record could be linked by other means than an id. A parent's count too."""
    return any(
        name.endswith(("document_id", "given_name", "surname_1", "surname_2", "birth_date"))
        for reading in readings.values()
        if reading.source.kind in (*BULLETINS, "census_records", "events")
        for name in reading.columns
    )


def history_columns(
    columns: Mapping[str, list[str]], households: Iterable[str], cubes: Sequence[CubePlan]
) -> list[str]:
    """List the covariates at whose changes the episodes are cut. A census's cost only if used."""
    counted = _used(cubes, "episodes") & {*columns.get("census_records", []), *households}
    return sorted({*columns.get("histories", []), *(counted - {*columns.get("stays", [])})})


def check_columns(readings: Mapping[str, Reading], cubes: Sequence[CubePlan]) -> None:
    """Refuse a history of nothing, and a misspelt name of ours that would pass for a detail's."""
    if "histories" in readings and readings["histories"].source.kind == "histories":
        names = [fold(name) for name in readings["histories"].covariates]
        if not names or "sex" in names:
            raise Refusal(
                f"{STUDY_FILE}, inputs.histories: beside person_id and date, it needs a column for "
                "each covariate that changes. Sex is not one: rename that under `columns`."
            )
    for kind in readings.keys() & BULLETINS:
        source, ours, used = readings[kind].source, KINDS[kind].columns, _used(cubes, kind)
        for name in source.input.columns if source.kind == kind else []:
            is_unused = fold(name) not in ours and covariate_column(name) not in used
            if is_unused and (hint := suggestion(name, ours)):
                raise Refusal(
                    f"{STUDY_FILE}, {source.key}.columns: unknown key {name}, which no cube uses "
                    f"as a detail.{hint} Our name comes first, then the file's. "
                    f"Ours are: {', '.join(ours)}."
                )


def _used(cubes: Sequence[CubePlan], relation: str) -> set[str]:
    dimensions = [each for cube in cubes for each in [*cube.used, cube.of] if each]
    return {each.column for each in dimensions if each.relation == relation}
