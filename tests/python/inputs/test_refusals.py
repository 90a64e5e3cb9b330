"""A file that cannot be read is refused with its name and the way to mend it."""

import gzip
import io
import zipfile
from random import Random

import pandas as pd
import pyreadstat
import pytest
import xlsxwriter
from reading import read, saved

from lexiscube.errors import Refusal

GOOD = "person_id,birth_date,sex\n1,1950-01-01,female\n"
LONG = (GOOD + "".join(f"{number},1950-01-01,male\n" for number in range(100_000))).encode()


def zipped(text):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("people.csv", text)
    return data.getvalue()


FILES = {
    "empty": (b"\n\n", "is empty"),
    "truncated gzip": (gzip.compress(LONG, 1)[:-500], "gzip file that is cut short"),
    "noise": (Random(1).randbytes(5000), "not a table"),
    "PDF": (b"%PDF-1.7\n1 0 obj\n", "not a table"),
    "web page": (b"<!DOCTYPE html>\n<html></html>", "not a table"),
    "JSON": (b'[{"person_id": 1}]', "not a table"),
    "zero bytes": (LONG[:9990] + bytes(50) + LONG[9990:], r"line \d+: .*damaged here"),
    "truncated zip": (zipped(GOOD)[:-30], "damaged"),
    "no header": (b"1,1950-01-01\n2,1951-01-01\n", "needs a line of column names"),
    "column twice": (b"person_id,birth_date,SEX,sex\n", "two columns called sex"),
    "other name": (b"person_id,FNAC\n", "are: person_id, FNAC.*{birth_date: FNAC}"),
    "long field": (GOOD + "2,1950," + "x" * 1_000_001, "line 3: .* limit of 1,000,000 bytes"),
    "many columns": ("person_id,birth_date" + ",x" * 5000, "limit of 5,000 columns"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_file_is_refused(tmp_path, name):
    content, message = FILES[name]
    with pytest.raises(Refusal, match=rf"(?s)^people\.csv.*{message}"):
        read(saved(tmp_path, content))


@pytest.mark.parametrize(
    "write",
    [pd.DataFrame.to_parquet, pyreadstat.write_dta, pyreadstat.write_sav],
)
def test_a_binary_file_that_is_cut_short_is_refused(tmp_path, write):
    path = tmp_path / "people"
    write(pd.DataFrame({"person_id": range(3000), "birth_date": 1950}), str(path))
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    with pytest.raises(Refusal, match=r"^people .*Copy it again"):
        read(path)


def test_a_sheet_past_the_limit_is_refused_before_it_is_loaded(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "people.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["person_id", "birth_date"])
        sheet.write("AZ1000000", "stray")
    with pytest.raises(Refusal, match="AZ1000000, over the limit of 30,000,000 cells"):
        read(tmp_path / "people.xlsx")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"file": "peple.csv"}, r"no file peple.csv. Did you mean people.csv\?"),
        ({"file": "."}, "It is a folder"),
        ({"columns": {"weight": "PESO"}}, r"no column PESO \(for weight\)"),
        ({"codes": {"sexo": {"male": "1"}}}, r"no column sexo. Did you mean sex\?"),
        ({"codes": {"sex": {"1": "male"}}}, "Our code comes first"),
        ({"codes": {"sex": {"male": "1", "female": "1"}}}, "1 is both male and female"),
    ],
)
def test_keys_that_do_not_fit_the_file_are_refused(tmp_path, keys, message):
    with pytest.raises(Refusal, match=message):
        read(saved(tmp_path, GOOD), **keys)
