"""The table explorer, in a browser."""

import csv
import itertools
import re
from urllib.parse import urlencode

import made_up_release as made_up
import pytest
from playwright.sync_api import expect

DASH = "\N{EN DASH}"
EDUCATION = made_up.EDUCATION[0]


def place(page, dimension, where):
    page.get_by_role("group", name=dimension).get_by_label(where, exact=True).check()


def figures(page):
    page.locator("main[aria-busy=false]").wait_for()
    return page.eval_on_selector_all(
        "#pivot tbody tr",
        "rows => rows.map(r => [...r.querySelectorAll('td')].map(c => c.textContent))",
    )


def row_labels(page):
    return page.locator("#pivot tbody th").all_inner_texts()


def codes(dimension):
    return [category[0] for category in dimension[4]]


def saved_csv(page, **dialect):
    """The lines above the empty one, and those below it."""
    with page.expect_download() as download:
        page.click("#csv")
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        lines = list(csv.reader(file, **dialect))
    return lines[: lines.index([])], lines[lines.index([]) + 1 :]


@pytest.mark.parametrize("root", ["disk", "server"], indirect=True)
def test_a_pivot_equals_the_release_and_its_address_restores_it(visit):
    page = visit("tables.en.html#table=deaths&columns=sex")
    place(page, "Municipality", "Rows")
    place(page, "Period", "Columns")
    place(page, "Sex", "Filter")
    page.get_by_role("combobox", name="Sex").select_option(label="Men")
    place(page, "Education", "Rows")
    page.get_by_label("Measure", exact=True).select_option(label="Person-years")

    # The made-up totals are unrelated to their parts, so no sum could pass for them.
    released = {row[:4]: row[4] and f"{row[4]:,}" for row in made_up.death_rows()}
    texts = {None: "withheld", 0: "0"}
    expected = [
        [
            texts.get(cell := released.get(("male", education, area, period), DASH), cell)
            for period in codes(made_up.PERIOD)
        ]
        for area, education in itertools.product(
            codes(made_up.MUNICIPALITY), codes(made_up.EDUCATION)
        )
    ]
    assert {"withheld", DASH, "0"} <= set(itertools.chain(*expected))
    assert figures(page) == expected
    assert figures(visit("tables.en.html#" + page.url.partition("#")[2])) == expected

    page.get_by_role("link", name="Español").click()
    expect(page.locator("#selection")).to_contain_text("Sexo: Hombres")
    assert figures(page) == [
        [cell.replace(",", ".").replace("withheld", "protegido") for cell in row]
        for row in expected
    ]


def test_hiding_categories_leaves_the_total_as_released(visit):
    page = visit("tables.en.html#table=mortality&measure=n_events")
    total = figures(page)[0]
    ages = page.get_by_role("group", name="Age")
    ages.locator("summary").click()
    ages.get_by_label("10 to 19").uncheck()
    assert "hide.age=10" in page.url
    assert (len(figures(page)), figures(page)[0]) == (10, total)
    ages.get_by_role("button", name="None").click()
    expect(page.locator("#pivot")).to_have_text("No figures match this selection.")


def test_the_csv_holds_what_is_shown_and_no_formula(visit):
    view = urlencode(
        {"table": "deaths", "rows": EDUCATION, "columns": "period", "show.sex": "male"}
    )
    page = visit(f"tables.html#{view}")
    shown = figures(page)
    preface, (header, *rows) = saved_csv(page, delimiter=";")
    assert preface[:6] == [
        ["Título", f"{made_up.TITLE[0]} (deaths)"],
        ["Medida", "Tasa (por mil)"],
        ["Periodo", "2002-2009"],
        ["Sexo", "Hombres"],
        ["Municipio", "Total"],
        ["Fuente", made_up.SOURCE[0]],
    ]
    assert ["Nota", made_up.NOTE[0]] in preface
    assert [note[0] for _, note in preface[-2:]] in (["†", "*"], ["*", "†"])
    periods = ["Todo 2002-2009", "2002-2005", "2006-2009"]
    assert header[1::2] == [f"Periodo: {period}" for period in periods]
    assert [row[0] for row in rows[1:3]] == ["'=SUMA(A1:A2)", 'Sin estudios; "analfabetos", niños']
    released = {row[:4]: row[6:] for row in made_up.death_rows()}
    for education, row, on_screen in zip(codes(made_up.EDUCATION), rows, shown, strict=True):
        cells = [released.get(("male", education, "_T", one)) for one in codes(made_up.PERIOD)]
        assert row[1::2] == [as_saved(*cell) if cell else "" for cell in cells]
        assert row[2::2] == [re.sub("[^†*]", "", cell) for cell in on_screen]


