"""One study with every kind of map: from a register, from counts, and from next to nothing."""

from collections import Counter
from datetime import date, timedelta

import known_maps as known
import numpy as np
import pandas as pd
from register.day_by_day import Life, Stay, tally
from studies import write_study

FIRST_DAY, LAST_DAY = date(2019, 12, 1), date(2020, 1, 31)
# Each section is one cell, and each row of four is a town.
SECTIONS = {f"s{row}{column}": (250 * column, 250 * row) for row in range(3) for column in range(4)}
WEIGHT = 10
# By period, that of the covariate `poor`.
EFFECTS = {1: 0.8, 2: -0.5}

STUDY = """
window: {start: 2019-12-01, end: 2020-01-31}
crs: EPSG:25830
inputs: {stays: stays.csv, births: births.csv, sections: sections.csv}
censuses:
  whole: {file: whole.csv, date: 2019-12-01}
  sample: {file: sample.csv, date: 2019-12-01}
populations:
  counted: {design: prospective, census: whole}
  sampled: {design: prospective, census: sample}
cubes:
  fallen: {event: death, by: [cause_group, age, town, period, cell_250m], ages: [20, 35, 50]}
  moved: {event: change, of: section, by: [town, to_section]}
  born: {event: birth, by: [sex, age, cell_250m], ages: [20, 30, 40]}
maps:
  of_cube: {cube: fallen, areas: town, neighbours: towns.csv}
  moves: {cube: moved, areas: town, neighbours: towns.csv}
  banded: {cube: fallen, cell_size: 250, by: [age_band], age_bands: [0, 35]}
  of_births: {cube: born, indicator: fertility, cell_size: 250, by: [sex]}
  of_register: {indicator: fertility, cell_size: 250, by: [sex], ages: [20, 30, 40]}
  explained:
    counts: {file: explained.csv, columns: {poor: POBRES}}
    neighbours: touching.csv
    by: [period, age_band]
    age_bands: {breaks: [0, 65]}
    covariates: [poor, "Height {{ m }}'s"]
  first_births: {event: first_birth, cell_size: 250, by: [sex, period], ages: [20, 30, 40]}
  pooled_periods: {event: birth, cell_size: 250, ages: [20, 30, 40], periods: [2019, 2020, 2021]}
  deaths: {event: death, population: counted, place: census, cell_size: 250, ages: [20, 35, 50]}
  weighted: {event: death, population: sampled, place: census, cell_size: 250, ages: [20, 35, 50]}
  towns: {event: death, areas: town, neighbours: towns.csv}
  exits: {event: exit, cell_size: 250}
  field: {counts: field.csv, cell_size: 250}
  children: {indicator: fertility, counts: children.csv, cell_size: 250}
  odd: {counts: odd.csv, neighbours: pairs.csv, by: [period]}
  odd_children:
    {indicator: fertility, counts: odd_children.csv, cell_size: 250, by: [period],
     ages: [20, 30, 40]}
"""
# Period by period: no events; one area; an island, an empty area and an unplaced one; no x and y.
ODD = """
period,area_id,x,y,observed,exposure
1,a,0,0,0,10
1,b,9,0,0,10
2,a,0,0,3,10
3,a,0,0,3,10
3,b,9,0,1,30
3,island,50,50,2,10
3,empty,0,9,0,0
3,unplaced,,,2,30
4,unplaced,,,2,30
"""
PAIRS = "area_id,neighbour_id\na,b\nb,a\na,empty\nunplaced,a\na,nowhere\n"
# No births; one cell; fewer complete cells than clusters; nobody aged 30.
ODD_CHILDREN = """
period,area_id,x,y,age,observed,exposure
1,a,0,0,20,0,10
1,a,0,0,30,0,10
1,b,250,0,20,0,10
2,a,0,0,20,1,10
2,a,0,0,30,1,10
3,a,0,0,20,1,10
3,a,0,0,30,2,40
3,b,250,0,20,2,20
3,b,250,0,30,1,20
3,gap,0,250,20,1,10
4,a,0,0,20,1,10
4,b,250,0,20,1,10
"""


