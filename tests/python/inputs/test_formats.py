"""The same three people, saved in every way, give the same rows."""

import gzip
from datetime import date, datetime
from decimal import Decimal
from zoneinfo import ZoneInfo

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest
import xlsxwriter
from reading import column, read, saved

from lexiscube.errors import Refusal

HEADER = ["person_id", "sex", "birth_date", "weight", "town"]
PEOPLE = [
    ("007", "female", date(1978, 6, 19), 1.5, "Cádiz"),
    ("NA", "male", date(1934, 2, 3), 1250.125, "Línea, La"),
    ("12345678901234567890", "female", date(2004, 2, 29), 2.0, 'El "Cerro"'),
]
ENGLISH = '''person_id,sex,birth_date,weight,town
007,female,1978-06-19,1.5,Cádiz
NA,male,1934-02-03,1250.125,"Línea, La"
12345678901234567890,female,2004-02-29,2,"El ""Cerro"""
'''
SPANISH = """Padrón de habitantes;;;;;
;;;;;
;PERSON_ID ; Sex;Birth_Date;weight;town
1;007;Mujer;19/06/1978;1,5; Cádiz
;;;;;
2;NA;HOMBRE;3/2/1934 0:00;1.250,125;Línea, La

3;12345678901234567890;mujer ;29/02/2004;2;El "Cerro"
"""


def people(rows):
    assert not any(row["findings"] for row in rows)
    return [
        (x["person_id"], x["sex"], x["birth_date"], float(x["weight"]), x["cov_town"]) for x in rows
    ]


def workbook(path, **sheets):
    with xlsxwriter.Workbook(path, {"default_date_format": "dd/mm/yyyy"}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 1, row)
    return path


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(ENGLISH.encode(), id="plain"),
        pytest.param(ENGLISH.rstrip().replace("\n", "\r").encode("utf-8-sig"), id="mark and CR"),
        pytest.param(ENGLISH.encode().replace("í".encode(), b"\xed"), id="mixed encodings"),
        pytest.param(gzip.compress(ENGLISH.encode("cp1252")), id="gzip"),
        pytest.param(SPANISH.replace("\n", "\r\n").encode("cp1252"), id="Spanish Excel"),
        pytest.param(SPANISH.replace(";", "\t").encode("utf-16"), id="UTF-16 with tabs"),
        pytest.param(SPANISH.replace(";", "|").encode("utf-16-be"), id="UTF-16 with no mark"),
    ],
)
def test_delimited_text(tmp_path, content):
    assert people(read(saved(tmp_path, content))) == PEOPLE


def test_an_encoding_can_be_named(tmp_path):
    assert people(read(saved(tmp_path, ENGLISH.encode("cp850")), encoding="cp850")) == PEOPLE


def test_a_workbook_gives_the_sheet_with_the_columns_and_its_row_numbers(tmp_path):
    sheet = [[], [], ["Padrón"], HEADER, PEOPLE[0], [], *PEOPLE[1:]]
    rows = read(workbook(tmp_path / "people.xlsx", notes=[["Read me"]], empty=[], data=sheet))
    assert people(rows) == PEOPLE
    assert column(rows, "file_line") == [5, 7, 8]


def test_a_formula_that_failed_is_not_an_empty_cell(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "people.xlsx") as book:
        book.add_worksheet("notes")
        sheet = book.add_worksheet("data")
        sheet.write_row(1, 2, ["person_id", "birth_date", "death_date"])
        sheet.write_row(2, 2, ["a", "1950-01-01"])
        sheet.write_row(3, 2, ["b", "1950-01-01"])
        sheet.write_formula(3, 4, "=DATEVALUE(C4)", None, "#VALUE!")
    assert column(read(tmp_path / "people.xlsx"), "is_rejected") == [False, True]


def test_two_sheets_with_the_columns_need_a_choice(tmp_path):
    path = workbook(tmp_path / "people.xlsx", old=[HEADER, PEOPLE[0]], new=[HEADER, *PEOPLE])
    with pytest.raises(Refusal, match=r"old, new all have the columns.*`sheet: old`"):
        read(path)
    assert people(read(path, sheet="NEW")) == PEOPLE


@pytest.mark.parametrize(
    "write", [pd.DataFrame.to_parquet, pyreadstat.write_dta, pyreadstat.write_sav]
)
def test_parquet_stata_and_spss_are_known_by_their_contents(tmp_path, write):
    write(pd.DataFrame(PEOPLE, columns=HEADER), str(tmp_path / "people"))
    rows = read(tmp_path / "people")
    assert people(rows) == PEOPLE
    assert column(rows, "file_line") == [1, 2, 3]


@pytest.mark.parametrize("write", [pyreadstat.write_dta, pyreadstat.write_sav])
def test_value_labels_explain_codes_and_name_categories(tmp_path, write):
    frame = pd.DataFrame(
        {"person_id": [1.0, 2.0], "birth_date": [1950, 1951], "sex": [6, 1], "town": [1, None]}
    )
    labels = {"sex": {1: "Hombre", 6: "Mujer"}, "town": {1: "Cádiz"}}
    write(frame, str(tmp_path / "people"), variable_value_labels=labels)
    rows = read(tmp_path / "people")
    assert [(x["person_id"], x["sex"], x["cov_town"]) for x in rows] == [
        ("1", "female", "Cádiz"),
        ("2", "male", None),
    ]


@pytest.mark.parametrize("unit", ["ms", "us", "ns"])
def test_parquet_keeps_the_local_day_and_three_decimals(tmp_path, unit):
    midnight = datetime(1990, 1, 1, tzinfo=ZoneInfo("Europe/Madrid"))
    born = pa.array([midnight], pa.timestamp(unit, "Europe/Madrid"))
    table = {"person_id": [7.0], "birth_date": born, "weight": [Decimal("1.250")]}
    pq.write_table(pa.table(table), tmp_path / "people.parquet")
    [row] = read(tmp_path / "people.parquet")
    assert (row["person_id"], row["birth_date"], row["weight"]) == ("7", date(1990, 1, 1), 1.25)


def test_fixed_width_text_is_cut_by_characters(tmp_path):
    text = "0076Cádiz 19780619 150\n\n0081Écija 19340203 225\n"
    layout = {
        "person_id": "1-3",
        "sex": "4",
        "town": "5-10",
        "birth_date": "11-18",
        "weight": {"from": 19, "to": 22, "decimals": 2},
    }
    codes = {"sex": {"male": "1", "female": "6"}}
    rows = read(saved(tmp_path, text.encode("cp1252")), layout=layout, codes=codes)
    assert people(rows) == [
        ("007", "female", date(1978, 6, 19), 1.5, "Cádiz"),
        ("008", "male", date(1934, 2, 3), 2.25, "Écija"),
    ]
    assert column(rows, "file_line") == [1, 3]


def test_several_files_match_by_column_name(tmp_path):
    saved(tmp_path, "town;birth_date;person_id\nJaén;03/02/1950;2\n", "b [2].CSV")
    first = saved(tmp_path, "person_id,birth_date\n1,25/12/1949\n", "a.csv")
    rows = read(first, file=["*.csv", "a.csv"])
    assert [(x["file"], x["person_id"], x["birth_date"], x["cov_town"]) for x in rows] == [
        ("a.csv", "1", date(1949, 12, 25), None),
        ("b [2].CSV", "2", date(1950, 2, 3), "Jaén"),
    ]