def as_saved(rate, status):
    if rate is None:
        return "protegido" if status == "withheld" else ""
    return f"{rate:g}".replace(".", ",")


def test_intervals_are_shown_and_saved_with_their_estimate(visit):
    page = visit("tables.en.html#" + urlencode({"table": "1841-año"}))
    assert figures(page) == [["5.34.9 to 5.7"], ["withheld"], ["4.00"]]
    assert [row[1:] for row in saved_csv(page)[1][1:]] == [
        ["5.308", "4.9", "5.716"],
        ["withheld"] * 3,
        ["4", "", ""],
    ]


def test_a_figure_has_the_digits_that_it_bears_and_the_mark_of_its_doubt(visit):
    page = visit("tables.en.html#table=causes")
    # By hand: 4 deaths give 0.266 with an error of 0.13; 19 give 1.264 with one of 0.29.
    assert figures(page) == [
        ["1,124", "552", "573"],
        ["0*", "0*", "0.3†"],
        ["599", "266", "333"],
        ["2.6", "1.3†", "1.3"],
    ]
    notes = page.inner_text("#pivot")
    assert "* This zero may hide a few events" in notes
    assert "† Based on fewer than 20 events" in notes
    page.get_by_label("Measure", exact=True).select_option("n_events")
    assert figures(page)[1] == ["0*", "0*", "4"]
    assert saved_csv(page)[1][-1][0] == f"1{DASH}2"


def test_an_indicator_takes_its_marks_from_its_cube_and_its_bars_show_the_interval(visit):
    page = visit("tables.en.html#table=adjusted")
    assert [cell.count("†") for cell in figures(page)[3]] == [0, 1, 0]
    heart = page.locator("#chart dd").nth(1).locator(".bar").first
    bar, whisker = (heart.locator(part).bounding_box() for part in (".length", ".whisker"))
    ends = [whisker["x"] - bar["x"], whisker["x"] + whisker["width"] - bar["x"]]
    assert ends == pytest.approx([0.8 * bar["width"], 1.2 * bar["width"]], abs=1)
    page.locator("#notes li", has_text="own noise").get_by_role("link").click()
    expect(page.locator("#title")).to_have_text("Table causes")


@pytest.mark.parametrize(
    ("table", "headings", "scope"),
    [
        ("causes", ["Cause", "Sex"], "Rate (per thousand) · 2002-2009"),
        ("births", ["Cause", "Rate"], "Rate (per thousand) · 2002-2009 · Sex: Women"),
        ("mortality", ["Age", "Period"], "Rate (per thousand) · 2002-2009 · Sex: Total"),
        ("lives", ["Period", "Sex"], "Life expectancy (years) · 2002-2009 · Exact age: 0"),
        ("deaths", ["Education", "Sex"], "Rate (per thousand) · 2006-2009 · Municipality: Total"),
    ],
)
def test_a_table_opens_on_its_subject_and_says_its_years(visit, table, headings, scope):
    page = visit(f"tables.en.html#table={table}")
    assert page.locator("#pivot thead tr").first.locator("th").all_inner_texts() == headings
    assert page.inner_text("#selection") == scope
    assert page.inner_text("#definition")
    assert made_up.SOURCE[1] in page.locator(".source").last.inner_text()


def test_rows_are_sorted_under_their_total_and_the_address_keeps_the_order(visit):
    page = visit("tables.en.html#table=causes")
    page.get_by_role("button", name="Women").click()
    assert row_labels(page) == ["Total", "Heart", "1-2", "Falls"]
    assert page.locator("#chart dt").all_inner_texts() == ["Heart", "1-2", "Falls"]
    page.keyboard.press("Enter")
    page = visit("tables.en.html#" + page.url.partition("#")[2])
    assert row_labels(page) == ["Total", "Falls", "1-2", "Heart"]
    assert page.inner_text("[aria-sort=ascending]") == "Women"
    assert page.inner_text("#unmet") == ""


