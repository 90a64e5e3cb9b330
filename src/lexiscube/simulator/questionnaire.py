"""The census's questions on people, work and homes.

Answers lean on age and education, so they go with mortality and fertility without causing them.
"""

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import NONE, Ints, Mask, chance, pick_by, starts_run
from lexiscube.simulator.hazards import EDUCATIONS, FEMALE
from lexiscube.simulator.kinship import Listing
from lexiscube.simulator.tables import Columns, categories
from lexiscube.simulator.world import NATIONALITIES, World

WORKING_AGE = 16
ONLY_IN_2001 = ("studying", "vehicle", "surroundings", "neighbourhood")

Weights = dict[str, tuple[float, float, float]]
"""Each answer's weight at the three levels of education."""

_HOME: dict[str, Weights] = {
    "tenure": {
        "owned": (60, 50, 45),
        "mortgaged": (20, 32, 40),
        "rented": (11, 11, 11),
        "other": (9, 7, 4),
    },
    "second_home": {"no": (92, 86, 74), "yes": (8, 14, 26)},
    "vehicle": {"none": (40, 18, 10), "one": (47, 56, 50), "several": (13, 26, 40)},
    "building_state": {"good": (85, 91, 95), "deficient": (12, 7, 4), "bad": (3, 2, 1)},
    "crowding": {"low": (30, 38, 55), "medium": (50, 49, 39), "high": (20, 13, 6)},
    "surroundings": {"good": (40, 44, 50), "fair": (38, 38, 36), "poor": (22, 18, 14)},
}
_WORK: dict[str, Weights] = {
    "occupation": {
        "managers": (4, 8, 12),
        "professionals": (1, 14, 66),
        "clerks": (3, 16, 12),
        "services": (16, 22, 6),
        "trades": (40, 25, 3),
        "elementary": (36, 15, 1),
    },
    "employment": {"permanent": (33, 48, 62), "temporary": (50, 35, 24), "self": (17, 17, 14)},
    "industry": {
        "farming": (24, 7, 1),
        "industry": (14, 13, 6),
        "building": (22, 12, 3),
        "services": (40, 68, 90),
    },
    "commute": {"none": (8, 6, 4), "walk": (27, 22, 20), "public": (9, 9, 10), "car": (56, 63, 66)},
}
_CLASSES = ("upper", "middle", "manual")
_CLASS_OF_OCCUPATION = np.array([0, 0, 1, 1, 2, 2])
_ACTIVITIES = ("working", "unemployed", "pensioner", "other")
# Rows: aged 16-24; women and men of 25-64 at each level of education; 65 and over.
_ACTIVITY_WEIGHTS = [
    (30, 17, 0, 53),
    *[(28, 17, 7, 48), (46, 18, 3, 33), (72, 12, 2, 14)],
    *[(66, 16, 14, 4), (80, 11, 5, 4), (86, 6, 4, 4)],
    (1, 0, 80, 19),
]
_YES_NO = ("no", "yes")


def answers(world: World, listing: Listing, rng: np.random.Generator) -> Columns:
    """Institutions fill in a short form: beyond nationality, their answers are missing."""
    education = world.education[listing.person]
    is_child = listing.age < WORKING_AGE
    group = np.select(
        [listing.age < 25, listing.age >= 65],
        [0, 7],
        1 + education + 3 * (world.sex[listing.person] != FEMALE),
    )
    activity = pick_by(rng, group, _ACTIVITY_WEIGHTS)
    works = ~is_child & (activity == 0)

    def column(
        options: tuple[str, ...], picks: Ints | Mask, applies: Mask | bool = True
    ) -> pa.Array:
        picks = np.where(applies, picks, len(options))
        return categories(
            (*options, "not_applicable"), np.where(listing.is_collective, NONE, picks)
        )

    def ask(weights: Weights, levels: Ints) -> Ints:
        return pick_by(rng, levels, list(zip(*weights.values(), strict=True)))

    studying_share = np.interp(listing.age, [2, 4, 15, 22, 30, 60], [0, 1, 1, 0.35, 0.08, 0])
    columns = {
        "dwelling_type": categories(("family", "collective"), listing.is_collective),
        "nationality": categories(NATIONALITIES, world.nationality[listing.person]),
        "education": column(EDUCATIONS, education, ~is_child),
        "studying": column(_YES_NO, chance(rng, len(education), studying_share)),
        "with_partner": column(_YES_NO, listing.partner != NONE),
        "activity": column(_ACTIVITIES, activity, ~is_child),
    }
    work = {name: ask(weights, education) for name, weights in _WORK.items()}
    columns |= {name: column(tuple(_WORK[name]), picks, works) for name, picks in work.items()}
    columns["social_class"] = column(_CLASSES, _CLASS_OF_OCCUPATION[work["occupation"]], works)

    head_education = education[starts_run(listing.dwelling)]
    home = {name: ask(weights, head_education)[listing.dwelling] for name, weights in _HOME.items()}
    columns |= {name: column(tuple(_HOME[name]), picks) for name, picks in home.items()}
    rating = _neighbours_rating(world.region.cell[listing.building], home["surroundings"])
    columns["neighbourhood"] = column(tuple(_HOME["surroundings"]), rating)

    def count(is_counted: Mask) -> Ints:
        return np.bincount(listing.dwelling, is_counted).astype(np.int16)[listing.dwelling]

    size = count(listing.line > 0)
    return columns | {
        "household_size": column(("1", "2", "3", "4", "5+"), np.minimum(size, 5) - 1),
        "earners": column(("0", "1", "2+"), np.minimum(count(works), 2)),
    }


def _neighbours_rating(cell: Ints, own_rating: Ints) -> Ints:
    """Class each person by the mean rating in their cell: best third, middle or worst."""
    mean = (np.bincount(cell, own_rating) / np.maximum(np.bincount(cell), 1))[cell]
    return np.digitize(mean, np.quantile(mean, [1 / 3, 2 / 3]))
