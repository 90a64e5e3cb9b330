"""The JSON Schema of study.yml, for editors. `make schema` rewrites the copy that is shipped."""

import json
from pathlib import Path
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from lexiscube.study.model import Study

SCHEMA_FILE = "study.schema.json"
SCHEMA_COMMENT = f"# yaml-language-server: $schema={SCHEMA_FILE}"
SHIPPED = Path(__file__).with_name(SCHEMA_FILE)


class _AsEditorsRead(GenerateJsonSchema):
    """An editor types what lexiscube keeps as text: to it, the code 1 is a number."""

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        found = super().str_schema(schema)
        return found if "pattern" in found else found | {"type": ["string", "number", "boolean"]}

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        found = super().model_schema(schema)
        if types := getattr(schema["cls"], "short_forms", None):
            found["type"] = ["object", *types]
        return found

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_text() -> str:
    schema = Study.model_json_schema(schema_generator=_AsEditorsRead)
    return json.dumps({"$schema": _AsEditorsRead.schema_dialect, **schema}, indent=1) + "\n"


if __name__ == "__main__":
    SHIPPED.write_text(schema_text(), encoding="utf-8")
