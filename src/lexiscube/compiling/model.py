"""A generated model, and the two files that it takes."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import yaml

from lexiscube.compiling.rendering import is_harmless, literal, prose, render

WORK = "work"
"""The schema of the tables that are not meant for analysts."""

TABLE = "{{ 'plain_table' if target.type == 'duckdb' else 'table' }}"


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    description: str


@dataclass(frozen=True)
class Model:
    name: str
    step: str
    """Its folder, as in the package."""
    description: str
    """It starts with the grain."""
    sql: str
    relation: tuple[str, str] | None = None
    """The schema and table, for one that analysts query. Such a table has a contract."""
    columns: Sequence[Column] = ()
    tests: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    """The package's generic tests, with their arguments."""
    meta: Mapping[str, object] = field(default_factory=dict)
    """`reads` names the keys of the plan that its macros read, beyond the register's."""
    is_view: bool = False
    language: str = "sql"

    def files(self) -> dict[str, str]:
        stem, description = f"models/{self.step}/{self.name}", prose(self.description)
        mark = "# " if self.language == "py" else "-- "
        heading = textwrap.fill(description, 100, initial_indent=mark, subsequent_indent=mark)
        return {
            f"{stem}.{self.language}": f"{heading}\n{self.sql}",
            f"{stem}.yml": as_yaml({"models": [self._properties(description)]}),
        }

    def _properties(self, description: str) -> dict[str, Any]:
        config: dict[str, Any] = {"schema": WORK, "meta": {"reads": [], **self.meta}}
        config["materialized"] = "view" if self.is_view else TABLE
        if self.relation:
            config |= {"schema": self.relation[0], "alias": self.relation[1], "access": "public"}
        # dbt puts quotes round a column's name, but does not double those within it.
        if self.relation and not (self.is_view or any('"' in x.name for x in self.columns)):
            config["contract"] = {"enforced": True}
        tests = [
            {f"lexiscube.{test}": {"name": f"{self.name}_{test}", "arguments": dict(arguments)}}
            for test, arguments in self.tests.items()
        ]
        return {
            "name": self.name,
            "description": description,
            "config": config,
            **({"data_tests": tests} if tests else {}),
            **({"columns": list(map(_column, self.columns))} if self.columns else {}),
        }


def _column(column: Column) -> dict[str, object]:
    return {
        "name": column.name if is_harmless(column.name) else f"{{{{ {literal(column.name)} }}}}",
        "quote": True,
        "data_type": column.type,
        "description": prose(column.description),
    }


def grain(names: Sequence[str]) -> dict[str, Mapping[str, object]]:
    """Test that a model's first columns are its grain. An unusual name goes by its position."""
    columns = [
        f'"{name}"' if re.fullmatch(r"[\w -]+", name) else f"#{position}"
        for position, name in enumerate(names, 1)
    ]
    return {"unique_grain": {"columns": columns}}


def union(columns: Mapping[str, str], branches: Iterable[str]) -> str:
    """Write the union of any number of queries, each with some of these typed columns."""
    return render("union", columns=columns, branches=list(branches))


def as_yaml(value: object) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return yaml.dump(value, Dumper=dumper, sort_keys=False, allow_unicode=True, width=100)
