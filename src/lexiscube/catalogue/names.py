"""Make names that a format accepts: distinct ones, and ones of plain letters."""

import re
import unicodedata
from collections.abc import Iterable


def distinct(names: Iterable[str], taken: Iterable[str] = (), mark: str = "_") -> list[str]:
    """Number the names that repeat an earlier one or a ``taken`` one."""
    names = list(names)
    wanted, used, result = set(names), set(taken), []
    for name in names:
        choice, n = name, 1
        while choice in used or (n > 1 and choice in wanted):
            n += 1
            choice = f"{name}{mark}{n}"
        used.add(choice)
        result.append(choice)
    return result


def plain(text: str) -> str:
    """Keep ASCII letters, digits, _ and inner hyphens; drop accents; turn the rest into _."""
    letters = unicodedata.normalize("NFKD", text)
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"^-|[^A-Za-z0-9_-]+", "_", bare) or "_"
