"""Adds to the made-up release what only the pages show: trends, curves, places, hostile labels."""

import itertools
import math

import duckdb
import made_up_release as made_up
import pyarrow as pa

MARKUP = '<img src=x onerror="document.title=1"></script>'
AGES = [*range(0, 90, 10), 90]
YEARS = range(2002, 2010)
AGE = ("age", "other", "Edad", "Age", [
    made_up.TOTAL,
    *((str(age), "_T", f"{age}-{age + 9}", f"{age}-{age + 9}", age, age + 10) for age in AGES[:-1]),
    ("90", "_T", "90 y más", "90 and over", 90, None),
])  # fmt: skip
PERIOD = ("period", "time", "Periodo", "Period", [
    made_up.TOTAL, *((str(year), "_T", str(year), str(year), year, year + 1) for year in YEARS),
])  # fmt: skip
SECTION = ("section", "geography", "Sección", "Section", [
    (f"{n:04}", None, f"Sección {n}", f"Section {n}") for n in range(400)
])  # fmt: skip
SMOOTHING = ("smoothing", "other", "Suavizado", "Smoothing", [
    (width, None, f"{width} años", f"{width} years") for width in "135"
])  # fmt: skip
PARISH = ("parish", "other", MARKUP, MARKUP, [made_up.TOTAL, ("a&b=c", "_T", MARKUP, MARKUP)])
LIST_YEAR = ("year", "time", "Año", "Year", [
    (str(year), None, str(year), str(year), year, year + 1) for year in range(1830, 1841)
])  # fmt: skip
LIST_MEASURES = [
    *made_up.TFR_MEASURES,
    ("tfr_corrected", "ICF corregido", "Corrected TFR", "hijos por mujer", "children per woman", 3),
    ("mean_age", "Edad media", "Mean age", "años", "years", 1),
]
EXPECTANCY = [
    (f"life_expectancy{end}", "Esperanza de vida", "Life expectancy", "años", "years", 2)
    for end in ("", "_low", "_high")
]
CAUSE = ("cause", "other", "Causa", "Cause", [
    made_up.TOTAL, ("falls", "_T", "Caídas", "Falls"), ("heart", "_T", "Corazón", "Heart"),
    ("1-2", "_T", "1-2", "1-2"),
])  # fmt: skip
FINE_MEASURES = [*made_up.CUBE_MEASURES[:2], (*made_up.CUBE_MEASURES[2][:-1], 3)]
DEATHS_BY_CAUSE = {
    "_T": [16_905, 8_296, 8_611], "falls": [0, 0, 4], "heart": [9_000, 4_000, 5_000],
    "1-2": [39, 19, 20],
}  # fmt: skip
"""For both sexes, women and men, each in 15,037 person-years."""
STANDARDISED = [
    (f"standardised_per_100000{end}", "Tasa estandarizada", "Standardised rate", "x", "x", 1)
    for end in ("", "_low", "_high")
]


def keys(*dimensions):
    return itertools.product(*[[category[0] for category in each[4]] for each in dimensions])


def mortality_rows():
    for sex, age, period in keys(made_up.SEX, AGE, PERIOD):
        if (age, period) == ("90", "2003"):
            yield sex, age, period, None, None, None, "withheld"
            continue
        level = 9 if age == "_T" else 0.2 * math.exp(int(age) / 13)
        rate = level * (1.3 if sex == "male" else 1) * 0.98 ** (int(period.strip("_T") or 0) % 10)
        yield sex, age, period, 100_000, round(100 * rate), round(100 * rate) / 100, "published"


def cause_rows():
    for cause, counts in DEATHS_BY_CAUSE.items():
        for (sex,), n in zip(keys(made_up.SEX), counts, strict=True):
            yield sex, cause, 15_037, n, round(n / 15.037, 3), "published"


def expectancy_rows(ages):
    """Women gain 3.5 years, and men 0.7, which is within their intervals."""
    for sex, age, period in keys(made_up.SEX, ages, PERIOD):
        since = 3 if period == "_T" else int(period) - 2002
        value = {"female": 79.95 + since / 2}.get(sex, 75.02 + since / 10) - 0.8 * int(age)
        yield sex, age, period, value, value - 0.6, value + 0.6, "published"


WHOLE_TABLE = {
    "life_expectancy": (80.25, 80.5, 40.0),
    "life_expectancy_low": (80.05, 80.3, 39.8),
    "life_expectancy_high": (80.45, 80.7, 40.2),
    "survivors": (1, 0.99612, 0.9),
    "probability_of_dying": (0.00388, 0.0965, 1),
    "years_before_death": (0.14, 30.5, 40),
    "dying": (0.00388, 0.09612, 0.9),
    "years_lived": (0.99666, 43.25334, 36),
    "years_remaining": (80.25, 79.25334, 36),
}
EXACT_AGE = ("age", "other", "Edad", "Age", [
    (str(age), None, str(age), str(age), age, end) for age, end in [(0, 1), (1, 45), (45, None)]
])  # fmt: skip
GAP = {"_T": (9, 9, 9), "falls": (-1, 1, None), "heart": (2, 1, 1), "1-2": (1, 2, 1)}
"""By cause, at each of those ages."""


