"""Each trap of a published table is handled, or refused by name. Sums are worked by hand."""

import pytest
from published.made_up_tables import cube

from lexiscube.errors import Refusal

PEOPLE = "sex,person_years\nfemale,1000\nmale,900\n"
TOWNS = (
    "town,period,n_people\nA,2020,100\nA,2021,120\nA,2022,160\nB,2020,10\nB,2021,20\nB,2022,30\n"
)
AT_NEW_YEAR = {"file": "p.csv", "stock": "01-01"}


def test_a_wide_download_loses_its_titles_totals_and_notes(tmp_path):
    deaths = (
        "Defunciones por sexo y edad\nUnidades: personas\n\n;;2020;2021 (p);Total\n"
        "Ambos sexos;Todas las edades;1.310;1.420;2.730\n"
        "Hombres;De 0 a 84 años;600;650;1.250\n;85 y más años;100;-;100\n"
        "Mujeres;De 0 a 84 años;400;500;900\n;85 y más años;210;270;480\n\n"
        "Fuente: una oficina\n(p) Datos provisionales del año\n"
    )
    people = "Sex,Age,Year,n_people\n" + "".join(
        f"{sex},{age},1 January {year},{n + year - 2020}\n{sex},{age},1 July {year},7\n"
        for sex in "FM"
        for age, n in (("Y_LT5", 100), ("Y5-84", 1000), ("Y_GE85", 50))
        for year in (2020, 2021, 2022)
    )
    cells, said = cube(
        tmp_path,
        {"d.csv": deaths.encode("cp1252"), "p.csv": people},
        counts={
            "file": "d.csv",
            "across": "period",
            "columns": {"sex": "column_1", "age": "column_2"},
        },
        exposure=AT_NEW_YEAR,
        by=["sex", "age"],
        ages={"breaks": [0, 85], "open": True},
    )
    assert cells == {
        ("male", 0): (2204, 1250),
        ("male", 85): (102, 100),
        ("female", 0): (2204, 900),
        ("female", 85): (102, 480),
    }
    assert "differ" not in said
    assert "- is read as 0" in said


@pytest.mark.parametrize(
    "units", [",,number,persons", "name,code,,", "Unit,persons,,", ",,[n],[years]", "Unit,,n,x"]
)
def test_a_line_of_units_is_no_cell(tmp_path, units):
    table = f"town,sex,n_events,person_years\n{units}\nA,F,5,100\nB,M,4,200\n"
    cells, said = cube(tmp_path, {"t.csv": table}, by=["town"])
    assert cells == {"A": (100, 5), "B": (200, 4)}
    assert "Skipped as a line of units: t.csv, line 2" in said


@pytest.mark.parametrize(
    ("deaths", "keys"),
    [
        ("sex,2020,2021\n,number,number\nF,1,0\nM,0,1\n", {"across": "period"}),
        ("sex\ncode\nF\nM\n", {}),
    ],
)
def test_wide_tables_and_records_lose_their_units_too(tmp_path, deaths, keys):
    files = {"d.csv": deaths, "p.csv": PEOPLE}
    cells, said = cube(tmp_path, files, counts={"file": "d.csv", **keys}, by=["sex"])
    assert cells == {"female": (1000, 1), "male": (900, 1)}
    assert "Skipped as a line of units: d.csv, line 2" in said


@pytest.mark.parametrize(("first", "n_events"), [("Name,F,..", None), ("A,F,000", 4), (",,-", 4)])
def test_a_first_cell_with_no_figure_is_still_a_cell(tmp_path, first, n_events):
    deaths = f"town,sex,n_events\n{first}\nName,M,4\n"
    cells, said = cube(tmp_path, {"d.csv": deaths, "p.csv": PEOPLE})
    assert cells == {(): (1900, n_events)}
    assert "units" not in said


@pytest.mark.parametrize(
    "lines",
    ["1,2,3,4", "(1),(2),(3),(4)", "A,B,1,2", "-,-,-,-", ",,n,years\n1,2,3,4\n--,--,---,---"],
)
def test_column_numbers_and_dashes_are_no_cell(tmp_path, lines):
    table = f"town,sex,n_events,person_years\n{lines}\nA,F,5,100\nB,M,4,200\n"
    cells, said = cube(tmp_path, {"t.csv": table})
    assert cells == {(): (300, 9)}
    assert "Skipped as a line of column numbers or dashes: t.csv" in said


@pytest.mark.parametrize(
    ("rows", "n_events", "words"),
    [
        ("town,2020,2021\nA,1,2\nVera,4,0", 4, "Skipped"),
        ("town,2020,2021\nA,1,2\nB,4,0", 7, ""),
        ("town,2020,2021\n1,2,3\n2,4,0", 9, "is read as data"),
    ],
)
def test_a_first_row_that_could_be_data_is_kept(tmp_path, rows, n_events, words):
    files = {"d.csv": rows, "p.csv": "period,person_years\n2020,50\n2021,50\n"}
    cells, said = cube(tmp_path, files, counts={"file": "d.csv", "across": "period"})
    assert cells == {(): (100, n_events)}
    assert words in said if words else not said


