"""A small release schema written by hand, with awkward labels, for the exports and the pages."""

import itertools
from pathlib import Path

import duckdb
import pyarrow as pa

CATALOGUE = """
create schema meta;
create table meta.build as select 1 as format_version, true as is_tested;
create schema release;
create table release._study (
    title_es text, title_en text, source_es text, source_en text, notes_es text[], notes_en text[],
    crs text, window_start date, window_end date, languages text[]);
create table release._tables (
    table_name text, position int, kind text, subject text, event text,
    title_es text, title_en text, notes_es text[], notes_en text[]);
create table release._dimensions (
    table_name text, dimension text, position int, role text, label_es text, label_en text);
create table release._categories (
    table_name text, dimension text, code text, position int, parent text, is_total boolean,
    lower_bound int, upper_bound int, label_es text, label_en text);
create table release._measures (
    table_name text, measure text, position int, label_es text, label_en text,
    unit_es text, unit_en text, decimals int);
create table release._maps (
    map text, position int, indicator text, event text, cell_size int,
    title_es text, title_en text, notes_es text[], notes_en text[]);
create table release._map_layers (
    map text, sex text, period text, method text, position int, period_label text,
    morans_i double, p_value double);
create table release._map_cells (
    map text, sex text, period text, method text, area_id text, x double, y double,
    ratio double, ratio_low double, ratio_high double, probability_above_1 double, class text,
    tfr double, tfr_low double, tfr_high double,
    mean_age double, mean_age_low double, mean_age_high double,
    tfr_fifth int, mean_age_fifth int, cluster int, status text);
create table release._map_curves (
    map text, sex text, period text, cluster int, percentile double, age int, rate_per_1000 double);
create table release._labels (variable text, code text, position int, label_es text, label_en text);
create table release._areas (
    level text, level_position int, code text, label_es text, label_en text,
    x double, y double, n_cells int);
create table release._area_cells (level text, code text, x double, y double);
"""
SAMPLE_CATALOGUE = """
create schema if not exists {schema};
create table {schema}._samples (
    sample text, table_name text, position int, unit text, fraction double,
    title_es text, title_en text, notes_es text[], notes_en text[]);
create table {schema}._sample_columns (
    sample text, column_name text, position int, type text, label_es text, label_en text);
create table {schema}._sample_codes (
    sample text, column_name text, code text, position int, label_es text, label_en text);
"""

SOURCE = ("Instituto de Estadística de Ninguna Parte", "Nowhere's Statistical Office")
NOTE = ("Los recuentos llevan ruido; no suman.", "Counts carry noise; they do not add up.")
TITLE = ("Defunciones por nivel de estudios y año", "Deaths by education & year <all>")

# A dimension is (name, role, Spanish, English, categories), and a category is
# (code, parent, Spanish, English[, lower bound, upper bound]).
TOTAL = ("_T", None, "Total", "Total")
SEX = ("sex", "other", "Sexo", "Sex", [
    TOTAL, ("female", "_T", "Mujeres", "Women"), ("male", "_T", "Hombres", "Men"),
])  # fmt: skip
EDUCATION = ("nivel; de \"estudios\"", "other", "Estudios; nivel", "Education", [
    TOTAL,
    ("=1+1", "_T", "=SUMA(A1:A2)", "=SUM(A1:A2)"),
    ("año 1", "_T", 'Sin estudios; "analfabetos", niños', 'None; "illiterate", children'),
    ("ano_1", "_T", "<b>Álgebra</b> & más", "<b>Algebra</b> & more"),
    ("NA", "_T", "No aplicable", "Does not apply"),
])  # fmt: skip
MUNICIPALITY = ("municipality", "geography", "Municipio", "Municipality", [
    TOTAL,
    ("_T_province_04", "_T", "Almería", "Almería"),
    ("04013", "_T_province_04", "Almería (capital)", "Almería (city)"),
    ("04100", "_T_province_04", "Vera", "Vera"),
])  # fmt: skip
PERIOD = ("period", "time", "Periodo", "Period", [
    TOTAL,
    ("2002", "_T", "2002-2005", "2002-2005", 2002, 2006),
    ("2006", "_T", "2006-2009", "2006-2009", 2006, 2010),
])  # fmt: skip
YEAR = ("year", "time", "Año", "Year", [
    (str(year), None, str(year), str(year), year, year + 1) for year in (1838, 1839, 1840)
])  # fmt: skip
CUBE_MEASURES = [
    ("person_years", "Personas-año", "Person-years", "años", "years", 0),
    ("n_events", "Defunciones", "Deaths", "defunciones", "deaths", 0),
    ("rate_per_1000", "Tasa", "Rate", "por mil", "per thousand", 1),
]
TFR_MEASURES = [
    (name, f"ICF{es}", f"TFR{en}", "hijos por mujer", "children per woman", 3)
    for name, es, en in [
        ("tfr", "", ""),
        ("tfr_low", ", mín.", ", low"),
        ("tfr_high", ", máx.", ", high"),
    ]
]

