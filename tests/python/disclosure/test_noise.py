"""The noise table, and the secret."""

import numpy as np
import pytest
from scipy.optimize import linprog

from lexiscube.disclosure.noise import noise_table
from lexiscube.disclosure.secret import load_secret
from lexiscube.errors import Refusal
from lexiscube.study.release import Disclosure

# From the vignette of the R package ptable, for D = 5, V = 3 and js = 2.
PUBLISHED = {
    1: {-1: 0.73447, 2: 0.13672, 3: 0.07280, 4: 0.03743, 5: 0.01858},
    8: {
        sign * size: probability
        for size, probability in enumerate([0.22880, 0.19419, 0.11873, 0.05229, 0.01659, 0.00379])
        for sign in (1, -1)
    },
}
SETTINGS = [(5, 3, 2), (1, 0.5, 0), (2, 1, 1), (2, 2, 2), (3, 30, 2), (10, 6.5, 4), (50, 40, 9)]


def probabilities(rules):
    by_count = {}
    for row in noise_table(rules).to_pylist():
        by_count.setdefault(row["true_count"], {})[row["noise"]] = row["probability"]
    return by_count


@pytest.mark.parametrize("count", PUBLISHED)
def test_the_default_table_is_the_published_one(count):
    assert probabilities(Disclosure())[count] == pytest.approx(PUBLISHED[count], abs=1e-5)


@pytest.mark.parametrize(("reach", "variance", "hidden"), SETTINGS)
def test_every_row_keeps_the_rules(reach, variance, hidden):
    table = probabilities(
        Disclosure(max_noise=reach, noise_variance=variance, max_hidden_count=hidden)
    )
    assert table[0] == {0: 1}
    assert list(table) == list(range(reach + hidden + 2))
    for count, row in table.items():
        noises, shares = np.array(list(row)), np.array(list(row.values()))
        assert shares.sum() == pytest.approx(1)
        assert shares @ noises == pytest.approx(0, abs=1e-5)
        assert shares @ noises**2 <= variance + 1e-5
        assert all(abs(noises) <= reach)
        assert all((count + noises == 0) | (count + noises > hidden))
        assert all(np.diff(shares[noises <= 0]) > -1e-5)


@pytest.mark.parametrize("count", range(1, 9))
def test_no_lawful_row_has_more_entropy(count):
    # Entropy is concave: a row is the best if no lawful one lies further along its gradient.
    row = probabilities(Disclosure())[count]
    noises, shares = np.array(list(row)), np.array(list(row.values()))
    assert list(noises) == [n for n in range(-5, 6) if count + n == 0 or count + n > 2]
    single = np.eye(len(row))
    falls = [single[at] - single[at + 1] for at in range(len(row) - 1) if noises[at + 1] <= 0]
    best = linprog(
        np.log(shares),
        A_ub=[noises**2, *falls],
        b_ub=[3] + [0] * len(falls),
        A_eq=[np.ones(len(row)), noises],
        b_eq=[1, 0],
    )
    assert best.fun == pytest.approx(shares @ np.log(shares), abs=1e-5)


@pytest.mark.parametrize("rules", [{"max_noise": 1}, {"noise_variance": 1.9}])
def test_noise_too_weak_to_hide_small_counts_is_refused(rules):
    with pytest.raises(ValueError, match="to hide counts up to 2"):
        Disclosure(**rules)


def test_the_secret_is_made_once_for_its_owner(tmp_path, monkeypatch):
    monkeypatch.delenv("LEXISCUBE_SECRET", raising=False)
    secret, file = load_secret(tmp_path), tmp_path / "secret.key"
    assert file.stat().st_mode & 0o777 == 0o600
    text = file.read_text().strip()
    file.write_text(f"\ufeff{text}\r\n", encoding="utf-8")
    assert load_secret(tmp_path) == secret

    monkeypatch.setenv("LEXISCUBE_SECRET", "another")
    assert load_secret(tmp_path) != secret
    monkeypatch.setenv("LEXISCUBE_SECRET", text)
    assert load_secret(tmp_path / "elsewhere") == secret


def test_an_empty_secret_is_refused(tmp_path, monkeypatch):
    (tmp_path / "secret.key").write_text("\n")
    monkeypatch.setenv("LEXISCUBE_SECRET", " ")
    with pytest.raises(Refusal, match="set but empty"):
        load_secret(tmp_path)
    monkeypatch.delenv("LEXISCUBE_SECRET")
    with pytest.raises(Refusal, match="Restore it"):
        load_secret(tmp_path)
