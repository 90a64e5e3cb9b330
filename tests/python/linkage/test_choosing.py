"""From weighed pairs to links. With 2**20 persons and even odds, the prior is -20 bits."""

import numpy as np
import pytest

from lexiscube.linkage.choosing import Pairs, Tally, choose_links
from lexiscube.study.linkage import Linkage


def scores(records, persons, weights, relatives=None, n_taken=0, is_one_to_one=True, **settings):
    """With the weights of `relatives`, the pairs are look-alikes."""
    n = len(records)
    pairs = Pairs(
        np.array(records),
        np.array(persons),
        np.exp2(weights),
        np.exp2(relatives) if relatives else np.zeros(n),
        is_look_alike=np.full(n, bool(relatives)),
        is_taken=np.zeros(n, dtype=bool),
    )
    tally = Tally(2**20, n_taken, 0, len(set(records)), is_one_to_one)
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


def test_an_unregistered_relative_is_a_rival():
    assert scores([0], [0], [30], relatives=[25]) == pytest.approx([1024 / 1057])


def test_a_look_alike_is_linked_only_where_a_relative_is_unlikely_enough():
    assert np.isnan(scores([0], [0], [30], relatives=[26])).all()  # 64 in 1,089
    assert not np.isnan(scores([0], [0], [30], relatives=[26], max_share_relatives=0.06)).any()
    assert np.isnan(scores([0], [0], [30], relatives=[-2000], max_share_relatives=0)).all()


def test_a_relative_is_less_likely_to_meet_a_free_person_where_few_are_free():
    found = scores([0], [0], [30], relatives=[26], n_taken=3 * 2**18)
    assert found == pytest.approx([1024 / 1041])
