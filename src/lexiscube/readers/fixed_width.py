"""Fixed-width text, which DuckDB cuts by the study's layout."""

import glob
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from lexiscube.errors import Refusal
from lexiscube.readers.decoding import MAX_ROW_BYTES, text_blocks
from lexiscube.readers.footers import cut_footer
from lexiscube.readers.names import sql_text
from lexiscube.readers.table import SAMPLE_ROWS, Copying, Table
from lexiscube.study.inputs import Positions, Spelling


@dataclass(kw_only=True)
class FixedWidthText(Table):
    layout: list[Positions]
    encoding: str | None

    def copy(self, copying: Copying) -> bool:
        lines = copying.target.with_suffix(".lines")
        is_whole = self._copy_lines(lines, copying.max_rows)
        copying.connection.execute(
            f"""
            copy (
                select {", ".join(map(_field, self.layout))}, null, row_number() over ()
                from read_csv(
                    {sql_text(glob.escape(str(lines)))}, columns = {{'text': 'varchar'}},
                    delim = e'\\x1f', quote = '', escape = '', new_line = '\\n', header = false,
                    auto_detect = false, hive_partitioning = false,
                    max_line_size = {4 * MAX_ROW_BYTES}
                )
            ) to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')
            """
        )
        lines.unlink()
        if is_whole:
            cut_footer(self, copying)
        return is_whole

    def _copy_lines(self, target: Path, max_rows: int | None) -> bool:
        blocks = text_blocks(self.path, self.name, self.encoding)
        n_lines = 0
        with target.open("wb") as out:
            for block in blocks:
                # The space keeps DuckDB from skipping an empty line, which would lose count.
                out.write(block.replace(b"\x1f", b" ").replace(b"\n", b" \n"))
                n_lines += block.count(b"\n")
                if max_rows and n_lines >= max_rows and next(blocks, None):
                    return False
        return True


def open_fixed_width(path: Path, name: str, spelling: Spelling) -> FixedWidthText:
    layout = list(spelling.layout.values())
    start = next(text_blocks(path, name, spelling.encoding), b"").decode()
    lines = list(islice(filter(str.strip, start.split("\n")), SAMPLE_ROWS))
    if not lines:
        raise Refusal(f"{name} is empty.")
    if max(map(len, lines)) < min(positions.first for positions in layout):
        raise Refusal(f"{name}: its lines end before the first column of its `layout`. Check both.")
    return FixedWidthText(
        path=path,
        name=name,
        format="fixed-width text",
        header=[header.strip() for header in spelling.layout],
        header_line=0,
        sample=[[line[each.first - 1 : each.last].strip() for each in layout] for line in lines],
        usual_decimal_mark=".",
        layout=layout,
        encoding=spelling.encoding,
    )


def _field(positions: Positions) -> str:
    text = f"trim(text[{positions.first}:{positions.last}])"
    if not positions.decimals:
        return text
    # The exponent puts in the point that the file leaves out.
    return rf"regexp_replace({text}, '^[-+]?\d+$', '\0e-{positions.decimals}')"
