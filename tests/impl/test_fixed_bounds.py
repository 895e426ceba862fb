"""The library's bounds on fixed cases: at the worked values that pin the spec's, against their
definitions, and on both sides of each change of method.

The tests in tests/tools check that the bounds really hold for the decoders.
"""

import dataclasses
import math
from fractions import Fraction

import numpy as np
import pytest
from base_code_answers import all_words

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes
from robust_gray._core import _failure
from robust_gray.bounds import Failure
from robust_gray_audit.statements.sharper_bound import WALK
from robust_gray_audit.statements.theorem_1 import WORKED as THEOREM_1
from robust_gray_spec.error_bound import majority_failure


def close_to(number):
    return pytest.approx(float(number), rel=1e-10, abs=0)


def over(count, n, p):
    """The chance that more than `count` of n bits flip."""
    return sum(math.comb(n, w) * p**w * (1 - p) ** (n - w) for w in range(count + 1, n + 1))


def by_definition(base, p):
    """P_fail and F, for the worst of the first three messages."""

    def chance_of_failing(message, errors, random_bits):
        flips = random_bits.sum(axis=1, dtype=int)
        chances = p**flips * (1 - p) ** (random_bits.shape[1] - flips)
        return chances @ (base.decode(errors ^ base.encode(message)) != message).any(axis=1)

    errors, messages = all_words(base.length), all_words(base.dimension)[:3]
    p_fail = max(chance_of_failing(message, errors, errors) for message in messages)
    # F adds the chance given that one position is clean to the chance given that it is flipped.
    others = [np.delete(errors, position, axis=1) for position in range(base.length)]
    f = max(chance_of_failing(message, errors, rest) for message in messages for rest in others)
    return p_fail, f


def with_custom_decoder(base):
    return codes.from_generator(base.generator, decoder=base.decode)


def golay_twice():
    return OneCopyCode(codes.golay(), codes.golay())


def test_theorem_1():
    code = RobustGrayCode(codes.repetition(301))
    for p, t, p_fail, bound in THEOREM_1:
        failure = Failure(float(p), float(p_fail), "exact")
        assert bounds.theorem_1_bound(code, failure, t) == close_to(bound)
    for marker, applies in ((300, False), (301, True), (302, False)):
        found = bounds.theorem_1_bound(RobustGrayCode(code.base, marker), failure, 1)
        assert (found is not None) == applies


def test_a_designed_distance_needs_lemma_12_up_to_rounding():
    designed, exact = RobustGrayCode(codes.bch(15, 7)), RobustGrayCode(codes.repetition(5))
    for share, applies in ((1 - 1e-8, False), (1 - 1e-10, True), (1, True), (2, True)):
        failure = Failure(0.1, over(2, 5, 0.1) * share, "exact")
        assert (bounds.theorem_1_bound(designed, failure, 1) is not None) == applies
        assert bounds.theorem_1_bound(exact, failure, 1) is not None
    assert bounds.theorem_1_bound(designed, Failure(0, 0, "exact"), 1) is not None


def test_the_sharper_bound():
    code = RobustGrayCode(codes.hamming(3), 5)
    for p, t, walk in WALK:
        assert bounds.walk_tail(float(p), t) == close_to(walk)
        found = bounds.sharper_bound(code, Failure(float(p), 0.125, "exact"), t)
        assert found == close_to(float(walk) + 0.125 + 3 * over(2, 5, float(p)))


def test_the_walks_tail_at_the_extremes():
    assert bounds.walk_tail(0, 0) == bounds.walk_tail(0.1, 10**400) == 0
    assert bounds.walk_tail(0.5 - 2**-30, 2**59) == pytest.approx(2 / math.e)
    assert bounds.walk_tail(0.5 - 2**-54, 10**400) == 0
    for p in (-0.1, 0.5, math.nan):
        with pytest.raises(ValueError, match="flip probability"):
            bounds.walk_tail(p, 1)
    with pytest.raises(ValueError, match="tolerance"):
        bounds.walk_tail(0.1, -1)


def test_a_majority():
    for marker in range(1, 8):
        expected = majority_failure(marker, Fraction(3, 10))
        assert bounds.majority_failure(marker, 0.3) == close_to(expected)
    assert bounds.majority_failure(10**15, 0.3) == 0
    for marker in (0, 10**15 + 1):
        with pytest.raises(ValueError, match="marker"):
            bounds.majority_failure(marker, 0.3)


@pytest.mark.parametrize(
    "name", ["repetition:1", "repetition:6", "hamming:3", "bch:10,2", "rm:1,3", "polar:8,3"]
)
def test_p_fail_and_f_are_exact_for_short_codes(name, monkeypatch):
    base = codes.from_name(name)
    for p in (0, 0.3):
        p_fail, f = by_definition(base, p)
        failure = bounds.exact_failure(base, p)
        assert failure == Failure(p, close_to(p_fail), "exact")
        assert bounds.try_failure(base, failure) == Failure(p, close_to(f), "exact")
    monkeypatch.setattr(_failure, "_ENUMERATED_LENGTH", 0)  # as if the code were long
    found = bounds.try_failure(base, failure)
    assert (found.kind == "exact") == (name in ("repetition:1", "hamming:3", "bch:10,2"))
    assert f * (1 - 1e-9) <= found.value <= p_fail / p * (1 + 1e-9)