def write_indicator_warehouse(folder):
    """A release with a whole life table, a gap and a state table."""
    path = made_up.write_warehouse(folder)
    with duckdb.connect(path) as connection:

        def add(kind, dimensions, names, rows):
            measures = [(name, name, name, "años", "years", 5) for name in names]
            rows = [(*row, "withheld" if row[-1] is None else "published") for row in rows]
            made_up.add_table(connection, kind, dimensions, measures, rows, kind)

        ages = [age for (age,) in keys(EXACT_AGE)]
        rows = list(zip(ages, *WHOLE_TABLE.values(), strict=True))
        rows = [(sex, *row) for (sex,) in keys(made_up.SEX) for row in rows]
        add("life_table", [made_up.SEX, EXACT_AGE], WHOLE_TABLE, rows)
        rows = [
            (sex, cause, age, GAP[cause][ages.index(age)])
            for sex, cause, age in keys(made_up.SEX, CAUSE, EXACT_AGE)
        ]
        add("gap", [made_up.SEX, CAUSE, EXACT_AGE], ["years"], rows)
        states = [(code, None, code, code) for code in ("single", "married")]
        dimensions = [EXACT_AGE, *((x, "other", x, x, states) for x in ("marital", "to_marital"))]
        add("state_table", dimensions, ["years"], [(*key, 10) for key in keys(*dimensions)])
        connection.execute(
            "alter table release._dimensions add column if not exists is_detail boolean;"
            "update release._dimensions set is_detail = dimension = 'cause'"
        )
    return path


def list_rows():
    for parish, year, width in keys(PARISH, LIST_YEAR, SMOOTHING):
        if int(width) // 2 <= int(year) - 1830 <= 10 - int(width) // 2:
            tfr = round(4 + len(parish) / 5 + math.sin(2 * int(year)) / int(width), 3)
            figures = tfr, tfr - 0.5, tfr + 0.5, round(tfr * 1.3, 3), round(27 + tfr, 1)
            yield parish, year, width, *figures, "published"


def write_warehouse(folder):
    path = made_up.write_warehouse(folder)
    with duckdb.connect(path) as connection:

        def add(name, dimensions, measures, rows, kind="cube", title=None):
            title = title or (f"Tabla {name}", f"Table {name}")
            made_up.add_table(connection, name, dimensions, measures, list(rows), kind, title)

        add("mortality", [made_up.SEX, AGE, PERIOD], made_up.CUBE_MEASURES, mortality_rows())
        connection.execute("update release._tables set position = 0 where table_name = 'mortality'")
        sections = [(code, 1000, n, n, "published") for n, (code,) in enumerate(keys(SECTION))]
        add("sections", [SECTION], made_up.CUBE_MEASURES, sections)
        ages = (*AGE[:4], AGE[4][1:])
        add("lives", [made_up.SEX, ages, PERIOD], EXPECTANCY, expectancy_rows(ages), "life_table")
        for name in ("causes", "births"):
            add(name, [made_up.SEX, CAUSE], FINE_MEASURES, cause_rows())
        rates = [
            (*row[:2], n, 0.8 * n, 1.2 * n, "published") for row in cause_rows() for n in [row[3]]
        ]
        add("adjusted", [made_up.SEX, CAUSE], STANDARDISED, rates, "standardised_rates")
        connection.execute(
            "update release._tables set event = 'birth' where table_name = 'births';"
            "update release._tables set subject = 'causes' where table_name = 'adjusted'"
        )
        dimensions = [PARISH, LIST_YEAR, SMOOTHING]
        add("parish", dimensions, LIST_MEASURES, list_rows(), "own_children", (MARKUP, MARKUP))

        dots = made_up.map_rows("ratio", "_T", "_T", "local_bootstrap")
        layers = [("_T", "_T", "local_bootstrap")]
        made_up.add_map(connection, "towns", "ratio", None, layers, pa.Table.from_pylist(dots))
        wide = pa.Table.from_pylist(
            [
                {"sex": "_T", "period": "_T", "method": "local_bootstrap", "area_id": name}
                | {"x": x, "y": 4_142_250.0, "status": "withheld"}
                for name, x in [("west", 235_750.0), ("astride", 236_500.0)]
            ]
        )
        made_up.add_map(connection, "wide", "ratio", 500, layers, wide)
        curves = [
            ("children", "_T", "_T", cluster, percentile, age, percentile + 50 - abs(age - peak))
            for cluster, peak in [(1, 25), (2, 30), (3, 35)]
            for percentile in (10.0, 30.0, 50.0, 70.0, 90.0)
            for age in range(15, 50, 5)
        ]
        made_up.insert(connection, "release._map_curves", curves)
        connection.execute(
            """
            insert into release._area_cells
            select distinct 'municipality', if(x < 236500, '04013', '04100'), x, y
            from release._map_cells where map = 'tumours'
            """
        )
        connection.execute(
            """
            insert into release._areas
                values ('province', 0, '04', 'Almería', 'Almería', 236500, 4142800, 48);
            insert into release._area_cells select 'province', '04', x, y from release._area_cells;
            alter table release._tables add column period_label text default '2002-2009';
            update release._tables set period_label = '1830-1840' where kind = 'own_children';
            alter table release._maps add column period_label text default '2002-2009';
            alter table release._maps add column expected text default 'by_age';
            """
        )
        connection.execute("update release._areas set label_en = ? where code = '04100'", [MARKUP])
    return path
