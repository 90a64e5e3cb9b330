"""PC-Axis, after Statistics Sweden's "PX-file format specification, AXIS-VERSION 2013"."""

import re
from collections.abc import Iterator
from itertools import islice, product
from pathlib import Path

from lexiscube.readers.portals.cube import (
    Cell,
    Cube,
    Variable,
    count_cells,
    damaged,
    decoded,
    dense_cells,
    tidy,
    whole_file,
)

_KEY = re.compile(
    r'[\s;]*+([\w.-]++)\s*+(?:\[([^\]]*+)\])?\s*+(?:\(((?:"[^"]*+"|[^")])*+)\))?\s*+=', re.ASCII
)
_VALUE = re.compile(r'((?:"[^"]*+"|[^";]++)*+);')
_TOKEN = re.compile(r'"[^"]*"|[^\s,;"]+')
_CODE_PAGE = re.compile(rb'CODEPAGE\s*=\s*"(iso-?8859-(?:1[3-6]|[1-9])|windows-125\d)"', re.I)

Keywords = dict[tuple[str, str, str], str]
"""By keyword, language and variable: the text after the equals sign."""


def read_pc_axis(path: Path, name: str, encoding: str | None) -> Cube:
    data = whole_file(path, name)
    claimed = _CODE_PAGE.search(data[:100_000])
    text = decoded(data, encoding or (claimed[1].decode() if claimed else None))
    keywords, start = _keywords(text, name)
    stub, heading = (_texts(keywords.get((key, "", ""), "")) for key in ("STUB", "HEADING"))
    variables = [_variable(keywords, each, name) for each in (*stub, *heading)]
    for language in {key[1] for key in keywords} - {""}:
        others = [
            x for k in ("STUB", "HEADING") for x in _texts(keywords.get((k, language, ""), ""))
        ]
        for variable, other in zip(variables, others, strict=False):
            variable.names[2:] = sorted([*variable.names[2:], other])
    if not variables:
        raise damaged(name, "it has neither STUB nor HEADING")
    tokens = (found[0] for found in _TOKEN.finditer(text, start) if found[0] != "\x1a")
    if any(key[0] == "KEYS" for key in keywords):
        return Cube(variables, _keyed_cells(variables, len(stub), keywords, tokens, name))
    return Cube(variables, dense_cells(variables, (each.strip('"') for each in tokens), name))


def _keywords(text: str, name: str) -> tuple[Keywords, int]:
    """Read all up to DATA, and say where the values start."""
    keywords: Keywords = {}
    position = 0
    while key := _KEY.match(text, position):
        if key[1].upper() == "DATA":
            return keywords, key.end()
        if not (value := _VALUE.match(text, key.end())):
            break
        keywords[key[1].upper(), key[2] or "", "\0".join(_texts(key[3] or ""))] = value[1]
        position = value.end()
    line = text.count("\n", 0, position) + 1
    raise damaged(name, f"after line {line} comes neither a whole keyword nor DATA")


def _texts(value: str) -> list[str]:
    """Read a list. Quoted pieces with no comma between them are one text."""
    items = re.findall(r'(?:"[^"]*+"\s*+)++', value)
    return [tidy("".join(item.split('"')[1::2])) for item in items]


def _variable(keywords: Keywords, own: str, name: str) -> Variable:
    def given(keyword: str) -> list[str]:
        return _texts(keywords.get((keyword, "", own), ""))

    labels = given("VALUES") or given("CODES") or given("TIMEVAL")
    if not labels:
        raise damaged(name, f"it has no VALUES for {own}")
    codes = given("CODES")
    if len(set(codes)) != len(labels) or len(codes) != len(labels):
        codes = labels
    if len(set(codes)) < len(codes):
        # Two towns may share a name.
        codes = [f"{x} ({at})" if codes.count(x) > 1 else x for at, x in enumerate(codes, 1)]
    by_code = dict(zip(codes, labels, strict=True))
    code_of = {label: code for code, label in by_code.items()} | {code: code for code in codes}
    whole = code_of.get(next(iter(given("ELIMINATION")), "\0"))
    pairs = re.findall(r'"([^"]*)"\s*:\s*"([^"]*)"', keywords.get(("HIERARCHIES", "", own), ""))
    holders = {code: whole for code in codes if whole is not None and code != whole}
    holders |= {code_of[b]: code_of[a] for a, b in pairs if a != b and {a, b} <= code_of.keys()}
    return Variable(
        names=[own, next(iter(given("VARIABLECODE")), "")],
        labels=by_code,
        holders=holders,
        is_time=("TIMEVAL", "", own) in keywords,
        is_measure=own in _texts(keywords.get(("CONTVARIABLE", "", ""), "")),
    )


def _keyed_cells(
    variables: list[Variable], n_keys: int, keywords: Keywords, tokens: Iterator[str], name: str
) -> Iterator[Cell]:
    """With KEYS, each row starts with its stub, and rows of zeros are left out."""
    stub, heading = variables[:n_keys], variables[n_keys:]
    lookups = [
        {code: code for code in each.labels}
        if "CODES" in keywords.get(("KEYS", "", each.names[0]), "").upper()
        else {label: code for code, label in each.labels.items()}
        for each in stub
    ]
    width = n_keys + count_cells(heading, name)
    while row := [each.strip('"') for each in islice(tokens, width)]:
        codes = [lookup.get(tidy(key), "\0") for lookup, key in zip(lookups, row, strict=False)]
        if len(row) < width or "\0" in codes:
            raise damaged(
                name, f"the row that starts {' '.join(row[:3]):.60} does not fit its KEYS"
            )
        columns = product(*(each.labels for each in heading))
        yield from (((*codes, *x), value) for x, value in zip(columns, row[n_keys:], strict=True))
