"""The rates that a cube estimates: the mean hazard of the residents in each of its cells."""

from pathlib import Path

import numpy as np
import pyarrow as pa

from lexiscube.simulator import hazards
from lexiscube.simulator.arrays import NONE, Floats, Ints
from lexiscube.simulator.careers import CHAINS
from lexiscube.simulator.tables import words, write_parquet
from lexiscube.simulator.vital_events import birth_hazard, death_hazard, fertile_women
from lexiscube.simulator.world import MARITAL_STATUSES, World, Year


class TrueRates:
    """Averages the residents' hazards on each 1 January, so over places and years too."""

    def __init__(self) -> None:
        self._deaths = _Means(hazards.MORTALITY.shape)
        self._births = _Means(
            (len(hazards.EDUCATIONS), hazards.FERTILE_AGES.stop + 1, hazards.OPEN_PARITY + 1)
        )
        self._statuses = _Means((*hazards.MORTALITY.shape[1:], len(MARITAL_STATUSES)))

    def observe(self, world: World, year: Year) -> None:
        people, age = _residents(world, year, world.alive(year))
        cell = (world.sex[people], world.education[people], np.minimum(age, hazards.OPEN_AGE))
        self._deaths.add(cell, death_hazard(world, year, people, age))
        self._statuses.add((*cell[1:], world.marital_status[people]))

        women, age = _residents(world, year, fertile_women(world, year))
        is_at_risk = world.last_delivery[women] + hazards.BIRTH_GAP <= year.start
        cell = (world.education[women], age, np.minimum(world.parity[women], hazards.OPEN_PARITY))
        live_born = birth_hazard(world, year, women, age) * (1 + hazards.TWIN_SHARE)
        self._births.add(cell, is_at_risk * live_born)

    def write(self, folder: Path, world: World) -> None:
        write_mortality(folder, self._deaths.means(where_empty=hazards.MORTALITY))
        rates = self._births.means(where_empty=np.nan)
        education, age, parity = np.nonzero(~np.isnan(rates))
        table = pa.table(
            {
                "education": words(hazards.EDUCATIONS, education),
                "age": age,
                "parity": parity,
                "rate_per_1000": 1000 * rates[education, age, parity],
            }
        )
        write_parquet(
            folder / "fertility.parquet", table.filter(np.isin(age, hazards.FERTILE_AGES))
        )
        tables = [_changes(each.name, each.states, each.hazards) for each in CHAINS]
        tables.append(_changes("marital", MARITAL_STATUSES, self._marital_rates(world)))
        write_parquet(folder / "changes.parquet", pa.concat_tables(tables))

    def _marital_rates(self, world: World) -> Floats:
        """Couples form by matching, so there is no hazard to average: these are what happened."""
        n_years = self._statuses.counts[..., None]
        n_changes = np.zeros((*self._statuses.counts.shape, len(MARITAL_STATUSES)))
        for people, day, before, after in world.residents_changes:
            age = np.minimum(world.age(people, day).astype(np.int16), hazards.OPEN_AGE)
            cell = np.ravel_multi_index((world.education[people], age, before), n_years.shape[:3])
            np.add.at(n_changes.reshape(-1, len(MARITAL_STATUSES))[:, after], cell, 1)
        return np.where(n_years > 0, n_changes / np.maximum(n_years, 1), 0)


def _changes(name: str, states: tuple[str, ...], rates: Floats) -> pa.Table:
    education, age, state, to_state = cells = np.nonzero(rates)
    return pa.table(
        {
            "covariate": pa.array([name] * len(age), pa.string()),
            "education": words(hazards.EDUCATIONS, education),
            "age": age,
            "state": words(states, state),
            "to_state": words(states, to_state),
            "rate_per_1000": 1000 * rates[cells],
        }
    )


def write_mortality(folder: Path, rates: Floats) -> None:
    """Write rates by sex, education and age, with the life expectancies that follow from them."""
    sex, education, age = np.indices(rates.shape).reshape(3, -1)
    write_parquet(
        folder / "mortality.parquet",
        {
            "sex": words(hazards.SEXES, sex),
            "education": words(hazards.EDUCATIONS, education),
            "age": age,
            "rate_per_1000": 1000 * rates.ravel(),
            "life_expectancy": hazards.life_expectancies(rates).ravel(),
        },
    )


class _Means:
    def __init__(self, shape: tuple[int, ...]) -> None:
        self.counts, self._sums = np.zeros(shape), np.zeros(shape)

    def add(self, cell: tuple[Ints, ...], values: Floats | None = None) -> None:
        shape, size = self._sums.shape, self._sums.size
        index = np.ravel_multi_index(cell, shape)
        self.counts += np.bincount(index, minlength=size).reshape(shape)
        if values is not None:
            self._sums += np.bincount(index, values, minlength=size).reshape(shape)

    def means(self, where_empty: Floats | float) -> Floats:
        return np.where(self.counts > 0, self._sums / np.maximum(self.counts, 1), where_empty)


def _residents(world: World, year: Year, people: Ints) -> tuple[Ints, Ints]:
    people = people[world.building[people] != NONE]
    return people, world.age(people, year.start).astype(np.int16)
