"""From weighed pairs to links: the prior, rival candidates, relatives, and one to one."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from lexiscube.linkage.comparisons import MIN_REGISTER_SIZE
from lexiscube.linkage.evidence import Floats, Mask
from lexiscube.study.linkage import Linkage

MAX_ODDS_OF_BEING_REGISTERED = 100
"""However well a source links, a record may be of someone whom the register lacks."""
MIN_SHARE_FREE = 0.05
"""However many persons have a record, a relative may meet one who has none."""
DOUBLE_COUNT_RATE = 0.005
"""How likely a person already linked is to have a second record."""


@dataclass(frozen=True)
class Pairs:
    """The candidates of one source. Their order breaks ties, and is the order of summing."""

    record: NDArray[np.int64]
    """Numbered from 0."""
    person: NDArray[np.int64]
    """Numbered from 0."""
    ratio: Floats
    """How much likelier the record is if it is the person's than if it is a stranger's."""
    relatives_ratio: Floats
    """The same for the person's unregistered relatives, each kind by its share."""
    is_look_alike: Mask
    """The pair differs where relatives do, as in the given name or the birth date."""
    is_taken: Mask


@dataclass(frozen=True)
class Tally:
    """A source, or a sample of it, as it reaches the probabilistic stage."""

    n_persons: int
    n_taken: int
    """Persons whom an earlier stage gave to a record of the whole source, if it is one to one."""
    n_found: int
    n_left: int
    is_one_to_one: bool

    @property
    def size(self) -> int:
        return max(self.n_persons, MIN_REGISTER_SIZE)

    def prior_odds(self, n_linked: float) -> float:
        """The odds that a record is of one given person, against its being of nobody."""
        odds = (self.n_found + n_linked) / (self.n_left - n_linked + 1)
        # Even odds at worst: a file with an error in every record has no exact links to show.
        return min(max(odds, 1), MAX_ODDS_OF_BEING_REGISTERED) / self.size

    def share_free(self, n_linked: float) -> float:
        """The share of persons who have no record, once ``n_linked`` more records are linked."""
        n_taken = self.n_taken + n_linked * self.is_one_to_one
        return max(1 - n_taken / self.n_persons, MIN_SHARE_FREE)


def choose_links(pairs: Pairs, tally: Tally, settings: Linkage) -> Floats:
    """Give the probability of each pair that is linked, and NaN for the others."""
    choice = _Choice(pairs, tally, settings)
    # The plain pairs go first, so that no look-alike takes a person from one.
    choice.link(~pairs.is_look_alike)
    if settings.max_share_relatives:
        choice.link(np.ones_like(pairs.is_look_alike))
    return choice.scores


class _Choice:
    """The links made so far. Each one raises the prior, and may rid another record of a rival."""

    def __init__(self, pairs: Pairs, tally: Tally, settings: Linkage) -> None:
        self.pairs = pairs
        self.tally = tally
        self.settings = settings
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

    def _likely(self, allowed: Mask) -> tuple[NDArray[np.intp], Floats]:
        """Find the pairs that could be linked now, with their probabilities."""
        pairs, settings = self.pairs, self.settings
        rows = np.flatnonzero(~self.is_record_linked[pairs.record])
        record, is_taken = pairs.record[rows], self.is_person_taken[pairs.person[rows]]
        odds = pairs.ratio[rows] * self.tally.prior_odds(self.n_linked)
        odds[is_taken] *= DOUBLE_COUNT_RATE
        # Most relatives meet a person who is taken. So do strangers, but they get no such
        # discount: it would link the last free persons on little more than a name.
        share = self.tally.share_free(self.n_linked) / self.tally.size
        relatives = share * np.bincount(record, pairs.relatives_ratio[rows])[record]
        total = 1 + relatives + np.bincount(record, odds)[record]
        probabilities = odds / total
        likely = (probabilities >= settings.min_probability) & allowed[rows] & ~is_taken
        likely &= ~pairs.is_look_alike[rows] | (relatives / total <= settings.max_share_relatives)
        rows, probabilities = rows[likely], probabilities[likely]
        if not self.tally.is_one_to_one:
            return rows, probabilities
        heaviest_first = np.argsort(-pairs.ratio[rows], kind="stable")
        _, firsts = np.unique(pairs.person[rows[heaviest_first]], return_index=True)
        return rows[heaviest_first[firsts]], probabilities[heaviest_first[firsts]]
