"""Workbooks: xlsx, and the xls, xlsb and ods that the same library reads."""

import re
import zipfile
import zlib
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from lexiscube.errors import Refusal
from lexiscube.readers.cells import cell_text
from lexiscube.readers.error_cells import column_number, error_cells
from lexiscube.readers.footers import cut_footer
from lexiscube.readers.names import fold, listing
from lexiscube.readers.table import (
    SAMPLE_ROWS,
    Copying,
    CopyWriter,
    Table,
    likely_header,
    named_header,
)

MAX_CELLS = 30_000_000
MAX_UNPACKED_BYTES = 2_000_000_000
_SAVE_AS_CSV = "Save the table as CSV, which has no such limit."


@dataclass(kw_only=True)
class Sheet(Table):
    sheet: str = ""

    def copy(self, copying: Copying) -> bool:
        is_number = [copying.roles.get(index) == "number" for index in range(len(self.header))]
        with _workbook(self.path, self.name) as workbook:
            sheet = workbook.get_sheet_by_name(self.sheet)
            errors = error_cells(self.path, self.sheet)
        first_column = sheet.start[1] + 1 if sheet.start else 1
        with copying.target.open("wb") as out:
            writer = CopyWriter(self, out)
            for line, row in enumerate(_rows(sheet), start=1):
                if line in errors:
                    row = [errors[line].get(*cell) for cell in enumerate(row, first_column)]
                if line > self.header_line:
                    writer.row(map(cell_text, row, is_number), line)
                if line == copying.max_rows:
                    return False
        cut_footer(self, copying)
        return True


def open_sheets(path: Path, name: str, wanted: Container[str]) -> list[Sheet]:
    """Open each sheet that holds anything, but for hidden ones."""
    with _workbook(path, name) as workbook:
        titles = [
            sheet.name
            for sheet in workbook.sheets_metadata
            if sheet.visible == SheetVisibleEnum.Visible
        ]
        sheets = [_sheet(workbook, title, path, name, wanted) for title in titles]
    if filled := [sheet for sheet in sheets if sheet]:
        return filled
    raise Refusal(f"{name} is empty. It needs at least a row of column names.")


def open_sheet(path: Path, name: str, wanted: Container[str], title: str | None) -> Sheet:
    """Open the sheet called ``title``, or else the one with the most ``wanted`` names."""
    if title:
        with _workbook(path, name) as workbook:
            titles = {fold(known): known for known in workbook.sheet_names}
            found = titles.get(fold(title))
            if found and (sheet := _sheet(workbook, found, path, name, wanted)):
                return sheet
        raise Refusal(
            f"{name} has no rows in a sheet called {title}. Its sheets are: "
            f"{listing(list(titles.values()))}. Give one of them as `sheet` in study.yml."
        )
    sheets = open_sheets(path, name, wanted)
    counts = [named_header([sheet.header], wanted)[0] for sheet in sheets]
    best = [sheet for sheet, count in zip(sheets, counts, strict=True) if count == max(counts)]
    if len(best) > 1 and max(counts):
        raise Refusal(
            f"{name}: the sheets {listing([sheet.sheet for sheet in best])} all have the columns. "
            f"Name one beside its `file` in study.yml, as `sheet: {best[0].sheet}`, "
            "or save each sheet as a file and list the files."
        )
    return max(best, key=lambda sheet: len(sheet.header))


def _sheet(
    workbook: CalamineWorkbook, title: str, path: Path, name: str, wanted: Container[str]
) -> Sheet | None:
    rows: list[list[str]] = []
    n_filled = 0
    for row in _rows(workbook.get_sheet_by_name(title)):
        rows.append([cell_text(value) for value in row])
        n_filled += any(rows[-1])
        if n_filled == SAMPLE_ROWS:
            break
    if not n_filled:
        return None
    n_named, index = named_header(rows, wanted)
    index = index if n_named else likely_header(rows)
    return Sheet(
        path=path,
        name=name,
        format=f"sheet {title}",
        header=[" ".join(cell.split()) for cell in rows[index]],
        header_line=index + 1,
        sample=rows[index + 1 :],
        sheet=title,
    )


def _rows(sheet: CalamineSheet) -> Iterator[Sequence[object]]:
    # The library panics when asked for the rows of an empty sheet.
    return sheet.iter_rows() if sheet.height else iter(())


@contextmanager
def _workbook(path: Path, name: str) -> Iterator[CalamineWorkbook]:
    try:
        if zipfile.is_zipfile(path):
            _check_size(path, name)
        # Given a stream, the library goes by the contents and not by the file's extension.
        with path.open("rb") as stream:
            yield CalamineWorkbook.from_filelike(stream)
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise Refusal(
            f"{name} is not a workbook that can be read: it is damaged, has a password, or is "
            "another kind of document. Copy it again, or save the table as xlsx or CSV."
        ) from None


def _check_size(path: Path, name: str) -> None:
    """Refuse by what the archive declares, since a sheet is loaded whole."""
    with zipfile.ZipFile(path) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise Refusal(
                f"{name} unpacks to over the limit of {MAX_UNPACKED_BYTES:,} bytes. {_SAVE_AS_CSV}"
            )
        for member in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", member):
                with archive.open(member) as sheet:
                    extent = re.search(rb'dimension ref="\w+:([A-Z]+)(\d+)"', sheet.read(4096))
                if extent and column_number(extent[1]) * int(extent[2]) > MAX_CELLS:
                    raise Refusal(
                        f"{name} has a sheet that reaches cell {extent[1].decode()}"
                        f"{extent[2].decode()}, over the limit of {MAX_CELLS:,} cells. "
                        f"Delete any stray cells. {_SAVE_AS_CSV}"
                    )