def draw_lives():
    """Women who may give birth, move and die within the two months."""
    rng = np.random.default_rng(0)
    lives = []
    for number in range(150):
        moved, delivered, died = (
            FIRST_DAY + timedelta(int(day)) for day in rng.integers([2, 2, 45], [40, 44, 60])
        )
        first, second = rng.choice(list(SECTIONS), 2, replace=False)
        last = (died, "death") if rng.random() < 0.4 else (None, "censored")
        stays = [Stay(date(2015, 1, 1), moved, "move", first), Stay(moved, *last, second)]
        deliveries = [(date(2016, 5, 5), 1)] * (rng.random() < 0.3)
        deliveries += [(delivered, 1 + (rng.random() < 0.2))] * (rng.random() < 0.5)
        born = date(1977, 1, 1) + timedelta(int(rng.integers(7500)))
        lives.append(Life(f"p{number}", "female", born, 1, "", stays, deliveries))
    return lives


def standardise(lives, area, group, kind):
    """Observed and expected events by hand. `group` gives a state's reference group, or None."""
    years, events = Counter(), Counter()
    for life in lives:
        lived, deaths, births = tally([life], FIRST_DAY, LAST_DAY)
        counted = {"death": deaths, "birth": births, "delivery": dict.fromkeys(births, 1)}[kind]
        for totals, amounts in ((years, lived), (events, counted)):
            for state, amount in amounts.items():
                if (key := group(dict(state))) is not None:
                    totals[area(life, dict(state)), key] += amount

    def rate(key):
        n_events, time = (
            sum(n for (_, each), n in of.items() if each == key) for of in (events, years)
        )
        return n_events / time

    observed, expected = Counter(), Counter()
    for place, key in years:
        observed[place] += events[place, key]
        expected[place] += years[place, key] * rate(key)
    return {place: (float(observed[place]), float(expected[place])) for place in expected}


def cell_of(section):
    x, y = SECTIONS[section]
    return f"CRS25830RES250mN{4_100_000 + y}E{300_000 + x}"


def write_maps(folder, lives):
    write_study(
        folder,
        STUDY,
        odd=ODD,
        pairs=PAIRS,
        odd_children=ODD_CHILDREN,
        towns="area_id,neighbour_id\nt0,t1\nt1,t0\nt1,t2\nt2,t1\n",
        sections="section,town\n" + "".join(f"{each},t{each[1]}\n" for each in SECTIONS),
        whole="person_id\n" + "".join(f"{life.person_id}\n" for life in lives),
        sample="person_id,weight\n" + "".join(f"{life.person_id},{WEIGHT}\n" for life in lives),
        births="mother_id,date,n_live_born\n"
        + "".join(f"{life.person_id},{day},{n}\n" for life in lives for day, n in life.deliveries),
        stays="person_id,sex,birth_date,start_date,end_date,end_reason,section,x,y\n"
        + "".join(
            f"{life.person_id},female,{life.born},{stay.start},{stay.end or ''},{stay.reason},"
            f"{stay.section},{300_010 + SECTIONS[stay.section][0]},"
            f"{4_100_240 + SECTIONS[stay.section][1]}\n"
            for life in lives
            for stay in life.stays
        ),
    )
    rng = np.random.default_rng(0)
    region = known.towns(500, 6, rng)
    truth = known.smooth(region, rng, spread=0.4)
    known.ratio_counts(region, known.events(region, truth, rng)).to_csv(
        folder / "field.csv", index=False
    )
    births, exposure, _ = known.births(region, 1.5 * truth, np.full(len(region), 31), rng)
    known.fertility_counts(region, births, exposure).to_csv(folder / "children.csv", index=False)
    _write_explained(folder, rng)
    return folder


def _write_explained(folder, rng):
    """Two periods of areas with no coordinates, saved with decimal commas. One lacks a value."""
    region = known.graph(80, 30, rng)
    rows = []
    for period, effect in EFFECTS.items():
        poor = rng.random(len(region))
        for age, shift in ((0, -0.1), (40, 0.1), (65, 5)):
            counts = known.ratio_counts(region, known.events(region, np.exp(effect * poor), rng))
            rows.append(counts.assign(period=period, age=age, POBRES=poor + shift))
    rows = (
        pd.concat(rows).assign(**{"Height {{ m }}'s": lambda rows: rows.x}).drop(columns=["x", "y"])
    )
    rows.loc[rows.area_id == "A000007", "POBRES"] = None
    rows.to_csv(folder / "explained.csv", index=False, sep=";", decimal=",")
    ends = ([f"A{number:06}" for number in end] for end in region.geography.pairs.nonzero())
    pairs = pd.DataFrame(dict(zip(("area_id", "neighbour_id"), ends, strict=True)))
    pairs.to_csv(folder / "touching.csv", index=False)


def shuffle(path):
    pd.read_csv(path, dtype=str).sample(frac=1, random_state=0).to_csv(path, index=False)
