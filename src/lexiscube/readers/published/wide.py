"""A table with `across`: its columns of values become rows."""

import re
from collections.abc import Container
from dataclasses import dataclass, fields, replace

from lexiscube.errors import Refusal
from lexiscube.readers.names import fold, listing, sql_text
from lexiscube.readers.published import meanings
from lexiscube.readers.published.headers import dimension_called, is_no_dimension
from lexiscube.readers.survey import rows_of
from lexiscube.readers.table import Copying, Table

_NUMBER = re.compile(r"\d[\d.,'\s]*[a-z*]{0,3}")


@dataclass(kw_only=True)
class Lengthened(Table):
    """The columns of labels, then one with the other columns' headers, then one of values."""

    base: Table
    stub: list[int]
    spread: list[int]

    def copy(self, copying: Copying) -> bool:
        wide = copying.target.with_suffix(".wide")
        self.base.copy(
            replace(copying, target=wide, roles=dict.fromkeys(self.spread, "number"), max_rows=None)
        )
        labels = [f"nullif(trim(c{at}), '')" for at in self.stub]
        if self._is_staircase():
            labels[:-1] = [f"last({x} ignore nulls) over (order by line)" for x in labels[:-1]]
        named = "".join(f"{label} as s{index}, " for index, label in enumerate(labels))
        headers = ", ".join(sql_text(self.base.header[at]) for at in self.spread)
        values = ", ".join(f"c{at}" for at in self.spread)
        stub = "".join(f"s{index}, " for index in range(len(labels)))
        # A row with no values is a heading or a note, unless it has several labels, and all.
        is_labelled = " and ".join(
            [*(f"trim(c{at}) <> ''" for at in self.stub), str(bool(labels[1:]))]
        )
        copying.connection.execute(
            f"""
            copy (
                select {stub} unnest([{headers}]), unnest([{values}]), fault, line
                from (select {named} * from {rows_of(self.base, wide)})
                where trim(concat({values}, fault)) <> '' or {is_labelled}
            ) to {sql_text(str(copying.target))} (format csv, header false, new_line '\\n')
            """
        )
        wide.unlink()
        return True

    def _is_staircase(self) -> bool:
        """Whether a label is written once, for all the rows down to the next."""
        rows = [
            [bool(row[at].strip()) for at in self.stub]
            for row in self.base.sample
            if len(row) > self.spread[-1] and any(row[at].strip() for at in self.spread)
        ]
        return any(not all(row) for row in rows) and all(row == sorted(row) for row in rows)


def is_category_of(dimension: str, header: str) -> bool:
    """Whether a header could be a category of sex, age, period or cohort."""
    if dimension == "sex":
        return meanings.read_sexes({header: header, "F": "F"})[header].part != "unreadable"
    if dimension in ("period", "cohort"):
        return meanings.read_years({header: header})[header].part != "unreadable"
    return meanings.read_parities({header: header})[header].part != "unreadable"


def lengthen(
    table: Table, across: str, measure: str, named: Container[str], coded: Container[str], key: str
) -> Lengthened:
    """Turn the categories of ``across`` into rows. The study has ``named`` the columns to keep."""
    is_known = fold(across) in ("sex", "age", "period", "cohort", "parity")
    stub: list[int] = []
    spread: list[int] = []
    for at, header in enumerate(table.header):
        cells = [row[at].strip() for row in table.sample if at < len(row)]
        is_label = fold(header) in named or dimension_called(header) or is_no_dimension(header)
        has_numbers = any(map(_NUMBER.fullmatch, cells))
        if not header:
            stub += [at] if any(cells) and not spread else []
        elif fold(header) in coded or (is_known and is_category_of(fold(across), header)):
            spread.append(at)
        elif is_label or not (has_numbers and (spread or not is_known or re.search(r"\d", header))):
            stub.append(at)
        else:
            spread.append(at)
    headers = [table.header[at] for at in spread]
    if not spread:
        raise Refusal(
            f"{table.title}: no column is a category of {across}, as {key}.across says. Its "
            f"columns are: {listing(list(filter(None, table.header)))}. "
            "A table with one column of values needs no `across`."
        )
    if repeated := sorted({each for each in headers if headers.count(each) > 1}):
        raise Refusal(
            f"{table.title} has several columns called {repeated[0]}, so a second line of headings "
            "must tell them apart. Download it with only one variable in the columns."
        )
    shared = {each.name: getattr(table, each.name) for each in fields(Table)}
    own = {
        "header": [*(table.header[at] or f"column_{at + 1}" for at in stub), across, measure],
        "sample": [
            [*(row[at] for at in stub), table.header[each], row[each]]
            for row in table.sample
            if len(row) > max(stub + spread)
            for each in spread[:3]
        ],
        "labels": {stub.index(at): each for at, each in table.labels.items() if at in stub},
        "missing_codes": {},
        "separator": ",",
    }
    return Lengthened(**shared | own, base=table, stub=stub, spread=spread)
