"""The variables that a release labels, merges and nests."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.dimensions import AT_CENSUS, CAUSES, DURATION, SCALES, Dimension, Role, fold
from lexiscube.plan.households import census_variables
from lexiscube.plan.lists import CODED_COLUMNS
from lexiscube.plan.measures import Words
from lexiscube.plan.release.products import Axis, words
from lexiscube.readers import Reading, covariate_column
from lexiscube.readers.names import area_column
from lexiscube.study import STUDY_FILE
from lexiscube.study.release import Merges, Release

USUAL_AREAS = ("municipality", "planning_unit", "province")


def sensitive_role(dimension: Dimension) -> Role:
    """A covariate that is named like a place is protected as one."""
    if dimension.role == "covariate" and dimension.column == covariate_column("section"):
        return "section"
    if dimension.role == "covariate" and dimension.column in map(covariate_column, USUAL_AREAS):
        return "area"
    return dimension.role


@dataclass(frozen=True)
class Label:
    variable: str
    """`dimension` for the name of a variable, which is then the code."""
    code: str
    position: int
    text: Words | None


class Variables:
    """Resolves the names in `labels`, `merge` and `hierarchy`. A misspelt one is refused."""

    def __init__(self, release: Release, readings: Mapping[str, Reading]) -> None:
        self._release = release
        covariates = [name for reading in readings.values() for name in reading.covariates]
        covariates += [name for each in census_variables(readings).values() for name in each]
        listed = [each for each in readings.values() if each.source.kind == "household_lists"]
        covariates += [name for each in listed for name in CODED_COLUMNS if name in each.columns]
        self._known = {fold(name): covariate_column(name) for name in covariates}
        self._known |= {name: name for name in ("sex", "section", *CAUSES, *SCALES)}
        self._known = {name: name for name in (DURATION, "month")} | self._known
        outlined = [x.source.key for x in readings.values() if x.source.kind == "boundaries"]
        names = [key.removeprefix("boundaries.") for key in outlined]
        self._known |= {fold(name): area_column(name) for name in names}
        self._known |= {"without": "without"} if listed else {}
        areas = readings["sections"].covariates if "sections" in readings else []
        self._areas = {fold(name): covariate_column(name) for name in areas}
        self._merges = self.merges(release.merge, "release.merge")
        self._holders = dict(map(self._nested_pair, release.hierarchy.items()))
        for variable in self._holders:
            self.levels(variable)

    @property
    def nestings(self) -> list[tuple[str, str]]:
        """Each variable of the hierarchy, with each larger one that holds it."""
        return [(variable, level) for variable in self._holders for level in self.levels(variable)]

    @property
    def areas(self) -> dict[str, str]:
        """The columns of `sections` that are known to be areas, and so may be named on maps."""
        known = {variable for pair in self._holders.items() for variable in pair}
        known = known or set(map(covariate_column, USUAL_AREAS))
        return {name: each for name, each in self._areas.items() if each in known}

    def merged(self, variable: str) -> list[tuple[str, str]]:
        """List the categories that the whole release merges, each with its new name."""
        return self._merges.get(variable, [])

    def axis(self, dimension: Dimension, own_merges: Mapping[str, list[tuple[str, str]]]) -> Axis:
        variable = dimension.column or "cell"
        is_place = dimension.role in ("area", "section", "cell")
        is_from_census = dimension.relation in AT_CENSUS
        qualifier = "at_census" if is_place and is_from_census else None
        return Axis(
            dimension.name,
            variable,
            dimension.role,
            qualifier="of_destination" if dimension.is_destination else qualifier,
            merges=own_merges.get(variable, self.merged(variable)),
            levels=self.levels(variable) if dimension.role != "covariate" else [],
        )

    def merges(self, given: Merges, key: str) -> dict[str, list[tuple[str, str]]]:
        merges = {}
        for name, groups in given.items():
            if fold(name) in SCALES:
                raise Refusal(
                    f"{STUDY_FILE}, {key}: {name} is grouped by the cube itself. Give the cube "
                    "wider `ages`, `periods`, `cohorts` or `parities`."
                )
            merges[_find(name, self._known, key)] = [
                (old.strip(), new.strip()) for new, olds in groups.items() for old in olds
            ]
        _check_once(given, key)
        return merges

    def labels(self) -> list[Label]:
        _check_once(self._release.labels, "release.labels")
        labels = []
        for name, given in self._release.labels.items():
            variable = _find(name, self._known, "release.labels")
            if given.label:
                labels.append(Label("dimension", variable, 0, words(given.label)))
            labels += [
                Label(variable, code.strip(), position, words(text))
                for position, (code, text) in enumerate(given.categories.items(), 1)
            ]
        return labels

    def levels(self, variable: str) -> list[str]:
        """List the variables above one in the hierarchy, the largest first."""
        chain = [variable]
        while holder := self._holders.get(chain[0]):
            if holder in chain:
                raise Refusal(
                    f"{STUDY_FILE}, release.hierarchy: it goes round in a circle. "
                    "Give each area the larger one that holds it, as in {municipality: province}."
                )
            chain.insert(0, holder)
        return chain[:-1]

    def _nested_pair(self, pair: tuple[str, str]) -> tuple[str, str]:
        if tuple(map(fold, pair)) == CAUSES:
            return CAUSES
        key = "release.hierarchy"
        smaller = _find(pair[0], {"section": "section", **self._areas}, key)
        return smaller, _find(pair[1], self._areas, key)


def _find(name: str, known: Mapping[str, str], key: str) -> str:
    if fold(name) not in known:
        raise Refusal(
            f"{STUDY_FILE}, {key}: there is no variable called {name}.{suggestion(name, known)}\n"
            f"Those that can go here are: {', '.join(known) or 'none'}."
        )
    return known[fold(name)]


def _check_once(names: Iterable[str], key: str) -> None:
    folded = [fold(name) for name in names]
    for name in folded:
        if folded.count(name) > 1:
            raise Refusal(f"{STUDY_FILE}, {key}: {name} is given twice. Keep one.")
