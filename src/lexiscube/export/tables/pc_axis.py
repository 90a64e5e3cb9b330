"""PC-Axis, after Statistics Sweden's "PX-file format specification, AXIS-VERSION 2013"."""

import hashlib
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.catalogue.descriptions import FEW_EVENTS, TOTAL, Category, Dimension, Measure
from lexiscube.catalogue.names import distinct, plain
from lexiscube.catalogue.words import WORDS, word
from lexiscube.export.limits import PX_CELL_MARKS, PX_LINE, PX_VARIABLES, Unfit, require_at_most
from lexiscube.export.spelling import separated, write_rows
from lexiscube.export.tables.cells import Cells
from lexiscube.export.tables.timing import by_period

_TEXT_WIDTH = 230
"""Leaves room on a line for a keyword and the quotes."""


@dataclass(frozen=True)
class _Entry:
    """KEYWORD("key","key")=items, where the items are already quoted."""

    keyword: str
    items: list[str]
    keys: tuple[str, ...] = ()

    def lines(self, language: str = "") -> list[str]:
        keys = f"({','.join(map(_quoted, self.keys))})" if self.keys else ""
        lines = [f"{self.keyword}{f'[{language}]' if language else ''}{keys}="]
        for item in [*self.items[:-1], f"{self.items[-1]};"]:
            # The pieces of a long text must each have a line of their own.
            if len(lines[-1]) + len(item) > PX_LINE or lines[-1].endswith('"'):
                lines.append("")
            lines[-1] += item
        return lines


def write_px(cells: Cells, path: Path) -> None:
    """Write the whole table at ``path``, and in ../pxweb with the time that portals need."""
    _write(cells, path, _matrix(cells.table.name), is_for_portal=False)
    for part, is_total in by_period(cells):
        relative = Path("pxweb", *["totals"] * is_total, path.name)
        # A PxStat site may take capitals and digits alone.
        stem = re.sub("[^A-Z0-9]", "", plain(cells.table.name).upper())[:14]
        matrix = stem + hashlib.sha256(relative.as_posix().encode()).hexdigest()[:6].upper()
        try:
            _write(
                _with_flags_as_measures(part),
                path.parents[1] / relative,
                matrix,
                is_for_portal=True,
            )
        except Unfit as reason:
            raise Unfit(f"for {relative.as_posix()}, {reason}") from None


def _with_flags_as_measures(cells: Cells) -> Cells:
    """A note on each of a million cells would stall a portal."""
    if FEW_EVENTS not in cells.flags:
        return cells
    languages = cells.publication.languages
    flag = Measure(FEW_EVENTS, word(FEW_EVENTS, languages), word("yes_no", languages), 0)
    marks = pa.array(cells.flags[FEW_EVENTS].astype(float))
    rows = cells.rows.drop_columns([FEW_EVENTS]).append_column(FEW_EVENTS, marks)
    return Cells(
        cells.publication, replace(cells.table, measures=(*cells.table.measures, flag)), rows
    )


def _write(cells: Cells, path: Path, matrix: str, is_for_portal: bool) -> None:
    table = cells.table
    require_at_most(len(table.dimensions) + 1, PX_VARIABLES, "variables")
    if not cells.n_combinations:
        raise Unfit("it has no cells, and the format needs at least one")
    columns = [
        cells.dense_values(measure, undefined='"."', withheld='".."') for measure in table.measures
    ]
    lines = [*_general_lines(cells, matrix), *_described_lines(cells, is_for_portal)]
    lines += [*(() if is_for_portal else _cell_marks(cells)), "DATA=", ""]
    require_at_most(max(map(len, lines)), PX_LINE, "characters on a line, for one label or code")
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(_encoded("\r\n".join(lines)))
        write_rows(file, [*separated(columns, " "), " \r\n"])
        file.write(b";\r\n")


def _encoded(text: str) -> bytes:
    """Use Windows-1252, which every reader takes, unless a label needs more."""
    preamble = 'CHARSET="{}";\r\nAXIS-VERSION="2013";\r\nCODEPAGE="{}";\r\n'
    try:
        return (preamble.format("ANSI", "windows-1252") + text).encode("cp1252")
    except UnicodeEncodeError:
        return (preamble.format("Unicode", "utf-8") + text).encode()


