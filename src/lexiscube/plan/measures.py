"""A measure: one column of figures, with all that analysts and readers are told about it."""

from dataclasses import dataclass, replace

Words = dict[str, str]
"""The same words by language. Those in the code are model-labelled."""


def both(en: str, es: str) -> Words:
    return {"en": en, "es": es}


@dataclass(frozen=True)
class Measure:
    name: str
    description: str
    """For analysts: the column's comment in the warehouse."""
    label: Words | None = None
    """For readers. A measure with none cannot be released."""
    unit: Words | None = None
    decimals: int = 0
    is_count: bool = False


def with_interval(measure: Measure, short_label: Words | None = None) -> list[Measure]:
    """List a measure and the two bounds of its interval."""
    label = short_label or measure.label or {}
    sides = [
        ("low", "lower", both("lower limit", "límite inferior")),
        ("high", "upper", both("upper limit", "límite superior")),
    ]
    return [measure] + [
        replace(
            measure,
            name=f"{measure.name}_{suffix}",
            description=f"The {side} bound of the interval of {measure.name}.",
            label={language: f"{text}, {limit[language]}" for language, text in label.items()},
        )
        for suffix, side, limit in sides
    ]


YEARS = both("years", "años")
SHARE = both("share", "proporción")
PROBABILITY = both("probability", "probabilidad")
CHILDREN = both("children per person", "hijos por persona")

PERSON_YEARS = Measure(
    "person_years",
    "The time lived in the cell, weighted where the population has weights.",
    both("Person-years", "Personas-año"),
    both("person-years", "personas-año"),
)
TFR = Measure(
    "tfr",
    "The total fertility rate: live births per head over all the ages.",
    both("Total fertility rate", "Número medio de hijos"),
    CHILDREN,
    decimals=3,
)
MEAN_AGE = Measure(
    "mean_age",
    "The mean age at a birth, weighted by the rates.",
    both("Mean age at childbirth", "Edad media al tener los hijos"),
    YEARS,
    decimals=2,
)
SHORT_MEAN_AGE = both("Mean age", "Edad media")