@pytest.mark.parametrize(("length", "kind"), [(16, "exact"), (17, "guaranteed")])
def test_every_pattern_is_tried_up_to_16_bits(length, kind):
    padded = codes.from_generator(["1" * (length - 1) + "0"])
    assert bounds.try_failure(padded, Failure(0.1, 1, "simulated")).kind == kind


def test_p_fail_keeps_its_digits_when_it_is_tiny_and_never_exceeds_one():
    found = bounds.exact_failure(codes.repetition(61), 0.001).value
    assert found == close_to(over(30, 61, 0.001))
    base = codes.bch(255, 247)
    assert max(bounds.exact_failure(base, n / 100).value for n in range(30, 50)) == 1


@pytest.mark.parametrize(
    ("name", "radius"),
    [("golay", 3), ("repetition:2", 0), ("rm:4,5", 0), ("rm:2,5", 3), ("bch:31,11", 5)],
)
def test_what_the_radius_guarantees(name, radius):
    base, p = codes.from_name(name), 0.03
    found = bounds.guaranteed_failure(base, p)
    assert found == Failure(p, close_to(over(radius, base.length, p)), "guaranteed")
    if base.length > 16:
        expected = over(radius, base.length - 1, p) + over(radius - 1, base.length - 1, p)
        assert bounds.try_failure(base, found).value == close_to(expected)


def test_nothing_is_claimed_of_unknown_decoders():
    for base in (with_custom_decoder(codes.repetition(3)), codes.polar(32, 8)):
        assert bounds.exact_failure(base, 0.1) is None
        assert bounds.guaranteed_failure(base, 0.1) is None


def test_nothing_is_guaranteed_without_a_distance():
    base, failure = codes.from_generator(["1" * 17]), Failure(0.1, 1, "simulated")
    base.distance = None
    assert bounds.guaranteed_failure(base, 0.1) is None
    assert bounds.try_failure(base, failure) == Failure(0.1, 2, "simulated")


def test_a_decoder_may_fail_without_noise():
    base = codes.from_generator(["111"])
    base.corrected_patterns = lambda: [0, 3, 0, 0]  # the single errors, and nothing else
    for p in (0, 0.1):
        assert bounds.exact_failure(base, p).value == close_to(1 - 3 * p * (1 - p) ** 2)


def test_f_from_p_fail_alone():
    base = with_custom_decoder(codes.repetition(3))
    for p_fail, expected in ((0.01, 0.1), (0.19, 1.9), (0.2, 2), (0.21, 2)):
        for kind, becomes in (("exact", "guaranteed"), ("guaranteed",) * 2, ("simulated",) * 2):
            # An equal string that is another object, as after reading it from a file.
            found = bounds.try_failure(base, Failure(0.1, p_fail, kind.upper().lower()))
            assert found == Failure(0.1, close_to(expected), becomes)
    assert bounds.try_failure(base, Failure(0, 0, "exact")).value == 2


def test_f_takes_the_lesser_of_its_two_bounds():
    base, p = codes.reed_muller(1, 5), 0.05
    found = bounds.try_failure(base, Failure(p, 1e-4, "simulated", 0.9, 5, 10**5))
    assert found == Failure(p, close_to(over(7, 31, p) + over(6, 31, p)), "guaranteed")
    found = bounds.try_failure(base, Failure(p, 1e-5, "simulated", 0.9, 5, 10**6))
    assert found == Failure(p, close_to(2e-4), "simulated", 0.9, 5, 10**6)


def test_the_one_copy_bound_is_the_sum_of_its_four_terms():
    p = 0.02  # so that beta is 0.28
    failure = bounds.exact_failure(codes.golay(), p)
    three_terms = 2 * 0.28**6 + over(3, 22, p) + over(2, 22, p) + 3 * over(3, 7, p)
    # The header's P_fail is exact for the first, and guaranteed for the second.
    for header in (codes.golay(), codes.reed_muller(2, 5)):
        code = OneCopyCode(codes.golay(), header, 7)
        found = bounds.one_copy_bound(code, failure, 5)
        assert found == close_to(three_terms + over(3, header.length, p))
        assert bounds.sharper_bound(code, failure, 5) == found
    given = bounds.one_copy_bound(code, failure, 5, Failure(float("0.02"), 0.5, "simulated"))
    assert given == close_to(three_terms + 0.5)


def test_the_headers_p_fail_must_be_known_and_for_the_same_p():
    failure = Failure(0.02, 0, "exact")
    with pytest.raises(ValueError, match="must be simulated"):
        bounds.sharper_bound(OneCopyCode(codes.golay(), codes.polar(32, 8)), failure, 9)
    for p in (0.01, 0.03):
        with pytest.raises(ValueError, match=f"p = 0.02, and the header's for {p}"):
            bounds.one_copy_bound(golay_twice(), failure, 9, Failure(p, 0, "exact"))


def test_neither_construction_gets_the_others_bound():
    failure = Failure(0.02, 0, "exact")
    assert bounds.theorem_1_bound(golay_twice(), failure, 0) is None
    with pytest.raises(ValueError, match="tolerance"):
        bounds.theorem_1_bound(golay_twice(), failure, -1)
    for wrong in (RobustGrayCode(codes.golay()), "golay"):
        with pytest.raises(TypeError, match="needs a OneCopyCode"):
            bounds.one_copy_bound(wrong, failure, 9)


def test_a_failure_cannot_be_changed():
    with pytest.raises(dataclasses.FrozenInstanceError):
        Failure(0.1, 0.1, "exact").value = 0
