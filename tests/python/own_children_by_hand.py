"""The own-children method as a clerk would work it: the oracle for the SQL and the estimators."""

import random
from collections import Counter

PAIRS = {
    *(("head", "child"), ("spouse", "child"), ("parent", "sibling")),
    *(("child", "grandchild"), ("child_in_law", "grandchild")),
    *(("sibling", "nephew"), ("sibling_in_law", "nephew")),
    *((each, each) for each in ("other_relative", "non_relative", "unknown")),
}
RELATIONSHIPS = sorted({each for pair in PAIRS for each in pair} | {"parent_in_law"})


def random_households(n_households, seed):
    """Crowded households, where most children have several possible mothers."""
    rng = random.Random(seed)
    people = []
    for household in range(n_households):
        parish, trade = rng.choice(["north", "south"]), rng.choice(["farmer", "smith"])
        for line in range(1, rng.randint(2, 14)):
            is_child = line > 1 and rng.random() < 0.4
            kin = ["child"] * 9 + ["grandchild"] if is_child else ["spouse", "child_in_law"] * 2
            people.append(
                {
                    "household_id": str(household),
                    "line": line,
                    "age": rng.randint(0, 14) if is_child else rng.randint(14, 63),
                    "sex": rng.choice(["female", "female", "male"]),
                    "relationship": rng.choice(kin + RELATIONSHIPS[:4] + RELATIONSHIPS[5:])
                    if line > 1
                    else "head",
                    "marital_status": rng.choice(["single", "married", "widowed", ""]),
                    "weight": rng.choice([0.5, 1, 2.25]),
                    "parish": parish,
                    "trade": trade if line == 1 else "",
                    "reads": "" if is_child else rng.choice(["yes", "no"]),
                    "remark": rng.choice([""] * 9 + ["Foundling" if is_child else "Nun"]),
                }
            )
    return people


def mothers_of(people, years, pairs=PAIRS):
    """Pair each child with its mother, or with None."""
    households = {}
    for person in people:
        households.setdefault(person["household_id"], []).append(person)

    def mother(child):
        return min(
            (
                woman
                for woman in households[child["household_id"]]
                if woman["sex"] == "female"
                and 15 <= woman["age"] - child["age"] <= 49
                and (woman["relationship"], child["relationship"]) in pairs
            ),
            key=lambda woman: (
                woman["marital_status"] == "single",
                abs(woman["line"] - child["line"]),
                woman["line"],
            ),
            default=None,
        )

    return [(child, mother(child)) for child in people if child["age"] < years]


def yearly_tfr(people, years, counts=lambda woman: True, pairs=PAIRS):
    """The TFR of the women who count, sharing out the unmatched among all the mothers."""
    women = Counter()
    for person in people:
        if person["sex"] == "female" and counts(person):
            women[person["age"]] += person["weight"]
    everyone, matched, rates = Counter(), Counter(), Counter()
    for child, mother in mothers_of(people, years, pairs):
        everyone[child["age"]] += child["weight"]
        if mother:
            matched[child["age"]] += child["weight"]
            if counts(mother):
                rates[child["age"]] += child["weight"] / women[mother["age"]]
    return [rates[year] * everyone[year] / matched[year] for year in range(years)]
