"""A cube's `stock`: the day of the year on which its people are counted."""

import re
from datetime import date
from typing import TYPE_CHECKING, Annotated

from pydantic import BeforeValidator

if TYPE_CHECKING:
    from lexiscube.study.cubes import Cube

STOCK = "stock"
"""What such a cube has for its event."""

_OF_STOCKS = {
    *("stock", "balance", "population", "by", "where"),
    *("ages", "periods", "cohorts", "parities"),
}


def _month_and_day(value: object) -> object:
    try:
        if isinstance(value, str) and re.fullmatch(r"\d\d-\d\d", value):
            return date.fromisoformat(f"2000-{value}").isoformat()[5:]
    except ValueError:
        pass
    raise ValueError("write the month and then the day, with no year: 01-01, or 07-01 for 1 July.")


MonthAndDay = Annotated[str, BeforeValidator(_month_and_day)]


def check_stock(cube: "Cube") -> None:
    if not cube.stock and "event" not in cube.model_fields_set:
        raise ValueError(
            "`event` is missing. Say what it counts, as in `event: death`; or for the people on "
            "one day of each year, `stock: 01-01`."
        )
    fields = type(cube).model_fields
    others = [
        x
        for x in sorted(cube.model_fields_set - _OF_STOCKS)
        if getattr(cube, x) != fields[x].default
    ]
    if cube.stock and others:
        raise ValueError(
            f"a `stock` counts people, and has no use for `{others[0]}`. Remove one of the two."
        )
