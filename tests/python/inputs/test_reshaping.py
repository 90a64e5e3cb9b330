"""The keys that choose rows and make columns, dates as counts, age labels, and what is skipped."""

from datetime import date
from math import inf

import pytest
from reading import column, details, notices, read, saved

from lexiscube.errors import Refusal
from lexiscube.readers.labels import Span, age_of, is_total, span_of

EVENTS = """id,code,when,born
1,ENU,2010-01-01,
1,dlv ,2011-02-03,2
2,DLV,2012-03-04,09
2,OBE,no date,
3,DLV,2013
"""
BIRTHS = {"kind": "births", "columns": {"mother_id": "id", "date": "when", "n_live_born": "born"}}


def test_where_keeps_its_rows_and_those_that_cannot_be_split(tmp_path):
    keys = BIRTHS | {"where": {"CODE": ["DLV", "DVL"]}, "missing": {"n_live_born": "9"}}
    rows = read(saved(tmp_path, EVENTS), **keys)
    assert [(x["file_line"], x["n_live_born"], x["is_rejected"]) for x in rows] == [
        (3, 2, False),
        (4, 1, False),
        (6, 1, True),
    ]
    said = notices(saved(tmp_path, EVENTS + "4,DLV.,2013,1\n"), **keys)
    assert "no row has DVL in CODE" in said
    assert "leaves out the rows with DLV. in CODE" in said


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"where": {"code": "BTH"}}, "no row has BTH in code. Its values are: DLV, ENU, OBE, dlv"),
        ({"where": {"cod": "DLV"}}, r"no column cod, .*Did you mean code\?"),
        ({"missing": {"n_live_bron": "9"}}, r"Did you mean n_live_born\?"),
        ({"derive": {"x": "case when"}}, r"derive.x, on people.csv: syntax error"),
        ({"derive": {"x": "bron || 'a'"}}, "derive.x.*no column bron. The columns are: .*born"),
        ({"derive": {"x": "born + 1"}}, "derive.x.*Every column is text"),
        ({"derive": {"x": "max(born)"}}, "derive.x.*sums up several rows"),
        ({"derive": {"x": "unnest([1, 2])"}}, "one value for each row"),
        ({"derive": {"a": "1", "x": "cast(code as integer)"}}, "derive.x.*'ENU'.*try_cast"),
    ],
)
def test_a_key_that_cannot_work_is_refused(tmp_path, keys, message):
    with pytest.raises(Refusal, match=message):
        read(saved(tmp_path, EVENTS), **BIRTHS, **keys)


def test_derive_sees_text_after_where_and_missing_and_leaves_the_users_text_alone(tmp_path):
    text = "IDP;birth_date;line;rooms;Mi hogar\n1;1950;a;2;3\n\n2;1950;a;99;3\n3;1950;b;x;1\n"
    rows = read(
        saved(tmp_path, text),
        columns={"person_id": "IDP"},
        where={"line": "a"},
        missing={"rooms": "99"},
        derive={
            "ratio": 'cast("Mi hogar" as integer) / cast(rooms as integer) -- a comment',
            "weight": "coalesce(cast(ratio as double), 1) + 0.125",
            "line": "'{{ it''s }}' || person_id",
        },
    )
    assert [(x["cov_ratio"], float(x["weight"]), x["cov_line"]) for x in rows] == [
        ("1.5", 1.625, "{{ it's }}1"),
        (None, 1.125, "{{ it's }}2"),
    ]


def test_a_date_in_parts(tmp_path):
    parts = ["2005;3;24", "2005.0;03;", "2005;99;99", "2005;marzo;24", "2005;3;98"]
    parts += [";;", "9999;99;99", ";3;24", "2005;2;30"]
    text = "person_id;birth_date;Y;M;D\n" + "".join(f"1;1950;{each}\n" for each in parts)
    columns = {"death_date": {"year": "Y", "month": "M", "day": "D"}}
    rows = read(saved(tmp_path, text), columns=columns, missing={"death_date": "98"})
    assert [(str(x["death_date"]), x["is_rejected"]) for x in rows] == [
        *((f"2005-{day}", False) for day in ("03-24", "03-15", "07-01", "03-24", "03-15")),
        *[("None", False)] * 2,
        *[("None", True)] * 2,
    ]


