"""How ids, dates, numbers and codes may be spelt, and what is never guessed."""

from datetime import date

import pytest
from reading import column, details, read, saved

from lexiscube.errors import Refusal
from lexiscube.readers import covariate_column


def read_column(folder, name, texts, separator=";", **keys):
    """Read people who differ in one column."""
    others = {
        key: text for key, text in [("person_id", "1"), ("birth_date", "1000")] if key != name
    }
    lines = [[*others, name], *([*others.values(), text] for text in texts)]
    return read(saved(folder, "".join(separator.join(line) + "\n" for line in lines)), **keys)


def values(folder, name, texts, **keys):
    return dict(zip(texts, column(read_column(folder, name, texts, **keys), name), strict=True))


def test_ids_keep_every_digit_or_are_rejected(tmp_path):
    ids = {
        "007": "007",
        "NA": "NA",
        "98765432109876543210": "98765432109876543210",
        "12.0": "12",
        "12.10": "12.10",
        "1e+05": "100000",
        "12E3": "12E3",
        "1,23457E+11": None,
    }
    assert values(tmp_path, "person_id", ids) == ids


def test_dates(tmp_path):
    spellings = [
        *("2005-03-24", "20050324", "20050324.0", "2005/3/24", "2005-03-24T23:30:00+01:00"),
        *("24/03/2005", "24-3-2005", "24.03.2005 10:15", "24MAR2005", "March 24, 2005"),
        *("24 de marzo de 2005", "24/Mar/2005"),
    ]
    dates = dict.fromkeys(spellings, date(2005, 3, 24)) | {
        "03/04/1605": date(1605, 4, 3),
        "2005-03": date(2005, 3, 15),
        "2005": date(2005, 7, 1),
        **dict.fromkeys(["2005-02-29", "epoch", "infinity", "24/03/05", "NA", "0000-00-00"]),
    }
    assert values(tmp_path, "birth_date", dates) == dates


@pytest.mark.parametrize(
    ("keys", "exact", "to_the_month", "to_the_year"),
    [
        (
            {},
            ["2005-03-15", "15/03/2005", "15MAR2005"],
            ["2005-03", "20050300", "2005-03-99", "99/03/2005", "0.3.2005", "mar-2005"],
            ["2005", "20050000", "20059999", "2005-00-24", "99/99/2005"],
        ),
        (
            {"date_format": "%d%m%Y"},
            ["15032005", "15032005.0"],
            ["00032005", "99032005", "32005"],
            ["00002005", "99992005", "2005"],
        ),
        ({"date_format": "%m%d%y", "latest_year": 2020}, ["31505"], ["039905"], ["000005"]),
    ],
)
def test_a_day_or_month_of_00_or_99_is_unknown(tmp_path, keys, exact, to_the_month, to_the_year):
    rows = read_column(tmp_path, "birth_date", [*exact, *to_the_month, *to_the_year], **keys)
    assert [(str(row["birth_date"]), row["birth_date_precision"]) for row in rows] == [
        *[("2005-03-15", None)] * len(exact),
        *[("2005-03-15", "month")] * len(to_the_month),
        *[("2005-07-01", "year")] * len(to_the_year),
    ]


def test_a_format_with_month_names_also_takes_spanish_ones(tmp_path):
    dates = dict.fromkeys(["03-APR-2005", "03-abr-2005"], date(2005, 4, 3))
    assert values(tmp_path, "birth_date", dates, date_format="%d-%b-%Y") == dates


def test_an_end_can_be_open_but_not_unreadable(tmp_path):
    ends = ["9999-12-31", "31/12/9999", "99991231", "NA", "", "soon"]
    rows = read_column(tmp_path, "death_date", ends)
    assert column(rows, "death_date") == [None] * 6
    assert column(rows, "is_rejected") == [False] * 5 + [True]


def test_one_column_settles_the_order_of_another(tmp_path):
    [row] = read(saved(tmp_path, "person_id,birth_date,death_date\n1,03/04/1950,12/25/2001\n"))
    assert row["birth_date"] == date(1950, 3, 4)


@pytest.mark.parametrize(
    ("texts", "message", "keys", "first"),
    [
        (["03/04/2005"], 'date_format: "%d/%m/%Y"', {"date_format": "%m/%d/%Y"}, "2005-03-04"),
        (["24/03/2005", "03/25/2005"], "one way", {"date_format": "%d/%m/%Y"}, "2005-03-24"),
        (["24/03/22"], "century", {"date_format": "%d/%m/%y", "latest_year": 2021}, "1922-03-24"),
        (["24032005"], 'date_format: "%d%m%Y"', {"date_format": "%d%m%Y"}, "2005-03-24"),
        (["36526"], "count of days", {"date_format": "spreadsheet"}, "2000-01-01"),
    ],
)
def test_dates_in_doubt_are_refused_until_the_study_settles_them(
    tmp_path, texts, message, keys, first
):
    with pytest.raises(Refusal, match=rf"(?s)people.csv, column birth_date: {texts[0]}.*{message}"):
        read_column(tmp_path, "birth_date", texts)
    assert str(read_column(tmp_path, "birth_date", texts, **keys)[0]["birth_date"]) == first


def test_numbers_follow_the_decimal_mark_that_the_column_shows(tmp_path):
    numbers = {"0,5": 0.5, "1.250": 1250, "1,250": 1.25, "1 250,5": 1250.5, "2e3": 2000}
    assert values(tmp_path, "weight", numbers) == numbers


def test_an_unreadable_number_is_reported(tmp_path):
    rows = read_column(tmp_path, "weight", ["0x10", "inf", "1_000"])
    assert all("is not a number" in details(row) for row in rows)


def test_a_point_that_could_separate_thousands_is_refused(tmp_path):
    with pytest.raises(Refusal, match=r"(?s)1\.250 could have decimals.*decimal_mark"):
        read_column(tmp_path, "weight", ["1.250"])
    assert values(tmp_path, "weight", ["1.250"], decimal_mark=",") == {"1.250": 1250}
    assert values(tmp_path, "weight", ["1.250"], separator=",") == {"1.250": 1.25}


@pytest.mark.parametrize(
    "sexes",
    [
        {"M": "male", "f": "female", "Woman": "female", "NA": "unknown"},
        {"M": "female", "H": "male", "Varón": "male", "": "unknown"},
    ],
)
def test_the_other_words_for_sex_say_what_m_means(tmp_path, sexes):
    assert values(tmp_path, "sex", sexes) == sexes


@pytest.mark.parametrize(
    ("texts", "message"), [(["M"], "male or mujer"), (["1", "2"], "no known code for sex: 1, 2")]
)
def test_codes_are_never_guessed(tmp_path, texts, message):
    with pytest.raises(Refusal, match=rf"(?s){message}.*codes: {{sex:"):
        read_column(tmp_path, "sex", texts)


def test_codes_match_whatever_their_case_spaces_and_decimal_zero(tmp_path):
    sexes = {"1.0": "male", " dona": "female"}
    assert values(tmp_path, "sex", sexes, codes={"sex": {"male": "1", "female": "DONA"}}) == sexes


def test_covariates_keep_their_spelling_under_any_name(tmp_path):
    names = ["select", "Año", "Ano", "it's {{ x }}", "file"]
    text = f"person_id;birth_date;{';'.join(names)};NIV\n1;1950;NA;010;Sí;o'k;1.0;2\n"
    [row] = read(saved(tmp_path, text), columns={"level": "niv"}, codes={"level": {"high": "2"}})
    found = [row[covariate_column(name)] for name in [*names, "level"]]
    assert found == ["NA", "010", "Sí", "o'k", "1.0", "high"]
