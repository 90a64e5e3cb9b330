"""The columns of each kind of input. The models under models/inputs state the same contract."""

from dataclasses import dataclass, replace
from typing import Literal

from lexiscube.readers.names import fold
from lexiscube.study.inputs import Source

Role = Literal["id", "text", "date", "number", "code"]
"""What the reader must settle about a column before SQL can type it."""


@dataclass(frozen=True)
class Kind:
    columns: dict[str, Role]
    required: tuple[str, ...]
    one_of: tuple[str, ...] = ()
    """Columns of which a file needs at least one."""
    has_covariates: bool = False
    also_covariates: tuple[str, ...] = ()
    """Coded columns that cubes can use too, in the file's own spelling."""


IDENTIFIERS: dict[str, Role] = {
    "document_id": "id",
    "given_name": "text",
    "surname_1": "text",
    "surname_2": "text",
    "birth_date": "date",
    "sex": "code",
    "address": "text",
    "postcode": "id",
}
PLACE: dict[str, Role] = {"building_id": "id", "x": "number", "y": "number", "section": "id"}
_LIFE: dict[str, Role] = {"weight": "number", "death_date": "date", "cause": "text"}
_MEMBER: dict[str, Role] = {
    "household_id": "id",
    "line": "number",
    "age": "number",
    "relationship": "code",
    "marital_status": "code",
    "mother_line": "number",
    "weight": "number",
}
_LABELS: dict[str, Role] = dict.fromkeys(("sex", "age", "period", "cohort", "parity"), "text")
_NAMING = ("document_id", "given_name", "surname_1")
_PARENTS = ("mother", "father")

PUBLISHED = ("counts", "exposure", "reference_rates")
"""The kinds that lexiscube.readers.published reads."""

KINDS: dict[str, Kind] = {
    "persons": Kind(
        {"person_id": "id", **IDENTIFIERS, **_LIFE},
        required=("person_id", "birth_date"),
        has_covariates=True,
    ),
    "stays": Kind(
        {
            "person_id": "id",
            "start_date": "date",
            "end_date": "date",
            "end_reason": "code",
            "sex": "code",
            "birth_date": "date",
            **PLACE,
            **_LIFE,
        },
        required=("person_id", "start_date"),
        has_covariates=True,
    ),
    "snapshots": Kind(
        {"person_id": "id", "date": "date", **IDENTIFIERS, **PLACE, **_LIFE, "household_id": "id"},
        required=("person_id", "birth_date"),
        has_covariates=True,
    ),
    "movements": Kind(
        {"person_id": "id", "date": "date", "kind": "code", **PLACE, "household_id": "id"},
        required=("person_id", "date", "kind"),
    ),
    "births": Kind(
        {
            "date": "date",
            "mother_id": "id",
            "father_id": "id",
            "n_live_born": "number",
            "birth_id": "id",
            "record_id": "id",
            "mother_previous_children": "number",
            "father_previous_children": "number",
            **{f"{who}_{name}": role for who in _PARENTS for name, role in IDENTIFIERS.items()},
        },
        required=("date",),
        one_of=tuple(f"{who}_{name}" for name in ("id", *_NAMING) for who in _PARENTS),
        has_covariates=True,
    ),
    "deaths": Kind(
        {"date": "date", "person_id": "id", "record_id": "id", "cause": "text", **IDENTIFIERS},
        required=("date",),
        one_of=("person_id", *_NAMING),
        has_covariates=True,
    ),
    "events": Kind(
        {"date": "date", "event": "text", "person_id": "id", "record_id": "id", **IDENTIFIERS},
        required=("date", "event"),
        one_of=("person_id", *_NAMING),
        has_covariates=True,
        also_covariates=("event",),
    ),
    "histories": Kind(
        {"person_id": "id", "date": "date"}, required=("person_id", "date"), has_covariates=True
    ),
    "buildings": Kind(
        {**PLACE, "street": "id", "number": "id", "block": "id", "settlement": "id"},
        required=("building_id",),
    ),
    "sections": Kind({"section": "id"}, required=("section",), has_covariates=True),
    "census_records": Kind(
        {
            "person_id": "id",
            "record_id": "id",
            "dwelling_id": "id",
            "children_ever_born": "number",
            **IDENTIFIERS,
            **_MEMBER,
            **PLACE,
        },
        required=(),
        one_of=("person_id", *_NAMING),
        has_covariates=True,
        also_covariates=("relationship", "marital_status"),
    ),
    "counts": Kind(
        {**_LABELS, "n_events": "number", "date": "date", "birth_date": "date"},
        required=(),
        has_covariates=True,
    ),
    "exposure": Kind(
        {**_LABELS, "person_years": "number", "n_people": "number"},
        required=(),
        has_covariates=True,
    ),
    "reference_rates": Kind(
        {**_LABELS, "rate_per_1000": "number"}, required=(), has_covariates=True
    ),
    "area_counts": Kind(
        {
            "area_id": "id",
            "observed": "number",
            "expected": "number",
            "exposure": "number",
            "x": "number",
            "y": "number",
            "age": "number",
            "sex": "code",
            "period": "number",
        },
        required=("area_id", "observed"),
        one_of=("expected", "exposure"),
    ),
    "area_neighbours": Kind(
        {"area_id": "id", "neighbour_id": "id"}, required=("area_id", "neighbour_id")
    ),
    "boundaries": Kind({"area_id": "id", "name": "text"}, required=("area_id",)),
    "household_lists": Kind(
        {**_MEMBER, "sex": "code"},
        required=("household_id", "age", "sex", "relationship"),
        has_covariates=True,
    ),
    "own_children_tables": Kind(
        dict.fromkeys(("mother_age", "child_age", "n_children", "n_women"), "number"),
        required=("mother_age", "child_age", "n_children", "n_women"),
    ),
    "life_tables": Kind(
        dict.fromkeys(("age", "lx_children", "lx_women"), "number"),
        required=("age", "lx_children", "lx_women"),
    ),
}


def kind_of(source: Source) -> Kind:
    """Give a source's kind, with the further numbers that the study asks of it."""
    kind = KINDS[source.kind]
    numbers: dict[str, Role] = {fold(name): "number" for name in source.numbers}
    return replace(kind, columns=kind.columns | numbers) if numbers else kind
