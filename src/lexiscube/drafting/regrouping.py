"""Correct guesses that one table cannot settle: yearly lists, and events of several kinds."""

import re
from collections import defaultdict
from dataclasses import replace
from pathlib import Path

from lexiscube.drafting.codes import DELIVERIES, NO_MOVEMENTS
from lexiscube.drafting.contents import Contents, has_repeated_people
from lexiscube.drafting.guessing import Guess, guess_columns
from lexiscube.errors import Refusal
from lexiscube.readers.list_dates import date_in_name
from lexiscube.readers.names import plain
from lexiscube.readers.recognising import sample_values


def with_snapshots(guesses: list[Guess], scratch: Path) -> list[Guess]:
    """Take lists of residents for snapshots. As `persons`, all would be resident since birth."""
    has_people = any(guess.kind in ("persons", "stays") for guess in guesses)
    series: dict[str, list[Guess]] = defaultdict(list)
    for guess in guesses:
        is_open_stay = guess.kind == "stays" and "end_date" not in guess.columns
        if (
            guess.kind == "persons"
            or is_open_stay
            or (guess.kind == "census_records" and not has_people)
        ):
            as_list = replace(guess_columns(guess.table, "snapshots"), place=guess.place)
            if not as_list.missing:
                is_dated = _list_year(as_list) is not None
                series["dated" if is_dated else re.sub(r"\d+", "", guess.table.title)].append(
                    as_list
                )
    lists: dict[int, Guess] = {}
    for members in series.values():
        could_repeat = len(members) > 1 or "date" in members[0].columns
        if (could_repeat and has_repeated_people(members, scratch)) or _opens(members, guesses):
            lists |= {id(member.table): _with_one_date(member) for member in members}
    return [lists.get(id(guess.table), guess) for guess in guesses]


def split_events(guesses: list[Guess], contents: Contents) -> list[Guess]:
    """Keep the movements of a file of events to themselves, and give its deliveries as births."""
    values = list(contents.counts.get("kind", ()))
    labels = guesses[0].table.labels.get(guesses[0].columns.get("kind", -1), {})
    others = [x for x in values if re.fullmatch(NO_MOVEMENTS, plain(labels.get(x, x)))]
    if not others or others == values or guesses[0].missing:
        return []
    deliveries = [x for x in others if re.fullmatch(DELIVERIES, plain(labels.get(x, x)))]
    births = []
    for guess in guesses:
        header = guess.table.header[guess.columns["kind"]]
        columns = {"date": guess.columns["date"], "mother_id": guess.columns["person_id"]}
        made = {name: column for name, column in guess.made.items() if name == "date"}
        where = {header: sorted(deliveries)}
        births.append(
            Guess(guess.table, "births", columns, {"mother_id"}, made, where, guess.place)
        )
        guess.where = {header: sorted(set(values) - set(others))}
    return births if deliveries else []


def _with_one_date(guess: Guess) -> Guess:
    """Where the name gives the list's date, a column that varies within it is another date."""
    position = guess.columns.get("date")
    if (
        position is not None
        and _list_year(guess)
        and len(set(sample_values(guess.table, position))) > 1
    ):
        del guess.columns["date"]
        guess.made.pop("date", None)
    return guess


def _opens(lists: list[Guess], guesses: list[Guess]) -> bool:
    """Tell the residents on the day that the movements start from everyone who ever lived there."""
    year = _list_year(lists[0])
    moved = [x for each in guesses if each.kind == "movements" for x in _years(each, "date")]
    has_stays = any(each.kind == "stays" and each.table is not lists[0].table for each in guesses)
    if year is None or not moved or has_stays:
        return False
    return max(_years(lists[0], "birth_date"), default=year) <= year <= min(moved)


def _years(guess: Guess, column: str) -> list[int]:
    values = sample_values(guess.table, guess.columns[column]) if column in guess.columns else []
    found = (re.search(r"^(1[5-9]|20)\d\d|(1[5-9]|20)\d\d(?!\d)", value) for value in values)
    return [int(year[0]) for year in found if year]


def _list_year(guess: Guess) -> int | None:
    try:
        return date_in_name(guess.table.name).year
    except Refusal:
        return None
