import csv
import io
import random
import shutil

import duckdb
import pytest
from own_children_by_hand import random_households
from studies import write_study

from lexiscube.location import project_folder
from lexiscube.project import build_study

TREPPIO = project_folder() / "examples" / "treppio"
MORE_LISTS = """
  medium: {table: table_7.csv, years: 13, mortality: {e0: 38.5}}
  begun:
    table: begun.csv
    ages: begun
    years: 2
    mortality: {life_table: lives.csv}
    max_share_unmatched: 0.3
  crowded:
    file: crowded.csv
    date: 1851-03-30
    years: 15
    extra_pairs: [[parent_in_law, sibling_in_law]]
    samples: 40
    by: [Parish, reads]
    without:
      nuns: {women: {remark: nun}}
      foundlings: {children: {remark: [foundling, nursling]}}
  trades: {file: crowded.csv, by: head_trade, samples: 0}
  odd:
    file: odd.csv
    ages: begun
    years: 4
    households_within: parish
    without: {monks: {women: {parish: abbey}}}
  named: {file: named.csv, years: 3}
  merged: {file: odd.csv}
  empty: {file: empty.csv}
max_rejected_share: 0.2
"""
FILES = {
    "begun": """
        mother_age,child_age,n_children,n_women
        31,1,2,10
        31,2,3,10
        32,1,4,30
        ,1,3,
    """,
    "lives": "age,Lx_children,Lx_women\n0,90000,\n1,80000,\n"
    + "".join(f"{age},,{80_000 - 1000 * age}\n" for age in range(14, 51)),
    "odd": """
        parish,household_id,age,sex,relationship
        a,1,old,male,head
        a,1,,male,parent
        a,1,30,female,spouse
        a,1,0,,child
        b,1,41,female,head
        b,1,2,,child
        b,1,4,,grandchild
        b,1,5,,child
        b,2,25,male,head
        a,2,33,male,head
    """,
    "named": """
        household_id,line,age,sex,relationship,mother_line
        1,1,35,female,head,
        1,2,30,,non_relative,
        1,3,0,,child,2
        1,4,0,,child,0
        1,5,0,,child,
        1,5,1,,child,
        2,1,40,male,head,
        2,2,60,female,parent,
        2,3,1,,child,1
        2,4,2,,child,2
    """,
    "empty": "household_id,age,sex,relationship\n1,40,male,head\n",
}


@pytest.fixture(scope="package")
def crowded():
    return random_households(900, seed=1)


@pytest.fixture(scope="package")
def built(tmp_path_factory, crowded):
    """The Treppio example, with more lists that each show some rules."""
    text = io.StringIO()
    writer = csv.DictWriter(text, crowded[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(random.Random(2).sample(crowded, len(crowded)))
    study = (TREPPIO / "study.yml").read_text(encoding="utf-8") + MORE_LISTS
    files = {name: rows.rstrip() for name, rows in FILES.items()}
    folder = write_study(tmp_path_factory.mktemp("lists"), study, crowded=text.getvalue(), **files)
    shutil.copy(TREPPIO / "table_7.csv", folder)
    return build_study(folder)


@pytest.fixture(scope="package")
def query(built):
    with duckdb.connect(str(built.plan.folder / "warehouse.duckdb"), read_only=True) as warehouse:
        yield lambda sql, *values: warehouse.execute(sql, values).fetchall()


@pytest.fixture(scope="package")
def column(query):
    return lambda sql, *values: [value for (value,) in query(sql, *values)]
