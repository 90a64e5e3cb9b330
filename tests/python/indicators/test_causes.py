import pytest
from indicators.made_up import CODES

from lexiscube.errors import Refusal
from lexiscube.plan.icd import icd_ranges

# The chapters of ICD-10, with the list's own exceptions. A later line overrides an earlier one.
GROUPS = [
    ("A00", "Z99", "unknown"),
    ("A00", "Q99", "other_diseases"),
    ("A00", "B99", "communicable"),
    ("C00", "C97", "neoplasms"),
    ("D00", "D48", "neoplasms"),
    ("G00", "G03", "communicable"),
    ("I00", "I99", "circulatory"),
    ("I16", "I19", "other_diseases"),
    ("I52", "I59", "other_diseases"),
    ("J00", "J22", "communicable"),
    ("P00", "P96", "perinatal"),
    ("R00", "R99", "ill_defined"),
    ("V01", "Y36", "external"),
    ("Y40", "Y89", "external"),
]


@pytest.fixture(scope="module")
def entries(from_people):
    return {row["icd_code"]: row for row in from_people.rows("register.icd_causes")}


def test_every_category_falls_in_its_chapters_group(entries):
    expected = {
        code: group
        for first, last, group in GROUPS
        for code in CODES[:2600]
        if first <= code <= last
    }
    assert {code: entries[code]["cause_group"] for code in expected} == expected


@pytest.mark.parametrize(
    ("code", "cause"),
    {
        "a85.2": "vector_borne_and_rabies",
        "A85.1": "other_infectious",
        "B17.0": "vaccine_preventable",
        "B171": "other_infectious",
        "B18.1": "vaccine_preventable",
        "B18.2": "other_infectious",
        "C58": "other_cancer",
        "C62": "other_genitourinary_cancer",
        "C509": "breast_cancer",
        "G01*": "meningitis",
        "I10X": "hypertensive_diseases",
        "I21.9": "ischaemic_heart_disease",
        "K75": "other_digestive",
        "U07.2": "covid_19",
        "U07.0": "unknown",
        "U12.9": "other_external",
        "G30.9+F00.9*": "nervous_system",
        "U07.1!": "covid_19",
        "(I64) Stroke": "cerebrovascular_diseases",
        "C61 - Prostate": "prostate_cancer",
        "COVID19": "unknown",
        "410": "unknown",
        "cancer": "unknown",
    }.items(),
)
def test_the_narrowest_range_wins_however_a_code_is_spelt(entries, code, cause):
    assert entries[code]["cause"] == cause


def test_every_entry_of_the_list_can_be_reached(from_people, entries):
    listed = from_people.column("reference.causes", "cause")
    assert {entry["cause"] for entry in entries.values()} == set(listed)


def test_where_takes_codes_ranges_and_names_together(from_people):
    deaths = {row["cause"]: row["n_events"] for row in from_people.rows("cubes.coded")}
    assert {cause: count for cause, count in deaths.items() if count} == {
        "lung_cancer": 2,  # C34 and C34.1
        "ischaemic_heart_disease": 7,  # six categories and I21.9
        "breast_cancer": 1,  # C509, and not C50
        "covid_19": 2,
    }
    assert "prostate_cancer" not in deaths


def test_ranges_are_read_however_they_are_spelt():
    values = ["i20 - 25", "C34.1", "I10.0\u2013I15.9", "C34.0", "covid_19"]
    assert icd_ranges(values, "where") == [
        ("I20", "I25"),
        ("C341", "C341"),
        ("I10", "I159"),
        ("C340", "C340"),
    ]


@pytest.mark.parametrize("value", ["I25-I20", "C3", "410", "C34-"])
def test_a_faulty_code_in_where_is_refused(value):
    with pytest.raises(Refusal, match=value):
        icd_ranges([value], "where")
