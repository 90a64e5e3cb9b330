"""From weighed pairs to links: the prior, rival candidates, relatives, and one to one."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexiscube.linkage.comparisons import MIN_REGISTER_SIZE
from lexiscube.linkage.relatives import Likeness, Slip
from lexiscube.study.linkage import Linkage

MAX_ODDS_OF_BEING_REGISTERED = 100
"""However well a source links, a record may be of someone whom the register lacks."""
DOUBLE_COUNT_RATE = 0.005
"""How likely a person already linked is to have a second record, against one who has none."""
MIN_SLIPS = 5
MAX_LOOK_ALIKES_PER_SLIP = 5

LOOK_ALIKES = {
    Likeness.TWIN: Slip.WHOLE_SURNAME,
    Likeness.GENERATION: Slip.DIGIT_OF_DATE,
    Likeness.NAMESAKE: Slip.WHOLE_SURNAME,
    Likeness.HOUSEMATE: Slip.WHOLE_SURNAME,
}
"""The pairs of a likeness are allowed or refused together. They are put down to errors only in a
file that shows errors of the same kind where no relative could explain them."""

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Pairs:
    """The candidates of one source. Their order breaks ties, and is the order of summing."""

    record: NDArray[np.int64]
    """Numbered from 0."""
    person: NDArray[np.int64]
    """Numbered from 0."""
    weight: NDArray[np.float64]
    """In bits."""
    likeness: NDArray[np.int64]
    slip: NDArray[np.int64]
    is_taken: Mask
    """An earlier stage gave the person to another record, in a one-to-one source."""


@dataclass(frozen=True)
class Tally:
    """A source as it reaches the probabilistic stage."""

    n_persons: int
    n_found: int
    n_left: int
    is_one_to_one: bool


def choose_links(pairs: Pairs, tally: Tally, settings: Linkage) -> NDArray[np.float64]:
    """Give the probability of each pair that is linked, and NaN for the others."""
    choice = _Choice(pairs, tally, settings.min_probability)
    allowed = pairs.likeness == Likeness.NOBODY
    choice.link(allowed)
    for likeness, slip in LOOK_ALIKES.items():
        alike = pairs.likeness == likeness
        n_likely = choice.count_likely(alike)
        n_slips = np.count_nonzero((pairs.slip == slip) & ~np.isnan(choice.scores))
        if (
            n_slips >= max(MIN_SLIPS, n_likely / MAX_LOOK_ALIKES_PER_SLIP)
            and choice.expected_relatives(alike) < settings.max_share_relatives * n_likely
        ):
            allowed |= alike
            choice.link(allowed)
    return choice.scores


class _Choice:
    """The links made so far. Each one raises the prior, and may rid another record of a rival."""

    def __init__(self, pairs: Pairs, tally: Tally, min_probability: float) -> None:
        self.pairs = pairs
        self.tally = tally
        self.min_probability = min_probability
        self.scores = np.full(len(pairs.record), np.nan)
        self.n_linked = 0
        self.is_record_linked = np.zeros(pairs.record.max(initial=0) + 1, dtype=bool)
        self.is_person_taken = np.zeros(pairs.person.max(initial=0) + 1, dtype=bool)
        self.is_person_taken[pairs.person[pairs.is_taken]] = True

    def link(self, allowed: Mask) -> None:
        """Link the likely pairs among those allowed, in rounds, until none is left."""
        while True:
            chosen, probabilities = self._likely(allowed)
            if not len(chosen):
                return
            self.scores[chosen] = probabilities
            self.n_linked += len(chosen)
            self.is_record_linked[self.pairs.record[chosen]] = True
            self.is_person_taken[self.pairs.person[chosen]] = self.tally.is_one_to_one

    def count_likely(self, alike: Mask) -> int:
        return len(self._likely(alike)[0])

    def expected_relatives(self, alike: Mask) -> float:
        """Estimate how many of the likely pairs of one likeness are two relatives.

        That takes a record of someone whom the register lacks, who has such a relative, who is
        still free. The records already linked show how many people have one.
        """
        record, tally = self.pairs.record, self.tally
        convincing = self.pairs.weight + np.log2(self._prior_odds()) > 0
        relatives = alike & convincing & self.is_record_linked[record] & np.isnan(self.scores)
        # One more than were seen, so that a few links never show that nobody has one.
        share_with_relative = (len(np.unique(record[relatives])) + 1) / (self.n_linked + 1)
        n_taken = (tally.n_found + self.n_linked) * tally.is_one_to_one
        share_free = 1 - n_taken / tally.n_persons
        return (tally.n_left - self.n_linked) * share_with_relative * share_free

    def _prior_odds(self) -> float:
        """The odds that a record is of one given person, against its being of nobody."""
        n_found, n_left = self.tally.n_found + self.n_linked, self.tally.n_left - self.n_linked
        # Even odds at worst: a file with an error in every record has no exact links to show.
        odds = min(max(n_found / (n_left + 1), 1), MAX_ODDS_OF_BEING_REGISTERED)
        return odds / max(self.tally.n_persons, MIN_REGISTER_SIZE)

    def _likely(self, allowed: Mask) -> tuple[NDArray[np.intp], NDArray[np.float64]]:
        """Find the pairs that could be linked now, with their probabilities."""
        rows = np.flatnonzero(~self.is_record_linked[self.pairs.record])
        record, is_taken = self.pairs.record[rows], self.is_person_taken[self.pairs.person[rows]]
        odds = np.exp2(self.pairs.weight[rows]) * self._prior_odds()
        odds[is_taken] *= DOUBLE_COUNT_RATE
        probabilities = odds / (1 + np.bincount(record, odds)[record])
        likely = (probabilities >= self.min_probability) & allowed[rows] & ~is_taken
        rows, probabilities = rows[likely], probabilities[likely]
        if not self.tally.is_one_to_one:
            return rows, probabilities
        heaviest_first = np.argsort(-self.pairs.weight[rows], kind="stable")
        _, firsts = np.unique(self.pairs.person[rows[heaviest_first]], return_index=True)
        return rows[heaviest_first[firsts]], probabilities[heaviest_first[firsts]]
