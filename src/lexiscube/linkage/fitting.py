"""How common each error and each kind of relative is in one source.

Expectation-maximisation over whose each record is: a candidate's, an unregistered relative's of
one, or a stranger's. Errors and relatives can look the same, and one to one tells them apart: a
relative mostly meets a person who has a record already, and a wrongly written record never does.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from lexiscube.linkage.choosing import DOUBLE_COUNT_RATE, Tally
from lexiscube.linkage.comparisons import LevelValues, Model, with_weights
from lexiscube.linkage.evidence import Evidence, Floats

N_ROUNDS = 40
N_DEFAULT_LINKS = 10
"""The default m counts as so many links, so that an error not seen stays possible."""
N_DEFAULT_UNREGISTERED = 20
"""The shares of relatives within the register count as so many records."""


def fit_source(
    pairs: Evidence,
    exact_counts: Mapping[str, Floats],
    tally: Tally,
    default_shares: Floats,
    defaults: Model,
) -> tuple[Model, tuple[float, ...]]:
    """Give the model with its m learnt, and the share of each of `RELATIVES`.

    The sample comes as its exact links, counted by level, and the other records' candidates.
    """
    shares, model = default_shares, defaults
    n_linked = 0.0
    room = np.ones(len(pairs.record))
    for _ in range(N_ROUNDS):
        own, relatives = pairs.ratios(model)
        own *= tally.prior_odds(n_linked)
        # As if the person were this record's for the asking, and then as far as others leave room.
        wish = own * ~pairs.is_taken / tally.share_free(n_linked)
        odds = np.maximum(wish * room, own * DOUBLE_COUNT_RATE)
        relatives *= shares[:, None] / tally.size
        nobody = 1 + np.bincount(pairs.record, relatives.sum(axis=0))[pairs.record]
        rivals = _sum_of_others(pairs.record, odds)
        total = nobody + rivals + odds
        if tally.is_one_to_one:
            # Williams and Lau (2014), belief propagation for a matching.
            room = 1 / (1 + _sum_of_others(pairs.person, wish / (nobody + rivals)))

        is_own = odds / total
        n_linked = float(is_own[~pairs.is_taken].sum())
        n_unregistered = max(tally.n_left - is_own.sum(), 0)
        shares = ((relatives / total).sum(axis=1) + N_DEFAULT_UNREGISTERED * default_shares) / (
            n_unregistered + N_DEFAULT_UNREGISTERED
        )
        model = with_weights(defaults, _m(pairs, is_own, exact_counts, defaults), {})
    return model, tuple(shares.round(9))


def _sum_of_others(group: NDArray[np.int64], values: Floats) -> Floats:
    return np.asarray(np.maximum(np.bincount(group, values)[group] - values, 0))


def _m(
    pairs: Evidence, is_own: Floats, exact_counts: Mapping[str, Floats], defaults: Model
) -> LevelValues:
    m = {}
    for each in defaults:
        n_levels = len(each.levels)
        seen = np.bincount(pairs.levels[each.name], is_own, n_levels)[:n_levels]
        # One less, or a lone pair at a rare level would be the evidence for its own link.
        counts = np.maximum(seen - 1, 0) + exact_counts[each.name]
        counts += [N_DEFAULT_LINKS * level.m for level in each.levels]
        for level, count in zip(each.levels, counts, strict=True):
            m[each.name, level.name] = round(count / counts.sum(), 9)
    return m
