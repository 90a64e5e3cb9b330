"""The tables that cubes ask for, and the refusals that the study alone can show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import fold
from lexiscube.plan.indicators.balance import BALANCE
from lexiscube.plan.indicators.companions import source_cube, with_cubes
from lexiscube.plan.indicators.cumulated_fertility import CUMULATED_FERTILITY
from lexiscube.plan.indicators.declaration import Design, Indicator, Unsuited
from lexiscube.plan.indicators.fertility_table import FERTILITY_TABLE
from lexiscube.plan.indicators.gap import GAP
from lexiscube.plan.indicators.infant_mortality import INFANT_MORTALITY
from lexiscube.plan.indicators.life_table import LIFE_TABLE
from lexiscube.plan.indicators.ratios import RATIOS
from lexiscube.plan.indicators.standardised_rates import STANDARDISED_RATES
from lexiscube.plan.indicators.state_table import STATE_TABLE
from lexiscube.plan.measures import Words
from lexiscube.study import STUDY_FILE, Study
from lexiscube.study.cubes import Cube

INDICATORS = (
    LIFE_TABLE,
    GAP,
    FERTILITY_TABLE,
    CUMULATED_FERTILITY,
    STATE_TABLE,
    STANDARDISED_RATES,
    INFANT_MORTALITY,
    RATIOS,
    BALANCE,
)

MODELS = ("life_tables", "fertility_tables", "standardised_rates", "indicator_gaps")
"""The views of all cubes together in the schema `indicators`."""


@dataclass(frozen=True)
class IndicatorPlan:
    """One table that a cube asks for."""

    indicator: Indicator
    cube: CubePlan
    design: Design
    sources: dict[str, tuple[CubePlan, list[str]]]
    """The cube and the dimensions of each CTE that the macro reads, `cells` first."""

    @property
    def heading(self) -> Words:
        return self.design.heading or self.indicator.heading

    @property
    def as_released(self) -> "IndicatorPlan":
        arguments = self.design.arguments | self.design.released_arguments
        return replace(self, design=replace(self.design, arguments=arguments))

    @property
    def notices(self) -> list[str]:
        key = f"cubes.{self.cube.name}: `{self.indicator.key}`"
        return [f"{key} {text}" for text in self.design.notices]

    @property
    def table(self) -> str:
        """Its name in the schema `indicators`."""
        return self.cube.name + self.indicator.suffix

    @property
    def by(self) -> list[str]:
        """The table's dimensions, in the cube's order."""
        return [name for name in self.cube.by if name in [*self.design.strata, *self.design.kept]]


def with_default_ages(given: Cube) -> Cube:
    """Give a cube with no `ages` the groups that its first indicator wants."""
    offers = [each.default_ages(given) for each in _asked_for(given)]
    return given.model_copy(update={"ages": given.ages or next(filter(None, offers), None)})


def with_companions(study: Study, cubes: Sequence[CubePlan]) -> Study:
    """Add the cubes that the indicators of these ones read."""
    for cube in cubes:
        given = with_default_ages(study.cubes[cube.name])
        for indicator in _asked_for(given):
            study = with_cubes(study, cube.name, indicator.companions(given, cube))
    return study


def plan_indicators(study: Study, cubes: Sequence[CubePlan]) -> list[IndicatorPlan]:
    """List the tables that the cubes ask for, or refuse one that its cube cannot give."""
    by_name = {each.name: each for each in cubes}
    plans = []
    for name, asked in study.cubes.items():
        if asked.standard_population and not asked.standardised_rates:
            raise Refusal(
                f"{STUDY_FILE}, cubes.{name}: nothing uses its standard_population. Add:\n"
                "    standardised_rates: true"
            )
        for indicator in _asked_for(asked):
            try:
                design = indicator.design(asked, by_name[name])
                _check_columns(design)
                sources = _sources(design, by_name[name], by_name, study)
            except Unsuited as lack:
                raise Refusal(f"{STUDY_FILE}, cubes.{name}: `{indicator.key}` {lack}") from None
            plans.append(IndicatorPlan(indicator, by_name[name], design, sources))
    _check_table_names(plans)
    return plans


def _asked_for(given: Cube) -> list[Indicator]:
    return [each for each in INDICATORS if getattr(given, each.key)]


def _sources(
    design: Design, own: CubePlan, cubes: Mapping[str, CubePlan], study: Study
) -> dict[str, tuple[CubePlan, list[str]]]:
    further = {
        name: (source_cube(source, own, cubes, study), source.by)
        for name, source in design.sources.items()
    }
    return {"cells": (own, [*design.strata, *design.within]), **further}


def _check_columns(design: Design) -> None:
    taken = ["reason", *(measure.name for measure in design.measures)]
    for name in [*design.strata, *design.kept]:
        if fold(name) in taken:
            raise Unsuited(
                f"already has a column {fold(name)}. Rename the covariate under its input:\n"
                f"    columns: {{my_{fold(name)}: {name}}}"
            )


def _check_table_names(plans: list[IndicatorPlan]) -> None:
    taken = set(MODELS)
    for plan in plans:
        if plan.table.casefold() in taken:
            raise Refusal(
                f"{STUDY_FILE}, cubes.{plan.cube.name}: there is already a table called "
                f"indicators.{plan.table}. Rename the cube."
            )
        taken.add(plan.table.casefold())
