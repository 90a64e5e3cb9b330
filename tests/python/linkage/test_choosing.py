"""From weighed pairs to links. With 2**20 persons and even odds, the prior is -20 bits."""

import numpy as np
import pytest

from lexiscube.linkage.choosing import Pairs, Tally, choose_links
from lexiscube.linkage.relatives import Likeness
from lexiscube.study.linkage import Linkage


def scores(records, persons, weights, likeness=Likeness.NOBODY, is_one_to_one=True, **settings):
    n = len(records)
    pairs = Pairs(
        np.array(records),
        np.array(persons),
        np.array(weights, dtype=float),
        np.full(n, likeness),
        np.zeros(n, dtype=bool),
    )
    tally = Tally(2**20, n_found=0, n_left=len(set(records)), is_one_to_one=is_one_to_one)
    return choose_links(pairs, tally, Linkage(**settings))


def test_a_pair_is_weighed_against_its_rivals_and_against_nobody():
    assert scores([0, 0], [0, 1], [26, 21]) == pytest.approx([64 / 67, np.nan], nan_ok=True)


def test_a_pair_below_the_threshold_is_not_linked():
    assert np.isnan(scores([0], [0], [23])).all()
    assert scores([0], [0], [23], min_probability=0.8) == pytest.approx([8 / 9])


def test_the_heavier_record_takes_the_person_unless_a_person_may_have_several():
    assert np.isnan(scores([0, 1], [0, 0], [30, 35])).tolist() == [True, False]
    assert not np.isnan(scores([0, 1], [0, 0], [30, 35], is_one_to_one=False)).any()


def test_a_link_frees_another_record_of_a_rival():
    assert np.isnan(scores([0, 1, 1], [0, 0, 1], [40, 30, 30])).tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("n_pairs", "settings", "is_linked"),
    [(5, {}, False), (100, {}, True), (100, {"max_share_relatives": 0}, False)],
)
def test_look_alikes_are_linked_only_when_too_many_to_be_relatives(n_pairs, settings, is_linked):
    numbers = list(range(n_pairs))
    found = scores(numbers, numbers, [40] * n_pairs, Likeness.TWIN, **settings)
    assert (~np.isnan(found)).tolist() == [is_linked] * n_pairs
