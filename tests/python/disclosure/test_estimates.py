"""Released maps and own-children estimates."""

from collections import Counter

import pytest
from disclosure.clerk import rows
from studies import write_study

from lexiscube.project import build_study

STUDY = """
maps:
  given: {counts: counts.csv, cell_size: 100, by: [period], periods: [2000, 2004]}
  bare: {counts: bare.csv, cell_size: 100}
  internal: {counts: bare.csv, cell_size: 100}
own_children:
  parishes:
    file: list.csv
    date: 1841
    years: 7
    by: [parish]
    without: {nuns: {women: {occupation: nun}}}
    samples: 0
release:
  maps: [given, bare]
  own_children: all
  merge: {parish: {hills: [upper, lower]}}
  labels: {without: {categories: {nuns: {es: Monjas, en: Nuns}}}}
"""


def household_list():
    """Women of 15 to 55 live alone or with one child. Only the parishes' sizes differ much."""
    lines = ["household_id,age,sex,relationship,parish,occupation"]
    for parish, n_each in {"town": 3, "upper": 2, "hamlet": 1}.items():
        for age in range(15, 56, 2 if parish == "hamlet" else 1):
            for number in range(n_each):
                home, child = f"{parish}{age}_{number}", age % 7
                is_nun = (parish, age, number) == ("town", 20, 0)
                lines.append(f"{home},{age},female,head,{parish},{'nun' if is_nun else 'none'}")
                # In the town, only two children are aged 3.
                if 22 <= age < 43 and ((parish, child) != ("town", 3) or (age < 35 and not number)):
                    lines.append(f"{home},{child},male,child,{parish},none")
    return "\n".join(lines)


@pytest.fixture(scope="module")
def without_register(tmp_path_factory):
    # Five people can live 20 years in the period.
    exposures = [19.99, 20, *range(100, 114)]
    areas = [f"a{n},{n % 4}50,{n // 4}50,{n % 5},{years}" for n, years in enumerate(exposures)]
    folder = write_study(
        tmp_path_factory.mktemp("estimates"),
        STUDY,
        counts="area_id,x,y,observed,exposure,period\n" + "".join(f"{a},2001\n" for a in areas),
        bare="area_id,x,y,observed,expected\n" + "\n".join(areas),
        list=household_list(),
    )
    return folder, build_study(folder).warnings


def test_a_map_withholds_its_thin_cells_and_rounds_the_others(simulated):
    # The window is 20 years, and no map keeps fewer ages than that.
    cells = rows(
        simulated,
        """
        with exact as (from small_area.ratios union all by name from small_area.fertility)
        select released, exact, areas.person_years
        from release._map_cells as released
        join exact using (map, sex, method, area_id)
        join small_area.areas using (map, sex, area_id)
        where map in ('mortality', 'fertility', 'first_births')
        """,
    )
    assert {row["released"]["method"] for row in cells} == {"spatial_model", "local_bootstrap"}
    assert {row["person_years"] < 100 for row in cells} == {True, False}
    for released, exact, person_years in map(dict.values, cells):
        values = released.keys() - {"map", "sex", "period", "method", "area_id", "x", "y", "status"}
        values -= {"age_band"}
        assert not values & {"observed", "expected", "person_years"}
        if round(person_years, 6) < 100:
            assert released["status"] == "withheld"
            assert {released[name] for name in values} == {None}
            continue
        if released["method"] == "local_bootstrap" and released["ratio_low"] == 0.01:
            assert exact["observed"] <= 2 or exact["ratio_low"] < 0.015
            values -= {"ratio_low", "class"}
        for name in [*values, "status"]:
            decimals, value = 1 if name.startswith("mean_age") else 2, exact[name]
            assert released[name] == pytest.approx(value, abs=0.51 / 10**decimals)
            assert not isinstance(value, float) or released[name] == round(released[name], decimals)


def test_only_clusters_of_five_complete_areas_show_their_curves(simulated):
    sizes = rows(
        simulated,
        """
        select count_if(status = 'estimated') as n_areas,
            (sex, cluster) in (select sex, cluster from release._map_curves) as is_shown
        from small_area.fertility
        where cluster is not null
        group by sex, cluster
        """,
    )
    assert {row["is_shown"] for row in sizes} == {True, False}
    assert all(row["is_shown"] == (row["n_areas"] >= 5) for row in sizes)


