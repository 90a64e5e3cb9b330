"""From weighed pairs to links: the prior, rival candidates, relatives, and one to one."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexiscube.linkage.comparisons import MIN_REGISTER_SIZE
from lexiscube.linkage.relatives import Likeness
from lexiscube.study.linkage import Linkage

MAX_ODDS_OF_BEING_REGISTERED = 100
"""However well a source links, a record may be of someone whom the register lacks."""
DOUBLE_COUNT_RATE = 0.005
"""How likely a person already linked is to have a second record, against one who has none."""
MIN_SHARE_WITH_RELATIVE = 0.01
"""At least this share of people is taken to have a relative of each likeness."""

LOOK_ALIKES = (
    [Likeness.TWIN],
    [Likeness.NAMESAKE, Likeness.GENERATION],
    # A mistyped decade can be common where wholly wrong dates are not.
    [Likeness.GENERATION],
    [Likeness.HOUSEMATE],
)
"""The groups of pairs that are allowed or refused together."""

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
    for likenesses in LOOK_ALIKES:
        alike = np.isin(pairs.likeness, likenesses)
        if choice.share_explained_by_relatives(alike) <= settings.max_share_relatives:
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

    def share_explained_by_relatives(self, alike: Mask) -> float:
        """Estimate how many of the likely pairs of one likeness are two relatives.

        That takes a record of someone whom the register lacks, who has such a relative, who is
        still free. The records already linked show how many people have one.
        """
        n_likely = len(self._likely(alike)[0])
        if not n_likely:
            return np.inf
        record, tally = self.pairs.record, self.tally
        convincing = self.pairs.weight + np.log2(self._prior_odds()) > 0
        relatives = alike & convincing & self.is_record_linked[record] & np.isnan(self.scores)
        share_with_relative = len(np.unique(record[relatives])) / max(self.n_linked, 1)
        n_taken = (tally.n_found + self.n_linked) * tally.is_one_to_one
        expected = (
            (tally.n_left - self.n_linked)
            * max(share_with_relative, MIN_SHARE_WITH_RELATIVE)
            * (1 - n_taken / tally.n_persons)
        )
        # One at least, so that a handful of pairs is never enough.
        return max(expected, 1) / n_likely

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