def _general_lines(cells: Cells, matrix: str) -> list[str]:
    """Write the keywords that have no language."""
    publication, table = cells.publication, cells.table
    decimals = [measure.decimals for measure in table.measures]
    entries = [_Entry("LANGUAGE", _text(publication.language))]
    if len(publication.languages) > 1:
        entries.append(_Entry("LANGUAGES", _list(list(publication.languages))))
    entries += [
        _Entry("CREATION-DATE", _text(f"{publication.updated:%Y%m%d %H:%M}")),
        _Entry("TABLEID", _text(table.name)),
        _Entry("DECIMALS", [str(max(decimals))]),
        _Entry("SHOWDECIMALS", [str(min(decimals))]),
        _Entry("MATRIX", _text(matrix)),
        # Rates and noisy counts must never be summed: totals are cells of their own.
        _Entry("AGGREGALLOWED", ["NO"]),
        _Entry("SUBJECT-CODE", _text("POP")),
        _Entry("DESCRIPTIONDEFAULT", ["YES"]),
    ]
    return [line for entry in entries for line in entry.lines()]


def _described_lines(cells: Cells, is_for_portal: bool) -> Iterator[str]:
    """Write each keyword in the main language, and then in the others."""
    languages = cells.publication.languages
    for entries in zip(
        *(_entries(cells, language, is_for_portal) for language in languages), strict=True
    ):
        for language, entry in zip(("", *languages[1:]), entries, strict=True):
            yield from entry.lines(language)


def _entries(cells: Cells, language: str, is_for_portal: bool) -> Iterator[_Entry]:
    publication, table = cells.publication, cells.table
    measures = tuple(Category(measure.name, measure.label) for measure in table.measures)
    variables = [*table.dimensions, Dimension("", word("measure", (language,)), measures)]
    names = _keys([variable.label[language] for variable in variables])
    values = [_values(variable, language) for variable in table.dimensions]
    values.append(_keys([measure.label[language] for measure in measures]))
    title, area = table.title[language], publication.title[language]
    units = [measure.unit[language] for measure in table.measures]

    yield _Entry("SUBJECT-AREA", _text(area if len(area) <= _TEXT_WIDTH else table.name))
    yield _Entry("DESCRIPTION", _text(title))
    yield _Entry("TITLE", _text(title))
    yield _Entry("CONTENTS", _text(title if len(title) <= _TEXT_WIDTH else table.name))
    yield _Entry("UNITS", _text(", ".join(dict.fromkeys(units))))
    if table.dimensions:
        yield _Entry("STUB", _list(names[:-1]))
    yield _Entry("HEADING", _list(names[-1:]))
    yield _Entry("CONTVARIABLE", _list(names[-1:]))
    for name, labels in zip(names, values, strict=True):
        yield _Entry("VALUES", _list(labels), (name,))
    for name, variable in zip(names, variables, strict=True):
        # TLIST has no form for periods of several years, so in a portal each goes by its first.
        if _is_yearly(variable) or (is_for_portal and variable.role == "period"):
            yield _Entry("TIMEVAL", ["TLIST(A1),", *_list(variable.codes)], (name,))
    for name, variable in zip(names, variables, strict=True):
        yield _Entry("CODES", _list(list(_codes(variable).values())), (name,))
    for name, code in zip(
        names, distinct(plain(x.name or "measure") for x in variables), strict=True
    ):
        yield _Entry("VARIABLECODE", _text(code), (name,))
    for name, variable in zip(names, variables, strict=True):
        if _is_nested(variable):
            yield _Entry("HIERARCHIES", _hierarchy(variable), (name,))
    for name, variable, labels in zip(names, variables, values, strict=True):
        if TOTAL in variable.codes:
            yield _Entry("ELIMINATION", _list([labels[variable.codes.index(TOTAL)]]), (name,))
    for label, measure in zip(values[-1], table.measures, strict=True):
        if measure.decimals:
            yield _Entry("PRECISION", [str(measure.decimals)], (names[-1], label))
    for label in values[-1]:
        yield _Entry("LAST-UPDATED", _text(f"{publication.updated:%Y%m%d %H:%M}"), (label,))
    for label, unit in zip(values[-1], units, strict=True):
        yield _Entry("UNITS", _text(unit), (label,))
    yield _Entry("SOURCE", _text(publication.source[language]))
    # In a note, # starts a new paragraph.
    few = [WORDS["few_events_note"]] * (FEW_EVENTS in cells.flags)
    notes = [note[language] for note in (*cells.notes, *few, WORDS["dots"])]
    yield _Entry("NOTE", _text("#".join(notes)))


