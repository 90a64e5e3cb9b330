"""An Excel workbook: the rows on the first sheet, their description on the second.

XlsxWriter lays out the workbook. It takes one Python call for each cell, which is minutes for a
release of a hundred tables, so the data rows are added to its first sheet as the file is copied.
"""

import io
import re
from pathlib import Path
from typing import IO, Any
from xml.sax.saxutils import escape
from zipfile import ZipFile

import numpy as np
import pyarrow as pa
from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_rowcol_to_cell

from lexiscube.catalogue.descriptions import Variable
from lexiscube.catalogue.words import WORDS
from lexiscube.export.archives import new_zip
from lexiscube.export.datasets import Dataset
from lexiscube.export.limits import XLSX_ROWS, XLSX_TEXT, require_at_most
from lexiscube.export.spelling import picked, spelled, write_rows

_DATA_SHEET = "xl/worksheets/sheet1.xml"
# Characters that XML cannot hold, and text that would be taken for the escape of one.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def write_xlsx(dataset: Dataset, path: Path) -> None:
    require_at_most(dataset.rows.num_rows, XLSX_ROWS, "rows")
    frame, styles = _frame(dataset)
    columns = [
        _cells(dataset.rows[variable.name], variable, style)
        for variable, style in zip(dataset.variables, styles, strict=True)
    ]
    with ZipFile(frame) as source, new_zip(path) as target:
        for name in source.namelist():
            content = source.read(name)
            # Zip needs to know beforehand whether a member may pass 2 GB.
            is_huge = name == _DATA_SHEET and _most_bytes(columns) > 2**31 - 2**20
            with target.open(name, "w", force_zip64=is_huge) as member:
                if name == _DATA_SHEET:
                    _write_sheet(member, content, columns)
                else:
                    member.write(content)


def _frame(dataset: Dataset) -> tuple[io.BytesIO, list[int]]:
    """Write all but the data rows. Give also the style of each column."""
    publication = dataset.publication
    language = publication.language
    frame = io.BytesIO()
    workbook = Workbook(frame, {"in_memory": True})
    workbook.set_properties(
        {
            "title": dataset.title[language],
            "company": publication.source[language],
            "created": publication.updated,
        }
    )
    bold = workbook.add_format({"bold": True, "valign": "top"})
    sheet = workbook.add_worksheet(WORDS["data"][language])
    styles = []
    for n, variable in enumerate(dataset.variables):
        style = workbook.add_format({"num_format": _number_format(variable)})
        sheet.set_column(n, n, _width(dataset.rows[variable.name], variable), style)
        sheet.write_string(0, n, variable.name, bold)
        styles.append(style)
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, dataset.rows.num_rows, len(styles) - 1)
    _add_notes(workbook, dataset, bold)
    workbook.close()
    return frame, [style.xf_index for style in styles]


def _add_notes(workbook: Workbook, dataset: Dataset, bold: Any) -> None:
    sheet = workbook.add_worksheet(WORDS["notes"][dataset.publication.language])
    wrapped = workbook.add_format({"text_wrap": True, "valign": "top", "num_format": "@"})
    sheet.set_column(0, 0, 28)
    sheet.set_column(1, 1, 100)
    row = 0
    for language in dataset.publication.languages:
        columns = [(one.name, one.heading(language)) for one in dataset.variables]
        statuses = [(one.code, one.label[language]) for one in dataset.variables[-1].categories]
        for heading, text in [*dataset.preface(language), *columns, *statuses]:
            sheet.write_string(row, 0, heading, bold)
            sheet.write_string(row, 1, text, wrapped)
            row += 1
        row += 1


def _number_format(variable: Variable) -> str:
    if variable.decimals is None:
        return "@"
    return "#,##0" + ("." + "0" * variable.decimals if variable.decimals else "")


def _width(column: pa.ChunkedArray, variable: Variable) -> int:
    texts = column.unique().to_pylist() if variable.type == "text" else ["000,000,000"]
    return min(50, max([len(variable.name) + 2, *map(len, texts)]) + 2)


def _cells(column: pa.ChunkedArray, variable: Variable, style: int) -> pa.DictionaryArray:
    """Spell what follows each cell's address."""

    def text_cell(text: str) -> str:
        require_at_most(len(text), XLSX_TEXT, "characters in a cell")
        text = _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text))
        spaces = ' xml:space="preserve"' if text != text.strip() else ""
        return f' s="{style}" t="inlineStr"><is><t{spaces}>{text}</t></is></c>'

    def number_cell(value: float) -> str:
        return f' s="{style}"><v>{value!r}</v></c>'

    return spelled(column, text_cell if variable.type == "text" else number_cell, null="/>")


def _most_bytes(columns: list[pa.DictionaryArray]) -> int:
    widest = [max(len(text.encode()) for text in one.dictionary.to_pylist()) for one in columns]
    return len(columns[0]) * (sum(widest) + (len(columns) + 1) * len('<row r="1048576"></row>'))


def _write_sheet(member: IO[bytes], frame: bytes, columns: list[pa.DictionaryArray]) -> None:
    last_cell = xl_rowcol_to_cell(len(columns[0]), len(columns) - 1)
    head, end, tail = frame.partition(b"</sheetData>")
    member.write(re.sub(rb'(?<=<dimension ref=")[^"]*', f"A1:{last_cell}".encode(), head))
    # Addresses are optional in the standard, but some readers need them.
    rows = np.arange(len(columns[0]))
    numbers = picked(rows, [f'{row + 2}"' for row in range(len(rows))])
    parts = ['<row r="', numbers, ">"]
    for n, column in enumerate(columns):
        parts += [f'<c r="{xl_col_to_name(n)}', numbers, column]
    write_rows(member, [*parts, "</row>"])
    member.write(end + tail)