def test_records_lose_one_line_of_dashes_and_no_more(tmp_path):
    cells, _ = cube(tmp_path, {"d.csv": "town,job\n----,---\n-,-\nA,b\nA,c\n", "p.csv": PEOPLE})
    assert cells == {(): (1900, 3)}


def _by_age(first, second):
    return "".join(f"{x},{age},{n + age}\n" for x, n in (first, second) for age in range(12))


@pytest.mark.parametrize(
    ("header", "rows", "is_warned"),
    [
        ("type", "Provisional,0,30\nFinal,0,41\n", True),
        ("Vintage", "2023,0,30\n2024,0,41\n", True),
        ("variant", "Low,0,30\nHigh,0,41\n", True),
        ("source", _by_age(("a", 50), ("b", 51)), True),
        ("type", "Provisional,1,30\nFinal,0,41\n", False),
        ("education", "Low,0,30\nHigh,0,41\n", False),
        ("source", _by_age(("a", 50), ("b", 60)), False),
    ],
    ids=range(7),
)
def test_versions_of_one_figure_are_not_summed_in_silence(tmp_path, header, rows, is_warned):
    files = {"d.csv": f"{header},age,n_events\n{rows}", "p.csv": PEOPLE}
    _, said = cube(tmp_path, files)
    assert ("look like versions of one figure" in said) == is_warned


def test_a_total_that_is_not_the_sum_of_its_parts_is_reported(tmp_path):
    deaths = "sex,n_events\nF,10\nM,12\nTotal,25\n"
    cells, said = cube(tmp_path, {"d.csv": deaths, "p.csv": PEOPLE})
    assert cells == {(): (1900, 22)}
    assert "the total is 25 and the parts sum to 22" in said


@pytest.mark.parametrize(("of_t", "n_events"), [(30, 30), (7, 37)])
def test_a_bare_t_is_a_total_only_where_it_is_the_others_sum(tmp_path, of_t, n_events):
    deaths = f"zone,n_events\nR,10\nS,20\nT,{of_t}\n"
    assert cube(tmp_path, {"d.csv": deaths, "p.csv": PEOPLE})[0] == {(): (1900, n_events)}


@pytest.mark.parametrize(
    "rows",
    [
        "ES,ES1,ES11,ES12,ES2,ES21,ES22,ES23|700,300,100,200,400,150,150,100",
        "Spain,North,South|700,300,400",
    ],
)
def test_larger_areas_in_one_column_do_not_count_twice(tmp_path, rows):
    areas, counts = (each.split(",") for each in rows.split("|"))
    deaths = "area,age,n_events\n" + "".join(
        f"{area},{age},{n}\n" for area, n in zip(areas, counts, strict=True) for age in range(4)
    )
    cells, said = cube(tmp_path, {"d.csv": deaths, "p.csv": PEOPLE})
    assert cells == {(): (1900, 2800)}
    assert "left out" in said


def test_a_blank_under_a_national_total_is_a_subtotal_and_an_area_is_its_code(tmp_path):
    table = (
        "Total Nacional;Provincias;Municipios;n_events;person_years\nTotal Nacional;;;9;900\n"
        "Total Nacional;04 Almería;;9;900\nTotal Nacional;04 Almería;04001 Abla;4;400\n"
        "Total Nacional;04 Almería;04002 Abrucena;5;500\n"
    )
    cells, said = cube(tmp_path, {"t.csv": table}, by=["Municipios"])
    assert (cells, said) == ({"04001": (400, 4), "04002": (500, 5)}, "")


def test_an_open_group_is_a_subtotal_only_in_the_years_that_go_on(tmp_path):
    table = "period,age,n_events,person_years\n2000,85+,9,90\n"
    table += "2001,85+,10,100\n2001,85-89,6,70\n2001,90+,4,30\n"
    cells, _ = cube(tmp_path, {"t.csv": table}, by=["period"], ages={"breaks": [85], "open": True})
    assert cells == {2000: (90, 9), 2001: (100, 10)}


def test_a_withheld_value_is_unknown_and_so_is_its_group(tmp_path):
    table = "age,n_events,person_years\n0,1.5,10\n1,..,10\n2,3,:\n3,4,10\n4,2.25,10\n5,,10\n"
    cells, said = cube(tmp_path, {"t.csv": table}, by=["age"], ages=[0, 2, 4, 5])
    assert cells == {0: (20, None), 2: (None, 7), 4: (10, 2.25)}
    assert "unknown" in said