def _cell_marks(cells: Cells) -> Iterator[str]:
    """Mark with u each rate on few events, unless they are too many for a reader to load."""
    marked = {x.name: np.flatnonzero(cells.flag_numbers(x) % 2) for x in cells.table.measures}
    if sum(map(len, marked.values())) > PX_CELL_MARKS:
        return
    tags = ("", *(f"[{language}]" for language in cells.publication.languages[1:]))
    codes = [cells.categories(x, list(_codes(x).values())) for x in cells.table.dimensions]
    for measure, numbers in marked.items():
        columns = [each.take(numbers).dictionary_decode().to_pylist() for each in codes]
        for row in zip(*columns, [measure] * len(numbers), strict=True):
            keys = _quoted('","'.join(row))
            if len(keys) + 1 < _TEXT_WIDTH and ";" not in keys and "=" not in keys:
                for tag in tags:
                    yield f'DATANOTECELL{tag}({keys})="u";'


def _is_nested(dimension: Dimension) -> bool:
    return any(category.parent not in (None, TOTAL) for category in dimension.categories)


def _is_yearly(dimension: Dimension) -> bool:
    """TIMEVAL has no form for a total, for gaps, or for periods of several years."""
    if dimension.role != "period" or not all(re.fullmatch(r"\d{4}", c) for c in dimension.codes):
        return False
    first = int(dimension.codes[0])
    return all(
        (category.code, category.upper_bound) == (str(year), year + 1)
        for year, category in enumerate(dimension.categories, first)
    )


def _hierarchy(dimension: Dimension) -> list[str]:
    codes = _codes(dimension)
    pairs = [
        ":".join(_quoted(codes[code]) for code in (category.parent, category.code) if code)
        for category in dimension.categories
    ]
    return [f"{pair}," for pair in pairs[:-1]] + pairs[-1:]


def _matrix(name: str) -> str:
    """Fit the name into 20 plain characters, keeping different names different."""
    if plain(name) == name and len(name) <= 20:
        return name
    return f"{plain(name)[:13]}_{hashlib.sha256(name.encode()).hexdigest()[:6]}"


def _codes(dimension: Dimension) -> dict[str, str]:
    # PCAxis.Core splits HIERARCHIES at every colon, even within quotes.
    colon = "_" if _is_nested(dimension) else ":"
    codes = (_sayable(code).replace(":", colon) for code in dimension.codes)
    return dict(zip(dimension.codes, distinct(codes), strict=True))


def _values(dimension: Dimension, language: str) -> list[str]:
    return distinct((_sayable(one.label[language]) for one in dimension.categories), mark=" ")


def _keys(labels: list[str]) -> list[str]:
    """Adapt labels that also stand in a keyword's parentheses, where ; is not allowed."""
    return distinct((_sayable(label).replace(";", ",") for label in labels), mark=" ")


def _sayable(text: str) -> str:
    """The format has no escape for a straight quote or a line break."""
    text = re.sub(r'(?<![^\s(\[])"(?=\S)', "“", text).replace('"', "”")
    return re.sub(r"[\x00-\x1f]", " ", text)


def _quoted(text: str) -> str:
    return f'"{text}"'


def _list(texts: list[str]) -> list[str]:
    return [f"{_quoted(text)}," for text in texts[:-1]] + [_quoted(texts[-1])]


def _text(text: str) -> list[str]:
    pieces = textwrap.wrap(_sayable(text), _TEXT_WIDTH, drop_whitespace=False)
    return [_quoted(piece) for piece in pieces or [""]]