def test_a_year_of_two_digits_in_its_own_column_needs_its_century(tmp_path):
    path = saved(tmp_path, "person_id;Y;M\n1;22;3\n2;5;4\n")
    columns = {"birth_date": {"year": "Y", "month": "M"}}
    with pytest.raises(Refusal, match=r"(?s)column Y: .* two digits.*latest_year"):
        read(path, columns=columns)
    rows = read(path, columns=columns, latest_year=2021)
    assert column(rows, "birth_date") == [date(1922, 3, 15), date(2005, 4, 15)]


def test_joined_columns_keep_their_zeros_and_take_codes(tmp_path):
    places = ["04,001", "04,002", ",", "99,999", "41.0,91.0", "NaN,001", "NA,NA"]
    text = "person_id,start_date,PROV,MUN\n" + "".join(f"1,2001,{x}\n" for x in places)
    rows = read(
        saved(tmp_path, text),
        kind="stays",
        columns={"section": ["PROV", "MUN"]},
        codes={"section": {"04900": "04002"}},
        missing={"section": "99999"},
    )
    assert column(rows, "section") == ["04001", "04900", None, None, "4191", None, None]
    assert column(rows, "cov_prov")[:4] == ["04", "04", None, "99"]


def test_joined_columns_never_merge_two_people(tmp_path):
    path = saved(tmp_path, "home,member,birth_date\n1,11,1950\n11,1,1960\n")
    with pytest.raises(Refusal, match=r"111 stands for both 1 \+ 11 and 11 \+ 1"):
        read(path, columns={"person_id": ["home", "member"]})


def births(folder, texts):
    return saved(folder, "person_id;birth_date\n" + "".join(f"1;{text}\n" for text in texts))


@pytest.mark.parametrize(
    ("date_format", "dates"),
    [
        ("months since 1899-12", {"1386": "2015-06-15", "1": "1900-01-15", "99999": "None"}),
        ("days since 1960-01-01", {"1909": "1965-03-24", "-1": "1959-12-31", "0.9": "1960-01-01"}),
        # 1 March starts at 59/365 = 0.16164 of a common year, and 29 February at 0.16120.
        (
            "decimal years",
            {"2001.1616": "2001-03-01", "2004,163": "2004-02-29", "2001": "2001-01-01"},
        ),
        ("%d%m%Y", {"1122015": "2015-12-01", "2532015": "None", "2015-12-01": "2015-12-01"}),
    ],
)
def test_dates_as_numbers(tmp_path, date_format, dates):
    rows = read(births(tmp_path, dates), date_format=date_format)
    assert [str(day) for day in column(rows, "birth_date")] == list(dates.values())


@pytest.mark.parametrize(
    ("texts", "offered", "never"),
    [
        (["-3000", "1909", "15000"], "days since 1960-01-01 .*1951-10-15 to 2001-01-25", "spread"),
        (["1100", "1386"], "months since 1899-12 .*1991-08-15 to 2015-06-15", "spreadsheet"),
        (["36526"], "spreadsheet .*2000-01-01", "days since"),
        (["1958.25"], "decimal years", "spreadsheet"),
        (["3252005", "1012005"], '"%m%d%Y"', "%d%m"),
        (["24", "3"], "only a part of a date", "date_format"),
    ],
)
def test_bare_numbers_are_offered_only_the_formats_that_fit(tmp_path, texts, offered, never):
    with pytest.raises(Refusal, match=offered) as refusal:
        read(births(tmp_path, texts))
    assert never not in str(refusal.value)


def test_a_count_with_a_separator_and_a_year_among_counts_are_not_misread_in_silence(tmp_path):
    days = {"date_format": "days since 1960-01-01"}
    with pytest.raises(Refusal, match="1,909 could have decimals or a thousands separator"):
        read(births(tmp_path, ["1,909"]), **days)
    [row] = read(births(tmp_path, ["1,909"]), decimal_mark=".", **days)
    assert row["birth_date"] == date(1965, 3, 24)
    assert "{year: birth_date}" in notices(births(tmp_path, [1950, 1951, 1952]), **days)
    [row] = read(births(tmp_path, [1950]), columns={"birth_date": {"year": "birth_date"}}, **days)
    assert row["birth_date"] == date(1950, 7, 1)


