"""What the functions of `bounds` accept and pass on. tests/tools checks the bounds' values."""

import pytest

from robust_gray import OneCopyCode, RobustGrayCode, bounds, codes


def codes_and_failure():
    base = codes.repetition(3)
    return (
        RobustGrayCode(base),
        OneCopyCode(base, codes.hamming(3)),
        bounds.exact_failure(base, 0.1),
    )


def test_the_one_copy_bound_takes_the_headers_failure_if_it_is_given():
    two, one, failure = codes_and_failure()
    header = bounds.exact_failure(one.header, 0.1)
    given = bounds.one_copy_bound(one, failure, 2, bounds.Failure(0.1, 0.5, "guaranteed"))
    assert given - bounds.one_copy_bound(one, failure, 2) == pytest.approx(0.5 - header.value)
    for wrong in (two, "golay"):
        with pytest.raises(TypeError, match="needs a OneCopyCode"):
            bounds.one_copy_bound(wrong, failure, 2)


def test_theorem_1_takes_any_tolerance_from_zero_and_only_two_copies():
    two, one, failure = codes_and_failure()
    assert bounds.theorem_1_bound(two, failure, 0) > 1
    assert bounds.theorem_1_bound(one, failure, 0) is None
    with pytest.raises(ValueError, match="tolerance"):
        bounds.theorem_1_bound(one, failure, -1)
