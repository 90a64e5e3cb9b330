"""The manual's queries run, its study files are valid, and its links lead somewhere."""

import re

import duckdb
import pytest
import yaml

from lexiscube.location import project_folder
from lexiscube.study import load_study

ROOT = project_folder()
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("examples/*/*.md"))]
SURROUNDINGS = """
window: {start: 2002-01-01, end: 2021-12-31}
crs: EPSG:25830
inputs: {persons: persons.csv}
censuses:
  c2001: {file: census_2001.csv, date: 2002-01-01}
  c2011: {file: census_2011.csv, date: 2012-01-01}
"""


def blocks(language):
    return [
        pytest.param(text, id=f"{page.stem}-{number}")
        for page in PAGES
        for number, text in enumerate(
            re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL), 1
        )
    ]


@pytest.mark.parametrize("query", blocks("sql"))
def test_a_query_gives_rows(simulated, query):
    with duckdb.connect(simulated / "warehouse.duckdb", read_only=True) as warehouse:
        assert warehouse.execute(query).fetchall()


@pytest.mark.parametrize("program", blocks("python"))
def test_a_program_prints_something(simulated, program, monkeypatch, capsys):
    monkeypatch.chdir(simulated)
    exec(program, {})
    assert capsys.readouterr().out


@pytest.mark.parametrize("text", blocks("yaml"))
def test_a_study_file_is_valid(tmp_path, text):
    given = yaml.safe_load(text)
    missing = {
        key: value for key, value in yaml.safe_load(SURROUNDINGS).items() if key not in given
    }
    (tmp_path / "study.yml").write_text(
        text + (yaml.safe_dump(missing) if missing else ""), "utf-8"
    )
    assert load_study(tmp_path).model_fields_set >= given.keys()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8"))
    targets = [(page.parent / path if path else page, anchor) for path, anchor in links]
    broken = [
        f"{target.name}#{anchor}"
        for target, anchor in targets
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []
