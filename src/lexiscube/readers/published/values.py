"""Load a published table's staged copies into the table `cells`, and read its values."""

import re
from collections.abc import Sequence

from duckdb import DuckDBPyConnection

from lexiscube.errors import Refusal
from lexiscube.readers.codes import is_missing
from lexiscube.readers.names import listing, sql_text, yaml_text
from lexiscube.readers.published.cells import Json

DATES = ("date", "birth_date")
LARGEST = 1e11
_NIL = ("-", "\N{EN DASH}", "\N{EM DASH}")
_WITHHELD = re.compile(r"|[.…:*#x/]+( ?[a-z]{1,3})?|[<≤]=? ?\d+|\[\w+\]|[cs]|suppressed|conf\w*")
_FLAG = r"( [bcdefnprsuz]{1,4}| ?\*+| ?\([a-z]\))"


def load_cells(
    connection: DuckDBPyConnection,
    files: Sequence[Json],
    positions: Sequence[Sequence[int | None]],
    measure: str,
    is_of_cells: bool,
) -> None:
    """``positions`` gives, for each file, where each column of labels is."""
    selects = []
    for number, (file, own) in enumerate(zip(files, positions, strict=True), 1):
        column = file["columns"].get(measure)
        labels = "".join(f"{_text(at)} as d{index}, " for index, at in enumerate(own))
        dates = "".join(
            f"nullif({_text(file['columns'].get(name, {}).get('position'))}, '') as {name}_text, "
            for name in DATES
        )
        filled = ", ".join(f"c{at}" for at in file["named_positions"])
        selects.append(
            f"""
            -- 000 may stand for thousands, in a line of units.
            select * exclude (text), if(amount is null or text = '000', text, null) as symbol
            from (
                select *, {_amount(column["decimal_mark"]) if column else "1e0"} as amount
                from (
                    select {number} as file_number, line, fault, {labels} {dates}
                        {"null" if is_of_cells else f"md5(concat_ws('|', {filled}))"} as record_key,
                        {_text(column and column["position"])} as text
                    from {file["rows"]}
                    where coalesce({filled}, fault) is not null
                        and ({_text(file["named_positions"][0])} <> ''
                            or trim(concat({filled}, fault)) <> '')
                )
            )
            """
        )
    connection.execute(f"create or replace table cells as {' union all '.join(selects)}")


def _text(position: int | None) -> str:
    # Trimming is slow, and few values need it.
    is_padded = f"starts_with(c{position}, ' ') or ends_with(c{position}, ' ')"
    text = f"if({is_padded}, trim(c{position}), coalesce(c{position}, ''))"
    return "''" if position is None else text


def _amount(mark: str) -> str:
    thousands = "," if mark == "." else "."
    grouped = rf"[1-9]\d{{0,2}}([{thousands}''\pZ]\d{{3}})+"
    number = rf"({grouped}|\d*)([{mark}]\d+)?([eE][-+]?\d+)?"
    bare = rf"regexp_replace(text, '{_FLAG}$|[{thousands}''\pZ]', '', 'g')"
    plain = r"\d+(\.\d+)?" if mark == "." else r"\d+"
    return f"""try_cast(case
        when cast(try_cast(text as uinteger) as text) = text then text
        when regexp_full_match(text, '{plain}') then text
        when regexp_full_match(text, '{number}{_FLAG}?') then replace({bare}, ',', '.')
    end as double)"""


def drop_notes(connection: DuckDBPyConnection, files: Sequence[Json], n_labels: int) -> list[str]:
    """Delete the notes under each table, and refuse any other line that is not a row of it."""
    n_filled = " + ".join([*(f"cast(d{index} <> '' as int)" for index in range(n_labels)), "0"])
    is_odd = f"(fault is not null or (symbol = '' and {n_filled} < least(2, {n_labels})))"
    odd = connection.execute(
        f"""
        select distinct file_number, line, fault, line > coalesce(last_line, 0)
        from cells left join (
            select file_number, max(line) as last_line from cells where symbol is distinct from ''
            group by all
        ) using (file_number)
        where {is_odd} order by all
        """
    ).fetchall()
    for number, line, fault, is_under in odd:
        # A last row that is cut short starts like any other, and ends in a number.
        if fault and not (is_under and not re.search(r"[,;\t|]\s*[\d.]+$", fault)):
            raise Refusal(
                f"{files[number - 1]['name']}, line {line}: {fault}. A table's figures would be "
                "wrong without this row. Mend it, or delete it if it is a heading or a note."
            )
    if odd:
        connection.execute(f"delete from cells where {is_odd}")
    notes = [f"{files[number - 1]['name']}, line {line}" for number, line, _, _ in odd]
    return [f"Skipped as headings or notes: {listing(notes, 5)}."] if notes else []


def is_sign(symbol: str) -> bool:
    """Whether it is a known way to write a value that is nil, missing or withheld."""
    return is_missing(symbol) or bool(_WITHHELD.fullmatch(symbol.lower()))


def read_symbols(
    connection: DuckDBPyConnection, files: Sequence[Json], measure: str, key: str
) -> list[str]:
    """Take a dash for 0, and refuse any text that is not a known sign of a withheld value."""
    found = connection.execute(
        f"""
        select coalesce(symbol, cast(amount as text)), min((file_number, line)), count(*)
        from cells where amount is null or amount >= {LARGEST} group by all order by 2 limit 1000
        """
    ).fetchall()
    notices = []
    for symbol, (number, line), n_cells in found:
        name = files[number - 1]["name"]
        mend = f"under {key}, add\n    missing: {{{measure}: [{yaml_text(symbol)}]}}"
        if symbol in _NIL:
            connection.execute(f"update cells set amount = 0 where symbol = {sql_text(symbol)}")
            notices.append(
                f"{name}: {symbol} is read as 0, in {n_cells:,} cells. If it means withheld, {mend}"
            )
        elif not is_sign(symbol):
            raise Refusal(
                f'{name}, line {line}: "{symbol:.80}" is not a number from 0 to {LARGEST:,.0f}. '
                "Mend it, or delete the line if it holds units or headings. "
                f"If it means withheld, in study.yml {mend}"
            )
    return notices
