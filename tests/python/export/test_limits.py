"""Tables at the edge of what a format can hold."""

import csv
import json

import duckdb
import jsonstat_validator
import made_up_release as made_up
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from pyaxis import pyaxis
from python_calamine import CalamineWorkbook

from lexiscube.catalogue.names import distinct
from lexiscube.catalogue.release import load_release
from lexiscube.errors import Refusal
from lexiscube.export import export_release
from lexiscube.export.limits import Unfit
from lexiscube.export.tables.cells import Cells
from lexiscube.export.tables.workbook import write_xlsx

CELL = (10, 3, 300.0, "published")


def dimension(name, codes):
    return (name, "other", name, name, [(code, None, code, code) for code in codes])


def export_table(warehouse, folder, dimensions, rows, formats=None, **more):
    made_up.add_table(warehouse, "t", dimensions, made_up.CUBE_MEASURES, rows, **more)
    warehouse.close()
    return export_release(folder, formats).refusals, folder / "release/tables"


def test_a_row_more_than_a_worksheet_holds_is_refused(warehouse, tmp_path):
    made_up.add_table(warehouse, "t", [], made_up.CUBE_MEASURES, [CELL])
    release = load_release(warehouse)
    rows = release.cells(release.tables[0]).take(np.zeros(1_048_576, dtype=int))
    dataset = Cells(release.publication, release.tables[0], rows).dataset
    with pytest.raises(Unfit, match=r"1,048,576 rows.* limit is 1,048,575"):
        write_xlsx(dataset, tmp_path / "t.xlsx")
    assert not (tmp_path / "t.xlsx").exists()


def test_a_huge_sparse_table_is_refused_only_by_the_dense_formats(warehouse, tmp_path):
    dimensions = [dimension(name, map(str, range(100))) for name in "abcd"]
    refusals, tables = export_table(warehouse, tmp_path, dimensions, [(*"1234", *CELL)])
    assert [refusal.split()[0] for refusal in refusals] == ["tables/t.px", "tables/t.json"]
    assert "300,000,000 values" in refusals[0]
    assert "limit is 50,000,000" in refusals[0]
    assert {path.name.removeprefix("t.") for path in tables.iterdir()} == {
        *["csv", "en.csv", "es.csv", "csv-metadata.json", "parquet", "xlsx", "RData"],
        *["sdmx.csv", "sdmx.xml", "badea.json"],
    }


def test_a_label_too_long_for_px_is_refused_and_not_cut(warehouse, tmp_path):
    code = "x" * 255
    refusals, tables = export_table(warehouse, tmp_path, [dimension("d", [code])], [(code, *CELL)])
    assert ["t.px" in refusal and "limit is 256" in refusal for refusal in refusals] == [True]
    assert code in (tables / "t.csv").read_text("utf-8")


def test_px_wraps_long_texts_and_turns_to_utf_8_when_it_must(warehouse, tmp_path):
    title = ("Łódź " * 120).strip()
    codes = [f"category {n}" for n in range(100)]
    dimensions, rows = [dimension("d", codes)], [(codes[-1], *CELL)]
    _, tables = export_table(warehouse, tmp_path, dimensions, rows, ["px"], title=(title, title))
    text = (tables / "t.px").read_text("utf-8")
    assert 'CODEPAGE="utf-8";' in text
    assert max(map(len, text.splitlines())) <= 256
    px = pyaxis.parse(str(tables / "t.px"), encoding="utf-8")
    assert " ".join(px["METADATA"]["TITLE"]) == title
    assert px["METADATA"]["VALUES(d)"] == codes


def test_a_table_with_no_cells_is_written_empty(warehouse, tmp_path):
    refusals, tables = export_table(warehouse, tmp_path, [dimension("d", [])], [])
    assert ["t.px" in refusal and "no cells" in refusal for refusal in refusals] == [True]
    assert len((tables / "t.csv").read_text("utf-8").splitlines()) == 1
    assert json.loads((tables / "t.badea.json").read_bytes())["data"] == []
    jsonstat_validator.validate_jsonstat(json.loads((tables / "t.json").read_bytes()))


