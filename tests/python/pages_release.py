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
EXPECTANCY = [("life_expectancy", "Esperanza de vida", "Life expectancy", "años", "years", 1)]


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
        expectancies = [
            (sex, age, 80 + len(sex) / 2 - 0.85 * int(age), "published")
            for sex, age in keys(made_up.SEX, ages)
        ]
        add("lives", [made_up.SEX, ages], EXPECTANCY, expectancies, "life_table")
        dimensions = [PARISH, LIST_YEAR, SMOOTHING]
        add("parish", dimensions, LIST_MEASURES, list_rows(), "own_children", (MARKUP, MARKUP))

        dots = made_up.map_rows("ratio", "_T", "_T", "local_bootstrap")
        layers = [("_T", "_T", "local_bootstrap")]
        made_up.add_map(connection, "towns", "ratio", None, layers, pa.Table.from_pylist(dots))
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
        connection.execute("update release._areas set label_en = ? where code = '04100'", [MARKUP])
    return path
