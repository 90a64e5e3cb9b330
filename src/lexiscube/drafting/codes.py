"""Guess what the codes mean that the readers do not know by themselves."""

import re
from collections import Counter
from collections.abc import Collection

from lexiscube.readers.names import plain

# Spain's INE writes 1 and 6, and ISO 5218 writes 1 and 2.
_SEX_NUMBERS = ({"1": "male", "6": "female"}, {"1": "male", "2": "female"})
_DEATH = "defun|fallec|muert|obito|death|died|dead"
_MOVE = "cambio|traslado|modifica|move|change"
DELIVERIES = "dlv|delivery|parto"
NO_MOVEMENTS = f"{DELIVERIES}|ob[es]|marriage|matrimonio|divorce|divorcio"
"""Other events that can share a file with the movements."""
# The first pattern that is found in a value gives its code.
_PATTERNS = {
    "end_reason": {
        "death": f"{_DEATH}|^(1|si|s|yes|y|true)$",
        "exit": "emigra|salida|residencia|caduc|exit|left",
        "move": _MOVE,
        "censored": "censu|fin|vivo|otr[oa]|alive|end|other|^(0|no|n|false)$",
    },
    "kind": {
        # The words of three letters are those of demographic surveillance sites.
        "death": f"{_DEATH}|^dth$",
        "expiry": "caduc|expir",
        "entry": "^(a|enu|bth|img|ent)$|alta|entr|nacim|inmigra|immigra|birth|arriv",
        "exit": "^(b|omg|ext|obl)$|baja|salida|emigra|exit|depart|remov",
        "move": f"^m$|{_MOVE}",
    },
}


def guess_codes(column: str, values: Collection[str]) -> dict[str, list[str]]:
    """Sort the ``values`` under our codes. Those with no likely meaning are left out."""
    meanings: dict[str, str] = {}
    if column.endswith("sex"):
        known = next((each for each in _SEX_NUMBERS if each.keys() <= set(values)), {})
        meanings = known | {value: "unknown" for value in values if known and value in ("0", "9")}
    # Beside 2 and 3, a 1 is no longer a yes.
    elif not any(value.isdigit() and value not in ("0", "1") for value in values):
        for value in values:
            patterns = _PATTERNS.get(column, {}).items()
            if code := next((x for x, found in patterns if re.search(found, plain(value))), None):
                meanings[value] = code
    codes: dict[str, list[str]] = {}
    for value, code in sorted(meanings.items()):
        codes.setdefault(code, []).append(value)
    return codes


def missing_codes(column: str, counts: Counter[str]) -> list[str]:
    """Find the nines that stand for no answer, in a number of children or an age."""
    if column == "age":
        is_heaped = counts["99"] > 2 + sum(counts[str(age)] for age in range(90, 99))
        return ["99"] * is_heaped
    nines = ("9", "98", "99") if column == "n_live_born" else ("98", "99")
    return [code for code in nines if counts[code]]