CLASSES = ["low", "moderately_low", "average", "moderately_high", "high"]
LABELS = {
    "sex": [("_T", "Ambos sexos", "Both sexes"), ("female", "Mujeres", "Women"),
            ("male", "Hombres", "Men")],
    "method": [("spatial_model", "Modelo espacial", "Spatial model"),
               ("local_bootstrap", "Bootstrap local", "Local bootstrap"),
               ("local_eb", "Bayes empírico local", "Local empirical Bayes")],
    "class": list(zip(
        CLASSES,
        ["Baja", "Moderadamente baja", "En la media", "Moderadamente alta", "Alta"],
        ["Low", "Moderately low", "Average", "Moderately high", "High"],
        strict=True,
    )),
    "status": [("published", "Publicado", "Published"), ("estimated", "Estimado", "Estimated"),
               ("imputed", "Imputado", "Imputed"),
               ("not_estimable", "No estimable", "Not estimable"),
               ("withheld", "Protegido", "Withheld")],
    "fifth": [(str(n), f"Quintil {n}", f"Fifth {n}") for n in range(1, 6)],
    "column": [
        (name, f"Columna {name}", f"Column {name}")
        for name in (
            "ratio", "ratio_low", "ratio_high", "probability_above_1", "class", "tfr", "tfr_low",
            "tfr_high", "mean_age", "mean_age_low", "mean_age_high", "tfr_fifth", "mean_age_fifth",
            "cluster", "status",
        )
    ],
}  # fmt: skip


def insert(connection, table, rows):
    if rows:
        columns = [list(column) for column in zip(*rows, strict=True)]
        arrow = pa.table(columns, names=[f"c{n}" for n in range(len(columns))])
        connection.from_arrow(arrow).insert_into(table)


def start_release(connection, languages=("es", "en"), crs="EPSG:25830"):
    """Create the catalogue, with nothing released yet."""
    connection.execute(CATALOGUE)
    for schema in ("release", "restricted"):
        connection.execute(SAMPLE_CATALOGUE.format(schema=schema))
    study = ("Región de prueba", "Test region", *SOURCE, [], [], crs, "2002-01-01", "2009-12-31")
    insert(connection, "release._study", [(*study, list(languages))])
    labels = [
        (variable, code, position, es, en)
        for variable, entries in LABELS.items()
        for position, (code, es, en) in enumerate(entries, 1)
    ]
    insert(connection, "release._labels", labels)


