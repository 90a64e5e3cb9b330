"""The site's own phrases and dates, in each language."""

from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from functools import cache
from pathlib import Path

import yaml

from lexiscube.catalogue.words import number

LANGUAGES = ("en", "es")


@cache
def all_words() -> dict[str, dict[str, str]]:
    """Give every phrase by key, then by language."""
    pairs = yaml.safe_load(Path(__file__).with_name("words.yml").read_text("utf-8"))
    return {key: dict(zip(LANGUAGES, pair, strict=True)) for key, pair in pairs.items()}


def word(key: str, language: str, **gaps: object) -> str:
    return all_words()[key][language].format(**gaps)


def format_number(value: float, decimals: int, language: str) -> str:
    """Round a half upwards as browsers do, so that a figure reads the same on every page."""
    rounded = Decimal(repr(value)).quantize(Decimal(10) ** -decimals, ROUND_HALF_UP)
    return number(float(rounded), decimals, language)


def format_date(day: date, language: str) -> str:
    month = word("months", language).split()[day.month - 1]
    return word("date", language, day=day.day, month=month, year=day.year)
