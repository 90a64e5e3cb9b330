"""The cell key method by hand. It also pins the keys: new ones would be a second draw of noise."""

import hashlib

import duckdb

from lexiscube.disclosure.noise import noise_table
from lexiscube.study.release import Disclosure

# test_noise.py holds this table against the published one.
NOISES = noise_table(Disclosure()).to_pylist()


def rows(folder, query, *parameters):
    with duckdb.connect(str(folder / "warehouse.duckdb"), read_only=True) as warehouse:
        return warehouse.sql(query, params=parameters).to_arrow_table().to_pylist()


def keys(secret, identity):
    """Give an event's key, and that of a delivery's further children."""
    salt = hashlib.sha256(secret.encode()).hexdigest()[:32]
    digest = hashlib.md5(f"{salt}{identity}".encode()).hexdigest()
    return int(digest[:8], 16), int(digest[8:16], 16)


def noisy(events):
    """Release a count, from its events' sizes and keys."""
    count, key = sum(size for size, _ in events), sum(key for _, key in events) % 2**32
    [noise] = [
        row["noise"]
        for row in NOISES
        if row["true_count"] == min(count, 8) and row["first_key"] <= key <= row["last_key"]
    ]
    return count + noise


def birth_counts(secret, deliveries):
    """Release the three counts of a cell, from each delivery's parent, day and children."""
    keyed = [(n, *keys(secret, f"b:{day}{parent}")) for parent, day, n in deliveries]
    return {
        "n_events": noisy([(n, first + further * (n > 1)) for n, first, further in keyed]),
        "n_deliveries": noisy([(1, first) for _, first, _ in keyed]),
        "n_multiple_deliveries": noisy([(1, further) for n, _, further in keyed if n > 1]),
    }
