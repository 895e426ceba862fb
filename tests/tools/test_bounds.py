import math
from fractions import Fraction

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


@pytest.mark.parametrize(
    "name", ["hamming:3", "repetition:4", "bch:15,7", "bch:15,5", "rm:1,4", "polar:8,3"]
)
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
    guaranteed = bounds.guaranteed_failure(base, p)
    assert guaranteed is None if "polar" in name else guaranteed.value >= worst * (1 - 1e-9)


def test_a_tiny_failure_keeps_its_digits():
    p = Fraction(1, 1000)
    exact = sum(math.comb(255, w) * p**w * (1 - p) ** (255 - w) for w in range(19, 256))
    found = bounds.exact_failure(codes.bch(255, 131), float(p)).value
    assert found == pytest.approx(float(exact), rel=1e-9, abs=0)
    assert found < 1e-28


def test_nothing_is_claimed_of_unknown_decoders():
    custom = codes.from_generator(["111"], decoder=lambda words: words[:, :1])
    assert bounds.exact_failure(custom, 0.1) is None
    assert bounds.guaranteed_failure(custom, 0.1) is None
    assert bounds.exact_failure(codes.polar(64, 32), 0.1) is None


@pytest.mark.parametrize("length", range(1, 9))
def test_majority_failure_counts_a_tie_as_its_first_bit(length):
    errors = every_word(length)
    weights = errors.sum(axis=1, dtype=int)
    wrong = 2 * weights + errors[:, 0] > length
    expected = (0.2**weights * 0.8 ** (length - weights))[wrong].sum()
    assert bounds.majority_failure(length, 0.2) == pytest.approx(expected)


def test_theorem_1_has_the_papers_constants_and_its_hypothesis():
    base, failure = codes.golay(), bounds.Failure(0.25, 0.01, "exact")
    expected = 2 / (1 - math.exp(-1 / 12)) * math.exp(-5) + 0.05
    assert bounds.theorem_1_bound(RobustGrayCode(base), failure, 60) == pytest.approx(expected)
    assert bounds.theorem_1_bound(RobustGrayCode(base, 6), failure, 60) is None
    designed = RobustGrayCode(codes.bch(15, 7))
    assert bounds.theorem_1_bound(designed, failure, 60) is None  # P_majority(5) is 0.10
    assert bounds.theorem_1_bound(designed, bounds.exact_failure(designed.base, 0.25), 60) > 0


def test_edges():
    assert bounds.walk_tail(0.1, 10**400) == 0
    assert bounds.exact_failure(codes.golay(), 0).value == 0
    for p in (-0.1, 0.5, math.nan):
        with pytest.raises(ValueError, match="flip probability"):
            bounds.walk_tail(p, 1)
    with pytest.raises(ValueError, match="tolerance"):
        bounds.walk_tail(0.1, -1)
