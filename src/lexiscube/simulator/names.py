"""Names of people and places, in the Spanish manner."""

import unicodedata
from dataclasses import dataclass
from importlib.resources import files

import numpy as np

from lexiscube.simulator.arrays import Floats, Ints, pick, pick_by


@dataclass(frozen=True)
class Names:
    """Vocabularies, with each entry's frequency."""

    given: list[str]
    given_weights: list[list[float]]
    """A row for each sex."""
    surnames: list[str]
    surname_weights: Floats
    invented: list[str]
    """Made-up words: the rare surnames, and the names of towns."""

    def draw_given(self, rng: np.random.Generator, sex: Ints) -> Ints:
        return pick_by(rng, sex, self.given_weights)

    def draw_surnames(self, rng: np.random.Generator, n: int) -> Ints:
        return pick(rng, n, self.surname_weights)


def load_names() -> Names:
    """Give the commonest name and surname about 4% of the people each, and the rest a long tail."""
    female, male, common = _words("female"), _words("male"), _words("surnames")
    endings = _words("endings")
    coined = (stem + ending for stem in _words("stems") for ending in endings)
    taken = {without_accents(surname) for surname in common}
    invented = [word for word in coined if without_accents(word) not in taken]
    # A fixed shuffle, so that the frequent ones do not all start with A.
    invented = [invented[index] for index in np.random.default_rng(0).permutation(len(invented))]
    surnames = common + invented
    return Names(
        given=female + male,
        given_weights=[
            [*_zipf(len(female), 7), *[0.0] * len(male)],
            [*[0.0] * len(female), *_zipf(len(male), 6)],
        ],
        surnames=surnames,
        surname_weights=_zipf(len(surnames), 3.5),
        invented=invented,
    )


def without_accents(text: str) -> str:
    return unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()


def _zipf(n: int, offset: float) -> Floats:
    return 1 / (np.arange(n) + offset)


def _words(name: str) -> list[str]:
    text = (files(__package__) / "words" / f"{name}.txt").read_text(encoding="utf-8")
    return [word.strip() for word in text.split(",")]
