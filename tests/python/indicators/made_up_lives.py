"""Drawn lives in three towns, and one study of their stocks and of their ratios."""

import random
from datetime import date, timedelta
from itertools import pairwise

from studies import write_study

OPENING, CLOSING, DAY = date(2010, 1, 1), date(2014, 12, 31), timedelta(1)
TOWNS = {"s1": "Alba", "s2": "Alba", "s3": "Brisa", "s4": "Cumbre"}
REGISTER = """
window: {start: 2010-01-01, end: 2014-12-31}
inputs: {persons: persons.csv, stays: stays.csv, sections: sections.csv, births: births.csv}
"""
STUDY = f"""{REGISTER}
censuses:
  c: {{file: census.csv, date: 2011-06-01}}
  everyone: {{file: everyone.csv, date: 2010-05-01}}
populations:
  counted: {{design: prospective, census: c}}
  returning: {{design: prospective, census: everyone, re_entries: true}}
cubes:
  returning: {{stock: 01-01, population: returning, by: [period]}}
  people: {{stock: 01-01, by: [sex, age, period, town], balance: true}}
  march: {{stock: 03-01, by: [age, period], where: {{town: [alba, Brisa]}}, balance: true}}
  parities: {{stock: 01-01, by: [parity], where: {{period: [2015], sex: [female]}}}}
  homes:
    stock: 01-01
    population: counted
    by: [period, household_size, household_type, lives_with_partner, partner_job]
    balance: true
  deaths:
    event: death
    by: [town, age]
    ages: [1, 30, 70]
    reference_rates: {{file: rates.csv, across: period}}
  by_place: {{event: death, by: [place, month], reference_rates: places.csv}}
  published:
    event: death
    counts: table.csv
    exposure: table.csv
    by: [sex]
    reference_rates: {{file: rates.csv, across: period}}
  by_job: {{event: death, population: counted, by: [job], reference_rates: places.csv}}
release:
  cubes: [people, homes, deaths, by_place, by_job, published]
  products: {{published: {{protect: false}}}}
""".replace("births: births.csv", "births: births.csv, deaths: deaths.csv")

# Dwellings, with each member's relationship and job, and what follows for them.
HOMES = [
    [("head", "a", "1 alone no no_partner")],
    [("head", "a", "2 couple yes unknown"), ("wife", "", "2 couple yes a")],
    [("head", "b", "3 couple_with_children yes c"), ("spouse", "c", None), ("son", "", None)],
    [("head", "a", "2 lone_parent no no_partner"), ("child", "", "2 lone_parent no no_partner")],
    [("head", "a", "3 other no no_partner"), ("spouse", "b", None), ("spouse", "c", None)],
]


def rate(sex, age, year):
    return (1 + (sex == "male")) * (2 if age < 25 else 20) * (3 if year >= 2012 else 1)


def draw_lives():
    """Each is a sex, a birth date, a weight and stays, whose dates crowd round the counts."""
    rng = random.Random(1)
    edges = [date(year, month, 1) for year in range(2009, 2017) for month in (1, 3, 8)]
    days = sorted({edge + shift * DAY for edge in edges for shift in (-1, 0, 3)})
    lives = []
    for _ in range(900):
        old = date(rng.choice([1940, 1984, 1988]), 1, 1) + rng.choice([0, 59, 60, 200, 365]) * DAY
        born = rng.choice([old, old, rng.choice(days[:-9])])
        later = [day for day in days if day > born]
        dates = sorted({max(born, days[0])} if rng.random() < 0.7 else set()) + sorted(
            rng.sample(later, rng.randint(1, 4))
        )
        stays, is_away = [], False
        for start, end in zip(dates, [*dates[1:], None], strict=True):
            if is_away:
                is_away = False
                continue
            reason = end and rng.choice(["move", "move", "exit", "censored", "death"])
            stays.append((start, end, reason, rng.choice(list(TOWNS))))
            is_away = reason != "move"
            if reason == "death":
                break
        # A day away is no absence.
        if not any(one[1] + DAY == two[0] for one, two in pairwise(stays)):
            lives.append((rng.choice(["female", "male"]), born, rng.choice([1, 2.5]), stays))
    return lives


LIVES = draw_lives()


def age_on(born, day):
    return day.year - born.year - ((day.month, day.day) < (born.month, born.day))


def runs_on(end, reason):
    return not end or end > CLOSING or (end, reason) == (CLOSING, "censored")


def csv(header, rows):
    lines = (",".join("" if value is None else str(value) for value in row) for row in rows)
    return "\n".join([header, *lines]) + "\n"


def write(folder, study):
    stayers = (n for n, life in enumerate(LIVES) if life[3][-1][0] < date(2011, 1, 1))
    stayers = (n for n in stayers if LIVES[n][3][-1][1] is None)
    # Those with no expected values are in the census alone.
    members = [
        (next(stayers) if found else f"x{home}{line}", home, relationship, job)
        for home, lines in enumerate(HOMES * 5)
        for line, (relationship, job, found) in enumerate(lines)
    ]
    deaths = [(n, stays[-1][1]) for n, (*_, stays) in enumerate(LIVES) if stays[-1][2] == "death"]
    return write_study(
        folder,
        study,
        persons=csv("person_id,sex,birth_date,weight", [(n, *x[:3]) for n, x in enumerate(LIVES)]),
        stays=csv(
            "person_id,start_date,end_date,end_reason,section",
            [(n, *stay) for n, life in enumerate(LIVES) for stay in life[3]],
        ),
        sections=csv("section,town", TOWNS.items()),
        births=csv("mother_id,date,n_live_born", [(n, "2012-01-01", 2) for n in MOTHERS]),
        deaths=csv(
            "person_id,date,place", [(n, day, ["Home", "Ward"][n % 2]) for n, day in deaths]
        ),
        census=csv("person_id,dwelling_id,relationship,job", [*members, members[1]]),
        everyone=csv("person_id", [[n] for n in range(len(LIVES))]),
        rates=csv(
            "Sex,Age,2005,2012",
            [
                (label, group, rate(sex, age, 2005), rate(sex, age, 2012))
                for label, sex in [("Women", "female"), ("Men", "male"), ("Total", "male")]
                for group, age in [("Under 25", 0), ("25 and over", 25)]
            ],
        ),
        places="place,rate_per_1000\nhome,10\nward,30\n",
        table="sex,age,period,n_events,person_years\nmale,20-24,2011,1,1000\nmale,25+,2012,9,500\n",
    )


MOTHERS = [
    n
    for n, (sex, born, _, stays) in enumerate(LIVES)
    if sex == "female" and born.year == 1984 and stays[-1][2] != "death"
]


def keyed(rows):
    return {row[:-1]: row[-1] for row in rows}
