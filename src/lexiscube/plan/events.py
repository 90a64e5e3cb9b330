"""The kinds of event. To the models after the register, a kind is a value in register.events."""

from dataclasses import dataclass

from lexiscube.errors import Refusal, suggestion
from lexiscube.plan.measures import PERSON_YEARS, Measure, Words, both
from lexiscube.study import STUDY_FILE


@dataclass(frozen=True)
class EventKind:
    name: str
    heading: Words
    """The start of a released cube's title."""
    counts: tuple[Measure, ...]
    """n_events, and for deliveries the other counts of a cube's cells."""
    rate_label: Words
    details: tuple[str, ...] = ()
    """The dimensions that split its events, and not the time at risk."""
    is_shared_by_parents: bool = False
    """Whether one event counts for both a woman and a man."""
    input: str | None = None
    """The input whose further columns are its details."""

    @property
    def has_destinations(self) -> bool:
        return self.name == "change"

    @property
    def measures(self) -> list[Measure]:
        """The columns of its cubes, after the dimensions."""
        rate = Measure(
            "rate_per_1000",
            "Events per 1,000 person-years; null with no exposure.",
            self.rate_label,
            both("per 1,000 person-years", "por 1.000 personas-año"),
            decimals=3,
        )
        return [PERSON_YEARS, *self.counts, rate]


def _count(name: str, description: str, label: Words, unit: Words) -> Measure:
    weighted = f"{description}, weighted where the population has weights."
    return Measure(name, weighted, label, unit, is_count=True)


_DELIVERIES = both("deliveries", "partos")

DEATH = EventKind(
    "death",
    both("Deaths and death rates", "Defunciones y tasas de mortalidad"),
    (_count("n_events", "Deaths", both("Deaths", "Defunciones"), both("deaths", "defunciones")),),
    both("Death rate", "Tasa de mortalidad"),
    details=("cause", "cause_group"),
    input="deaths",
)
BIRTH = EventKind(
    "birth",
    both("Births and fertility rates", "Nacimientos y tasas de fecundidad"),
    (
        _count(
            "n_events",
            "Live births",
            both("Live births", "Nacimientos"),
            both("births", "nacimientos"),
        ),
        _count(
            "n_deliveries",
            "Deliveries with a live birth",
            both("Deliveries", "Partos"),
            _DELIVERIES,
        ),
        _count(
            "n_multiple_deliveries",
            "Deliveries with several live births",
            both("Multiple deliveries", "Partos múltiples"),
            _DELIVERIES,
        ),
    ),
    both("Fertility rate", "Tasa de fecundidad"),
    is_shared_by_parents=True,
    input="births",
)


def _movement(name: str, heading: Words, label: Words, rate_label: Words) -> EventKind:
    unit = {language: text.lower() for language, text in label.items()}
    return EventKind(name, heading, (_count("n_events", label["en"], label, unit),), rate_label)


BORN = _movement(
    "born",
    both("Children born and birth rates", "Nacidos y tasas de natalidad"),
    both("Children born", "Nacidos"),
    both("Birth rate", "Tasa de natalidad"),
)
ENTRY = _movement(
    "entry",
    both("Entries and immigration rates", "Entradas y tasas de inmigración"),
    both("Entries", "Entradas"),
    both("Immigration rate", "Tasa de inmigración"),
)
EXIT = _movement(
    "exit",
    both("Exits and emigration rates", "Salidas y tasas de emigración"),
    both("Exits", "Salidas"),
    both("Emigration rate", "Tasa de emigración"),
)
CHANGE = _movement(
    "change",
    both("Changes and their rates", "Cambios y sus tasas"),
    both("Changes", "Cambios"),
    both("Rate of change", "Tasa de cambio"),
)

EVENT_KINDS = {kind.name: kind for kind in (DEATH, BIRTH, BORN, ENTRY, EXIT, CHANGE)}
"""Those of any register."""


def event_kind(name: str) -> EventKind:
    """Give the kind of that name. One of the user's own gets plain labels."""
    said = name.replace("_", " ")
    label = both(f"Events ({said})", f"Sucesos ({said})")
    return EVENT_KINDS.get(name) or EventKind(
        name,
        both(f"Events and rates ({said})", f"Sucesos y tasas ({said})"),
        (_count("n_events", "Events", label, both("events", "sucesos")),),
        both("Rate", "Tasa"),
        input="events",
    )


def check_recorded(name: str, key: str, has_own_events: bool) -> None:
    """Refuse an event that no input could hold. ``key`` is its place in study.yml."""
    if name not in EVENT_KINDS and not has_own_events:
        raise Refusal(
            f"{STUDY_FILE}, {key}: there is no event called {name}.{suggestion(name, EVENT_KINDS)} "
            f"A register has {', '.join(EVENT_KINDS)}. For your own, add `events` under inputs."
        )
