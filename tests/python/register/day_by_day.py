"""The reference: walk each life one half-day at a time, with exact fractions.

It shares no arithmetic with the SQL, and knows nothing of episodes, edges or ticks.
"""

from calendar import isleap
from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from fractions import Fraction

OPEN = date.max


@dataclass(frozen=True)
class Stay:
    start: date
    end: date | None
    reason: str
    section: str


@dataclass
class Life:
    person_id: str
    sex: str
    born: date
    weight: Fraction
    education: str
    stays: list[Stay]
    deliveries: list[tuple[date, int]] = field(default_factory=list)
    death_bulletin: date | None = None


def age_on(born, day):
    birthday = (born.month, born.day)
    if birthday == (2, 29) and not isleap(day.year):
        birthday = (3, 1)
    return day.year - born.year - ((day.month, day.day) < birthday)


def death_of(life):
    in_register = [stay.end for stay in life.stays if stay.reason == "death"]
    return min(in_register) if in_register else life.death_bulletin


def latest(stays):
    """The later start wins; with equal starts, the later end."""
    return max(stays, key=lambda stay: (stay.start, stay.end or OPEN), default=None)


def with_day_between(stay, stays):
    """Someone who has not left lives on in a stay until one that starts the next day."""
    next_start = min((other.start for other in stays if other.start > stay.start), default=None)
    is_touching = stay.end and next_start == stay.end + timedelta(days=1)
    is_unbroken = is_touching and stay.reason not in ("exit", "death")
    return replace(stay, end=next_start) if is_unbroken else stay


def walk(life, first_day, last_day):
    """Yield (state, years lived, deaths, live births) for each half-day and event."""
    death = death_of(life) or OPEN
    stays = [with_day_between(stay, life.stays) for stay in life.stays]
    day = max(first_day, life.born)
    while day <= min(last_day, death):
        begun = [stay for stay in stays if stay.start <= day]
        opens_at_midnight = day in (first_day, life.born)
        morning = latest(stay for stay in begun if stay.start < day or opens_at_midnight)
        noon = latest(begun)
        half_day = Fraction(1, 2 * (365 + isleap(day.year)))
        parity = sum(n for when, n in life.deliveries if when < day)
        n_born = sum(n for when, n in life.deliveries if when == day)

        if morning and (morning.end or OPEN) >= day:
            yield state(life, morning, day, parity), half_day, 0, 0
        if noon and (noon.end or OPEN) >= day:
            yield state(life, noon, day, parity), 0, 0, n_born
            afterwards = state(life, noon, day, parity + n_born)
            if day == death:
                yield afterwards, 0, 1, 0
            elif (noon.end or OPEN) > day or (day == last_day and noon.reason == "censored"):
                yield afterwards, half_day, 0, 0
        day += timedelta(days=1)


def state(life, stay, day, parity):
    return (
        ("sex", life.sex),
        ("education", life.education),
        ("section", stay.section),
        ("age", age_on(life.born, day)),
        ("period", day.year),
        ("cohort", life.born.year),
        ("parity", parity),
    )


def tally(lives, first_day, last_day):
    """Weighted person-years, deaths and births in each state."""
    years, deaths, births = Counter(), Counter(), Counter()
    for life in lives:
        half_days = Counter()
        for where, lived, n_deaths, n_births in walk(life, first_day, last_day):
            if lived:
                half_days[where, lived.denominator] += 1
            if n_deaths:
                deaths[where] += life.weight
            if n_births:
                births[where] += n_births * life.weight
        for (where, in_year), count in half_days.items():
            years[where] += life.weight * Fraction(count, in_year)
    return years, deaths, births
