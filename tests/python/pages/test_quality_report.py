"""The quality report, from tables written by hand."""

import csv
import re
import zipfile

import duckdb
import pytest
from pages_release import MARKUP
from studies import write_study

from lexiscube.pages import write_quality_report

TABLES = f"""
create schema quality;
create schema register;
create schema own_children;
create table quality.reconciliation as from (values ('births', 2000000, 1999995, 5, 20),
    ('movements', 9000, 9000, 0, 2902))
    as t(input, n_read, n_used, n_rejected, n_repaired);
create table quality.rules as from (values
    ('births', 'bad_date', 'rejected', 5, 200, ['{MARKUP}', 'b.csv, line 96: bad']),
    ('births', 'unlinked_mother', 'kept', 2, 200, ['no mother']),
    ('movements', 'half_of_move', 'repaired', 1001, 9000, ['half']),
    ('movements', 'entry_while_resident', 'repaired', 1001, 9000, ['other half']),
    ('movements', 'expiry', 'repaired', 900, 9000, ['imputed']),
    ('persons', 'heaped_birthdays', 'kept', null, 9, ['many on 1 January']))
    as t(input, rule, action, n_rows, n_read, examples);
create view quality.issues as select 'movements' as input, 'm.csv' as file, 1002 - range as line,
    '=1+1' as person_id, 'half_of_move' as rule, 'repaired' as action, 'half' as detail
    from range(1001);
create table own_children.diagnostics as select 'parish' as list, 0.08 as share_missing_age,
    null as share_several_heads, 0.1 as share_unmatched, 0.0 as share_outside_ages,
    104.2 as whipple_index, 104.2 as whipple_index_women;
create table quality.coverage as from (values ('share_linked', 'c2001', 0.75, 0.9))
    as t(measure, subject, share, threshold);
create table quality.linkage as select 'c2001' as source, * from (values
    ('unlinked', 1, null), ('probabilistic', 1, 'Default weights.'), ('exact', 2, null),
    ('household', 0, null)) as t(stage, n_records, note);
create table register.buildings as select unnest(['coordinates', 'street']) as placed_by;
create table register.cohort_flow as select 'cohort' as population, 'prospective' as design,
    10 as n_counted, 9 as n_linked, 8 as n_resident, 7 as n_followed,
    1 as n_died, 2 as n_left, 4 as n_censored;
create table quality.map_coverage as from (values ('tumours', 0.95, 0.9), ('births', 1, 0.9))
    as t(subject, share, threshold);
create view quality.map_notes as select 'tumours' as map, 'male' as sex, 2002 as period,
    null::int as age_band,
    'local_eb' as method, 'no_neighbours' as rule, '3 areas have no neighbours' as detail;
create table register.episodes as select 'residents' as population, range::text as person_id,
    'female' as sex, date '1980-01-01' as birth_date, date '2000-01-01' as start_date,
    date '2010-01-01' as end_date, 'entry' as start_reason, 'death' as end_reason from range(100);
"""


@pytest.fixture
def connection():
    return duckdb.connect().execute(TABLES)


@pytest.fixture
def root(tmp_path):
    return f"{tmp_path.as_uri()}/"


def test_the_report_shows_each_table_and_needs_no_other_file(connection, tmp_path, visit):
    write_quality_report(connection, tmp_path / "quality.html")
    page = visit("quality.html", width=360)

    def rows(section):
        texts = page.locator(f"#{section} tbody tr").all_inner_texts()
        return [" ".join(text.split()) for text in texts]

    assert page.locator("#first a").all_inner_texts() == [
        "c2001",
        "parish",
        "births, bad_date",
        "births, unlinked_mother",
        "movements, expiry",
        "persons, heaped_birthdays",
    ]
    assert rows("inputs") == [
        "births 2,000,000 1,999,995 0 20 <0.01% 5 <0.01%",
        "movements 9,000 9,000 2,002 900 10.00% 0 0.00%",
    ]
    assert rows("rules")[0] == f"rejected births bad_date 5 2.50% {MARKUP} CSV"
    assert rows("rules")[-1] == "kept persons heaped_birthdays \u2013 \u2013 many on 1 January"
    examples = page.locator("#rules details p").all_text_contents()
    assert examples[:2] == [MARKUP, "b.csv, line 96: bad"]
    assert rows("lists")[0] == "People with no age 8.0% 5.0% above"
    assert rows("lists")[-1].endswith("104 125 met")
    assert rows("coverage") == ["Records linked to a person c2001 75.00% 90.00% below"]
    assert rows("linkage") == ["Exact 2 50.00%", "Probabilistic 1 25.00%", "Not linked 1 25.00%"]
    assert page.inner_text("#linkage .caution") == "Default weights."
    assert rows("placing")[1] == "The nearest number in its street 1 50.00%"
    assert rows("cohorts")[3:5] == ["Followed 7 70.00%", "died 1 10.00%"]
    assert rows("maps") == ["births 100.00% 90.00% met", "tumours 95.00% 90.00% met 1 note"]
    assert page.text_content("#maps details p") == "male, 2002: 3 areas have no neighbours"
    assert page.locator(".episode .death").count() == 70
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert len(visit.requests) == 1


