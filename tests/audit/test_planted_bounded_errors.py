"""The check of "e flips move the estimate by at most 2e" can fail, and the claim is tight."""

from unittest import mock

import pytest
from plant_bugs import instead, rows_of

from robust_gray import OneCopyCode, RobustGrayCode, codes
from robust_gray_audit import planning
from robust_gray_audit.catalog import SUBJECT
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.statements import bounded_errors

# Without noise this does no harm.
FIRST_BIT_FOR_MAJORITY = instead("majority", lambda marker, tie=None: marker[0])
BUGS = dict.fromkeys(["bounded_error", "one_copy_bounded_error"], FIRST_BIT_FOR_MAJORITY)


def tasks(check):
    return planning.tasks(QUICK, [SUBJECT[check]])


@pytest.mark.parametrize("check", BUGS)
def test_every_case_meets_the_hypotheses_and_some_reach_the_bound(check):
    (row,) = rows_of(tasks(check))
    assert (row.failure, row.fault) == (None, None)
    assert row.cases == row.tried > 0
    assert row.notes == ["largest sizes reached: e = 1; |j - estimate| = 2"]


@pytest.mark.parametrize("check", BUGS)
def test_a_bug_that_needs_noise_is_found(check):
    with BUGS[check]():
        (without_noise,), (with_noise,) = (task.run() for task in tasks(check))
    assert without_noise.failure is None
    assert with_noise.failure.input["errors"] == "1"
    assert "0x" not in str(with_noise.failure.input)


@pytest.mark.parametrize("check", BUGS)
def test_a_check_that_leaves_out_some_noise_does_not_pass(check):
    every = bounded_errors.noises

    def all_but_the_last_position(length, errors):
        return (noise for noise in every(length, errors) if length < 10 or not noise[-1])

    with mock.patch.object(bounded_errors, "noises", all_but_the_last_position):
        assert "pairs of a value and a noise" in rows_of(tasks(check))[0].fault


def worst_error_of_one_flip(code):
    values = range(code.size)
    words = code.encode(values)
    worst = 0
    for place in range(code.length):
        words[:, place] ^= 1
        worst = max(worst, *abs(code.decode(words) - values))
        words[:, place] ^= 1
    return worst


def test_the_library_meets_the_bound_and_needs_each_hypothesis():
    strong, weak = codes.hamming(3), codes.from_generator(["10001", "01001", "00101", "00011"])
    assert worst_error_of_one_flip(RobustGrayCode(strong, 3)) == 2
    assert worst_error_of_one_flip(OneCopyCode(strong, strong, 3)) == 2
    for code in (
        RobustGrayCode(strong, 2),
        RobustGrayCode(weak, 3),
        OneCopyCode(strong, strong, 2),
        OneCopyCode(weak, strong, 3),
        OneCopyCode(strong, weak, 3),
    ):
        assert worst_error_of_one_flip(code) > 2, code
