"""Fill the templates of the generated models.

They are Jinja within Jinja: `<< >>` and `<% %>` are filled in here, and `{{ }}` is left for dbt.
Users' text reaches them only through the filters below, so that neither dbt nor SQL can run it.
"""

import re
from collections.abc import Mapping, Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

_HARMLESS = r"[\w .,:;()/+<>=&-]"


def literal(value: object) -> str:
    """Write a value for a macro's argument."""
    if isinstance(value, str):
        return "'" + re.sub(f"(?!{_HARMLESS}).", _escaped, value, flags=re.DOTALL) + "'"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, Sequence):
        return "[" + ", ".join(map(literal, value)) + "]"
    return str(value).lower()


def _escaped(match: re.Match[str]) -> str:
    code = ord(match[0])
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"


def is_harmless(text: str) -> bool:
    return re.fullmatch(f"{_HARMLESS}*", text) is not None


def sql_text(text: str) -> str:
    return f"'{text}'" if is_harmless(text) else f"{{{{ lexiscube.sql_text({literal(text)}) }}}}"


def sql_name(name: str) -> str:
    return f'"{name}"' if is_harmless(name) else f"{{{{ lexiscube.sql_name({literal(name)}) }}}}"


def prose(text: str) -> str:
    """Make a text fit for a description or a comment, where it need not be exact."""
    return re.sub(r"[{}\x00-\x1f\x85\u2028\u2029]", " ", text)


def listing(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def ref(name: str) -> str:
    """Refer to a generated model."""
    return f"{{{{ ref({literal(name)}) }}}}"


def render(template: str, **values: object) -> str:
    return _environment().get_template(f"{template}.sql.jinja").render(values)


@cache
def _environment() -> Environment:
    environment = Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=PackageLoader(__package__),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= {"literal": literal, "text": sql_text, "name": sql_name, "ref": ref}
    return environment
