"""Archives, dBase tables, and the dates, floats and labels of Stata, SPSS and SAS."""

import struct
import zipfile
from datetime import date

import pandas as pd
import pyreadstat
import pytest
from reading import column, notices, read, saved

from lexiscube.errors import Refusal

PERSON = "person_id,birth_date\n{},1950-01-01\n"


def archive(folder, members):
    with zipfile.ZipFile(folder / "data.zip", "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)
    return folder / "data.zip"


def dbase(fields, records, code_page=0):
    """Each record starts with its mark: a star if it is deleted."""
    sizes = (len(records), 33 + 32 * len(fields), 1 + sum(field[2] for field in fields))
    header = struct.pack("<4BIHH17xB2x", 3, 120, 1, 1, *sizes, code_page)
    header += b"".join(struct.pack("<11sc4xB15x", *field) for field in fields)
    widths = [1, *(field[2] for field in fields)]
    body = b"".join(x.rjust(n) for row in records for x, n in zip(row, widths, strict=True))
    return header + b"\r" + body + b"\x1a"


FIELDS = [(b"PERSON_ID", b"N", 20), (b"BIRTH_DATE", b"D", 8), (b"TOWN", b"C", 9)]


@pytest.mark.parametrize(
    ("encoding", "code_page"), [("cp1252", 0), ("utf-8", 0x57), ("cp850", 0x02)]
)
def test_a_dbase_table_keeps_its_digits_and_skips_deleted_records(tmp_path, encoding, code_page):
    records = [
        (b" ", b"12345678901234567891", b"20150300", "Cádiz".encode(encoding)),
        (b"*", b"2", b"20150101", b""),
        (b" ", b"3.000", b"20150231", b""),
    ]
    rows = read(saved(tmp_path, dbase(FIELDS, records, code_page), "people"))
    assert [(x["file_line"], x["person_id"], x["birth_date"], x["cov_town"]) for x in rows] == [
        (1, "12345678901234567891", date(2015, 3, 15), "Cádiz"),
        (3, "3", None, None),
    ]


def test_a_dbase_table_with_fewer_or_more_records_than_it_declares_is_refused(tmp_path):
    whole = dbase(FIELDS, [(b" ", b"1", b"20150301", b"")] * 2)
    for damaged in (whole[:-10], whole[:4] + b"\x01" + whole[5:]):
        with pytest.raises(Refusal, match="cut short or damaged"):
            read(saved(tmp_path, damaged))


def test_an_archive_gives_its_series_of_tables_in_any_format(tmp_path):
    path = archive(
        tmp_path,
        {
            "../out/p2001.csv": PERSON.format(1),
            "../out/p2002.csv": dbase(FIELDS, [(b" ", b"2", b"19500101", b"")]),
            "codes.csv": "code,label\n1,one\n",
            "readme.txt": "",
            "__MACOSX/._p2001.csv": b"\0\5",
        },
    )
    assert [(x["file"], x["person_id"]) for x in read(path)] == [
        ("data.zip/../out/p2001.csv", "1"),
        ("data.zip/../out/p2002.csv", "2"),
    ]
    assert not (tmp_path.parent / "out").exists()


def test_an_archive_with_two_likely_tables_needs_a_choice(tmp_path):
    path = archive(tmp_path, {"old.csv": PERSON.format(1), "new.csv": PERSON.format(2)})
    with pytest.raises(Refusal, match=r"new\.csv, old\.csv.*data\.zip/NAME"):
        read(path)
    assert column(read(path, file="data.zip/NEW.csv"), "person_id") == ["2"]
    assert len(read(path, file="data.zip/*.csv")) == 2


@pytest.mark.parametrize(
    ("content", "message"), [("", "is empty"), ("id,birth_date\n", "no column person_id")]
)
def test_no_year_of_a_series_is_left_out_in_silence(tmp_path, content, message):
    with pytest.raises(Refusal, match=rf"p2\.csv.* {message}"):
        read(archive(tmp_path, {"p1.csv": PERSON.format(1), "p2.csv": content}))


def test_an_archive_past_the_limit_is_refused_by_what_it_declares(tmp_path):
    data = bytearray(archive(tmp_path, {"p.csv": PERSON}).read_bytes())
    struct.pack_into("<I", data, data.index(b"PK\x01\x02") + 24, 3_000_000_000)
    with pytest.raises(Refusal, match="unpacks to 3,000,000,000 bytes, over the limit"):
        read(saved(tmp_path, bytes(data), "data.zip"))


SPSS_DAY = 86_400 * (date(1965, 3, 24) - date(1582, 10, 14)).days


@pytest.mark.parametrize(
    ("write", "display", "number", "day"),
    [
        (pyreadstat.write_dta, "%tdDD/NN/CCYY", 1909, "1965-03-24"),
        (pyreadstat.write_dta, "%dM_d,_CY", -1, "1959-12-31"),
        (pyreadstat.write_dta, "%tcDDmonCCYY_HH:MM", 1909.5 * 86_400_000, "1965-03-24"),
        (pyreadstat.write_dta, "%tm", -1, "1959-12-15"),
        (pyreadstat.write_dta, "%tq", 21, "1965-05-15"),
        (pyreadstat.write_dta, "%ty", 1965, "1965-07-01"),
        (pyreadstat.write_sav, "SDATE10", SPSS_DAY, "1965-03-24"),
        (pyreadstat.write_sav, "MOYR8", SPSS_DAY - 23 * 86_400, "1965-03-15"),
        (pyreadstat.write_sav, "MOYR8", SPSS_DAY, "1965-03-24"),
        (pyreadstat.write_xport, "DDMMYYS10.", 1909, "1965-03-24"),
        (pyreadstat.write_xport, "E8601DT19.", 1909 * 86_400, "1965-03-24"),
    ],
)
def test_a_date_is_a_date_however_it_is_displayed(tmp_path, write, display, number, day):
    frame = pd.DataFrame({"id": ["a"], "born": [float(number)]})
    write(frame, str(tmp_path / "people"), variable_format={"born": display})
    [row] = read(tmp_path / "people", columns={"person_id": "id", "birth_date": "born"})
    assert str(row["birth_date"]) == day


def test_a_labelled_value_among_dates_is_no_day(tmp_path):
    pyreadstat.write_dta(
        pd.DataFrame({"person_id": ["a"], "birth_date": [0], "death_date": [-9]}),
        str(tmp_path / "people"),
        variable_format=dict.fromkeys(["birth_date", "death_date"], "%td"),
        variable_value_labels={"death_date": {-9: "Alive"}},
    )
    [row] = read(tmp_path / "people")
    assert (row["birth_date"], row["death_date"], row["findings"]) == (date(1960, 1, 1), None, None)


def test_ids_that_a_short_float_has_rounded_are_rejected(tmp_path):
    frame = pd.DataFrame({"person_id": [2**24 - 1, 2**24 + 1], "birth_date": 1950})
    frame.astype({"person_id": "float32"}).to_stata(tmp_path / "people.dta", write_index=False)
    assert column(read(tmp_path / "people.dta"), "person_id") == ["16777215", None]


@pytest.mark.parametrize(
    ("write", "refused", "other", "key"),
    [
        (pyreadstat.write_sav, 9, 8, "missing_ranges"),
        (pyreadstat.write_dta, "a", "b", "missing_user_values"),
    ],
)
def test_a_labelled_missing_value_is_a_category_but_no_number(tmp_path, write, refused, other, key):
    names = ["school", "weight", "sex"]
    frame = pd.DataFrame(dict.fromkeys(names, pd.Series([2, refused, other], dtype=object)))
    write(
        frame.assign(person_id="a", birth_date="1950"),
        str(tmp_path / "people"),
        variable_value_labels={name: {2: "Woman", refused: "Refused"} for name in names},
        **{key: {name: [refused, other] for name in names}},
    )
    assert [(x["cov_school"], x["weight"], x["sex"]) for x in read(tmp_path / "people")] == [
        ("Woman", 2, "female"),
        ("Refused", 1, "unknown"),
        (None, 1, "unknown"),
    ]


def test_codes_that_share_a_label_stay_apart_in_every_file(tmp_path):
    labels = {1: "San Pedro", 2: "San Pedro", 3: "Alba", 4: "Alba", 5: "6"}
    for name, towns in (("a.sav", [1, 3, 5]), ("b.sav", [2, 6])):
        frame = pd.DataFrame({"town": towns, "person_id": "a", "birth_date": "1950"})
        pyreadstat.write_sav(frame, str(tmp_path / name), variable_value_labels={"town": labels})
    path = saved(tmp_path, "person_id,birth_date,town\na,1950,3\n", "c.csv")
    towns = ["San Pedro (1)", "Alba", "6 (5)", "San Pedro (2)", "6", "Alba"]
    assert column(read(path, file="?.*"), "cov_town") == towns
    assert "San Pedro (1)" in notices(path, file="?.*")
    merged = read(path, file="?.*", codes={"town": {"both": "San Pedro"}})
    assert column(merged, "cov_town").count("both") == 2
