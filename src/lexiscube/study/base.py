"""What every section of study.yml has in common."""

import re
import sys
from datetime import date
from typing import Annotated, Any, ClassVar, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    model_validator,
)
from pydantic_core import CoreSchema

from lexiscube.errors import suggestion

Item = TypeVar("Item")


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


class _OrSingle:
    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        listed = handler(schema)
        return {"anyOf": [listed, listed["items"]]}


def _usable_name(name: str) -> str:
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise ValueError(
            f"{name!r} names a table and a file, so it may hold only letters, digits, _ and -, "
            "60 at most."
        )
    if sys.platform == "win32" and re.fullmatch(r"(?i)con|prn|aux|nul|(com|lpt)[1-9]", name):
        raise ValueError(f"{name!r} names a file, and Windows keeps it for a device. Rename it.")
    return name


def _day(value: object) -> date:
    # Left to itself, pydantic would take a number for seconds since 1970.
    try:
        return date.fromisoformat(str(value))
    except ValueError:
        raise ValueError(f"{value} is not a date. Write it as 2002-01-31.") from None


Day = Annotated[date, BeforeValidator(_day)]

OneOrMore = Annotated[list[Item], BeforeValidator(_as_list), _OrSingle()]
"""A list, where a single value may go without brackets."""

Name = Annotated[str, AfterValidator(_usable_name)]
"""The name of a cube, map, census, population or list."""

Share = Annotated[float, Field(ge=0, le=1)]


class Section(BaseModel):
    """A mapping in study.yml. The docstring under each key reaches editors through the schema."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        use_attribute_docstrings=True,
        serialize_by_alias=True,
    )

    short_forms: ClassVar[tuple[str, ...]] = ()
    """For the schema: the JSON types that a validator takes in place of the mapping."""

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    hint = suggestion(str(key), known) or f" The keys here are: {', '.join(known)}."
                    raise ValueError(f"unknown key {key}.{hint}")
        return data
