"""Household lists, from the file to the estimates."""

import pytest
from own_children_by_hand import PAIRS, mothers_of, yearly_tfr

CROWDED_PAIRS = PAIRS | {("parent_in_law", "sibling_in_law")}


@pytest.fixture
def tfr_of(column):
    def tfr_of(name, *categories, without=None):
        return column(
            """select tfr from own_children.group_summary
            where list = ? and categories = ? and without is not distinct from ?
            and age_step = 1 and smoothing = 1 order by years_before""",
            name,
            list(categories),
            without,
        )

    return tfr_of


def by_hand(people, **keys):
    return pytest.approx(yearly_tfr(people, 15, pairs=CROWDED_PAIRS, **keys))


def test_mothers_are_those_that_a_clerk_finds(query, crowded):
    found = query("select * exclude (list) from own_children.mothers where list = 'crowded'")
    expected = [
        (child["household_id"], child["line"], mother and mother["line"])
        for child, mother in mothers_of(crowded, 15, CROWDED_PAIRS)
    ]
    assert sorted(found) == sorted(expected)


def test_everyone_carries_their_own_weight(tfr_of, crowded):
    assert tfr_of("crowded", "_T", "_T") == by_hand(crowded)


def test_a_parish_gets_the_estimates_of_a_list_of_its_own(tfr_of, crowded):
    north = [person for person in crowded if person["parish"] == "north"]
    assert tfr_of("crowded", "north", "_T") == by_hand(north)


def test_unmatched_children_are_shared_across_what_only_women_have(tfr_of, crowded):
    def reads(woman):
        return woman["reads"] == "yes"

    south = [person for person in crowded if person["parish"] == "south"]
    assert tfr_of("crowded", "_T", "yes") == by_hand(crowded, counts=reads)
    assert tfr_of("crowded", "south", "yes") == by_hand(south, counts=reads)


def test_a_household_takes_its_heads_value(tfr_of, crowded):
    smiths = {person["household_id"] for person in crowded if person["trade"] == "smith"}
    members = [person for person in crowded if person["household_id"] in smiths]
    assert tfr_of("trades", "smith") == pytest.approx(yearly_tfr(members, 12))


def test_women_are_left_out_with_their_children(tfr_of, crowded):
    expected = by_hand(crowded, counts=lambda woman: woman["remark"] != "Nun")
    assert tfr_of("crowded", "_T", "_T", without="nuns") == expected


def test_children_are_left_out_whether_matched_or_not(tfr_of, crowded):
    others = [person for person in crowded if person["remark"] != "Foundling"]
    assert tfr_of("crowded", "_T", "_T", without="foundlings") == by_hand(others)


def test_every_groups_rates_follow_from_its_counts(query):
    [(n_rates, n_wrong)] = query(
        """select count(*), countif(
            round(rate_per_1000 - 1000 * (n_children + n_reallocated) / n_women, 6) <> 0)
        from own_children.group_rates as rates
        inner join own_children.group_counts as counts using (list, group_id)
        where list = 'crowded' and age_step = 1 and child_age = years_before
        and mother_age = age + years_before"""
    )
    assert (n_rates, n_wrong) == (3 * 3 * 3 * 15 * 35, 0)


def test_the_main_tables_hold_only_the_whole_list(query, crowded):
    rows = query(
        """select year, tfr, tfr_low < tfr and tfr < tfr_high from own_children.summary
        where list = 'crowded' and age_step = 1 and smoothing = 1 order by years_before"""
    )
    years, tfr, is_inside = map(list, zip(*rows, strict=True))
    assert years == list(range(1850, 1835, -1))
    assert tfr == by_hand(crowded)
    assert all(is_inside)


def test_lines_default_to_the_place_in_the_household_and_ages_may_be_begun(query):
    assert query(
        "select * exclude (list) from own_children.mothers where list = 'odd' order by all"
    ) == [("a/1", 4, 3), ("b/1", 2, 1), ("b/1", 3, None)]
    assert query(
        """select mother_age, child_age from own_children.counts
        where list = 'odd' and n_children > 0"""
    ) == [(29, 0), (40, 1)]


def test_a_year_with_no_matched_child_has_no_tfr(tfr_of):
    assert tfr_of("odd") == [1, 1, None, None]


def test_an_age_with_no_women_has_no_rate(query):
    assert query(
        """select age, rate_per_1000 from own_children.rates
        where list = 'odd' and years_before = 0 and age_step = 1 and rate_per_1000 is not null"""
    ) == [(29, 1000), (40, 0)]


def test_a_given_mother_line_stands(query):
    assert query(
        "select * exclude (list) from own_children.mothers where list = 'named' order by all"
    ) == [("1", 3, 2), ("1", 4, None), ("1", 5, 1), ("2", 3, None), ("2", 4, 2)]
    assert query(
        """select mother_age, child_age, n_children, n_reallocated, n_women from own_children.counts
        where list = 'named' and n_children > 0"""
    ) == [(30, 0, 1, 0.5, 1), (35, 0, 1, 0.5, 1), (60, 2, 1, 0, 0)]


def test_faulty_rows_are_reported(query):
    assert query(
        """select input, line, rule, action from quality.issues
        where input in ('odd', 'named') order by all"""
    ) == [
        ("named", 3, "missing_sex", "kept"),
        ("named", 7, "repeated_line", "rejected"),
        ("named", 10, "unusable_mother_line", "repaired"),
        ("named", 11, "unlikely_mother", "kept"),
        ("odd", 2, "unreadable_age", "rejected"),
        ("odd", 3, "missing_age", "kept"),
        ("odd", 5, "no_year_begun", "repaired"),
    ]


def test_diagnostics_count_missing_ages_and_heaping_as_written(query):
    [row] = query(
        """select n_people, n_households, share_missing_age, share_unmatched, whipple_index,
        whipple_index_women from own_children.diagnostics where list = 'odd'"""
    )
    assert row == pytest.approx((9, 4, 1 / 9, 1 / 3, 500 * 2 / 4, 500 * 1 / 2))


def test_reverse_survival_corrects_each_rate(query):
    def lived(age):
        return 0.8 - age / 100

    def women(n_listed, age, years_before):
        return (
            n_listed * (lived(age - years_before - 1) + lived(age - years_before)) / 2 / lived(age)
        )

    rates = query(
        """select years_before, age_step, age, corrected_per_1000 / 1000 from own_children.rates
        where list = 'begun' and corrected_per_1000 > 0"""
    )
    assert {row[:3]: row[3] for row in rates} == pytest.approx(
        {
            (0, 1, 30): 3 / 0.9 / women(10, 30, 0),
            (0, 1, 31): 6 / 0.9 / women(30, 31, 0),
            (0, 5, 30): 9 / 0.9 / (women(10, 30, 0) + women(30, 31, 0)),
            (1, 1, 29): 3 / 0.8 / women(10, 30, 1),
            (1, 5, 25): 3 / 0.8 / women(10, 30, 1),
        }
    )


@pytest.mark.parametrize(
    "words",
    [
        "begun: over 30% of children have no mother in the list at age 0 (33%)",
        "medium: no child is matched at age 12",
        "odd: 11% of people have no age",
        "odd: `without` leaves nobody out as monks",
        "merged: 50% of households have several heads",
        "named: 20% of children have a mother who was under 15 or over 49",
        "empty: it has no women",
    ],
)
def test_doubts_are_warned_of(built, words):
    assert any(words in warning for warning in built.warnings)


def test_a_sound_list_raises_no_doubt(built):
    assert not [warning for warning in built.warnings if "treppio" in warning]
