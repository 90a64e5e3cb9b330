"""Refuse the cubes that are too fine to release."""

from lexiscube.errors import Refusal
from lexiscube.plan.cubes import CubePlan
from lexiscube.plan.dimensions import DURATION, fold
from lexiscube.plan.maps import MapPlan
from lexiscube.plan.release.variables import sensitive_role
from lexiscube.study import STUDY_FILE
from lexiscube.study.release import Disclosure


def check_crossing(cube: CubePlan, rules: Disclosure, areas: list[str]) -> None:
    """Sections and cells may meet no periods, causes or details, and only a few covariates.

    A dimension in `where` counts as crossed: one cube for each of its values would be the crossing.
    """
    used = [*cube.dimensions, *(each.dimension for each in cube.filters)]
    named = {
        role: list(
            {fold(each.name): each.name for each in used if sensitive_role(each) == role}.values()
        )
        for role in ("section", "cell", "cause", "detail", "covariate")
    }
    places = named["section"] + named["cell"]
    if not places:
        return
    scales = {name for name, scale in cube.scales.items() if scale.is_crossed or scale.kept}
    covariates = named["covariate"]
    if "period" in scales:
        crossed, mend = "period", "the periods into one, by taking period out"
    elif {"age", "cohort"} <= scales:
        crossed = "age and cohort, which together tell the period"
        mend = "the cohorts into one, by taking cohort out"
    elif named["cause"]:
        crossed = named["cause"][0]
        mend = f"the causes into one, by taking {crossed} out"
    elif apart := [*named["detail"], *scales & {DURATION}]:
        crossed, mend = apart[0], f"all the values of {apart[0]} into one, by taking it out"
    elif len(covariates) > rules.max_covariates:
        crossed = (
            f"{len(covariates)} covariates ({', '.join(covariates)}), "
            f"where the limit is {rules.max_covariates}"
        )
        mend = f"all the categories of {covariates[-1]} into one, by taking it out"
    else:
        return
    larger = f"a larger area ({', '.join(areas)})" if areas else "a larger area of inputs.sections"
    raise Refusal(
        f"{STUDY_FILE}, release.cubes: {cube.name} is too fine to release. It crosses {places[0]} "
        f"with {crossed}.\nIn cubes.{cube.name}, merge {mend} of `by` and `where`; or merge the "
        f"places, by putting {larger} instead of {places[0]}. Or leave the cube out of the release."
    )


def map_crossing_notice(plan: MapPlan) -> str | None:
    """A map shows no counts, so it may cross what a cube may not. It still hints at them."""
    if not (plan.cube and plan.area):
        return None
    used = [plan.area, *(each.dimension for each in plan.cube.filters)]
    roles, periods = set(map(sensitive_role, used)), plan.cube.scales.get("period")
    crossed = ["periods"] * bool("period" in plan.given.by or (periods and periods.kept))
    crossed += ["causes of death"] * ("cause" in roles)
    if not (crossed and roles & {"section", "cell"}):
        return None
    return (
        f"maps.{plan.name} is released, and crosses "
        f"{'cells' if 'cell' in roles else 'sections'} with {' and '.join(crossed)}, which no "
        "released cube may. A high estimate in a small place can disclose one person's event. Use "
        "larger areas, or have your confidentiality officer look at the map."
    )
