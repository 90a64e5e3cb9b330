"""Three editions of one town, with a mended record and late ones, and a killed export between."""

import csv
import hashlib
import json
import shutil
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import duckdb
import pytest
from disclosure.clerk import rows
from studies import write_study

from lexiscube.catalogue.release import load_release
from lexiscube.errors import Refusal
from lexiscube.export import export_release
from lexiscube.export.revisions import write_diff
from lexiscube.pages.overview import headlines
from lexiscube.project import build_study
from lexiscube.workspace import open_warehouse

STUDY = """
window: {start: 2018-01-01, end: 2021-06-30}
inputs: {persons: persons.csv}
cubes:
  deaths: {event: death, by: [town, sex, period], periods: [2010, 2020, 2030]}
  named: {event: death, by: [nickname]}
release:
  cubes: all
  edition: "%s"
  provisional_from: 2021
  formats: [csv, px, sdmx, jsonstat, badea]
  microdata:
    exact: {fraction: 0.5, access: public}
    coarse: {access: public, dates: 10 years}
"""
KILLED = """
import os, sys
from pathlib import Path
from lexiscube.export import export_release, folders
folders.Folder.publish = lambda *_, **__: os._exit(9)
export_release(Path(sys.argv[1]))
"""


def persons(n_late=0, is_mended=False):
    """In each of two towns 300 people, of whom 30 die in 2019; and a hamlet of two."""
    lines = ["person_id,birth_date,sex,town,nickname,death_date"]
    for n in range(602):
        town = "hamlet" if n >= 600 else "ab"[n // 300]
        sex = "male" if n % 2 or (is_mended and n in (0, 600)) else "female"
        death = "2019-03-05" if n % 300 < 30 else "2021-02-01" if 30 <= n < 30 + n_late else ""
        born = f"{1920 + n // 10}-{1 + n % 10:02}-03"
        lines.append(f"p{n},{born},{sex},{town},{f'nick{n}' if n < 100 else 'none'},{death}")
    return "\n".join(lines)


def checksums(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        x.relative_to(folder).as_posix(): hashlib.sha256(x.read_bytes()).hexdigest() for x in files
    }


def read(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def story(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editions")
    (folder / "secret.key").write_text("a secret")
    seen = SimpleNamespace(folder=folder, editions=folder / "release/editions", cells={}, sums={})

    def build(name, **changes):
        write_study(folder, STUDY % name, persons=persons(**changes))
        warnings = build_study(folder).warnings
        seen.cells[name] = {
            (row.pop("town"), row.pop("sex"), row.pop("period")): row
            for row in rows(folder, "from release.deaths")
        }
        return warnings

    def export(name):
        assert export_release(folder).refusals == []
        seen.sums[name] = checksums(seen.editions / name)

    seen.warnings = build("first")
    export("first")
    build("second", n_late=4, is_mended=True)
    seen.before_kill = checksums(folder / "release")
    assert subprocess.run([sys.executable, "-c", KILLED, folder], check=False).returncode == 9
    seen.after_kill, seen.diffed = checksums(folder / "release"), write_diff(folder).edition
    export("second")
    build("third", n_late=8, is_mended=True)
    export("third")
    return seen


def test_a_mended_record_and_a_few_late_ones_show_nowhere(story):
    assert story.cells["second"] == story.cells["first"]


def test_late_events_add_up_over_editions_until_a_cell_has_moved(story):
    first, third = story.cells["first"], story.cells["third"]
    revised = {cell for cell in first if first[cell] != third[cell]}
    # Four of the eight late deaths are of men, who also gain the two that were mended.
    totals = {(town, "_T", period) for town in ("a", "_T") for period in ("2020", "_T")}
    assert revised == totals | {("_T", "male", "_T")}
    assert first["a", "_T", "2020"]["n_events"] == 0
    assert abs(third["a", "_T", "2020"]["n_events"] - 8) <= 5


def test_a_killed_export_loses_nothing_and_publishes_nothing(story):
    assert story.after_kill == story.before_kill
    assert story.diffed == "first"


@pytest.mark.parametrize("name", ["first", "second", "third"])
def test_each_edition_stays_with_its_checksums(story, name):
    found = checksums(story.editions / name)
    assert found == story.sums[name]
    lines = (story.editions / name / "SHA256SUMS").read_text().splitlines()
    del found["SHA256SUMS"]
    assert {line[66:]: line[:64] for line in lines} == found
    assert f'href="{name}/index.html"' in (story.editions / "index.html").read_text()
    assert 'href="../index.html"' in (story.editions / name / "index.html").read_text()


def test_the_diff_splits_each_revision(story):
    found = {
        (row["cell"], row["measure"]): row
        for row in read(write_diff(story.folder, "first").table)
        if row["product"] == "deaths"
    }
    cell = "town=a; sex=_T; period=2020"
    count, time = found[cell, "n_events"], found[cell, "person_years"]
    released = story.cells["third"]["a", "_T", "2020"]["n_events"]
    assert (count["change"], float(count["from_events"])) == ("revised", 8)
    assert float(count["from_noise"]) == released - 8
    assert float(time["from_exposure"]) == pytest.approx(-8 * 149.5 / 365, abs=1e-3)
    kept = found["town=a; sex=female; period=2020", "n_events"]
    assert (kept["change"], float(kept["from_events"])) == ("kept", 4)
    assert cell in (story.folder / "revisions.html").read_text()
    assert write_diff(story.folder).n_changed == 0


def test_changing_an_edition_takes_a_flag(story, tmp_path):
    folder = shutil.copytree(story.folder, tmp_path / "copy")
    assert export_release(folder, ["csv"]).edition is None
    with duckdb.connect(folder / "warehouse.duckdb") as warehouse:
        warehouse.execute("update release.deaths set person_years = person_years + 1")
    with pytest.raises(Refusal, match=r"(?s)differs from it in: deaths.*--replace-edition"):
        export_release(folder)
    assert checksums(folder / "release/editions/third") == story.sums["third"]
    (folder / "release/editions/first/tables/deaths.csv").write_text("edited")
    exported = export_release(folder, ["csv"], may_replace_edition=True)
    assert checksums(exported.edition) != story.sums["third"]
    assert any("first no longer matches its checksums" in text for text in exported.warnings)
    shutil.rmtree(folder / "ledger")
    with pytest.raises(Refusal, match="Restore ledger/"):
        build_study(folder)


def test_a_headline_of_all_the_years_is_provisional_if_one_is(story):
    with open_warehouse(story.folder) as connection:
        release = load_release(connection)
        named = [table for table in release.tables if table.name == "named"]
        headline, *_ = headlines(replace(release, tables=named))
    assert headline["scope"]["en"].endswith(" (provisional)")


def test_periods_say_what_they_cover_and_flags_reach_every_format(story):
    tables = story.folder / "release/tables"
    assert not (tables / "deaths.xlsx").exists()
    cells = {
        x["period"]: x for x in read(tables / "deaths.csv") if (x["town"], x["sex"]) == ("_T", "_T")
    }
    assert {
        code: (x["period_en"], x["has_few_events"], x["is_provisional"])
        for code, x in cells.items()
    } == {
        "_T": ("Total", "0", "1"),
        "2010": ("2018-2019", "0", "0"),
        "2020": ("2020-2021 (to 2021-06-30, provisional)", "1", "1"),
    }
    assert {
        (x["TIME_PERIOD"], x["OBS_STATUS"], x["OBS_RELIABILITY"])
        for x in read(tables / "../sdmx/deaths.sdmx.csv")
        if (x["TOWN"], x["SEX"], x["INDICATOR"]) == ("_T", "_T", "rate_per_1000")
    } == {
        ("2018-01-01/P1277D", "P", "A"),
        ("2018-01-01/P2Y", "A", "A"),
        ("2020-01-01/P547D", "P", "U"),
    }
    statuses = set(json.loads((tables / "deaths.json").read_bytes())["status"].values())
    assert "has_few_events is_provisional" in statuses
    assert (
        '"flags":["has_few_events","is_provisional"]' in (tables / "deaths.badea.json").read_text()
    )
    assert 'DATANOTECELL("_T","_T","2020","rate_per_1000")="u"' in (tables / "deaths.px").read_text(
        "cp1252"
    )
    for name, years in {
        "deaths": '"2010","2020"',
        "totals/deaths": '"2018"',
        "named": '"2018"',
    }.items():
        text = (tables / f"../pxweb/{name}.px").read_text("cp1252")
        assert f'TIMEVAL("Periodo")=TLIST(A1),{years};' in text
        assert 'VARIABLECODE("Periodo")="period";' in text


def test_a_nearly_unique_variable_is_pooled(story):
    assert {row["nickname"] for row in rows(story.folder, "from release.named")} == {
        "_T",
        "_pooled",
        "none",
    }
    assert any("nickname is nearly unique: 100 of its values" in text for text in story.warnings)
    files = (path for path in (story.folder / "release").rglob("*") if path.is_file())
    assert not any(b"nick17" in path.read_bytes() for path in files)


def test_a_sample_that_identifies_people_is_warned_of_until_its_dates_are_coarse(story):
    warned = [text for text in story.warnings if "identifies" in text or "fraction" in text]
    assert len(warned) == 2
    assert all("exact" in text for text in warned)
    born = {
        str(row["birth_date"])[3:] for row in rows(story.folder, "from release.coarse_microdata")
    }
    assert born == {"5-01-01"}


def test_the_quality_report_tells_the_officer(story):
    page = (story.folder / "quality.html").read_text()
    manifest = json.loads((story.folder / "release/manifest.json").read_bytes())
    assert manifest["secret_fingerprint"] in page.partition('id="disclosure"')[2]
