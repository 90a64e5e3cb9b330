"""Microdata, against the town's own lives."""

from collections import Counter, defaultdict
from itertools import pairwise

import pytest
from disclosure.clerk import rows
from disclosure.town import FIRST_DAY, LAST_DAY, MUNICIPALITIES, PROVINCES, people

TABLES = {"open": "release.open_microdata", "movers": "restricted.movers_microdata"}


def drawn(folder, sample):
    """Pair each person in a file with their rows."""
    town, lives = {person.person_id: person for person in people()}, defaultdict(list)
    for row in rows(folder, f"from {TABLES[sample]} order by person_number, episode"):
        lives[row["person_number"]].append(row)
    members = "from work.sample_members where sample_name = ? order by person_number"
    pairs = [
        (town[member["person_id"]], lives.pop(member["person_number"]))
        for member in rows(folder, members, sample)
    ]
    assert not lives
    return pairs


def true_episodes(person, is_public):
    """List (start, end, reason, parity, area): cut at deliveries, absences and change of area."""
    episodes = []
    for stay in person.stays:
        area = None if is_public else PROVINCES[MUNICIPALITIES[stay.section]]
        days = [stay.start, *sorted(d for d in person.deliveries if stay.start < d < stay.end)]
        for start, end in pairwise([*days, stay.end]):
            parity = sum(n for day, n in person.deliveries.items() if day <= start)
            goes_on = episodes and episodes[-1][2:] == ("move", parity, area)
            reason = stay.reason if end == stay.end else "birth"
            episodes.append((episodes.pop()[0] if goes_on else start, end, reason, parity, area))
        if is_public and stay.reason == "exit":
            break
    return episodes


@pytest.mark.parametrize("sample", TABLES)
def test_lives_are_whole_and_in_order_with_dates_moved_up_to_15_days(town, sample):
    shifts = []
    for person, life in drawn(town, sample):
        truth = true_episodes(person, is_public=sample == "open")
        told = [(row["end_reason"], row["parity"], row.get("province")) for row in life]
        assert told == [episode[2:] for episode in truth]
        true_dates = [person.born, *(day for episode in truth for day in episode[:2])]
        dates = [life[0]["birth_date"], *(r[k] for r in life for k in ("start_date", "end_date"))]
        assert dates == sorted(dates)
        assert FIRST_DAY <= dates[1] <= dates[-1] <= LAST_DAY
        for true_date, moved in set(zip(true_dates, dates, strict=True)):
            if true_date in (FIRST_DAY, LAST_DAY):
                assert moved == true_date
            else:
                shifts.append((moved - true_date).days)
    assert set(shifts) == set(range(-15, 16))
    # A shift's standard deviation is 9 days, and there are over 400.
    assert abs(sum(shifts) / len(shifts)) < 1.5


def test_a_public_file_has_new_numbers_in_a_new_order_and_no_place(town):
    pairs = drawn(town, "open")
    assert list(pairs[0][1][0]) == [
        *("person_number", "sex", "education", "episode", "birth_date", "start_date", "end_date"),
        *("end_reason", "parity", "n_live_born", "weight"),
    ]
    assert [life[0]["person_number"] for _, life in pairs] == list(range(1, 901))
    rises = sum(a.person_id < b.person_id for (a, _), (b, _) in pairwise(pairs))
    assert 400 < rises < 500  # at random, 450 give or take 9


def test_rare_combinations_are_blanked_and_not_listed(town):
    def shown(person):
        is_higher = person.education in ("secondary", "university")
        return person.sex, "higher" if is_higher else person.education

    sizes = Counter(map(shown, people()))
    assert min(sizes.values()) < 5
    for person, life in drawn(town, "open"):
        wanted = shown(person) if sizes[shown(person)] >= 5 else (None, None)
        assert {(row["sex"], row["education"]) for row in life} == {wanted}
    assert not rows(town, "from release._sample_codes where code = 'doctorate'")


def test_each_stratum_gives_its_share(town):
    pairs = drawn(town, "movers")
    taken = Counter((person.sex, person.stays[0].section) for person, _ in pairs)
    for stratum, size in Counter((one.sex, one.stays[0].section) for one in people()).items():
        assert abs(taken[stratum] - size / 4) < 1
    assert {row["weight"] for _, life in pairs for row in life} == {4}


def test_a_dwelling_brings_all_its_members(simulated):
    homes = rows(
        simulated,
        """
        select
            count(*) as n_members,
            count(drawn.person_id) as n_drawn,
            count(distinct drawn.dwelling_number) as n_numbers
        from register.census_members as members
        left join work.sample_members as drawn
            on members.person_id = drawn.person_id and drawn.sample_name = 'dwellings'
        where members.census = 'c2001' and members.is_resident
        group by members.dwelling_id
        """,
    )
    taken = [home for home in homes if home["n_drawn"]]
    assert all(home["n_drawn"] == home["n_members"] and home["n_numbers"] == 1 for home in taken)
    # Each of a few strata rounds its share up or down.
    assert len(taken) == pytest.approx(len(homes) / 10, abs=5)