def test_records_with_dates_get_their_age_and_the_unknown_are_reported(tmp_path):
    deaths = "sex,birth_date,date\nF,1940-02-29,2021-02-28\nF,1940-02-29,2021-03-01\n"
    deaths += "M,1940-06-01,2021-06-01\nM,,2021-06-01\n,1940-06-01,2021-06-01\n"
    people = "sex,age,person_years\nF,80,10\nF,81,20\nM,80,30\nM,81,40\n"
    cells, said = cube(tmp_path, {"d.csv": deaths, "p.csv": people}, by=["sex", "age"])
    assert cells == {
        ("female", 80): (10, 1),
        ("female", 81): (20, 1),
        ("male", 80): (30, 0),
        ("male", 81): (40, 1),
    }
    assert "1 events of unknown age" in said
    assert "1 events of unknown sex" in said


def test_icd_codes_go_to_the_short_list(tmp_path):
    deaths = "sex,cause\nF,C34.1\nF,I219\nM,C50\nM,\n"
    cells, said = cube(tmp_path, {"d.csv": deaths, "p.csv": PEOPLE}, by=["cause_group"])
    assert cells == {None: (1900, 0), "neoplasms": (0, 2), "circulatory": (0, 1), "unknown": (0, 1)}
    assert "splits the events only" in said


def test_births_are_set_against_the_women_alone(tmp_path):
    files = {
        "b.csv": "age,n_events\n20-24,7\n",
        "p.csv": "sex,age,n_people\nF,20-24,70\nM,20-24,80\n",
    }
    keys = {"event": "birth", "exposure": {"file": "p.csv", "stock": "07-01"}, "by": ["age"]}
    assert cube(tmp_path, files, **keys, ages=[20, 25], where={"sex": "female"}) == (
        {20: (70, 7)},
        "",
    )
    assert "both women and men" in cube(tmp_path, files, **keys, ages=[20, 25])[1]


@pytest.mark.parametrize(("stock", "year", "years"), [("01-01", 2020, 125), ("12-31", 2022, 165)])
def test_years_that_the_counts_do_not_cover_are_left_out(tmp_path, stock, year, years):
    files = {"d.csv": f"period,n_events\n{year},3\n", "p.csv": TOWNS}
    cells, said = cube(tmp_path, files, exposure={"file": "p.csv", "stock": stock})
    assert cells == {(): (years, 3)}
    assert "2021" in said


def test_merged_towns_are_mended_with_codes(tmp_path):
    files = {"d.csv": "town,period,n_events\nA,2020,1\nB1,2020,2\nB2,2020,3\n", "p.csv": TOWNS}
    with pytest.raises(Refusal, match=r"d\.csv has events in town B1, B2, which p\.csv lacks"):
        cube(tmp_path, files, exposure=AT_NEW_YEAR, by=["town"])
    counts = {"file": "d.csv", "codes": {"town": {"B": ["B1", "B2"]}}}
    cells, _ = cube(tmp_path, files, counts=counts, exposure=AT_NEW_YEAR, by=["town"])
    assert cells == {"A": (110, 1), "B": (15, 5)}


