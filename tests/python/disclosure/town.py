"""A made-up town whose every stay and event is known, and a study that releases it."""

import random
from dataclasses import dataclass, field
from datetime import date, timedelta

from studies import write_study

SECRET = "the town's secret"
FIRST_DAY, LAST_DAY = date(2000, 1, 1), date(2009, 12, 31)
MUNICIPALITIES = {"01": "Alba", "02": "Alba", "03": "Brezo", "04": "Cala"}
PROVINCES = {"Alba": "North", "Brezo": "North", "Cala": "South"}
CAUSE_GROUPS = {"C50": "neoplasms", "I21": "circulatory", "V01": "external"}

STUDY = """
window: {start: 2000-01-01, end: 2009-12-31}
inputs:
  persons: persons.csv
  stays: stays.csv
  births: births.csv
  deaths: deaths.csv
  sections: sections.csv
cubes:
  deaths:
    event: death
    by: [sex, age, period, education]
    ages: {breaks: [20, 23, 40, 60], open: true}
    periods: [2000, 2004, 2010]
  places: {event: death, by: [municipality, cause_group]}
  births: {event: birth, by: [age, parity], ages: [20, 30, 45], fertility_table: true,
           where: {sex: female}}
  lives: {event: death, by: [education, age], ages: {breaks: [20, 40, 60], open: true},
          life_table: true}
  young: {event: death, by: [education], ages: [20, 24]}
  everyone: {event: death}
  internal: {event: death, by: [section, period]}
release:
  cubes: [deaths, places, births, lives, young, everyone]
  hierarchy: {municipality: province}
  merge: {education: {higher: [Secondary, university]}}
  products:
    lives: {merge: {education: {basic: [primary, _T]}}, title: {es: Vidas, en: Lives}}
  labels:
    education:
      label: {es: Estudios, en: "People's schooling"}
      categories: {primary: {es: Primarios, en: "Primary; or {{ less }}"}, higher: Higher}
    municipality: {categories: {cala: {es: La Cala}}}
    province: {categories: {south: La Cala}}
  microdata:
    open: {fraction: 1, variables: [sex, education], access: public}
    movers: {fraction: 0.25, strata: [sex, section], variables: sex, moves: province}
"""


@dataclass
class Stay:
    start: date
    end: date
    reason: str
    section: str


@dataclass
class Person:
    person_id: str
    sex: str
    born: date
    education: str
    cause: str
    stays: list[Stay] = field(default_factory=list)
    deliveries: dict[date, int] = field(default_factory=dict)

    def age_on(self, day):
        return day.year - self.born.year - ((day.month, day.day) < (self.born.month, self.born.day))


def people():
    rng = random.Random(1)
    return [_person(number, rng) for number in range(900)]


def _person(number, rng):
    # Three doctors are a rare combination, and one category is spelt like a total.
    usual = rng.choices(["primary", "secondary", "university", "_T"], [10, 6, 4, 1])[0]
    person = Person(
        person_id=f"id-{number:04}",
        sex=rng.choice(["female", "male"]),
        born=date(rng.randint(1925, 1979), rng.randint(1, 12), rng.randint(1, 28)),
        education="doctorate" if number < 3 else usual,
        cause=rng.choice(list(CAUSE_GROUPS)),
    )
    start = FIRST_DAY + timedelta(rng.choice([0, 0, rng.randint(1, 900)]))
    while start < LAST_DAY:
        # Some stays last a few days, so that moved dates could change places.
        end = start + timedelta(rng.choice([rng.randint(2, 9), *rng.sample(range(10, 5000), 4)]))
        reason = rng.choice(["move", "exit", "death"]) if end < LAST_DAY else "censored"
        stay = Stay(start, min(end, LAST_DAY), reason, rng.choice(list(MUNICIPALITIES)))
        person.stays.append(stay)
        day = start + timedelta(rng.randint(1, 1500))
        if person.sex == "female" and day < stay.end and person.age_on(day) < 45:
            person.deliveries[day] = rng.choice([1, 1, 1, 1, 2])
        if reason == "death":
            break
        start = stay.end + timedelta(rng.randint(5, 400) if reason == "exit" else 0)
    return person


def write_town(folder, study=STUDY, is_reversed=False):
    town = people()

    def text(header, rows):
        lines = [",".join(map(str, row)) for row in rows]
        return "\n".join([header, *(lines[::-1] if is_reversed else lines)])

    write_study(
        folder,
        study,
        persons=text(
            "person_id,birth_date,sex,education",
            [(one.person_id, one.born, one.sex, one.education) for one in town],
        ),
        stays=text(
            "person_id,start_date,end_date,end_reason,section",
            [(one.person_id, *vars(stay).values()) for one in town for stay in one.stays],
        ),
        births=text(
            "mother_id,date,n_live_born",
            [(one.person_id, *each) for one in town for each in one.deliveries.items()],
        ),
        deaths=text(
            "person_id,date,cause",
            [
                (one.person_id, one.stays[-1].end, one.cause)
                for one in town
                if one.stays[-1].reason == "death"
            ],
        ),
        sections=text(
            "section,municipality,province",
            [(section, name, PROVINCES[name]) for section, name in MUNICIPALITIES.items()],
        ),
    )
    (folder / "secret.key").write_text(SECRET)
    return folder
