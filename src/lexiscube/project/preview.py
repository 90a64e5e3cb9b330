"""Run the input models by themselves, without dbt, which takes seconds to start."""

from functools import cache
from types import CodeType, SimpleNamespace
from typing import Any

from jinja2 import Environment, StrictUndefined, Template

from lexiscube.location import project_folder
from lexiscube.queries import sql_name
from lexiscube.readers.names import sql_text

_JINJA = Environment(extensions=["jinja2.ext.do"], undefined=StrictUndefined)


def input_query(source: dict[str, Any]) -> str:
    """Write the query that gives one staged source's rows in `inputs.<kind>`."""
    kind = source["kind"]
    covariates = sorted({name for file in source["files"] for name in file["covariates"]})
    study = SimpleNamespace(sources=[source], covariates={kind: covariates}, list_plans=[])
    from_dbt = _JINJA.globals | {
        "study": lambda: study,
        "covariate_list": lambda _: "".join(f", {name}" for name in covariates),
        "config": lambda **_: "",
        "sql_text": sql_text,
        "sql_texts": lambda values: ", ".join(map(sql_text, values)),
    }
    macros = Template.from_code(_JINJA, _compiled("macros/inputs/*.sql"), from_dbt).module
    model = Template.from_code(_JINJA, _compiled(f"models/inputs/input_{kind}.sql"), from_dbt)
    return model.render(vars(macros))


def generated_query(sql: str) -> str:
    """Write the query of a generated model, where each model is a table of its own name."""
    ours = SimpleNamespace(sql_text=sql_text)
    from_dbt = _JINJA.globals | {"lexiscube": ours, "ref": lambda *names: sql_name(names[-1])}
    for name in ("causes", "cells", "filters", "groups", "time"):
        macros = Template.from_code(_JINJA, _compiled(f"macros/lexis/{name}.sql"), from_dbt)
        vars(ours).update(vars(macros.module))
    return _JINJA.from_string(sql).render(from_dbt)


@cache
def _compiled(pattern: str) -> CodeType:
    paths = sorted(project_folder().glob(pattern))
    return _JINJA.compile("".join(path.read_text("utf-8") for path in paths))