@pytest.mark.parametrize(
    ("deaths", "people", "keys", "message"),
    [
        (
            "period,n_events\n2020,1\n2021,1\n2022,1\n",
            TOWNS,
            {"exposure": AT_NEW_YEAR},
            r"d\.csv has events in 2022, for which p\.csv gives no exposure.*It lacks 2023",
        ),
        (
            "town,period,n_events\nA,2021,1\nB,2021,1\n",
            TOWNS.removesuffix("B,2022,30\n"),
            {"exposure": AT_NEW_YEAR, "by": ["town"]},
            r"town B",
        ),
        (
            "age,n_events\n0-9,1\n10+,2\n",
            "age,person_years\n0-4,1\n5-9,1\n10-14,1\n15+,1\n",
            {"by": ["age"], "ages": {"to": 15, "step": 5, "open": True}},
            r"cuts through the group 0-9 of d\.csv(.|\n)*breaks: \[0, 10\], open: true",
        ),
        (
            "age,n_events\n0,1\n5,1\n10,2\n",
            "age,person_years\n" + "".join(f"{age},9\n" for age in range(15)),
            {"by": ["age"]},
            r"cuts through the group 0-4 of d\.csv",
        ),
        (
            "age,n_events\n0-4,5\n5-9,5\n",
            "age,person_years\n0-4,100\n",
            {"by": ["age"], "ages": [0, 10]},
            r"events at age 5, where p\.csv has nobody",
        ),
        (
            "sex,period,n_events\nF,2001,5\nM,2001,5\n",
            "sex,period,n_people\nF,2001,100\nM,2001,100\nF,2002,100\n",
            {"exposure": AT_NEW_YEAR, "by": ["sex"]},
            r"events in sex male, which p\.csv lacks",
        ),
        ("age,n_events\n0,1\n0-4,2\n", PEOPLE, {}, "the groups 0 and 0-4 overlap"),
        ("sex,Deaths\nF,10\n", PEOPLE, {}, r"columns: \{n_events: Deaths\}"),
        ("sex,2020,2021\nF,10,11\n", PEOPLE, {}, "across: period"),
        ("sex,n_events\nF,ten\n", PEOPLE, {}, 'line 2: "ten" is not a number'),
        ("sex,n_events\n,000\nF,3\n", PEOPLE, {}, r"line 2 holds units .*\(000\)"),
        ("sex,n_events\nunit,%\nF,3\n", PEOPLE, {}, r"line 2 holds units .*\(unit, %\)"),
        (
            "n_events\n1\n",
            PEOPLE.replace("\n", "\n,Thousands\n", 1),
            {},
            "p.csv, line 2 holds units",
        ),
        ("sex,n_events\nF,-3\n", PEOPLE, {}, 'line 2: "-3" is not a number'),
        ("sex,n_events\nF,1,2\nM,3\n", PEOPLE, {}, "line 2: 3 fields"),
        ("sex,n_events\n1,1\n2,3\n", PEOPLE, {"by": ["sex"]}, "1, 2 cannot be read as sex"),
        ("unit,n_events\nNR,10\nPC,3\n", PEOPLE, {}, "NR, PC are different measures"),
        ("n_events\n1\n", TOWNS, {}, "stock: 01-01"),
        ("n_events\n1\n", PEOPLE, {"by": ["sex"]}, r"where: \{sex: \[female\]\}"),
    ],
)
def test_a_trap_is_refused_by_name(tmp_path, deaths, people, keys, message):
    with pytest.raises(Refusal, match=message):
        cube(tmp_path, {"d.csv": deaths, "p.csv": people}, **keys)


def test_two_downloads_that_overlap_are_refused(tmp_path):
    files = {"a.csv": "period,n_events\n2020,1\n2021,2\n", "b.csv": "period,n_events\n2021,2\n"}
    with pytest.raises(Refusal, match=r"a\.csv, line 3 and b\.csv, line 2"):
        cube(tmp_path, files | {"p.csv": PEOPLE}, counts=["a.csv", "b.csv"])


def test_the_mortality_databases_text_is_read_across_a_change_of_territory(tmp_path):
    head = "Utopia, {} (period 1x1), \tLast modified: 01 Jan 2020;  Methods Protocol: v6\n\n"
    head += "  Year     Age     Female     Male    Total\n"
    deaths = head.format("Deaths") + "".join(
        f"  {year}    110+     1.25     2.50     3.75\n" for year in (1958, 1959)
    )
    people = head.format("Population size") + "".join(
        f"  {year}    110+    {n}.00     0.00    {n}.00\n"
        for year, n in (("1958", 10), ("1959-", 20), ("1959+", 100), ("1960", 200))
    )
    cells, said = cube(
        tmp_path,
        {"d.txt": deaths, "p.txt": people},
        counts={"file": "d.txt", "across": "sex"},
        exposure={"file": "p.txt", "across": "sex", "stock": "01-01"},
        by=["period"],
        where={"sex": "female"},
    )
    assert (cells, said) == ({1958: (15, 1.25), 1959: (150, 1.25)}, "")


@pytest.mark.parametrize(("people", "is_doubted"), [("52.4", True), ("52400", False)])
def test_a_population_in_thousands_is_reported(tmp_path, people, is_doubted):
    files = {"d.csv": "sex,n_events\nF,480\n", "p.csv": f"sex,person_years\nF,{people}\n"}
    _, said = cube(tmp_path, files, by=["sex"])
    assert ("d.csv has more deaths than p.csv has person-years" in said) == is_doubted


def test_events_in_a_cell_with_nobody_are_reported(tmp_path):
    deaths = "town,sex,disease,n_events\nA,male,x,5\nB,male,x,4\n"
    people = "town,sex,person_years\nA,M,100\nB,F,100\n"
    _, said = cube(tmp_path, {"d.csv": deaths, "p.csv": people}, by=["town", "sex", "disease"])
    assert "The first: town B, sex male." in said


def test_the_fertility_databases_first_and_last_ages_are_single(tmp_path):
    births = "Year Age Total\n2000 12- 1.00\n2000 55+ 2.50\n"
    women = "Year Age person_years\n2000 12 100.10\n2000 55 10.00\n"
    counts = {"file": "b.txt", "columns": {"n_events": "Total"}}
    cells, _ = cube(tmp_path, {"b.txt": births, "w.txt": women}, counts=counts, by=["age"])
    assert cells == {12: (pytest.approx(100.1), 1), 55: (10, 2.5)}
