"""The one exception that users see."""

from collections.abc import Iterable
from difflib import get_close_matches


class Refusal(Exception):
    """Something the user can mend. The message says where, what and how; no traceback follows."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """Ask whether the known word nearest to ``word`` was meant. Empty when none is near."""
    nearest = get_close_matches(word.casefold(), list(known), n=1)
    return f" Did you mean {nearest[0]}?" if nearest else ""