def test_a_map_of_counts_is_thin_by_its_exposure_and_warns_without_one(without_register):
    folder, warnings = without_register
    withheld = "select distinct map, area_id from release._map_cells where status = 'withheld'"
    assert rows(folder, withheld) == [{"map": "given", "area_id": "a0"}]
    layers = rows(folder, "from release._map_layers order by map desc, position")
    assert [(row["map"], row["period_label"], row["method"]) for row in layers] == [
        ("given", "2000-2003", "spatial_model"),
        ("given", "2000-2003", "local_bootstrap"),
        ("bare", None, "spatial_model"),
        ("bare", None, "local_bootstrap"),
    ]
    assert [text[:9] for text in warnings if "no column exposure" in text] == ["maps.bare"]


def test_own_children_estimates_that_rest_on_few_people_are_withheld(without_register):
    folder, warnings = without_register

    def withheld(parish, without="_T", smoothing="1"):
        query = "from release.parishes where parish = ? and without = ? and smoothing = ?"
        years = rows(folder, query, parish, without, smoothing)
        assert all(row["tfr"] is None for row in years if row["status"] == "withheld")
        return {int(row["year"]) for row in years if row["status"] == "withheld"}

    every_year = set(range(1835, 1842))
    assert withheld("_T") == set()
    assert withheld("hamlet") == every_year  # two or three women in each age group
    assert withheld("town") == {1838}
    assert withheld("town", smoothing="3") == {1837, 1838, 1839}
    assert withheld("_T", without="nuns") == every_year - {1835}  # when the one nun was 14
    assert withheld("upper") == every_year  # merged with another parish
    assert any(text.startswith("own_children.parishes is estimated before") for text in warnings)


def test_other_own_children_estimates_are_the_warehouses(without_register):
    folder, _ = without_register
    exact = rows(folder, "from own_children.summary where age_step = 5 and tfr is not null")
    released = rows(folder, "from release.parishes where parish = '_T' and without = '_T'")
    found = {(int(row["year"]), int(row["smoothing"])): row["tfr"] for row in released}
    assert len(exact) == 7 + 5 + 3
    assert all(found[row["year"], row["smoothing"]] == round(row["tfr"], 3) for row in exact)
    labels = (
        "select label_en from release._categories where dimension = 'without' order by position"
    )
    assert [row["label_en"] for row in rows(folder, labels)] == ["Nobody", "Nuns"]


def test_rates_by_age_on_few_children_are_withheld_with_enough_others(simulated):
    cells = rows(
        simulated,
        """
        select released.*, exact.rate_per_1000 as exact_rate, (
            select sum(n_children_listed) from own_children.group_counts
            where group_id = 0 and child_age = exact.years_before
                and mother_age - child_age between exact.age and exact.age + 4
        ) as n_children
        from release.households_2011_rates_by_age as released
        inner join own_children.rates as exact
            on released.year = exact.year and released.age = exact.age and exact.age_step = 5
        """,
    )
    assert len(cells) == 10 * 7
    withheld = [cell for cell in cells if cell["status"] == "withheld"]
    assert 0 < len(withheld) < len(cells)
    assert min(Counter(cell["year"] for cell in withheld).values()) >= 3
    for cell in cells:
        if cell not in withheld:
            assert cell["n_children"] not in (1, 2)
            assert cell["rate_per_1000"] == pytest.approx(cell["exact_rate"], abs=0.051)


def test_each_product_says_its_years_and_a_ratio_its_expected_events(simulated, without_register):
    tables = {row["table_name"]: row for row in rows(simulated, "from release._tables")}
    assert tables["deaths_by_education_life_table"]["notes_en"][0] == "Period: 2002-2021."
    assert tables["births_by_activity"]["period_label"] == "2002-2011"
    assert tables["households_2011"]["period_label"] == "2002-2011"
    assert not any("_" in note for row in tables.values() for note in row["notes_en"])

    def maps(folder):
        found = rows(folder, "from release._maps")
        return {row["map"]: (row["period_label"], row["expected"]) for row in found}

    assert maps(simulated)["mortality"] == ("2002-2021", "by_age")
    assert maps(without_register[0]) == {"given": ("2000-2003", "crude"), "bare": (None, "given")}


def test_a_bootstrap_interval_does_not_show_that_an_area_had_no_event(simulated):
    found = rows(
        simulated,
        """
        select observed, exact.ratio_low = 0 as is_from_zero, released.ratio_low
        from release._map_cells as released
        join small_area.ratios as exact using (map, method, area_id)
        where method = 'local_bootstrap' and released.sex = coalesce(exact.sex, '_T')
            and released.period = coalesce(exact.period::text, '_T') and released.ratio > 0
        """,
    )
    assert {row["ratio_low"] for row in found if row["is_from_zero"]} == {0.01}
    assert {0, 1} <= {row["observed"] for row in found if row["ratio_low"] == 0.01}
