"""Stata and SPSS files, whose values can carry labels."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lexiscube.errors import Refusal
from lexiscube.readers.cells import cell_text
from lexiscube.readers.decoding import no_table
from lexiscube.readers.table import SAMPLE_ROWS, Copying, CopyWriter, Table

_CELLS_AT_ONCE = 10_000_000


@dataclass(kw_only=True)
class LabelledFile(Table):
    def copy(self, copying: Copying) -> bool:
        step = copying.max_rows or _CELLS_AT_ONCE // len(self.header)
        offset = 0
        with copying.target.open("wb") as out:
            writer = CopyWriter(self, out)
            while True:
                columns, _ = _read(self.path, self.name, self.format, offset, step)
                texts = [self._texts(*column, copying) for column in enumerate(columns)]
                for line, row in enumerate(zip(*texts, strict=True), start=offset + 1):
                    writer.row(row, line)
                offset += step
                if len(texts[0]) < step or copying.max_rows:
                    return len(texts[0]) < step

    def _texts(self, position: int, values: list[object], copying: Copying) -> list[str]:
        is_number = copying.roles.get(position) == "number"
        texts = {value: cell_text(value, is_number) for value in set(values)}
        return [texts[value] for value in values]


def open_labelled(path: Path, name: str, format_name: str) -> LabelledFile:
    columns, description = _read(path, name, format_name, 0, SAMPLE_ROWS)
    header: list[str] = description.column_names
    if not header:
        raise no_table(name)
    return LabelledFile(
        path=path,
        name=name,
        format=format_name,
        header=header,
        header_line=0,
        sample=[list(map(cell_text, row)) for row in zip(*columns, strict=True)],
        labels={
            header.index(column): {cell_text(value): label for value, label in labels.items()}
            for column, labels in description.variable_value_labels.items()
        },
    )


def _read(
    path: Path, name: str, format_name: str, offset: int, n_rows: int
) -> tuple[list[list[object]], Any]:
    # Imported here because it loads numpy, which studies without such files never need.
    import pyreadstat

    read = pyreadstat.read_dta if format_name == "Stata" else pyreadstat.read_sav
    try:
        columns, description = read(
            str(path), row_offset=offset, row_limit=n_rows, output_format="dict"
        )
    except (
        pyreadstat.ReadstatError,
        pyreadstat.PyreadstatError,
        ValueError,
        OverflowError,
    ) as error:
        raise Refusal(
            f"{name} could not be read as a {format_name} file ({error}). "
            "Copy it again, or save it as CSV."
        ) from None
    return [list(values) for values in columns.values()], description
