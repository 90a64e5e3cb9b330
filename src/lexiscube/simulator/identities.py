"""What identifies a person on paper, and the slips made in writing it down."""

from dataclasses import dataclass
from string import ascii_lowercase

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lexiscube.simulator.arrays import NONE, Ints, Mask, chance, pick
from lexiscube.simulator.hazards import SEXES
from lexiscube.simulator.names import Names
from lexiscube.simulator.tables import Columns, blanked, codes, dates, joined, words
from lexiscube.simulator.world import SPANISH, World

DOCUMENT_AGE = 14
ERRORS = {"typing": 0.45, "swapped_surnames": 0.15, "missing": 0.2, "wrong_date": 0.2}
"""Each kind's share of the records that carry an error."""
_TYPING, _SWAPPED, _MISSING, _WRONG_DATE = range(4)
_NAME_COLUMNS = ("given_name", "surname_1", "surname_2")
_CHECK_LETTERS = list("TRWAGMYFPDXBNJZSQVHLCKE")


@dataclass(frozen=True)
class Identities:
    """One entry per person of the world."""

    world: World
    names: Names
    number: Ints
    """The number in the register; NONE for those who are not in it."""
    document: Ints

    def person_ids(self, people: Ints) -> pa.Array:
        return codes("P", np.where(people == NONE, NONE, self.number[people]))

    def documents(self, people: Ints, day: int | Ints) -> pa.Array:
        """Each person's document number on that day, with its check letter. Children have none."""
        number = self.document[people]
        prefix = words(["", "X"], self.world.nationality[people] != SPANISH)
        document = joined(prefix, codes("", number), words(_CHECK_LETTERS, number % 23))
        return blanked(document, self.world.age(people, day) < DOCUMENT_AGE)

    def on_paper(self, people: Ints, building: Ints) -> Columns:
        """The identifiers other than the document, without error."""
        world = self.world
        return {
            "given_name": words(self.names.given, world.given_name[people]),
            "surname_1": words(self.names.surnames, world.surname_1[people]),
            "surname_2": words(self.names.surnames, world.surname_2[people]),
            "birth_date": dates(world.birth[people]),
            "sex": words(SEXES, world.sex[people]),
            "address": words(world.region.address, building),
            "postcode": words(world.region.postcode, building),
        }


def draw_identities(
    people: int, world: World, names: Names, rng: np.random.Generator
) -> Identities:
    """Register exactly ``people`` of the residents, under numbers that tell nothing about them."""
    number = np.full(world.size, NONE, dtype=np.int32)
    number[rng.choice(np.flatnonzero(world.was_resident), people, replace=False)] = (
        np.arange(people) + 1
    )
    document = 10_000_000 + rng.choice(max(80_000_000, world.size), world.size, replace=False)
    return Identities(world, names, number, document.astype(np.int32))


def with_errors(
    clean: Columns, share: float, day: int | Ints, rng: np.random.Generator
) -> tuple[Columns, Ints]:
    """Put one error in a share of the records, written on ``day``. Also give each one's kind."""
    n = len(clean["birth_date"])
    error = np.where(chance(rng, n, share), pick(rng, n, list(ERRORS.values())), NONE)
    columns = dict(clean)

    is_swapped = pa.array(error == _SWAPPED)
    columns["surname_1"] = pc.if_else(is_swapped, clean["surname_2"], clean["surname_1"])
    columns["surname_2"] = pc.if_else(is_swapped, clean["surname_1"], clean["surname_2"])
    mistyped = rng.integers(0, len(_NAME_COLUMNS), n, dtype=np.int8)
    for index, name in enumerate(_NAME_COLUMNS):
        columns[name] = _mistype(columns[name], (error == _TYPING) & (mistyped == index), rng)

    birth = clean["birth_date"].cast(pa.int32()).to_numpy().copy()
    is_wrong = error == _WRONG_DATE
    birth[is_wrong] = _wrong_dates(birth[is_wrong], np.broadcast_to(day, n)[is_wrong], rng)
    columns["birth_date"] = dates(birth)

    omissible = {"given_name": 1, "surname_1": 1, "surname_2": 5, "birth_date": 3}
    omitted = pick(rng, n, list(omissible.values()))
    for index, name in enumerate(omissible):
        columns[name] = blanked(columns[name], (error == _MISSING) & (omitted == index))
    return columns, error


def _mistype(column: pa.Array, is_mistyped: Mask, rng: np.random.Generator) -> pa.Array:
    texts = column.filter(is_mistyped).to_pylist()
    draws = rng.integers(0, 2**30, (len(texts), 3)).tolist()
    slips = [_slip(text, *draw) for text, draw in zip(texts, draws, strict=True)]
    return pc.replace_with_mask(column, pa.array(is_mistyped), pa.array(slips, pa.string()))


def _slip(text: str, kind: int, position: int, key: int) -> str:
    """Drop a letter, double it, swap it with the next, or strike another key."""
    at = position % (len(text) - 1)
    head, letter, following, tail = text[:at], text[at], text[at + 1], text[at + 2 :]
    other = ascii_lowercase.replace(letter.lower(), "")[key % 25]
    slips = (following, letter * 2 + following, following + letter, other + following)
    slip = head + slips[kind % 4] + tail
    return slip if slip != text else head + following + tail


def _wrong_dates(days: Ints, latest: Ints, rng: np.random.Generator) -> Ints:
    """Change the day, the month or the year of each date, never to one after ``latest``."""
    n = len(days)
    months = days.astype("datetime64[D]").astype("datetime64[M]")
    day = days - months.astype("datetime64[D]").astype(int)
    year, month = np.divmod(months.astype(int), 12)
    part = rng.integers(0, 3, n)
    day = np.where(part == 0, (day + rng.integers(1, 28, n)) % 28, day)
    month = np.where(part == 1, (month + rng.integers(1, 12, n)) % 12, month)
    year = np.where(part == 2, year + rng.choice([-10, -2, -1, 1, 2], n), year)

    def first_day(months_on: int) -> Ints:
        index = 12 * year + month + months_on
        return np.asarray(index.astype("datetime64[M]").astype("datetime64[D]").astype(int))

    wrong = np.minimum(first_day(0) + day, first_day(1) - 1)
    return np.where(wrong < latest, wrong, days - 365)
