"""The reference for events of every kind: each life is lived day by day, in the order of the day.

It remembers what has happened so far, and knows nothing of episodes, clocks or moments.
"""

from calendar import isleap
from collections import Counter
from dataclasses import dataclass, field
from datetime import date, timedelta

from register.day_by_day import OPEN, Life, age_on, death_of, latest, with_day_between

TOWNS = {"A": "north", "B": "north", "C": "south"}
CLOCKS = ("birth", "entry", "exit", "cancer", "marriage", "town", "marital")


@dataclass
class EventfulLife(Life):
    events: list[tuple[date, str, str]] = field(default_factory=list)
    """The date, the name and the site."""
    history: list[tuple[date, str]] = field(default_factory=list)
    marital: str = ""
    """Before the history's first row."""


class Walker:
    """Counts, in each state, the half-days lived (under None) and the events (under their name)."""

    def __init__(self, life, first_day, last_day):
        self.life, self.first_day, self.last_day = life, first_day, last_day
        self.stays = [with_day_between(stay, life.stays) for stay in life.stays]
        self.death = death_of(life) or OPEN
        self.section, self.marital, self.parity = None, life.marital or "unknown", 0
        self.latest, self.tally = {}, Counter()

        earlier = {day for stay in self.stays for day in (stay.start, stay.end) if day}
        earlier |= {row[0] for row in (*life.deliveries, *life.events, *life.history)}
        window = {first_day + timedelta(days=n) for n in range((last_day - first_day).days + 1)}
        for self.day in sorted(earlier | window):
            if life.born <= self.day <= min(self.death, last_day):
                self.live_the_day()

    def stay_among(self, stays):
        stay = latest(stays)
        return stay if stay and (stay.end or OPEN) >= self.day else None

    def live_the_day(self):
        day, life = self.day, self.life
        noon = self.stay_among(stay for stay in self.stays if stay.start <= day)
        morning = self.stay_among(stay for stay in self.stays if stay.start < day)
        has_moved = noon and morning and TOWNS[morning.section] != TOWNS[noon.section]
        marital = max((value for when, value in life.history if when == day), default="")
        if self.marital == "unknown" and (day == self.first_day or (noon and not morning)):
            self.marital = marital or "unknown"
        if day in (self.first_day, life.born):
            morning = noon
        self.section = morning and morning.section
        self.count(None)

        if noon and not morning:
            self.section = noon.section
            self.happen("entry")
        elif has_moved and day == self.first_day:
            self.latest["town"] = day
        elif has_moved:
            self.happen("town", to_section=noon.section, to_town=TOWNS[noon.section])
        self.section = noon and noon.section

        own = sorted({(name, site) for when, name, site in life.events if when == day})
        for name, site in own:
            # Events of other kinds on this day have no order, so their clocks have all started.
            others = {other: day for other, _ in own if other != name}
            self.count(name, self.latest | others, site=site)
            self.latest[name] = day

        born = [n for when, n in life.deliveries if when == day and n]
        for n_born in born:
            self.count("birth", n=n_born, litter=str(n_born))
        if born:
            self.latest["birth"], self.parity = day, self.parity + sum(born)
        if day == self.death:
            self.happen("death")
            return
        if noon and noon.end == day:
            if noon.reason == "exit":
                self.happen("exit")
            if not (day == self.last_day and noon.reason == "censored"):
                self.section = None

        if marital not in ("", self.marital):
            if self.marital != "unknown" or (self.section and day >= self.first_day):
                self.happen("marital", to_marital=marital)
            self.marital = marital
        self.count(None)

    def happen(self, event, **details):
        self.count(event, **details)
        self.latest[event] = self.day

    def count(self, event, clocks=None, n=1, **details):
        if self.section and self.day >= self.first_day:
            clocks, day = clocks or self.latest, self.day
            durations = tuple(age_on(clocks[x], day) if x in clocks else None for x in CLOCKS)
            state = (self.section, self.marital, min(self.parity, 3), age_on(self.life.born, day))
            details = tuple(details.items()) + ((("month", str(day.month)),) if event else ())
            self.tally[event, state, day.year, durations, details] += n

    def rows(self):
        """Yield each event's name or None, its state, and its weighted count or years."""
        for (event, state, year, durations, details), n in self.tally.items():
            named = dict(zip(("section", "marital", "parity", "age"), state, strict=True))
            named |= dict(details)
            named |= {"town": TOWNS[state[0]], "period": year, "sex": self.life.sex}
            named |= {
                "who": self.life.person_id,
                "since": dict(zip(CLOCKS, durations, strict=True)),
            }
            yield event, named, self.life.weight * n / (1 if event else 2 * (365 + isleap(year)))
