"""The bounds of the paper's code hold for its decoder, when every received word is tried."""

import numpy as np
import pytest

from robust_gray import RobustGrayCode, bounds, codes
from robust_gray._core import _bound

SMALL_CODES = [
    (["1"], 1),
    (["111"], 3),
    (["11"], 4),
    (["110", "011"], 2),
    (["110", "011"], 3),
    (["10110", "01011"], 1),
]


def every_word(length):
    return (np.arange(2**length)[:, None] >> np.arange(length) & 1).astype(np.uint8)


def worst_tails(code, p, tolerances):
    """max over j of Pr[|j - estimate| > t], summed over every received word."""
    words = every_word(code.length)
    estimates = code.decode(words)
    worst = np.zeros(len(tolerances))
    for value in range(code.size):
        flips = (words != code.encode(value)).sum(axis=1)
        chances = p**flips * (1 - p) ** (code.length - flips)
        worst = np.maximum(worst, chances @ (abs(estimates - value)[:, None] > tolerances))
    return worst


@pytest.fixture(scope="module")
def exact_tails():
    cases = []
    for rows, marker in SMALL_CODES:
        code = RobustGrayCode(codes.from_generator(rows), marker)
        for p in (0.001, 0.05, 0.3):
            failure = bounds.exact_failure(code.base, p)
            tails = worst_tails(code, p, range(12))
            cases += [(code, failure, t, tail) for t, tail in enumerate(tails)]
    return cases


def test_both_bounds_hold_on_exact_tails(exact_tails):
    ratios = [tail / bounds.sharper_bound(*case) for *case, tail in exact_tails]
    assert 0.9 < max(ratios) <= 1
    covered = [(bounds.theorem_1_bound(*case), tail) for *case, tail in exact_tails]
    covered = [(bound, tail) for bound, tail in covered if bound is not None]
    assert len(covered) == 3 * 3 * 12
    assert all(tail <= bound for bound, tail in covered)


@pytest.mark.parametrize("term", ["walk_tail", "majority_failure", "P_fail"])
def test_the_bound_fails_without_any_one_term(exact_tails, term, monkeypatch):
    if term == "P_fail":
        exact_tails = [(c, bounds.Failure(f.p, 0, "exact"), t, x) for c, f, t, x in exact_tails]
    else:
        monkeypatch.setattr(_bound, term, lambda *_: 0)
    assert any(tail > bounds.sharper_bound(*case) for *case, tail in exact_tails)


@pytest.mark.parametrize("name", ["bch:15,7", "bch:15,5", "rm:1,4"])
def test_exact_failure_is_the_worst_messages(name):
    base, p = codes.from_name(name), 0.07
    errors = every_word(base.length)
    weights = errors.sum(axis=1, dtype=int)
    chances = p**weights * (1 - p) ** (base.length - weights)
    worst = max(
        chances @ (base.decode(errors ^ base.encode(message)) != message).any(axis=1)
        for message in every_word(base.dimension)[:6]
    )
    assert bounds.exact_failure(base, p).value == pytest.approx(worst, rel=1e-9)
    assert bounds.guaranteed_failure(base, p).value >= worst * (1 - 1e-9)
