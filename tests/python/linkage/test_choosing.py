"""From weighed pairs to links. With 2**20 persons and even odds, the prior is -20 bits."""

import numpy as np
import pytest

from lexiscube.linkage.choosing import Pairs, Tally, choose_links
from lexiscube.linkage.relatives import Likeness, Slip
from lexiscube.study.linkage import Linkage


def scores(
    records,
    persons,
    weights,
    likeness=Likeness.NOBODY,
    slip=Slip.NONE,
    is_one_to_one=True,
    **settings,
):
    n = len(records)
    pairs = Pairs(
        np.array(records),
        np.array(persons),
        np.array(weights, dtype=float),
        np.full(n, likeness),
        np.full(n, slip),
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


def count_linked_twins(n_twins, n_slips, slip=Slip.WHOLE_SURNAME, **settings):
    """Link 100 plain pairs, some with the slip, and the pairs that look like twins."""
    numbers = list(range(100 + n_twins))
    likenesses = [Likeness.NOBODY] * 100 + [Likeness.TWIN] * n_twins
    slips = [slip if number < n_slips else Slip.NONE for number in numbers]
    found = scores(numbers, numbers, [40] * len(numbers), likenesses, slips, **settings)
    return np.count_nonzero(~np.isnan(found[100:]))


def test_look_alikes_are_linked_in_a_file_that_shows_errors_of_their_kind():
    assert count_linked_twins(50, n_slips=10) == 50
    assert count_linked_twins(50, n_slips=10, max_share_relatives=0) == 0


@pytest.mark.parametrize(
    ("n_twins", "n_slips", "slip"),
    [
        (500, 0, Slip.WHOLE_SURNAME),
        (51, 10, Slip.WHOLE_SURNAME),
        (4, 4, Slip.WHOLE_SURNAME),
        (50, 100, Slip.DIGIT_OF_DATE),
    ],
)
def test_look_alikes_stay_apart_where_errors_cannot_explain_them(n_twins, n_slips, slip):
    assert count_linked_twins(n_twins, n_slips, slip) == 0


def test_look_alikes_stay_apart_where_many_linked_people_have_a_twin():
    # Records 0 to 19 also meet their twins, persons 200 to 219: a fifth of 50 are expected.
    records, persons = [*range(150), *range(20)], [*range(150), *range(200, 220)]
    likenesses = [Likeness.NOBODY] * 100 + [Likeness.TWIN] * 70
    slips = [Slip.WHOLE_SURNAME] * 100 + [Slip.NONE] * 70
    found = scores(records, persons, [40] * 150 + [30] * 20, likenesses, slips)
    assert (~np.isnan(found)).tolist() == [True] * 100 + [False] * 70
