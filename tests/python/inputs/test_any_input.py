"""Whatever a file or a study holds, it gives a result or a refusal, never a traceback."""

import csv
import gzip
import io
import json
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd
import pyreadstat
import xlsxwriter
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from reading import read, saved

from lexiscube.errors import Refusal
from lexiscube.location import PACKAGE
from lexiscube.study import load_study

HEADER = ["person_id", "birth_date", "weight", "sex", "note"]
ROWS = [[str(number), "1950-01-02", "1.5", "female", "é"] for number in range(20)]
PIECES = [*"\",;\t \n\r%\\'\xa0\x1a\ufeff", "\r\n", "1", "NA", "é", "1950-01-02", "3/4/1950", "1,5"]
WORDS = st.text("ab1ñ€,;|\t\"'% \n", max_size=6).map(lambda text: f"a{text}z")


def rows_or_refusal(content, **keys):
    with TemporaryDirectory() as folder:
        try:
            return read(saved(Path(folder), content), **keys)
        except Refusal as refusal:
            assert "people.csv" in str(refusal)
            return []


@settings(max_examples=25)
@given(
    notes=st.lists(WORDS, min_size=1, max_size=5),
    separator=st.sampled_from(",;\t|"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    ending=st.sampled_from(["\n", "\r\n"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"]),
)
def test_what_a_csv_writer_saves_is_read_back(notes, separator, quoting, ending, encoding):
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=separator, quoting=quoting, lineterminator=ending)
    writer.writerows([HEADER, *([*ROWS[0][:-1], note] for note in notes)])
    assert [row["cov_note"] for row in rows_or_refusal(text.getvalue().encode(encoding))] == notes


@settings(max_examples=40)
@given(
    separator=st.sampled_from(",;\t "),
    body=st.lists(st.sampled_from(PIECES) | st.just("SEPARATOR"), max_size=40).map("".join),
    keys=st.sampled_from([{}, {"layout": {"person_id": "1-2", "birth_date": "3-12"}}]),
)
def test_any_text_gives_rows_that_are_used_or_explained(separator, body, keys):
    text = f"{separator.join(HEADER[:3])}\n{body.replace('SEPARATOR', separator)}"
    rows = rows_or_refusal(text, **keys)
    assert len({row["file_line"] for row in rows}) == len(rows)
    for row in rows:
        assert row["findings"] if row["is_rejected"] else row["person_id"] and row["birth_date"]


@cache
def whole_files():
    frame = pd.DataFrame(ROWS, columns=HEADER)
    with TemporaryDirectory() as folder:
        paths = [f"{folder}/{index}" for index in range(4)]
        frame.to_parquet(paths[0])
        pyreadstat.write_dta(frame, paths[1])
        pyreadstat.write_sav(frame, paths[2])
        with xlsxwriter.Workbook(paths[3]) as book:
            sheet = book.add_worksheet()
            for index, row in enumerate([HEADER, *ROWS]):
                sheet.write_row(index, 0, row)
        files = [Path(path).read_bytes() for path in paths]
    text = frame.to_csv(index=False)
    return [*files, gzip.compress(text.encode(), mtime=0), text.encode("utf-16")]


@settings(max_examples=60)
@given(
    index=st.integers(0, 5),
    place=st.integers(0, 999),
    noise=st.binary(min_size=1, max_size=4),
    is_cut=st.booleans(),
)
def test_a_damaged_file_of_any_format_gives_rows_or_a_refusal(index, place, noise, is_cut):
    data = whole_files()[index]
    start = len(data) * place // 1000
    damaged = data[:start] if is_cut else data[:start] + noise + data[start + len(noise) :]
    assert all(row["findings"] for row in rows_or_refusal(damaged) if row["is_rejected"])


STUDY = yaml.load((PACKAGE / "simulator/studies/office.yml").read_bytes(), yaml.BaseLoader)
SCALARS = st.sampled_from(["", "0", "-1", "1e999", "nan", "all", "2002-02-30", "9" * 5000, "ñ\0"])
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["file", "from", "to", "breaks", "es", ""]), inner)
    ),
    max_leaves=4,
)


def changed(value, steps, new):
    if not steps or not value or isinstance(value, str):
        return new
    keys = list(value) if isinstance(value, dict) else range(len(value))
    key, copy = keys[steps[0] % len(keys)], value.copy()
    copy[key] = changed(value[key], steps[1:], new)
    return copy


def load_or_refusal(text):
    with TemporaryDirectory() as folder, suppress(Refusal):
        return load_study(saved(Path(folder), text, "study.yml").parent)
    return None


@settings(max_examples=100)
@given(steps=st.lists(st.integers(0, 60), min_size=2, max_size=5), new=VALUES)
def test_any_value_at_any_key_gives_a_study_or_a_refusal(steps, new):
    if study := load_or_refusal(json.dumps(changed(STUDY, steps, new))):
        assert study.model_validate_json(study.model_dump_json(exclude_unset=True)) == study


@settings(max_examples=200)
@given(
    st.lists(
        st.sampled_from(
            [*"[]{}:,-?|>#!'\"\t\n\0ñ ", ": ", "&a ", "*a", "<<", "name", "inputs", "\n  "]
        )
    ).map("".join)
    | st.binary()
)
def test_any_text_gives_a_study_or_a_refusal(text):
    study = load_or_refusal(text)
    assert study is None or not study.cubes
