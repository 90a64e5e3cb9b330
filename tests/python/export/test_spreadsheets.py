"""The CSV of each language, as a spreadsheet in that language would read it."""

import csv

import duckdb
import made_up_release as made_up
import pandas as pd

from lexiscube.export import export_release


def test_the_spanish_csv_has_its_title_its_labels_and_decimal_commas(exported):
    path = exported / "release/tables/deaths.es.csv"
    with path.open(encoding="utf-8-sig", newline="") as file:
        lines = list(csv.reader(file, delimiter=";"))
    n_above = lines.index([]) + 1
    assert ["Fuente", made_up.SOURCE[0]] in lines[:n_above]
    assert ["Nota", made_up.NOTE[0]] in lines[:n_above]
    table = pd.read_csv(path, sep=";", decimal=",", thousands=".", skiprows=n_above)
    rates = [-1 if row[6] is None else row[6] for row in made_up.death_rows()]
    assert table["Tasa (por mil)"].fillna(-1).tolist() == rates
    assert table["Sexo"].unique().tolist() == ["Total", "Mujeres", "Hombres"]
    assert "'=SUMA(A1:A2)" in table["Estudios; nivel"].tolist()


def test_no_label_reads_as_a_date_and_a_life_table_has_exact_ages(tmp_path):
    ages = [("5", None, "5-9", "5-9", 5, 10), ("10", None, "10 y más", "10 and over", 10, None)]
    dimensions = [
        ("age", "other", "Edad", "Age", ages),
        ("rooms", "other", "Cuartos", "Rooms", [("1-2", None, "1-2", "1-2")]),
    ]
    rows = [(age[0], "1-2", 2000, 30, 15.0, "published") for age in ages]
    with duckdb.connect(tmp_path / "warehouse.duckdb") as connection:
        made_up.start_release(connection)
        for kind in ("cube", "life_table"):
            made_up.add_table(connection, kind, dimensions, made_up.CUBE_MEASURES, rows, kind)
    export_release(tmp_path, ["csv"])

    def text(name):
        return (tmp_path / "release/tables" / name).read_text("utf-8-sig")

    assert "\n5,5 a 9,5 to 9," in text("cube.csv")
    assert "\n5 a 9;1\N{EN DASH}2;2000;30;15,0;Publicado\n" in text("cube.es.csv")
    assert [line.split(",")[0] for line in text("life_table.en.csv").splitlines()[-3:]] == [
        "Exact age",
        "5",
        "10",
    ]