def test_the_columns_of_a_date_are_offered_together(tmp_path):
    path = saved(tmp_path, "person_id,birth_day,birth_month,birth_year\n1,24,3,1950\n")
    with pytest.raises(Refusal, match="year: birth_year, month: birth_month, day: birth_day"):
        read(path)
    with pytest.raises(Refusal, match=r"birth_date: \.\.\."):
        read(saved(tmp_path, "person_id,birth_day\n1,24\n"))


def test_midnights_saved_in_utc_are_pointed_out_and_the_advice_mends_them(tmp_path):
    path = births(tmp_path, ["1989-12-31 23:00:00"] * 3)
    assert '"cast(\\"birth_date\\" as timestamp) + interval 12 hours"' in notices(path)
    rows = read(path, derive={"birth_date": 'cast("birth_date" as timestamp) + interval 12 hours'})
    assert rows[0]["birth_date"] == date(1990, 1, 1)


def test_labels_of_ages_and_periods():
    spans = {
        (5, 6): ["5", "5 años", "Y5", "Age 5"],
        (5, 10): ["5-9", "5 \N{EN DASH} 9 years", "De 5 a 9 años", "Y5-9", "5 to 9", "[5,10)"],
        (85, inf): ["85+", "85 y más años", "Y_GE85", "85 years and over", "Más de 84", ">=85"],
        (0, 1): ["Under 1", "Y_LT1", "<1", "Menos de un año", "Menores de 1 año"],
        (1958, 1963): ["1958-1962", "1958-62"],
    }
    for bounds, labels in spans.items():
        assert {x: span_of(x) for x in labels} == dict.fromkeys(labels, Span(*bounds))
    assert not any(map(span_of, ["Total", "9-5", "", "5 months", "2015-03-01"]))
    ages = {"3/12": 0, "18/12": 1, "2 1/2": 2, "1½": 1, "3 weeks": 0, "24 meses": 2, "100+": 100}
    ages |= dict.fromkeys(["5-9", "15+", "under 5", "3/7"])
    assert {label: age_of(label) for label in ages} == ages
    assert all(map(is_total, ["TOTAL", "_T", "Ambos sexos", "Todas las edades", "Total Nacional"]))
    assert not any(map(is_total, ["T", "Totalán", "Allariz"]))


def test_ages_in_a_household_list(tmp_path):
    ages = ["40", "999", "3/12", "<1", "99", "20-24"]
    text = "household_id,age,sex,relationship\n" + "".join(f"1,{x},F,child\n" for x in ages)
    rows = read(saved(tmp_path, text), kind="household_lists")
    assert column(rows, "age") == [40, None, 0, 0, 99, None]
    assert column(rows, "is_rejected") == [False] * 5 + [True]
    assert "enters no estimate" in details(rows[1])


def test_the_age_groups_of_counts_are_their_lower_bounds_and_may_not_overlap(tmp_path):
    text = "area_id,age,observed,exposure\nA,Under 1,1,9\nA,1-39,1,9\nA,40+,1,9\n"
    assert column(read(saved(tmp_path, text), kind="area_counts"), "age") == [0, 1, 40]
    with pytest.raises(Refusal, match=r"40\+ and 65\+ overlap"):
        read(saved(tmp_path, text + "A,65+,1,9\n"), kind="area_counts")


@pytest.mark.parametrize(
    ("footer", "is_skipped"),
    [
        ("Total,,2\n,,\n\nFuente: INE, padrón de 2020\n* Datos provisionales,,\n", True),
        ("(2 rows affected)\n", True),
        ('"Figures for the last year\nare provisional",,\n', True),
        ("3,,\n", False),
        ("3,1950-0", False),
        ("3,,San Roque\n", False),
        ("Total,1950-01-01,x\n", False),
    ],
)
def test_totals_and_notes_are_skipped_by_name_and_broken_rows_are_not(tmp_path, footer, is_skipped):
    path = saved(tmp_path, f"person_id,birth_date,town\n1,1950,a\n2,1951,b\n{footer}")
    assert len(read(path)) == (2 if is_skipped else 3)
    assert ("under the table: line 4" in notices(path)) == is_skipped
