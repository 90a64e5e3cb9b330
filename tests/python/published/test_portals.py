"""One table in each portal's format gives the same cube, and damage gives only a refusal."""

import gzip
import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from published.made_up_tables import cube

from lexiscube.errors import Refusal
from lexiscube.readers.portals import open_portal
from lexiscube.study.published import Counts

PX_HEAD = """CHARSET="ANSI";
TITLE="Defunciones; por lugar, "
"sexo y año";
STUB="geo","Sexo";
HEADING="Periodo";
VALUES("geo")="País","Alba (La)","Bri"
"sa";
VALUES("Sexo")="Hombres","Mujeres";
VALUES("Periodo")="2020","2021";
CODES("geo")="00","01","02";
CODES("Sexo")="1","6";
ELIMINATION("geo")="País";
"""
JSON_DIMENSIONS = {
    "geo": {
        "category": {
            "index": {"02": 2, "00": 0, "01": 1},
            "label": {"00": "Country", "01": "Alba", "02": "Brisa"},
            "child": {"00": ["01", "02"]},
        }
    },
    "Kon": {"label": "sex", "category": {"index": ["1", "2"], "label": {"1": "men", "2": "women"}}},
    "ContentsCode": {"category": {"label": {"BE01": "Deaths"}}},
    "T": {"category": {"index": ["2020", "2021"]}},
}
LAYOUT = {"id": list(JSON_DIMENSIONS), "size": [3, 2, 1, 2], "role": {"time": ["T"]}}
VALUES = [6, 8, 10, 12, 1, 2, 3, 4, 5, 6, 7, None]
CELLS = [
    (geo, sex, year, value)
    for (geo, sex, year), value in zip(
        [(g, s, y) for g in ("01", "02") for s in "MF" for y in (2020, 2021)],
        VALUES[4:],
        strict=True,
    )
]
FILES = {
    "dense.px": f'{PX_HEAD}DATA=\n6 8 10 12\n1 2 3 4\n5 6 7 ".."\n;'.encode("cp1252"),
    "keyed.px": f'{PX_HEAD}KEYS("geo")=CODES;\nKEYS("Sexo")=VALUES;\nDATA=\n"01","Hombres",1 2\n'
    '"01","Mujeres",3 4\n"02","Hombres",5 6\n"02","Mujeres",7 "..";'.encode(),
    "dense.json": json.dumps({**LAYOUT, "dimension": JSON_DIMENSIONS, "value": VALUES}).encode(),
    "sparse.json": json.dumps(
        {"set": {"dimension": JSON_DIMENSIONS | LAYOUT, "value": dict(enumerate(VALUES[:-1]))}}
    ).encode(),
    "eurostat.tsv": b"freq,sex,geo\\TIME_PERIOD\t2020 \t2021 \nA,M,EU27_2020\t9 \t9 \n"
    b"A,M,01\t1 \t2 p\nA,F,01\t3 be\t4 \nA,M,02\t5 \t6 \nA,F,02\t7 \t: c\nA,T,01\t4 \t6 \n",
}
SDMX = {
    "names.csv": "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,sex,Sex,geo,Place,TIME_PERIOD,Time,"
    "OBS_VALUE,Observation value\n"
    + "".join(f"dataflow,X,Deaths,{s},{s}s,{g},Town {g},{y},,{n or ''},\n" for g, s, y, n in CELLS),
    "both.csv": "DATAFLOW,sex: Sex,geo: Place,TIME_PERIOD: Time,OBS_VALUE\n"
    + "".join(
        f"X,{'M: Males' if s == 'M' else 'F: Females'},{g}: Town {g},{y},{n or 'NaN'}\n"
        for g, s, y, n in CELLS
    ),
}
PEOPLE = "geo,sex,period,person_years\n" + "".join(f"{g},{s},{y},100\n" for g, s, y, _ in CELLS)
EVERY = FILES | SDMX | {"eurostat.tsv.gz": gzip.compress(FILES["eurostat.tsv"])}


@pytest.mark.parametrize("name", EVERY)
def test_each_format_gives_the_same_cube(tmp_path, name):
    cells, said = cube(tmp_path, {name: EVERY[name], "p.csv": PEOPLE}, by=["geo", "sex", "period"])
    sexes = {"M": "male", "F": "female"}
    assert cells == {(geo, sexes[sex], year): (100, n) for geo, sex, year, n in CELLS}
    assert "differ" not in said


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_is_cut_short_is_refused(tmp_path, name):
    with pytest.raises(Refusal, match="cut short or damaged"):
        cube(tmp_path, {name: FILES[name][:-7], "p.csv": PEOPLE})


PIECES = [
    b"",
    b'"',
    b";",
    b",",
    b"(",
    b"[",
    b"{",
    b"}",
    b"\t",
    b"\n",
    b"\0",
    b"\xff",
    b"-1",
    b"1e999",
]


@settings(max_examples=400, deadline=None, derandomize=True)
@given(
    st.sampled_from(list(FILES)),
    st.lists(
        st.tuples(st.integers(0, 500), st.integers(0, 9), st.sampled_from(PIECES)), max_size=3
    ),
)
def test_a_damaged_file_gives_whole_rows_or_a_refusal(tmp_path_factory, name, edits):
    data = FILES[name]
    for at, length, piece in edits:
        data = data[: at % len(data)] + piece + data[at % len(data) + length :]
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(data)
    with suppress(Refusal):
        if table := open_portal(path, name, Counts(file=name), ()):
            assert all(len(row) == len(table.header) for row in table.sample)
