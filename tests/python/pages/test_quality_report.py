"""The quality report, from tables written by hand."""

import re

import duckdb
import pytest
from pages_release import MARKUP

from lexiscube.pages import write_quality_report

TABLES = f"""
create schema quality;
create schema register;
create table quality.reconciliation as from (values ('births', 2000000, 1999995, 5, 20))
    as t(input, n_read, n_used, n_rejected, n_repaired);
create table quality.rules as from (values
    ('births', 'bad_date', 'rejected', 5, 200, ['{MARKUP}', 'b.csv, line 96: bad']),
    ('persons', 'heaped_birthdays', 'kept', null, 9, ['many on 1 January']))
    as t(input, rule, action, n_rows, n_read, examples);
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

    assert rows("inputs") == ["births 2,000,000 1,999,995 20 <0.01% 5 <0.01%"]
    assert rows("rules") == [
        f"rejected births bad_date 5 2.50% {MARKUP}",
        "kept persons heaped_birthdays \u2013 \u2013 many on 1 January",
    ]
    examples = page.locator("#rules details p").all_text_contents()
    assert examples == [MARKUP, "b.csv, line 96: bad", "many on 1 January"]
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
    for n_gone, table in enumerate(tables, 1):
        connection.execute(f"{statement} {table}")
        write_quality_report(connection, tmp_path / "quality.html")
        text = (tmp_path / "quality.html").read_text("utf-8")
        assert text.count("<section") == len(tables) - n_gone


def test_every_build_writes_the_report_outside_the_release(simulated):
    text = (simulated / "quality.html").read_text("utf-8")
    sections = re.findall(r'<section id="(\w+)"', text)
    assert sections == [
        "inputs",
        "rules",
        "coverage",
        "linkage",
        "placing",
        "cohorts",
        "maps",
        "lives",
    ]
