"""Every row is used or rejected, under the line on which an editor shows it."""

import csv
import io
from random import Random

from reading import column, details, read, saved


def test_lines_count_titles_blanks_and_breaks_inside_quotes(tmp_path):
    text = (
        "Register\n"
        "person_id,birth_date,note\n"
        '1,1950-01-01,"two\nlines"\n'
        "\n"
        "2,1950-02-30,\n"
        "3,1950-01-01\n"
        "4,1950-01-01,a,b\n"
        '5,1950-01-01,"open\n'
        "6,1950-01-01,100%,,\n"
    )
    rows = read(saved(tmp_path, text))
    assert {row["file_line"]: details(row) for row in rows} == {
        3: "",
        6: 'birth_date "1950-02-30" is not a date',
        7: "2 fields where the header has 3: 3,1950-01-01",
        8: "4 fields where the header has 3: 4,1950-01-01,a,b",
        9: 'a quote is never closed: 5,1950-01-01,"open',
        10: "",
    }
    assert [row["cov_note"] for row in rows if not row["is_rejected"]] == ["two\nlines", "100%"]


def test_two_stray_quotes_do_not_swallow_the_rows_between_them(tmp_path):
    text = 'person_id;town;birth_date\n1;";1950\n2;Jaén;1951\n3;";1952\n'
    rows = read(saved(tmp_path, text))
    assert column(rows, "is_rejected") == [True, False, True]


def test_a_file_of_many_blocks_reads_as_the_csv_module_reads_it(tmp_path):
    random = Random(1)
    notes = ["x" * 400] * 20 + ["ñ" * 300, "a;b", 'say "no"', "\r\n".join("y" * 300), ""]
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=";")
    writer.writerow(["person_id", "birth_date", "note"])
    writer.writerows([number, 1950, random.choice(notes)] for number in range(9000))
    text.seek(0)
    reader, expected, line = csv.reader(text, delimiter=";"), [], 1
    for person, _, note in reader:
        expected.append((line, person, note.replace("\r", "") or None))
        line = reader.line_num + 1

    rows = read(saved(tmp_path, text.getvalue().encode("cp1252")))
    assert [(x["file_line"], x["person_id"], x["cov_note"]) for x in rows] == expected[1:]
