"""What is refused before anything is built."""

import re

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan


def plan(folder, release, cube="by: [sex]"):
    study = f"""
        window: {{start: 2000-01-01, end: 2009-12-31}}
        crs: EPSG:25830
        inputs: {{stays: stays.csv, sections: sections.csv}}
        cubes: {{fine: {{event: death, {cube}}}}}
        maps: {{grid: {{event: death, cell_size: 250}}}}
        release: {{{release}}}
    """
    stays = """
        person_id,birth_date,sex,start_date,section,x,y,a,b,c,d,status
        1,1950-01-01,male,2000-01-01,01,300000,4100000,1,1,1,1,1
    """
    sections = "section,municipality,province,income\n01,Alba,North,low\n"
    return make_plan(write_study(folder, study, stays=stays, sections=sections))


@pytest.mark.parametrize(
    ("cube", "crossing"),
    [
        ("by: [section, period]", "section with period"),
        ("by: [cell_1km, cause]", "cell_1km with cause"),
        ("by: [cell_250m, cause_group]", "cell_250m with cause_group"),
        ("by: [section], where: {cause_group: external}", "section with cause_group"),
        ("by: [period], where: {section: '01'}", "section with period"),
        ("by: [section, age, cohort]", "section with age and cohort"),
        ("by: [section, a, b, c, d]", "section with 4 covariates (a, b, c, d)"),
        ("by: [section, a, b, c], where: {d: 1}", "section with 4 covariates"),
    ],
)
def test_a_crossing_that_is_too_fine_is_refused_with_what_to_merge(tmp_path, cube, crossing):
    message = f"(?s)fine is too fine .*{re.escape(crossing)}.*merge.*municipality, province"
    with pytest.raises(Refusal, match=message):
        plan(tmp_path, "cubes: all", cube)
    assert plan(tmp_path, "maps: all", cube).released.cubes == []


@pytest.mark.parametrize(
    "cube",
    [
        "by: [section, sex, age, parity, province, a, b, c]",
        "by: [municipality, period, cause, a, b, c, d]",
        "by: [section], periods: [2000, 2005]",
    ],
)
def test_other_crossings_are_released(tmp_path, cube):
    assert [each.name for each in plan(tmp_path, "cubes: all", cube).released.cubes] == ["fine"]


@pytest.mark.parametrize(
    ("release", "message"),
    [
        ("cubes: [fime]", "nothing called fime"),
        ("maps: [fine]", "nothing called fine under maps"),
        ("products: {fine: {title: Fine}}", "no released cube, map or list is called fine"),
        ("maps: all, products: {grid: {merge: {a: {x: [1]}}}}", "cannot be merged"),
        ("labels: {provimce: {label: Province}}", "no variable called provimce"),
        ("merge: {age: {young: [0, 1]}}", "wider `ages`"),
        ("merge: {a: {x: [1], y: [1]}}", "merged into two categories"),
        ("hierarchy: {municipality: province, province: municipality}", "in a circle"),
        ("microdata: {s: {variables: province, access: public}}", "a public file has no places"),
        ("microdata: {s: {where: {section: 1}, access: public}}", "a public file has no places"),
        ("microdata: {s: {moves: province, access: public}}", "a public file has no places"),
        ("microdata: {s: {variables: cell_250m}}", "no file carries grid cells"),
        ("microdata: {s: {moves: section}}", "larger than the section"),
        ("microdata: {s: {variables: section, moves: province}}", "but not both"),
        ("microdata: {s: {variables: person_id}}", "no dimension called person_id"),
        ("microdata: {s: {variables: [a, A]}}", "two columns called a"),
        ("microdata: {s: {unit: dwelling}}", "dwellings are those of a census"),
    ],
)
def test_a_fault_in_the_release_section_is_refused(tmp_path, release, message):
    with pytest.raises(Refusal, match=re.escape(message)):
        plan(tmp_path, release)


def test_a_dimension_may_not_hide_the_status(tmp_path):
    with pytest.raises(Refusal, match="already has a column status"):
        plan(tmp_path, "cubes: all", "by: [status]")


def test_maps_name_only_columns_that_are_known_to_be_areas(tmp_path):
    assert list(plan(tmp_path, "maps: all").released.areas) == ["municipality", "province"]
