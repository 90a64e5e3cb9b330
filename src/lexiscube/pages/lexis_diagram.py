"""Lay out a Lexis diagram: each episode is a line that rises one year of age per year."""

import math
from dataclasses import dataclass
from datetime import date
from typing import Any

WIDTH, HEIGHT = 1100, 620
LEFT, RIGHT, TOP, BOTTOM = 40, WIDTH - 24, 32, HEIGHT - 30

Point = tuple[float, float]


@dataclass(frozen=True)
class Segment:
    sex: str
    start: Point
    end: Point
    start_reason: str
    end_reason: str
    description: str


@dataclass(frozen=True)
class Diagram:
    n_lives: int
    segments: list[Segment]
    years: dict[int, float]
    """Where each gridline falls."""
    ages: dict[int, float]
    size: tuple[int, int] = WIDTH, HEIGHT
    plot: tuple[int, int, int, int] = LEFT, RIGHT, TOP, BOTTOM


def lexis_diagram(episodes: list[dict[str, Any]], n_lives: int) -> Diagram | None:
    """Draw the first ``n_lives`` people among the episodes."""
    people = list(dict.fromkeys(episode["person_id"] for episode in episodes))[:n_lives]
    shown = [episode for episode in episodes if episode["person_id"] in people]
    if not shown:
        return None
    ends = [
        (_years(episode[end]), _years(episode[end]) - _years(episode["birth_date"]))
        for episode in shown
        for end in ("start_date", "end_date")
    ]
    years, ages = (_gridlines(min(values), max(values)) for values in zip(*ends, strict=True))

    def across(year: float) -> float:
        return round(LEFT + (year - years[0]) / (years[-1] - years[0]) * (RIGHT - LEFT), 1)

    def up(age: float) -> float:
        return round(BOTTOM - (age - ages[0]) / (ages[-1] - ages[0]) * (BOTTOM - TOP), 1)

    points = [(across(year), up(age)) for year, age in ends]
    segments = [
        Segment(
            episode["sex"],
            start,
            end,
            episode["start_reason"],
            episode["end_reason"],
            "{person_id}: {start_date} ({start_reason}) to {end_date} ({end_reason})".format_map(
                episode
            ),
        )
        for episode, start, end in zip(shown, points[::2], points[1::2], strict=True)
    ]
    return Diagram(
        len(people),
        segments,
        {year: across(year) for year in years},
        {age: up(age) for age in ages},
    )


def _years(day: date) -> float:
    return day.year + (day.timetuple().tm_yday - 1) / 366


def _gridlines(low: float, high: float) -> range:
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, 1000) if (high - low) / step <= 12)
    first = math.floor(low / step) * step
    return range(first, max(math.ceil(high / step) * step, first + step) + 1, step)