def test_rows_are_whole_across_the_batches_of_a_long_table(warehouse, tmp_path):
    codes = [f"{n:03}" for n in range(210)]
    pairs = [(first, second) for first in codes for second in codes]
    rows = [
        (*pair, None, None, None, "withheld") if n % 10 else (*pair, n, 0, 0, "published")
        for n, pair in enumerate(pairs)
    ]
    dimensions = [dimension("a", codes), dimension("b", codes)]
    _, tables = export_table(warehouse, tmp_path, dimensions, rows, ["jsonstat", "badea"])
    document = json.loads((tables / "t.json").read_bytes())
    assert document["value"] == [value for row in rows for value in row[2:5]]
    assert list(document["status"]) == [str(n) for n in range(3 * len(rows)) if n // 3 % 10]
    data = json.loads((tables / "t.badea.json").read_bytes())["data"]
    assert [(row[0]["des"], row[1]["des"]) for row in data] == pairs


def test_unruly_codes_and_names_stay_text_and_stay_apart(warehouse, tmp_path):
    codes = ["a\nb", "a b", "bell\a", "_x0041_", "+cmd", "@sum", "-2+3", "-5", "65+", "男", "女"]
    names = ["measure", "measure_es", "OBS_VALUE"]
    dimensions = [dimension(names[0], codes), *(dimension(name, "x") for name in names[1:])]
    rows = [(code, "x", "x", *CELL) for code in codes]
    refusals, tables = export_table(warehouse, tmp_path, dimensions, rows)
    assert refusals == []

    header, *read = CalamineWorkbook.from_path(tables / "t.xlsx").get_sheet_by_index(0).to_python()
    assert len(set(header)) == len(header) == 13
    assert [row[0] for row in read] == codes
    assert len({row[1] for row in read}) == len(codes)
    assert [row[0] for row in duckdb.read_parquet(str(tables / "t.parquet")).fetchall()] == codes
    with (tables / "t.csv").open(encoding="utf-8-sig", newline="") as file:
        read = [row["measure"] for row in csv.DictReader(file)]
    assert read == [f"'{code}" if code in ("+cmd", "@sum", "-2+3") else code for code in codes]
    assert pyaxis.parse(str(tables / "t.px"), encoding="utf-8")["DATA"].shape == (33, 5)
    jsonstat_validator.validate_jsonstat(json.loads((tables / "t.json").read_bytes()))

    etree.fromstring((tables / "t.sdmx.xml").read_bytes())
    header, *read = csv.reader((tables / "t.sdmx.csv").read_text("ascii").splitlines())
    assert len(set(header)) == len(header)
    assert len({row[3] for row in read}) == len(codes)


def test_tables_that_share_a_title_are_told_apart_by_their_names(warehouse):
    titles = {"a": ("Uno", "Same"), "b": ("Dos", "Same"), "c": ("Tres", "Other")}
    for name, title in titles.items():
        made_up.add_table(warehouse, name, [], made_up.CUBE_MEASURES, [CELL], title=title)
    assert [tuple(table.title.values()) for table in load_release(warehouse).tables] == [
        ("Uno", "Same (a)"),
        ("Dos", "Same (b)"),
        ("Tres", "Other"),
    ]


def test_a_release_in_one_language_has_no_other(warehouse, tmp_path):
    warehouse.execute("update release._study set languages = ['en']")
    _, tables = export_table(warehouse, tmp_path, [made_up.SEX], [("female", *CELL)])
    for ending in ("csv", "csv-metadata.json", "px", "json", "sdmx.xml", "badea.json"):
        text = (tables / f"t.{ending}").read_bytes()
        assert b"Mujeres" not in text
        assert b"Sexo" not in text
        assert b"Women" in text or b"Sex [en]" in text


def test_a_code_with_no_label_stops_the_export(warehouse, tmp_path):
    with pytest.raises(Refusal, match="'b' in d, with no label"):
        export_table(warehouse, tmp_path, [dimension("d", "a")], [("b", *CELL)])
    assert not (tmp_path / "release").exists()


@given(st.lists(st.sampled_from(["a", "a_2", "a_3", "b"])), st.sets(st.sampled_from(["a", "a_2"])))
def test_distinct_names_change_only_where_they_clash(names, taken):
    result = distinct(names, taken)
    assert len({*result, *taken}) == len(names) + len(taken)
    for name in set(names) - taken:
        assert result[names.index(name)] == name