def add_table(connection, name, dimensions, measures, rows, kind="cube", title=TITLE):
    """Release ``rows``, each holding the codes, the measures and the status."""
    [(n_tables,)] = connection.execute("select count(*) from release._tables").fetchall()
    notes = [[text] for text in NOTE]
    insert(
        connection, "release._tables", [(name, n_tables + 1, kind, name, "death", *title, *notes)]
    )
    for position, (dimension, role, es, en, categories) in enumerate(dimensions, 1):
        insert(connection, "release._dimensions", [(name, dimension, position, role, es, en)])
        described = [
            (
                name,
                dimension,
                code,
                n,
                parent,
                code.startswith("_T"),
                *(bounds or [None] * 2),
                es,
                en,
            )
            for n, (code, parent, es, en, *bounds) in enumerate(categories, 1)
        ]
        insert(connection, "release._categories", described)
    described = [(name, measure, n, *rest) for n, (measure, *rest) in enumerate(measures, 1)]
    insert(connection, "release._measures", described)
    columns = ['"{}" text'.format(dimension[0].replace('"', '""')) for dimension in dimensions]
    columns += [f"{measure[0]} double" for measure in measures]
    connection.execute(f'create table release."{name}" ({", ".join(columns)}, status text)')
    insert(connection, f'release."{name}"', rows[::-1])


def death_rows():
    """Cells that are absent, withheld, zero, undefined, large and ordinary."""
    dimensions = [SEX, EDUCATION, MUNICIPALITY, PERIOD]
    keys = itertools.product(*[[one[0] for one in dimension[4]] for dimension in dimensions])
    rows = []
    for n, key in enumerate(keys):
        person_years, n_events = (12_345_678_901 if n == 0 else 100 + 37 * n), 3 * (n % 5)
        if n % 7 == 3:
            rows.append((*key, None, None, None, "withheld"))
        elif n % 13 == 6:
            rows.append((*key, 0, 3, None, "published"))
        elif n % 11 != 5:
            rate = round(1000 * n_events / person_years, 1)
            rows.append((*key, person_years, n_events, rate, "published"))
    return rows


TFR_ROWS = [
    ("1838", 5.308, 4.9, 5.716, "published"),
    ("1839", None, None, None, "withheld"),
    ("1840", 4.0, None, None, "published"),
]


def map_rows(kind, sex, period, method, cell_size=250):
    """An L of cells, so that any flip or turn shows, as dicts with the columns of _map_cells."""
    shift = len(sex) + len(method)
    cells = [(column, row) for column in range(12) for row in range(7) if column < 4 or row < 3]
    rows = []
    for n, (column, row) in enumerate(cells):
        west, south = 235_000 + 250 * column, 4_142_000 + 250 * row
        status = {5: "withheld", 9: "not_estimable"}.get(n % 17, "estimated")
        area = {
            "sex": sex,
            "period": period,
            "method": method,
            "area_id": f"CRS25830RES250mN{south}E{west}" if cell_size else f"{n:05}",
            "x": west + 125.0 if cell_size else None,
            "y": south + 125.0 if cell_size else None,
            "status": status,
        }
        step = (n + shift) % 5
        if status == "estimated" and kind == "ratio":
            ratio = round(0.3 * step + 0.4 + n / 1000, 3) if n else 0.0
            area |= {"ratio": ratio, "ratio_low": ratio / 2, "ratio_high": ratio * 2}
            area |= {"probability_above_1": step / 4, "class": CLASSES[step]}
        elif status == "estimated":
            area |= {"tfr": round(1 + step / 5 + n / 1000, 3), "tfr_fifth": step + 1}
            area |= {"mean_age": 33.5 - step, "mean_age_fifth": 5 - step, "cluster": n % 3 + 1}
        rows.append(area)
    return rows


MAPS = {
    "tumours": ("ratio", 250, [
        (sex, "2002", method)
        for sex in ("female", "male")
        for method in ("spatial_model", "local_bootstrap")
    ]),
    "children": ("fertility", 250, [("_T", "_T", "local_bootstrap")]),
    "districts": ("ratio", None, [("_T", "_T", "local_bootstrap")]),
}  # fmt: skip


