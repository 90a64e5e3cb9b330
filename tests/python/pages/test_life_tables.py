"""The whole life table, and the stacked bars of gaps and state tables, in a browser."""

import duckdb
import pages_release
import pytest
from pages.test_explorer import figures, place, saved_csv
from pytest import approx

from lexiscube.catalogue.release import load_release
from lexiscube.pages import write_site


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("indicators")
    (folder / "release").mkdir()
    with duckdb.connect(pages_release.write_indicator_warehouse(folder)) as warehouse:
        write_site(load_release(warehouse), folder / "release")
    return f"{(folder / 'release').as_uri()}/"


def pieces(page):
    return page.eval_on_selector_all(
        "#chart .piece", "all => all.map(p => [p.x.baseVal.value, p.width.baseVal.value])"
    )


def test_the_whole_table_is_for_100000_and_its_address_restores_it(visit, serious_faults):
    page = visit("tables.en.html#table=life_table")
    page.get_by_label("Measure", exact=True).select_option(label="The whole life table")
    shown = figures(page)
    assert [row[2:6] for row in shown] == [
        ["100,000", "388", "99,666", "8,025,000"],
        ["99,612", "9,612", "4,325,334", "7,925,334"],
        ["90,000", "90,000", "3,600,000", "3,600,000"],
    ]
    points = page.locator("#chart polyline").get_attribute("points").split()
    first, second, last = (float(point.split(",")[0]) for point in points)
    assert (second - first) / (last - first) == approx(1 / 45)
    assert serious_faults(page) == []
    _, (header, row, *_) = saved_csv(page)
    assert len(header) == len(row) and row[-3:] == ["80.25", "80.05", "80.45"]

    assert figures(visit("tables.en.html#table=life_table&measure=all")) == shown
    place(page, "Sex", "Columns")
    page.reload()
    assert figures(page) == [3 * row for row in shown]


def test_a_gap_stacks_each_sign_from_zero_and_draws_no_incomplete_bar(visit, serious_faults):
    page = visit("tables.en.html#table=gap")
    (left, unit), *others = pieces(page)
    in_years = [number / unit for x, width in others for number in (x - left - unit, width)]
    assert in_years == approx([0, 2, 2, 1, 0, 1, 1, 1, 2, 2], abs=1e-4)
    assert page.locator("#chart svg").get_by_text("withheld").count() == 1
    assert serious_faults(page) == []


def test_only_what_adds_up_is_stacked(visit):
    assert pieces(visit("tables.en.html#table=gap&rows=sex&columns=age&show.cause=heart"))
    assert len(pieces(visit("tables.en.html#table=state_table"))) == 4
    assert not pieces(visit("tables.en.html#table=state_table&rows=age&columns=marital"))
