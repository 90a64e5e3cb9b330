"""The cell key method by hand. It also pins the keys: new ones would be a second draw of noise."""

import hashlib
import math

import duckdb

from lexiscube.disclosure.noise import noise_table
from lexiscube.study.release import Disclosure

# test_noise.py holds this table against the published one.
NOISES = noise_table(Disclosure()).to_pylist()
YEAR = 2 * 365 * 366


def rows(folder, query, *parameters):
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as warehouse:
        return warehouse.sql(query, params=parameters).to_arrow_table().to_pylist()


def _digest(secret, text):
    salt = hashlib.sha256(secret.encode()).hexdigest()[:32]
    return hashlib.md5(f"{salt}{text}".encode()).hexdigest()


def keys(secret, identity):
    """Give an event's key, and that of a delivery's further children."""
    digest = _digest(secret, identity)
    return int(digest[:8], 16), int(digest[8:16], 16)


def draws(secret, ticks):
    """Give a cell's three draws, from the ticks that each person spends in it."""
    key = sum(
        n * (int(hashlib.md5(person.encode()).hexdigest()[:5], 16) - 2**19)
        for person, n in ticks.items()
    )
    digest = _digest(secret, f"t:{sum(ticks.values())}:{key}")
    return [int(digest[start : start + 8], 16) for start in (0, 8, 16)]


def noisy_years(secret, ticks, longest_years):
    _, first, second = draws(secret, ticks)
    prime = 2**32 - 5
    share = (first + second * longest_years * YEAR) % prime / prime
    return math.floor(sum(ticks.values()) / YEAR + longest_years * (2 * share - 1) + 0.5)


def noisy(events, draw):
    """Release a count, from its events' sizes and keys and the first draw of its cell."""
    count, key = sum(size for size, _ in events), (draw + sum(key for _, key in events)) % 2**32
    [noise] = [
        row["noise"]
        for row in NOISES
        if row["true_count"] == min(count, 8) and row["first_key"] <= key <= row["last_key"]
    ]
    return count + noise


def birth_counts(secret, deliveries, draw):
    """Release the three counts of a cell, from each delivery's parent, day and children."""
    keyed = [(n, *keys(secret, f"b:{day}{parent}")) for parent, day, n in deliveries]
    births = noisy([(n, first + further * (n > 1)) for n, first, further in keyed], draw)
    n_deliveries = min(births, noisy([(1, first) for _, first, _ in keyed], draw))
    n_multiple = min(n_deliveries, noisy([(1, further) for n, _, further in keyed if n > 1], draw))
    return {"n_events": births, "n_deliveries": n_deliveries, "n_multiple_deliveries": n_multiple}