def add_map(connection, name, kind, cell_size, layers, cells):
    """Release ``cells``, an Arrow table with some of the columns of _map_cells."""
    [(n_maps,)] = connection.execute("select count(*) from release._maps").fetchall()
    title = (f"Razón de {name}: ¿dónde es más alta?", f"Ratio of {name} <b>by cell</b>")
    notes = [[text] for text in NOTE]
    insert(
        connection, "release._maps", [(name, n_maps + 1, kind, "death", cell_size, *title, *notes)]
    )
    described = [
        (name, sex, period, method, n, None if period == "_T" else "2002-2005", 0.25, 0.001)
        for n, (sex, period, method) in enumerate(layers, 1)
    ]
    insert(connection, "release._map_layers", described)
    connection.execute(
        "insert into release._map_cells by name select ? as map, * from cells", [name]
    )


SAMPLE_COLUMNS = [
    ("person_number", "integer", "Persona", "Person"),
    ("episode", "integer", "Episodio", "Episode"),
    ("weight", "number", "Peso", "Weight"),
    ("start_date", "date", "Inicio", "Start"),
    ("education", "text", "Estudios", "Education"),
]
SAMPLE_ROWS = [
    (1, 1, 10.0, "2002-01-01", "01"),
    (1, 2, 10.0, "2004-02-29", "01"),
    (2, 1, 12.345678901, "1860-12-31", 'sí; "no"'),
    (3, 1, 9.5, "2002-01-01", None),
]


def add_sample(connection, schema, name):
    title, notes = ("Muestra de personas", "Sample of people"), [[text] for text in NOTE]
    insert(
        connection,
        f"{schema}._samples",
        [(name, f"{name}_microdata", 1, "person", 0.1, *title, *notes)],
    )
    columns = [(name, column, n, *rest) for n, (column, *rest) in enumerate(SAMPLE_COLUMNS, 1)]
    insert(connection, f"{schema}._sample_columns", columns)
    codes = [("01", 1, "Primarios", "Primary"), ('sí; "no"', 2, "Otros", "Other")]
    insert(connection, f"{schema}._sample_codes", [(name, "education", *code) for code in codes])
    connection.execute(
        f"create table {schema}.{name}_microdata (person_number int, episode int, weight double, "
        "start_date date, education text, undescribed text)"
    )
    rows = [(*row, "never published") for row in SAMPLE_ROWS[::-1]]
    insert(connection, f"{schema}.{name}_microdata", rows)


def write_warehouse(folder: Path) -> Path:
    """Write ``folder/warehouse.duckdb`` with three tables, three maps and two samples."""
    path = folder / "warehouse.duckdb"
    with duckdb.connect(path) as connection:
        start_release(connection)
        dimensions = [SEX, EDUCATION, MUNICIPALITY, PERIOD]
        add_table(connection, "deaths", dimensions, CUBE_MEASURES, death_rows())
        add_table(connection, "1841-año", [YEAR], TFR_MEASURES, TFR_ROWS, kind="own_children")
        add_table(connection, "overall", [], CUBE_MEASURES, [(2000, 30, 15.0, "published")])
        for name, (kind, cell_size, layers) in MAPS.items():
            rows = [row for layer in layers for row in map_rows(kind, *layer, cell_size)]
            add_map(connection, name, kind, cell_size, layers, pa.Table.from_pylist(rows))
        places = [("04013", "Almería", 235_500, 4_143_250), ("04100", "Vera", 237_250, 4_142_400)]
        areas = [("municipality", 1, code, name, name, x, y, 20) for code, name, x, y in places]
        insert(connection, "release._areas", areas)
        add_sample(connection, "release", "people")
        add_sample(connection, "restricted", "movers")
    return path


def write_smallest(folder):
    """Write a warehouse that releases a table t of one cell, and has a restricted sample."""
    with duckdb.connect(folder / "warehouse.duckdb") as warehouse:
        start_release(warehouse)
        add_table(warehouse, "t", [], CUBE_MEASURES, [(2000, 30, 15.0, "published")])
        add_sample(warehouse, "restricted", "movers")
