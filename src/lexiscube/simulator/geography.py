"""The buildings on the land, with their addresses, sections and larger areas."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import NONE, Floats, Ints, chance, rank_in_run, starts_run
from lexiscube.simulator.land import CELL_SIZE, Land, draw_land, nearest, scaled
from lexiscube.simulator.names import Names
from lexiscube.simulator.tables import Columns, codes, joined, words

PEOPLE_PER_BUILDING = 6
BUILDINGS_PER_SECTION = 240
BUILDINGS_PER_STREET = 30
LOCAL_MOVE_SHARE = 0.7

_STREETS = ("Calle ", "Avenida ", "Plaza ", "Camino ", "Paseo ")
_TOWNS = ("{}", "{} del Río", "{}", "Villa{}", "{} de la Sierra", "{}", "Puebla de {}", "Torre{}")
_DISTRICTS = ("Vega de {}", "Sierra de {}", "Campiña de {}", "Valle de {}")


@dataclass(frozen=True)
class Region:
    """One entry per building, in order of town."""

    land: Land
    cell: Ints
    town: Ints
    province: Ints
    homes_up_to: Floats
    """The running sum of the buildings' shares of the homes."""
    address: pa.Array
    postcode: pa.Array
    buildings: Columns
    """The true list of buildings."""
    sections: Columns

    def anywhere(self, rng: np.random.Generator, n: int) -> Ints:
        drawn: Ints = np.searchsorted(self.homes_up_to, rng.random(n) * self.homes_up_to[-1])
        return drawn

    def near(self, rng: np.random.Generator, buildings: Ints) -> Ints:
        """Draw a new home for each, mostly in the same town. Those outside the region stay so."""
        last = np.searchsorted(self.town, self.town[buildings], side="right") - 1
        low, high = self.homes_up_to[self.institution(buildings)], self.homes_up_to[last]
        local = np.searchsorted(self.homes_up_to, rng.uniform(low, high))
        is_local = chance(rng, len(buildings), LOCAL_MOVE_SHARE)
        drawn = np.where(is_local, local, self.anywhere(rng, len(buildings)))
        return np.where(buildings == NONE, NONE, drawn)

    def institution(self, buildings: Ints) -> Ints:
        """The care home of each building's town: the town's first building."""
        return np.where(buildings == NONE, NONE, np.searchsorted(self.town, self.town[buildings]))


def draw_region(people: int, names: Names, rng: np.random.Generator) -> Region:
    land = draw_land(people, rng)
    # Dense cells have larger buildings as well as more of them.
    crowding = land.weight**0.75
    per_cell = 2 + rng.poisson(people / PEOPLE_PER_BUILDING * crowding / crowding.sum())
    cells = np.lexsort((land.y, land.x, land.y // 1000, land.town))
    cell = np.repeat(cells, per_cell[cells])
    n, town = len(cell), land.town[cell]
    homes = np.where(starts_run(town), 0, (land.weight / per_cell)[cell])

    n_districts = min(34, scaled(34, people, 0.3, least=3))
    n_provinces = min(8, scaled(8, people, 0.17, least=2))
    district_of_town = nearest(land.town_centres[:n_districts], land.town_centres)
    province_of_town = nearest(land.town_centres[:n_provinces], land.town_centres)[district_of_town]
    province = province_of_town[town]
    town_number = np.array(
        [np.sum(province_of_town[:index] == own) + 1 for index, own in enumerate(province_of_town)]
    )
    town_code = (1000 * (province_of_town + 1) + town_number)[town]
    town_size = np.bincount(town)[town]
    n_sections = np.maximum(1, np.round(town_size / BUILDINGS_PER_SECTION).astype(int))
    section = 100_000 * town_code + 1001 + rank_in_run(town) * n_sections // town_size

    street = np.cumsum(rank_in_run(cell) % BUILDINGS_PER_STREET == 0) - 1
    street_name = words(_street_names(street[-1] + 1, names, rng), street)
    number = pa.array(rank_in_run(street) + 1)
    roots = _roots(land.settlement.max() + len(land.town_centres) + 1, names, rng)
    settlements = [_settlement_name(index, root, n_districts) for index, root in enumerate(roots)]
    districts = [_DISTRICTS[index % 4].format(roots[index]) for index in range(n_districts)]
    firsts = np.flatnonzero(starts_run(section))
    return Region(
        land=land,
        cell=cell,
        town=town,
        province=province,
        homes_up_to=np.cumsum(homes),
        address=joined(street_name, " ", number.cast(pa.string())),
        postcode=codes("", town_code, 5),
        buildings={
            "building_id": codes("B", np.arange(n) + 1),
            "x": pa.array(land.x[cell] + rng.integers(0, CELL_SIZE, n)),
            "y": pa.array(land.y[cell] + rng.integers(0, CELL_SIZE, n)),
            "section": codes("", section, 10),
            "street": street_name,
            "number": number,
            "block": codes("M", np.cumsum(rank_in_run(cell) % 8 == 0), 7),
            "settlement": words(settlements, land.settlement[cell]),
        },
        sections={
            "section": codes("", section[firsts], 10),
            "municipality": words(settlements, town[firsts]),
            "planning_unit": words(districts, district_of_town[town[firsts]]),
            "province": words(roots, province[firsts]),
        },
    )


def _roots(n: int, names: Names, rng: np.random.Generator) -> list[str]:
    """Draw different words for places, from those that are the rarest as surnames."""
    rare = [word for word in names.invented[::-1] if len(word) > 5][: max(n, 1500)]
    roots = [rare[index] for index in rng.permutation(len(rare))]
    return [
        roots[index % len(roots)] + (f" {index // len(roots) + 1}" if index >= len(roots) else "")
        for index in range(n)
    ]


def _settlement_name(index: int, root: str, n_capitals: int) -> str:
    pattern = "{}" if index < n_capitals else _TOWNS[index % len(_TOWNS)]
    is_compound = not pattern.startswith("{") and " " not in pattern
    return pattern.format(root.lower() if is_compound else root)


def _street_names(n: int, names: Names, rng: np.random.Generator) -> pa.Array:
    shape = (len(_STREETS), len(names.given), len(names.surnames))
    kind, given, surname = np.unravel_index(rng.choice(np.prod(shape), n, replace=False), shape)
    return joined(
        words(_STREETS, kind), words(names.given, given), " ", words(names.surnames, surname)
    )
