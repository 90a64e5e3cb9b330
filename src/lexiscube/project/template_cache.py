"""dbt's compiled Jinja, kept between builds: compiling it takes a tenth of a small one.

dbt makes each template from a string, which Jinja's own bytecode cache does not cover.
"""

import marshal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.metadata import version
from types import CodeType
from typing import Any
from uuid import uuid4

from dbt.contracts.graph.manifest import Manifest
from jinja2 import Environment
from platformdirs import user_cache_path

_VERSIONS = [sys.implementation.cache_tag, *map(version, ("jinja2", "dbt-common", "lexiscube"))]
_FILE = user_cache_path("lexiscube") / f"templates-{'-'.join(_VERSIONS)}"

_codes: dict[tuple[str, str], CodeType] = {}
"""By the kind of environment, and the template's text."""


@contextmanager
def compiled_once() -> Iterator[None]:
    """Within this, dbt compiles no template that it has compiled before."""
    if not _codes:
        with suppress(OSError, EOFError, ValueError, TypeError):
            _codes.update(marshal.loads(_FILE.read_bytes()))
    compile_anew = Environment.compile

    def compile_once(environment: Environment, source: Any, *others: Any, **options: Any) -> Any:
        kind = type(environment)
        if others or options or not (kind.__module__.startswith("dbt") and isinstance(source, str)):
            return compile_anew(environment, source, *others, **options)
        if (kind.__name__, source) not in _codes:
            _codes[kind.__name__, source] = compile_anew(environment, source)
        return _codes[kind.__name__, source]

    Environment.compile = compile_once  # type: ignore[method-assign, assignment]
    try:
        yield
    finally:
        Environment.compile = compile_anew  # type: ignore[method-assign]


def save_templates(manifest: Manifest) -> None:
    """Keep those of dbt and the package for the next process. A study's own text is not kept."""
    texts = {x.macro_sql for x in manifest.macros.values() if x.package_name != "lexiscube_study"}
    texts |= {x.raw_code for x in manifest.nodes.values() if x.package_name == "lexiscube"}
    shared = {key: code for key, code in _codes.items() if key[1] in texts}
    with suppress(OSError):  # without a cache, the next build is only slower
        _FILE.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        draft = _FILE.with_name(uuid4().hex)
        draft.write_bytes(marshal.dumps(shared))
        draft.replace(_FILE)
