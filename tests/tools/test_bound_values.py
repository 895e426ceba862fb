"""The library's bounds at the worked values that pin the spec's, and at each of their switches."""

import dataclasses
import math

import pytest

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes
from robust_gray_audit.statements.sharper_bound import WALK
from robust_gray_audit.statements.theorem_1 import WORKED as THEOREM_1


def close_to(number):
    return pytest.approx(float(number), rel=1e-10, abs=0)


def over(count, n, p):
    return sum(math.comb(n, w) * p**w * (1 - p) ** (n - w) for w in range(count + 1, n + 1))


def test_theorem_1():
    code = RobustGrayCode(codes.repetition(301))
    for p, t, p_fail, bound in THEOREM_1:
        failure = bounds.Failure(float(p), float(p_fail), "exact")
        assert bounds.theorem_1_bound(code, failure, t) == close_to(bound)
    for marker, applies in ((300, False), (301, True), (302, False)):
        found = bounds.theorem_1_bound(RobustGrayCode(code.base, marker), failure, 1)
        assert (found is not None) == applies


def test_a_designed_distance_needs_lemma_12_up_to_rounding():
    designed, exact = RobustGrayCode(codes.bch(15, 7)), RobustGrayCode(codes.repetition(5))
    for share, applies in ((1 - 1e-8, False), (1 - 1e-10, True), (1, True), (2, True)):
        failure = bounds.Failure(0.1, 0.00856 * share, "exact")
        assert (bounds.theorem_1_bound(designed, failure, 1) is not None) == applies
        assert bounds.theorem_1_bound(exact, failure, 1) is not None


def test_the_sharper_bound():
    code = RobustGrayCode(codes.hamming(3), 5)
    for p, t, walk in WALK:
        assert bounds.walk_tail(float(p), t) == close_to(walk)
        found = bounds.sharper_bound(code, bounds.Failure(float(p), 0.125, "exact"), t)
        assert found == close_to(float(walk) + 0.125 + 3 * over(2, 5, float(p)))
    assert bounds.walk_tail(0, 0) == 0
    assert bounds.walk_tail(0.5 - 2**-30, 2**59) == pytest.approx(2 / math.e)
    assert bounds.walk_tail(0.5 - 2**-54, 10**400) == 0


def test_a_majority():
    for marker, odd in ((1, 1), (2, 1), (3, 3), (4, 3), (7, 7), (300, 299)):
        assert bounds.majority_failure(marker, 0.3) == close_to(over(odd // 2, odd, 0.3))
    assert bounds.majority_failure(10**15, 0.3) == 0
    for marker in (0, 10**15 + 1):
        with pytest.raises(ValueError, match="marker"):
            bounds.majority_failure(marker, 0.3)


@pytest.mark.parametrize(
    ("name", "radius"), [("golay", 3), ("repetition:6", 2), ("rm:2,5", 3), ("bch:31,11", 5)]
)
def test_what_the_radius_guarantees(name, radius):
    base, p = codes.from_name(name), 0.03
    found = bounds.guaranteed_failure(base, p)
    assert found == bounds.Failure(p, close_to(over(radius, base.length, p)), "guaranteed")
    if base.length > 16:
        expected = over(radius, base.length - 1, p) + over(radius - 1, base.length - 1, p)
        assert bounds.try_failure(base, found).value == close_to(expected)


def test_f_from_p_fail_alone():
    base = codes.polar(32, 8)
    for p_fail, expected in ((0.01, 0.1), (0.19, 1.9), (0.2, 2), (0.21, 2)):
        for kind, becomes in (("exact", "guaranteed"), ("guaranteed",) * 2, ("simulated",) * 2):
            found = bounds.try_failure(base, bounds.Failure(0.1, p_fail, kind))
            assert found == bounds.Failure(0.1, close_to(expected), becomes)
    assert bounds.try_failure(base, bounds.Failure(0, 0, "exact")).value == 2


def test_every_pattern_is_tried_up_to_16_bits():
    unknown = bounds.Failure(0.1, 1, "simulated")
    assert bounds.try_failure(codes.repetition(17), unknown).kind == "exact"  # by its radius
    assert bounds.try_failure(codes.repetition(16), unknown).kind == "exact"
    padded = codes.from_generator(["1" * 16 + "0"])
    assert bounds.try_failure(padded, unknown).kind == "guaranteed"


def test_a_header_is_for_the_same_p():
    code, failure = OneCopyCode(codes.golay(), codes.golay()), bounds.Failure(0.02, 0, "exact")
    for p in (0.01, 0.03):
        with pytest.raises(ValueError, match="the header's for"):
            bounds.one_copy_bound(code, failure, 9, bounds.Failure(p, 0, "exact"))
    assert bounds.one_copy_bound(code, failure, 9, bounds.Failure(float("0.02"), 0, "exact")) > 0


def test_a_failure_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        bounds.Failure(0.1, 0.1, "exact").value = 0


def test_f_by_its_definition():
    base, p = codes.repetition(6), 0.1
    errors = [[e >> place & 1 for place in range(6)] for e in range(64)]
    wrong = [
        error for error, message in zip(errors, base.decode(errors), strict=True) if message[0]
    ]
    expected = max(
        sum(p ** (sum(e) - e[place]) * (1 - p) ** (5 - sum(e) + e[place]) for e in wrong)
        for place in range(6)
    )
    assert bounds.try_failure(base, bounds.exact_failure(base, p)).value == close_to(expected)


def test_rounding_never_takes_p_fail_above_one():
    base = codes.bch(255, 247)
    assert max(bounds.exact_failure(base, n / 100).value for n in range(30, 50)) == 1
