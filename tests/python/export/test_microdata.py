import csv
import stat
from datetime import date

import duckdb
import made_up_release as made_up
import pytest

HEADER = [column[0] for column in made_up.SAMPLE_COLUMNS]
each_sample = pytest.mark.parametrize("stem", ["release/microdata/people", "restricted/movers"])


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


@each_sample
def test_a_sample_holds_its_described_columns_and_no_others(exported, stem):
    as_text = [
        ["" if value is None else str(value) for value in row] for row in made_up.SAMPLE_ROWS
    ]
    assert read_csv(exported / f"{stem}.csv") == [HEADER, *as_text]
    rows = duckdb.read_parquet(str(exported / f"{stem}.parquet"))
    typed = [(*row[:3], date.fromisoformat(row[3]), row[4]) for row in made_up.SAMPLE_ROWS]
    assert (rows.columns, rows.fetchall()) == (HEADER, typed)


@each_sample
def test_the_dictionary_explains_each_column_and_code(exported, stem):
    assert read_csv(exported / f"{stem}.dictionary.csv") == [
        ["entry", "variable", "type", "code", "label_es", "label_en"],
        ["title", "", "", "", "Muestra de personas", "Sample of people"],
        ["source", "", "", "", *made_up.SOURCE],
        ["note", "", "", "", *made_up.NOTE],
        *(["variable", name, kind, "", es, en] for name, kind, es, en in made_up.SAMPLE_COLUMNS),
        ["code", "education", "", "01", "Primarios", "Primary"],
        ["code", "education", "", 'sí; "no"', "Otros", "Other"],
    ]


def test_a_restricted_sample_is_private_and_the_release_never_names_it(exported):
    assert stat.S_IMODE((exported / "restricted").stat().st_mode) == 0o700
    for path in (exported / "release").rglob("*.*"):
        assert "movers" not in path.name
        assert b"movers" not in path.read_bytes()
