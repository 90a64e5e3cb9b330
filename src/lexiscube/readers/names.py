"""How names and codes are compared, and written in SQL, YAML and messages."""

import hashlib
import json
import re
import unicodedata


def fold(name: str) -> str:
    """Drop what never tells two names apart: case, outer spaces and the kind of inner ones."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def plain(word: str) -> str:
    """Reduce a word to lower-case ASCII letters and digits, joined by underscores."""
    letters = unicodedata.normalize("NFKD", word.casefold())
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return re.sub(r"[^a-z0-9]+", "_", bare).strip("_")


def covariate_column(name: str) -> str:
    """Name the SQL column of a covariate: `cov_education`. Different names never share one."""
    folded = fold(name)
    if re.fullmatch(r"[a-z0-9]+(_[a-z0-9]+)*", folded):
        return f"cov_{folded}"
    # No plain name holds two underscores in a row.
    digest = hashlib.sha256(folded.encode(errors="replace")).hexdigest()[:10]
    return f"cov_{plain(folded)[:40]}__{digest}"


def area_column(name: str) -> str:
    """Name the SQL column of the dimension that a boundary outlines."""
    return "section" if fold(name) == "section" else covariate_column(name)


def sql_text(value: str | None) -> str:
    """Write a literal. Binding a parameter would make DuckDB import pandas, which is slow."""
    return "cast(null as varchar)" if value is None else "'" + value.replace("'", "''") + "'"


def yaml_text(value: str) -> str:
    """Write a value for study.yml, in quotes where it needs them."""
    if re.fullmatch(r"\w+([ ./-]\w+)*", value):
        return value
    # YAML takes JSON's escapes, and needs them for more characters than JSON does.
    quoted = json.dumps(value, ensure_ascii=False)
    return "".join(x if x.isprintable() else f"\\U{ord(x):08x}" for x in quoted)


def listing(words: list[str], limit: int = 40) -> str:
    """Join words for a message, cutting long ones and long lists short."""
    shown = ", ".join(word if len(word) <= 60 else f"{word[:57]}..." for word in words[:limit])
    return shown + (f" and {len(words) - limit} more" if len(words) > limit else "")
