"""What linkage learns from made-up towns, in which the errors and the relatives are known."""

import random
from datetime import date, timedelta
from string import ascii_lowercase

import duckdb
import pandas as pd
import pytest
from jinja2 import Template

from lexiscube.linkage import score_table, weight_table
from lexiscube.location import project_folder
from lexiscube.study.linkage import Linkage

IDENTITIES = """
    select
        identity_key, source::varchar as source, person_id::varchar as person_id, draw,
        true as is_one_to_one, given_name, given_name as given_words, 0 as n_name_holders,
        surname_1, null::varchar as surname_2, birth_date::date as birth_date,
        strftime(birth_date::date, '%Y%m%d') as birth_digits, null::date as death_date,
        null::varchar as sex, document_id::varchar as document_id, address,
        null::varchar as postcode
    from people
"""
PAIRS = """
    select r.source, r.identity_key as record_key, p.identity_key as person_key
    from register.link_identities as r, register.link_identities as p
    where r.source is not null and p.source is null
"""


class Town:
    """A register of 1,000 unrelated people, and a census that is yet to be taken."""

    def __init__(self):
        self.rng = random.Random(1)
        self.names = [self.word() for _ in range(40)]
        self.persons = [self.stranger() for _ in range(1000)]
        self.records, self.truth = [], []

    def word(self):
        return "".join(self.rng.choices(ascii_lowercase, k=9))

    def stranger(self):
        return {
            "given_name": self.rng.choice(self.names),
            "surname_1": self.word(),
            "birth_date": date(1930, 1, 1) + timedelta(self.rng.randrange(25000)),
            "address": self.word(),
            "document_id": self.word(),
        }

    def other(self, number, *columns):
        """A stranger's values, each sure to differ from the person's."""
        while True:
            values = self.stranger()
            if all(values[name] != self.persons[number][name] for name in columns):
                return {name: values[name] for name in columns}

    def count(self, numbers, *wrong):
        for number in numbers:
            self.records.append(self.persons[number] | self.other(number, *wrong))
            self.truth.append(number)

    def count_relatives(self, numbers, own):
        self.count(numbers, own, "document_id")
        self.truth[-len(numbers) :] = [None] * len(numbers)

    def count_strangers(self, n):
        self.records += [self.stranger() for _ in range(n)]
        self.truth += [None] * n

    def link(self, has_documents=False, **settings):
        """Give the true links missed and the false links, and keep what was learnt."""
        people = pd.DataFrame(
            [row | {"identity_key": n, "person_id": n} for n, row in enumerate(self.persons)]
            + [
                row | {"identity_key": -1 - n, "source": "census"}
                for n, row in enumerate(self.records)
            ]
        )
        people["draw"] = [self.rng.random() for _ in range(len(people))]
        if not has_documents:
            people["document_id"] = None
        with duckdb.connect(config={"threads": 1}) as session:
            relations = prepare(session, people)
            weights = weight_table(session, *relations, Linkage(**settings))
            scores = score_table(session, *relations, weights, Linkage(**settings))
            links = dict(relations[1].select("record_key, person_key").fetchall())
            variants = session.sql("select given_name, variant from register.name_variants")
            self.variants = set(variants.fetchall())
        links |= {row["record_key"]: row["person_key"] for row in scores.to_pylist()}
        self.m = {(row["comparison"], row["level"]): row["m"] for row in weights.to_pylist()}
        wrong = [
            (true, links.get(-1 - n))
            for n, true in enumerate(self.truth)
            if links.get(-1 - n) != true
        ]
        return sum(t is not None for t, _ in wrong), sum(found is not None for _, found in wrong)


def prepare(session, people):
    session.register("people", people)
    session.execute(f"""
        create schema register;
        create table register.link_identities as {IDENTITIES};
        create table register.exact_links as {PAIRS} and r.birth_date = p.birth_date and (
            r.document_id = p.document_id
            or (r.given_name = p.given_name and r.surname_1 = p.surname_1)
        );
        create table register.link_candidates as
        select *, person_key in (select person_key from register.exact_links) as is_taken
        from ({PAIRS} and r.address = p.address)
        where record_key not in (select record_key from register.exact_links)
    """)
    for name in ("name_variants", "compared_identities"):
        text = (project_folder() / f"models/register/linkage/{name}.sql").read_text("utf-8")
        query = Template(text).render(ref="register.{}".format, config=lambda **_: "")
        session.execute(f"create table register.{name} as {query}")
    names = "compared_identities", "exact_links", "link_candidates"
    return [session.table(f"register.{name}") for name in names]


@pytest.fixture
def town():
    return Town()


@pytest.mark.parametrize(
    ("column", "levels"), [("given_name", ["different"]), ("birth_date", ["far", "different"])]
)
def test_look_alikes_of_persons_who_lack_a_record_are_errors(town, column, levels):
    town.count(range(800))
    town.count(range(800, 900), column)
    town.count_strangers(100)
    assert town.link() == (0, 0)
    assert sum(town.m[column, level] for level in levels) == pytest.approx(1 / 9, abs=0.01)


@pytest.mark.parametrize(("column", "kind"), [("given_name", "twin"), ("birth_date", "namesake")])
def test_look_alikes_who_meet_counted_persons_as_often_as_chance_has_it_are_relatives(
    town, column, kind
):
    town.count(range(800))
    town.count_relatives(range(0, 1000, 10), column)  # 20 of them meet a person who is free
    town.count_strangers(100)
    assert town.link() == (0, 0)
    # A namesake and a homonym differ only in the second surname, which this town lacks.
    share = town.m["relative", kind] + town.m["relative", "homonym"]
    assert share == pytest.approx(0.5, abs=0.1)
    assert town.variants == set()


def test_nicknames_are_learnt_from_their_recurring_and_link_even_in_a_small_source(town):
    nicknames = {name: town.word() for name in town.names[:10]}
    town.count(range(300))
    for record in town.records:
        record["given_name"] = nicknames.get(record["given_name"], record["given_name"])
    town.count_relatives(range(300, 320), "given_name")
    assert town.link() == (0, 0)
    assert town.variants == {*nicknames.items(), *((b, a) for a, b in nicknames.items())}


@pytest.mark.parametrize("n", [200, 900], ids=["default weights", "trained"])
def test_a_document_that_is_sometimes_wrong_loses_no_link(town, n):
    town.count(range(n - 60))
    town.count(range(n - 60, n - 40), "surname_1")
    town.count(range(n - 40, n - 20), "given_name")
    town.count(range(n - 20, n - 5), "document_id")
    town.count(range(n - 5, n), "given_name", "document_id")
    town.count_strangers(30)
    assert town.link() == town.link(has_documents=True) == (0, 0)
