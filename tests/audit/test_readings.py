"""Readings compose, and stay away from the spec that a user imported."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from icontract import ViolationError

import robust_gray_spec
from robust_gray_audit import planning
from robust_gray_audit.checks.depth import DEFAULT
from robust_gray_audit.checks.small_codes import make
from robust_gray_audit.engine.claims import Undefined
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.copies import FUNCTIONS, MODULES
from robust_gray_audit.engine.readings import (
    CLAIMS,
    CONSTRUCTION,
    reading,
    remembering,
    spec,
    substitute,
    written,
)
from robust_gray_audit.replay.witness import as_printed
from robust_gray_spec.block_arithmetic import compute_r

CODE = make("Hamming (7,4)")
R_1, R_1_AS_PRINTED = 17, 9  # 3D, with and without the first flip of a row of weight 4


def test_caching_keeps_an_enclosing_reading():
    with as_printed("flip-count"), remembering(*CONSTRUCTION):
        assert spec.compute_r(CODE, 1) == R_1_AS_PRINTED
    assert spec.compute_r(CODE, 1) == R_1


def test_an_inner_reading_reaches_through_the_closed_form_and_its_caches():
    with closed_form(*CONSTRUCTION):
        assert spec.block_start(CODE, 1) == R_1
        with as_printed("flip-count"), closed_form():
            assert spec.block_start(CODE, 1) == R_1_AS_PRINTED
        assert spec.block_start(CODE, 1) == R_1


def test_the_imported_spec_and_other_threads_are_left_alone():
    before = [dict(vars(module)) for module in MODULES]
    with as_printed("flip-count"), ThreadPoolExecutor(1) as other:
        assert [vars(module) for module in MODULES] == before
        assert compute_r(CODE, 1) == other.submit(lambda: spec.compute_r(CODE, 1)).result() == R_1
        assert spec.compute_r(CODE, 1) == R_1_AS_PRINTED
        with pytest.raises(ViolationError):
            robust_gray_spec.encode(CODE, -1)


def test_a_reading_changes_the_claim_and_a_stand_in_does_not():
    def doubled(code, index):
        return 2 * written.compute_r(code, index)

    with reading(compute_r=doubled):
        assert CLAIMS["compute_r"].body(CODE, 1) == spec.lemma_6(CODE, 1) == 2 * R_1
        assert CLAIMS["compute_r"].broken((CODE, 1), 2 * R_1)
        with pytest.raises(Undefined, match="16"):
            spec.compute_r(CODE, 16)
    with substitute(compute_r=doubled):
        assert (CLAIMS["compute_r"].body(CODE, 1), spec.lemma_6(CODE, 1)) == (R_1, 2 * R_1)


def test_a_reading_reaches_a_function_that_is_a_default_argument():
    with reading(first_bit=lambda marker: 1 - marker[0]):
        assert spec.majority((1, 0)) == 0
        flipped = spec.decode(make("11"), (1, 0, 0, 0, 0, 0, 0, 0, 0, 1))
    assert flipped != spec.decode(make("11"), (1, 0, 0, 0, 0, 0, 0, 0, 0, 1))


def test_an_unknown_name_is_refused():
    with pytest.raises(LookupError, match="no function compute_s"), reading(compute_s=min):
        pass


def test_no_two_functions_of_the_spec_share_a_name():
    defined = [
        name
        for module in MODULES
        for name, member in vars(module).items()
        if name in FUNCTIONS and getattr(member, "__module__", None) == module.__name__
    ]
    assert sorted(defined) == sorted(FUNCTIONS)


def test_every_conclusion_has_a_check_since_inner_calls_skip_them():
    checked = {check for task in planning.tasks(DEFAULT) for check in task.checks}
    assert {name for name, claim in CLAIMS.items() if claim.conclusions} <= checked
