"""The pyramid, the balance and the destinations of flows, in a browser."""

import duckdb
import made_up_release as made_up
import pytest
from pages.test_explorer import figures
from pages.test_life_tables import pieces
from pytest import approx

from lexiscube.catalogue.release import load_release
from lexiscube.pages import write_site
from lexiscube.plan.indicators.balance import MEASURES

AGE = ("age", "other", "Edad", "Age", [(str(x), None, "", str(x), x, x + 50) for x in (0, 50)])
YEARS = [(str(x), None, str(x), str(x), x, x + 1) for x in (2020, 2021)]
PERIOD = ("period", "time", "Periodo", "Period", YEARS)
TOWNS = [made_up.TOTAL, *((name, "_T", name, name) for name in ("Alba", "Brisa", "Cumbre"))]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    folder = tmp_path_factory.mktemp("population")
    (folder / "release").mkdir()
    with duckdb.connect(made_up.write_warehouse(folder)) as warehouse:

        def add(name, dimensions, names, rows, kind="cube"):
            measures = [(each, each, each, "personas", "people", 0) for each in names]
            rows = [(*row, "withheld" if row[-1] is None else "published") for row in rows]
            made_up.add_table(warehouse, name, dimensions, measures, rows, kind)

        people = [("female", "0", 40), ("male", "0", 20), ("female", "50", 10)]
        rows = [(sex, age, "2021", n) for sex, age, n in [*people, ("male", "50", None)]]
        rows.append(("male", "0", "2020", 9))
        add("people", [made_up.SEX, AGE, PERIOD], ["n_people"], rows)
        rows = [("2020", 100, 10, 5, 0, 0, 0, 0, 0, 105), ("2021", 105, 0, 0, 0, 0, 0, 0, 20, 85)]
        add("balance", [PERIOD], [each.name for each in MEASURES], rows, "balance")
        towns = [(name, "geography", name, name, TOWNS) for name in ("town", "to_town")]
        rows = [("Alba", "Brisa", 5), ("Alba", "Cumbre", 30), ("Brisa", "Alba", 7)]
        add("flows", towns, ["n_events"], rows)
        write_site(load_release(warehouse), folder / "release")
    return f"{(folder / 'release').as_uri()}/"


def test_a_stock_opens_on_its_latest_pyramid_with_men_on_the_left(visit, serious_faults):
    page = visit("tables.en.html#table=people")
    (zero, old_women), (left, men), (right, women) = pieces(page)
    assert (left + men, right) == approx((zero, zero))
    assert (men, women) == approx((2 * old_women, 4 * old_women))
    assert page.locator("#chart svg").get_by_text("withheld").count() == 1
    assert serious_faults(page) == []


def test_a_balance_opens_on_all_its_terms_with_losses_on_the_left(visit):
    page = visit("tables.en.html#table=balance")
    first, _ = figures(page)
    assert (first[0], first[1], first[-1]) == ("100", "10", "105")
    (zero, born), (left, died), (further, moved) = pieces(page)
    assert (left + died, further + moved, born, moved) == approx((zero, zero, 2 * died, 4 * died))


def test_flows_open_on_one_origin_with_the_largest_destination_first(visit):
    page = visit("tables.en.html#table=flows")
    assert page.locator("#chart dt").all_text_contents() == ["Cumbre", "Brisa"]
