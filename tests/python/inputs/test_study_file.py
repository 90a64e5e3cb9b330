"""study.yml: how it is read, what is refused, and its schema for editors."""

import json
import re

import jsonschema
import pytest
import yaml
from reading import saved

from lexiscube.errors import Refusal
from lexiscube.location import PACKAGE, project_folder
from lexiscube.study import load_study
from lexiscube.study.schema import SHIPPED, schema_text

START = "window: {start: 2002-01-01, end: 2021-12-31}\ninputs: {persons: people.csv}\n"
ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{level + 1}: &a{level + 1} [*a{level}, *a{level}]\n" for level in range(40)
)


def load(folder, text):
    saved(folder, text, "study.yml")
    return load_study(folder)


def test_codes_stay_as_typed(tmp_path):
    cube = "cubes: {deaths: {event: death, where: {code: [010, NO, yes, null, 1.10, 12:30]}}}"
    where = load(tmp_path, START + cube).cubes["deaths"].where
    assert where == {"code": ["010", "NO", "yes", "null", "1.10", "12:30"]}


def test_cubes_can_share_keys_and_an_empty_key_is_absent(tmp_path):
    cubes = "cubes:\n  a: &a {event: death, by: sex}\n  b: {<<: *a, event: birth}\nmaps:\n"
    study = load(tmp_path, START + cubes)
    assert (study.cubes["b"].event, study.cubes["b"].by, study.maps) == ("birth", ["sex"], {})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_it_may_be_saved_as_windows_saves_it(tmp_path, encoding):
    assert load(tmp_path, "name: Cádiz\r\n".encode(encoding)).name == "Cádiz"


def test_an_accent_typed_apart_from_its_letter_is_joined(tmp_path):
    assert load(tmp_path, "name: Ca\N{COMBINING ACUTE ACCENT}diz").name == "Cádiz"


FAULTS = {
    "unknown key": (
        START + "cubes:\n  d:\n    event: death\n    peroids: [1, 2]",
        "line 6, cubes.d: unknown key peroids. Did you mean periods?",
    ),
    "key twice": (START + "inputs: {}", "line 3: inputs is given twice"),
    "no event": (START + "cubes: {d: {by: sex}}", "line 3, cubes.d: `event` is missing"),
    "missing key": (START + "censuses: {c: {file: c.csv}}", "line 3, censuses.c: date is missing"),
    "wrong word": (START + "populations: {p: {design: up, census: c}}", "'retrospective', not up"),
    "tab": ("inputs:\n\tpersons: a.csv", "line 2: found character '\\t'"),
    "date": ("window: {start: 1/1/2002, end: 2021-12-31}", "1/1/2002 is not a date"),
    "number for a date": ("window: {start: 0, end: 2021-12-31}", "0 is not a date"),
    "no window": ("inputs: {persons: a.csv}", "a register needs a window"),
    "no census": (
        START + "populations: {p: {design: prospective, census: c}}",
        "there is no census called c",
    ),
    "name with a path": (START + "cubes: {../d: {event: death}}", "only letters, digits"),
    "date format": ("inputs: {persons: {file: a, date_format: dd/mm/yyyy}}", "is no date format"),
    "too long": ("#" * 1_000_001, "over the limit of 1,000,000 bytes"),
    "too deep": ("name: " + "[" * 2000, "nested too deeply"),
    "too many aliases": (ALIASES, "over 500,000 values"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_is_refused_with_its_place(tmp_path, name):
    text, message = FAULTS[name]
    with pytest.raises(Refusal, match=rf"^study\.yml.*{re.escape(message)}"):
        load(tmp_path, text)


def test_the_shipped_schema_is_current():
    assert SHIPPED.read_text("utf-8") == schema_text(), "Run `make schema`."


def test_the_schema_accepts_our_studies_as_an_editor_reads_them_and_no_unknown_key():
    validator = jsonschema.Draft202012Validator(json.loads(schema_text()))
    paths = [*project_folder().glob("examples/*/study.yml"), *PACKAGE.glob("simulator/studies/*")]
    assert len(paths) >= 4
    for path in paths:
        study = json.loads(json.dumps(yaml.safe_load(path.read_text("utf-8")), default=str))
        validator.validate(study)
    assert not validator.is_valid({"cubes": {"d": {"event": "death", "peroids": [1, 2]}}})


def test_the_manual_names_every_key():
    schema = json.loads(schema_text())
    keys = {key for part in [schema, *schema["$defs"].values()] for key in part["properties"]}
    manual = (project_folder() / "docs/study.md").read_text("utf-8")
    assert keys - set(re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", manual)))) == set()
