"""What is refused, and in which words."""

import pytest
from studies import write_study

from lexiscube.errors import Refusal
from lexiscube.plan import make_plan
from lexiscube.project import build_study

LIST = "household_id,age,sex,relationship,parish,year\n1,30,female,head,a,1\n"
HEADER = "mother_age,child_age,n_children,n_women\n"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("mortality: {e0: 75, q0: 10}", "e0 from 30 to 60, not 75.*life_table"),
        ("mortality: {e0: 40, q0: 0.195}", "q0 from 112.4 to 271.1 per thousand.*life_table"),
        ("years: 14, mortality: {e0: 40}", "at most 13 `years`.*life_table"),
        ("mortality: {q0: 195}", "give {e0"),
        ("mortality: {e0: 40, life_table: people.csv}", "not both"),
        ("years: 16", "15"),
        ("date: 1841-13-01", "neither a year nor a date"),
        ("table: people.csv", "either `file`"),
        ("by: parsh", "no column called parsh. Did you mean parish"),
        ("by: [parish, Parish]", "given twice"),
        ("by: year", "Rename the column"),
        ("without: {nuns: {occupation: nun}}", "unknown key occupation.*women, children"),
        ("without: {nuns: {women: {occupation: nun}}}", "nuns.women: there is no column"),
        ("extra_pairs: [[aunt, nephew]]", "not aunt"),
        ("samples: 10", "at least 40"),
    ],
)
def test_a_faulty_entry_is_refused_before_the_build(tmp_path, keys, words):
    write_study(tmp_path, f"own_children: {{a: {{file: people.csv, {keys}}}}}", people=LIST)
    with pytest.raises(Refusal, match=f"(?s){words}"):
        make_plan(tmp_path)


def test_the_edges_of_the_table_of_coefficients_are_inside_it(tmp_path):
    study = "own_children: {a: {file: people.csv, years: 13, mortality: {e0: 60, q0: 27.4}}}"
    assert make_plan(write_study(tmp_path, study, people=LIST)).parts["own_children"]


def test_a_released_list_needs_its_date(tmp_path):
    study = "own_children: {a: people.csv}\nrelease: {own_children: all}"
    with pytest.raises(Refusal, match="needs its date"):
        make_plan(write_study(tmp_path, study, people=LIST))


def refusal(folder, test):
    with pytest.raises(Refusal) as raised:
        build_study(folder, ["--select", f"+{test}", "--indirect-selection", "empty"])
    return str(raised.value)


def test_a_table_that_contradicts_itself_stops_the_build(tmp_path):
    rows = {
        "twice": "30,0,1,9\n30,0,2,9\n",
        "unequal": "30,0,1,9\n30,1,2,8\n",
        "motherless": "30,0,1,0\n",
    }
    study = "own_children:" + "".join(f"\n  {name}: {{table: {name}.csv}}" for name in rows)
    write_study(tmp_path, study, **{name: HEADER + text for name, text in rows.items()})
    message = refusal(tmp_path, "ready_tables_are_consistent")

    assert "twice.csv, line 3: this mother_age and child_age already have a row" in message
    assert "unequal.csv, line 3: n_women is 8 here and 9 above" in message
    assert "motherless.csv, line 2: there are children, but n_women is 0" in message


def test_a_life_table_needs_every_single_age(tmp_path):
    lives = "".join(f"{age},0.8,{12 if age == 60 else 0.7}\n" for age in range(61) if age != 2)
    study = "own_children: {a: {file: people.csv, mortality: {life_table: lives.csv}}}"
    write_study(tmp_path, study, people=LIST, lives=f"age,Lx_children,Lx_women\n{lives}")
    message = refusal(tmp_path, "life_tables_are_whole")

    assert "Lx_children is missing at age 2" in message
    assert "Lx_women is greater than a year before at age 60" in message


def test_too_many_groups_stop_the_build(tmp_path):
    people = LIST + "".join(f"{home},30,female,head,{home},1\n" for home in range(2, 300))
    study = "own_children: {a: {file: people.csv, by: parish, samples: 2000}}"
    message = refusal(write_study(tmp_path, study, people=people), "groups_are_few_enough")

    assert "300 groups, and with 2000 samples the limit is 250" in message
