"""The plan of each own-children list: its columns found, and its mortality within the table."""

import csv
from collections.abc import Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal, suggestion
from lexiscube.location import project_folder
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import fold
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.own_children import Conditions, HouseholdList
from lexiscube.study.release import chosen

COEFFICIENTS = "seeds/own_children/mortality_coefficients.csv"
HEAD = "head_"
CODED_COLUMNS = ("relationship", "marital_status")
RELEASED_DIMENSIONS = ("year", "smoothing", "without")


@dataclass(frozen=True)
class Column:
    name: str
    column: str
    """Its name in inputs.household_lists."""
    is_of_head: bool = False
    """Whether everyone takes the value of their household's head."""


@dataclass(frozen=True)
class Condition:
    column: Column
    kept: list[str]


@dataclass(frozen=True)
class ListPlan:
    name: str
    last_year: int | None
    households_within: list[Column]
    by: list[Column]
    women_left_out: dict[str, list[Condition]]
    """By the name under `without`."""
    children_left_out: dict[str, list[Condition]]
    covariates: list[str]
    """The covariates that any of these needs."""


def plan_lists(study: Study, readings: Mapping[str, Reading]) -> list[ListPlan]:
    released = chosen(study.release.own_children, study.own_children) if study.release else []
    for name, given in study.own_children.items():
        place = f"{STUDY_FILE}, own_children.{name}"
        _check_mortality(given, f"{place}.mortality")
        if name in released and given.date is None:
            raise Refusal(f"{place}: a released list needs its date. Add, say:\n    date: 1841")
    return [_plan(name, given, readings[name]) for name, given in study.own_children.items()]


class _Columns:
    """Finds a list's columns, and remembers which were asked for."""

    def __init__(self, reading: Reading) -> None:
        self._place = f"{STUDY_FILE}, {reading.source.key}"
        coded = [name for name in CODED_COLUMNS if name in reading.columns]
        self._available = {name: name for name in ("file", *coded)} | {
            fold(name): covariate_column(name) for name in reading.covariates
        }
        self._covariates = set(map(covariate_column, reading.covariates))
        self._used: set[str] = set()

    @property
    def used_covariates(self) -> list[str]:
        return sorted(self._used & self._covariates)

    def find(self, name: str, key: str, allows_head: bool = True) -> Column:
        is_of_head = allows_head and fold(name) not in self._available
        column = self._available.get(fold(name).removeprefix(HEAD if is_of_head else ""))
        if column is None:
            raise Refusal(
                f"{self._place}.{key}: there is no column called {name}."
                f"{suggestion(name, self._available)}\n"
                f"Those available are: {', '.join(self._available)}."
            )
        self._used.add(column)
        return Column(name.strip(), column, is_of_head)

    def conditions(self, given: Conditions, key: str) -> list[Condition]:
        return [
            Condition(self.find(name, key), [value.strip() for value in values])
            for name, values in given.items()
        ]


def _plan(name: str, given: HouseholdList, reading: Reading) -> ListPlan:
    _check_crossing(given.by, f"{STUDY_FILE}, own_children.{name}.by")
    columns = _Columns(reading)
    return ListPlan(
        name=name,
        last_year=given.last_year,
        households_within=[
            columns.find(each, "households_within", allows_head=False)
            for each in given.households_within
        ],
        by=[columns.find(each, "by") for each in given.by],
        women_left_out={
            label: columns.conditions(left_out.women, f"without.{label}.women")
            for label, left_out in given.without.items()
            if left_out.women
        },
        children_left_out={
            label: columns.conditions(left_out.children, f"without.{label}.children")
            for label, left_out in given.without.items()
            if left_out.children
        },
        covariates=columns.used_covariates,
    )


def _check_crossing(by: list[str], place: str) -> None:
    folded = [fold(name) for name in by]
    for name in folded:
        if folded.count(name) > 1:
            raise Refusal(f"{place}: {name} is given twice. Keep one.")
        if name in RELEASED_DIMENSIONS:
            raise Refusal(
                f"{place}: the estimates already have a {name}. Rename the column:\n"
                f"    columns: {{my_{name}: {name}}}"
            )


def _check_mortality(given: HouseholdList, place: str) -> None:
    if given.mortality is None or given.mortality.e0 is None:
        return
    # It loads numpy, which few plans need.
    from lexiscube.own_children.mortality import N_TABLE_YEARS, CoefficientTable

    e0, q0 = given.mortality.e0, given.mortality.q0
    with (project_folder() / COEFFICIENTS).open(encoding="utf-8", newline="") as file:
        table = CoefficientTable.of(csv.DictReader(file))
    low, high = table.q0_range(e0)
    if not table.e0[0] <= e0 <= table.e0[-1]:
        limit = f"an e0 from {table.e0[0]:g} to {table.e0[-1]:g}, not {e0:g}"
    elif q0 is not None and not low <= q0 <= high:
        limit = f"a q0 from {low:g} to {high:g} per thousand where e0 is {e0:g}, not {q0:g}"
    elif given.years > N_TABLE_YEARS:
        limit = f"at most {N_TABLE_YEARS} `years`, not {given.years}"
    else:
        return
    raise Refusal(
        f"{place}: the table of coefficients covers {limit}. Outside it, give a life table with "
        "the columns age, Lx_children and Lx_women:\n    mortality: {life_table: life_table.csv}"
    )