def saved(page, row):
    with page.expect_download() as download:
        page.locator(f"{row} a").click()
    return download.value.path()


def test_many_rows_of_a_rule_come_zipped_and_in_order(connection, tmp_path, visit):
    write_quality_report(connection, tmp_path / "quality.html")
    with zipfile.ZipFile(saved(visit("quality.html"), "#repaired-movements-half_of_move")) as file:
        lines = file.read("movements-half_of_move.csv").decode("utf-8-sig").splitlines()
    assert lines[1:] == [f"m.csv,{line},'=1+1,half" for line in range(2, 1003)]


def test_the_report_of_a_build_that_rejects_rows_leads_to_them(
    tmp_path, build, visit, serious_faults
):
    write_study(
        tmp_path,
        """
        window: {start: 2010-01-01, end: 2019-12-31}
        inputs: {persons: persons.csv, stays: stays.csv, deaths: deaths.csv}
        max_rejected_share: 0.5
        """,
        persons="person_id,sex,birth_date,death_date\na,F,1950-03-04,2015-06-07\n"
        + "".join(f"{who},M,1960-05-06,\n" for who in "bcde"),
        stays="person_id,start_date,end_date\n"
        + "".join(f"{who},2005-01-01,\n" for who in "abcde")
        + "b,2016-02-30,\n",
        deaths="person_id,date\na,2015-06-09\n",
    )
    build(tmp_path).close()
    page = visit("quality.html")
    page.locator("#first a").first.click()
    with saved(page, "tr:target").open(encoding="utf-8-sig", newline="") as file:
        [row] = csv.DictReader(file)
    assert (row["file"], row["line"], row["person_id"]) == ("stays.csv", "7", "b")
    assert "2016-02-30" in row["detail"]
    prevailing = "2015-06-07 prevails: the date in the register, in persons"
    assert prevailing in page.text_content("#rules")
    assert serious_faults(page) == []


def test_a_life_line_runs_between_the_gridlines_of_its_years_and_ages(connection, tmp_path):
    write_quality_report(connection, tmp_path / "quality.html")
    text = (tmp_path / "quality.html").read_text("utf-8")

    def gridline(axis, label):
        return re.search(rf'{axis}2="([\d.]+)"[^>]*/><text[^>]*>{label}<', text)[1]

    start, end = (f"{gridline('x', year)} {gridline('y', year - 1980)}" for year in (2000, 2010))
    assert f'd="M{start}L{end}"' in text


@pytest.mark.parametrize("statement", ["drop table", "delete from"])
def test_any_table_may_be_absent_or_empty(connection, tmp_path, statement):
    tables = re.findall(r"create table (\S+)", TABLES)
    # The first takes the list of what to fix with it.
    for n_gone, table in enumerate(tables, 1):
        connection.execute(f"{statement} {table}")
        write_quality_report(connection, tmp_path / "quality.html")
        text = (tmp_path / "quality.html").read_text("utf-8")
        assert text.count("<section") == len(tables) - n_gone


def test_the_report_repeats_the_builds_warnings(connection, tmp_path):
    write_quality_report(connection, tmp_path / "quality.html", ["<b>.csv has no rows."])
    assert "<li>&lt;b&gt;.csv has no rows.</li>" in (tmp_path / "quality.html").read_text("utf-8")


def test_every_build_writes_the_report_outside_the_release(simulated):
    text = (simulated / "quality.html").read_text("utf-8")
    sections = re.findall(r'<section id="(\w+)"', text)
    assert sections == [
        "first",
        "inputs",
        "rules",
        "coverage",
        "linkage",
        "placing",
        "cohorts",
        "maps",
        "lists",
        "lives",
        "disclosure",
    ]
