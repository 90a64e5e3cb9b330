"""The inhabited 250 m cells: where towns and hamlets lie, and how life differs between them."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from lexiscube.simulator.arrays import Floats, Ints

CELL_SIZE = 250
ORIGIN = (300_000, 4_090_000)
INHABITED_SHARE = 0.22
FULL_SIZE = 8_500_000


@dataclass(frozen=True)
class Land:
    """One entry per inhabited cell. Settlements are numbered from the largest town down."""

    x: Ints
    y: Ints
    """The lower-left corner, in metres."""
    weight: Floats
    """The cell's share of the homes."""
    settlement: Ints
    town: Ints
    town_centres: Floats
    mortality_factor: Floats
    fertility_factor: Floats
    fertility_delay: Floats
    """In years."""


def scaled(at_full_size: int, people: int, power: float, least: int) -> int:
    """Scale a count of places. It falls slower than the people, so small studies have a map."""
    return max(least, round(float(at_full_size * (people / FULL_SIZE) ** power)))


def nearest(centres: Floats, points: Floats) -> Ints:
    return np.asarray(KDTree(centres).query(points)[1])


def draw_land(people: int, rng: np.random.Generator) -> Land:
    n_cells = scaled(50_000, people, 0.8, least=30)
    n_towns = scaled(780, people, 0.72, least=4)
    height = round(np.sqrt(n_cells / INHABITED_SHARE / 1.5))
    shape = (round(1.5 * height), height)
    centres = _spaced_points(4 * n_towns, shape, rng)
    sizes = np.concatenate([1 / np.arange(1, n_towns + 1), np.full(3 * n_towns, 0.15 / n_towns)])
    density = _density(centres, sizes / sizes.sum(), shape, n_cells, rng)

    inhabited = np.sort(np.argsort(-density, axis=None, kind="stable")[:n_cells])
    column, row = np.unravel_index(inhabited, shape)
    points = np.column_stack([column, row]).astype(float)
    # The floor keeps a few homes in the emptiest cells.
    weight = 0.9 * density[column, row] / density[column, row].sum() + 0.1 / n_cells
    settlement = nearest(centres, points)
    wavelength = min(0.9 * height, 120)

    def factor(spread: float) -> Floats:
        field = spread * _smooth_field(points, weight, wavelength, rng) + _hot_spots(points, rng)
        relative: Floats = np.exp(field) / np.average(np.exp(field), weights=weight)
        return relative

    return Land(
        x=ORIGIN[0] + CELL_SIZE * column,
        y=ORIGIN[1] + CELL_SIZE * row,
        weight=weight,
        settlement=settlement,
        town=nearest(centres[:n_towns], centres)[settlement],
        town_centres=centres[:n_towns],
        mortality_factor=factor(0.2),
        fertility_factor=factor(0.25),
        fertility_delay=1.2 * _smooth_field(points, weight, wavelength, rng),
    )


def _spaced_points(n: int, shape: tuple[int, int], rng: np.random.Generator) -> Floats:
    """Take each point as the loneliest of a few tries, within an oval with an uneven edge."""
    angle = rng.uniform(0, 2 * np.pi, (n, 3))
    edge = 0.44 + 0.05 * np.sin(3 * angle + rng.uniform(0, 2 * np.pi))
    radius = edge * np.sqrt(rng.random((n, 3)))
    tries = (0.5 + np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=-1)) * shape
    points = 0.5 * (tries[:, 0] + np.array(shape) / 2)
    for index in range(1, n):
        gaps = np.linalg.norm(tries[index, :, None] - points[:index], axis=-1).min(axis=1)
        points[index] = tries[index, gaps.argmax()]
    return np.asarray(points)


def _density(
    centres: Floats, shares: Floats, shape: tuple[int, int], n_cells: int, rng: np.random.Generator
) -> Floats:
    """Spread each settlement's share of the homes round its centre. Larger ones are denser."""
    areas = n_cells * shares**0.75 / (shares**0.75).sum()
    density = np.zeros(shape)
    for (x, y), share, area in zip(centres, shares, areas, strict=True):
        scale = np.sqrt(area / np.pi) / 2.5
        reach = 8 * scale + 2
        columns = np.arange(max(0, int(x - reach)), min(shape[0], int(x + reach) + 1))
        rows = np.arange(max(0, int(y - reach)), min(shape[1], int(y + reach) + 1))
        kernel = np.exp(-np.hypot(columns[:, None] - x, rows - y) / scale)
        density[np.ix_(columns, rows)] += share * kernel / kernel.sum()
    return density * rng.lognormal(0, 0.6, shape)


def _smooth_field(
    points: Floats, weight: Floats, wavelength: float, rng: np.random.Generator
) -> Floats:
    """A sum of random waves, with mean 0 over the homes and variance 1 over the cells."""
    frequencies = rng.normal(0, 2 * np.pi / wavelength, (2, 40))
    field = np.cos(points @ frequencies + rng.uniform(0, 2 * np.pi, 40)).sum(axis=1)
    standard: Floats = (field - np.average(field, weights=weight)) / field.std()
    return standard


def _hot_spots(points: Floats, rng: np.random.Generator) -> Floats:
    """Double the hazard in a few squares of 3 by 3 cells."""
    centres = points[rng.choice(len(points), 1 + len(points) // 2000, replace=False)]
    distance = KDTree(centres).query(points, p=np.inf)[0]
    return np.where(distance <= 1, np.log(2), 0.0)
