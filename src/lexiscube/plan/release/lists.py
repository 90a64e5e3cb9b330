"""Released own-children estimates."""

from dataclasses import replace

from lexiscube.errors import Refusal
from lexiscube.plan.dimensions import fold
from lexiscube.plan.lists import Column, ListPlan
from lexiscube.plan.measures import (
    CHILDREN,
    MEAN_AGE,
    SHORT_MEAN_AGE,
    TFR,
    Measure,
    both,
    with_interval,
)
from lexiscube.plan.release.products import Axis, Product, phrase, words
from lexiscube.plan.release.variables import Variables
from lexiscube.readers import covariate_column
from lexiscube.study import STUDY_FILE
from lexiscube.study.own_children import HouseholdList
from lexiscube.study.release import Disclosure, Wording

HEADING = both(
    "Fertility estimated by the own-children method",
    "Fecundidad estimada con el método de los hijos propios",
)
CORRECTED = Measure(
    "tfr_corrected",
    "The total fertility rate, corrected for the deaths of children and women.",
    both(
        "Total fertility rate corrected for mortality",
        "Número medio de hijos corregido de mortalidad",
    ),
    CHILDREN,
    decimals=3,
)
RATES_HEADING = both("Own-children fertility rates", "Tasas de fecundidad por hijos propios")
RATE = Measure(
    "rate_per_1000",
    "Births per thousand women, before any correction for mortality.",
    both("Fertility rate", "Tasa de fecundidad"),
    both("per 1,000 women", "por 1.000 mujeres"),
    decimals=1,
)
DIAGNOSTICS_HEADING = both("Quality of the household list", "Calidad de la lista de hogares")
DIAGNOSTICS = [
    Measure(
        "percent_unmatched",
        "The percentage of children who are matched to no mother.",
        both("Children not matched to a mother", "Niños sin madre asociada"),
        both("%", "%"),
    ),
    Measure(
        "percent_missing_age",
        "The percentage of people who have no age.",
        both("People with no age", "Personas sin edad"),
        both("%", "%"),
    ),
    Measure(
        "whipple_index_women",
        "Whipple's index of heaping in women's ages.",
        both("Rounding of women's ages", "Redondeo de las edades de las mujeres"),
        both("Whipple's index", "índice de Whipple"),
    ),
]
SHORT_LABELS = {
    CORRECTED.name: both("Corrected total fertility rate", "Número corregido de hijos"),
    MEAN_AGE.name: SHORT_MEAN_AGE,
}


def list_products(
    plan: ListPlan, given: HouseholdList, own: Wording, variables: Variables, rules: Disclosure
) -> list[Product]:
    """The estimates by year; then, for the whole list, its rates by age and its diagnostics."""
    estimates = _estimates(plan, given, own, variables, rules)
    rates = replace(
        estimates,
        product=f"{plan.name}_rates_by_age",
        kind="own_children_rates",
        heading=RATES_HEADING,
        axes=[
            Axis("year", "year", "scale", has_total=False),
            Axis("age", "age", "scale", breaks=list(range(15, 55, 5)), has_total=False),
        ],
        measures=with_interval(RATE) if given.file and given.samples else [RATE],
    )
    diagnostics = replace(
        estimates,
        product=f"{plan.name}_diagnostics",
        kind="own_children_diagnostics",
        heading=DIAGNOSTICS_HEADING,
        axes=[],
        phrases=[phrase("of_list", given.date)],
        measures=DIAGNOSTICS,
        period_label=str(given.date)[:4],
    )
    return [estimates, rates, diagnostics]


def _estimates(
    plan: ListPlan, given: HouseholdList, own: Wording, variables: Variables, rules: Disclosure
) -> Product:
    has_intervals = bool(given.file and given.samples)
    figures = [TFR, *([CORRECTED] if given.mortality else []), MEAN_AGE]
    if has_intervals:
        figures = [
            each for one in figures for each in with_interval(one, SHORT_LABELS.get(one.name))
        ]
    for column in plan.by:
        if (name := fold(column.name)) in ("status", *(each.name for each in figures)):
            raise Refusal(
                f"{STUDY_FILE}, own_children.{plan.name}.by: the released table already has a "
                f"column {name}. Rename yours:\n    columns: {{my_{name}: {name}}}"
            )
    return Product(
        product=plan.name,
        kind="own_children",
        subject=plan.name,
        heading=HEADING,
        title=words(own.title),
        note=words(own.note),
        axes=[
            *(_axis(column, variables) for column in plan.by),
            *([Axis("without", "without", "covariate")] if given.without else []),
            Axis("year", "year", "scale", has_total=False),
            Axis("smoothing", "smoothing", "covariate", has_total=False),
        ],
        phrases=[
            phrase("listed", given.date),
            *([phrase("resampled", f"{100 * given.confidence:g}")] if has_intervals else []),
            phrase("thin_groups", rules.min_people),
        ],
        measures=figures,
        event="birth",
        period_label=_years(plan, given),
    )


def _years(plan: ListPlan, given: HouseholdList) -> str | None:
    if plan.last_year is None:
        return None
    return "-".join(map(str, dict.fromkeys([plan.last_year - given.years + 1, plan.last_year])))


def _axis(column: Column, variables: Variables) -> Axis:
    is_covariate = column.column.startswith("cov_")
    variable = column.column if is_covariate else covariate_column(column.column)
    return Axis(
        column.name,
        variable,
        "covariate",
        qualifier="of_head" if column.is_of_head else None,
        merges=variables.merged(variable),
    )