def test_back_and_forward_step_through_the_views(visit):
    page = visit("tables.en.html#table=causes")
    seen = [figures(page)]
    page.get_by_label("Measure", exact=True).select_option("n_events")
    seen.append(figures(page))
    page.get_by_label("Table", exact=True).select_option("lives")
    seen.append(figures(page))
    for go, view in [
        (page.go_back, 1),
        (page.go_back, 0),
        (page.go_forward, 1),
        (page.go_forward, 2),
    ]:
        go()
        expect(page.locator("#pivot td").first).to_have_text(seen[view][0][0])
        assert figures(page) == seen[view]


def test_scrolling_on_a_phone_keeps_every_level_of_labels_in_view(visit):
    page = visit("tables.en.html#table=mortality&rows=sex&rows=age&columns=period", 360, 400)
    page.locator("#pivot .scroller").evaluate("box => box.scrollTo(300, 150)")
    frame = page.locator("#pivot .scroller").bounding_box()
    head = page.locator("#pivot thead").bounding_box()
    outer, inner = (page.locator("#pivot tbody th div").nth(n).bounding_box() for n in (0, 1))
    assert frame["x"] <= outer["x"] < outer["x"] + outer["width"] <= inner["x"]
    assert inner["x"] + inner["width"] < frame["x"] + 0.7 * frame["width"]
    assert outer["y"] >= head["y"] + head["height"] - 1


def test_the_view_cannot_be_saved_while_another_table_loads(visit):
    page = visit("tables.en.html")
    while_loading = page.evaluate(
        "() => { goTo({ table: 'lives' }); return [byId('csv').disabled, byId('csv').textContent] }"
    )
    assert while_loading == [True, "Loading…"]
    assert saved_csv(page)[0][0] == ["Title", "Table lives"]


def test_a_long_table_is_paged_but_saved_whole(visit):
    page = visit("tables.en.html#table=sections")
    page.get_by_role("button", name="Next").click()
    assert figures(page)[0] == ["150"]
    assert len(saved_csv(page)[1]) == 401


def test_the_chart_follows_the_selection(visit):
    page = visit("tables.en.html#table=mortality&rows=age&columns=sex")
    assert page.locator("#chart .legend li").all_inner_texts() == ["Women", "Men"]
    assert page.get_by_label("Log scale").is_checked()
    place(page, "Sex", "Filter")
    place(page, "Period", "Columns")
    page.get_by_label("Lexis surface").check()
    assert page.locator("#chart .tile").count() == 10 * 8
    assert page.locator("#chart .tile[fill='url(#hatch)']").count() == 1
    place(page, "Age", "Filter")
    expect(page.locator("#chart svg")).to_contain_text("2009")
    place(page, "Period", "Filter")
    place(page, "Sex", "Rows")
    assert page.locator("#chart .bar").all_inner_texts() == ["9.0", "11.7"]


def test_a_line_does_not_bridge_a_withheld_cell(visit):
    page = visit("tables.en.html#table=mortality&rows=period&show.age=90")
    lines = page.eval_on_selector_all(
        "#chart polyline", "all => all.map(line => line.points.length)"
    )
    assert lines == [1, 6]


@pytest.mark.parametrize(
    "stale",
    ["table=gone", "rows=gone", "measure=__proto__", "show.sex=gone", "show.gone=1",
     "hide.period=1999", "chart=constructor", "sort=gone"],
)  # fmt: skip
def test_an_address_that_asks_for_what_the_release_lacks_says_so(visit, stale):
    page = visit(f"tables.en.html#{stale}")
    assert f"({stale.replace('=', ' = ')})" in page.inner_text("#unmet")
    assert figures(page)[0][0] == "9.0"
    place(page, "Sex", "Rows")
    assert page.inner_text("#unmet") == ""


def test_a_table_without_dimensions_is_one_cell(visit):
    assert figures(visit("tables.en.html#table=overall")) == [["15"]]


def test_the_keyboard_alone_rearranges_a_table(visit):
    page = visit("tables.en.html#table=mortality&rows=age&columns=sex")
    for key in ["Tab", "Enter", "Tab", "Tab", "Tab", "ArrowRight"]:
        page.keyboard.press(key)
    assert "Sex: Total" in page.inner_text("#selection")


def test_a_missing_data_file_is_named_and_the_old_figures_go(visit):
    page = visit("tables.en.html")
    page.evaluate("provided.tables.at(-1).file = 'tables/lost.js'")
    page.get_by_label("Table", exact=True).select_option("parish")
    expect(page.locator("#failure")).to_contain_text("site/data/tables/lost.js is missing")
    expect(page.locator("#pivot")).to_be_hidden()
    assert "ERR_FILE_NOT_FOUND" in visit.complaints.pop()
