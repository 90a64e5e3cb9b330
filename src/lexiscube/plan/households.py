"""The variables that a census gives its members through the rest of their household."""

from collections.abc import Iterable, Mapping

from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import fold

_OF_KINSHIP = ("household_type", "lives_with_partner")
_OF_PEOPLE = ("persons", "stays", "snapshots", "histories")


def household_variables(census: str, readings: Mapping[str, Reading]) -> dict[str, str | None]:
    """Name those of a census, each with the partner's column that it copies, if it does.

    A column of that name, in the census or the register, is what the user means by it.
    """
    reading = readings[census]
    if not reading.columns & {"dwelling_id", "household_id"}:
        return {}
    variables: dict[str, str | None] = {"household_size": None}
    if "relationship" in reading.columns:
        variables |= dict.fromkeys(_OF_KINSHIP)
        variables |= {f"partner_{name}": covariate_column(name) for name in reading.covariates}
    given = [reading, *(readings[kind] for kind in _OF_PEOPLE if kind in readings)]
    taken = {fold(name) for each in given for name in each.covariates}
    return {name: copied for name, copied in variables.items() if fold(name) not in taken}


def census_variables(readings: Mapping[str, Reading]) -> dict[str, dict[str, str | None]]:
    censuses = [name for name, each in readings.items() if each.source.kind == "census_records"]
    return {name: household_variables(name, readings) for name in censuses}


def household_columns(
    readings: Mapping[str, Reading], used: Iterable[str]
) -> dict[str, dict[str, str | None]]:
    """For each of the ``used`` columns that is one, the censuses that need it worked out."""
    columns: dict[str, dict[str, str | None]] = {}
    for census, variables in census_variables(readings).items():
        for name, copied in variables.items():
            columns.setdefault(covariate_column(name), {})[census] = copied
    return {column: columns[column] for column in sorted(columns.keys() & set(used))}
