"""The audit's cheapest checks, one at a time, so that a broken spec shows quickly."""

from dataclasses import replace

import pytest

from robust_gray_audit import planning
from robust_gray_audit.catalog import NUMBERED
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.porting import protocol, vectors

SMALL = replace(QUICK, received=(("1", None), ("11 01", None), ("10 11", 2)), tails=(("11", None),))


def test_the_spec_gives_the_answers_of_the_frozen_vectors():
    frozen = vectors.load()
    answers = protocol.right_answers([vector.request for vector in frozen])
    assert [v.id for v, answer in zip(frozen, answers, strict=True) if answer != v.response] == []


@pytest.mark.parametrize("checker", ["exhaustive", "growth"])
def test_no_check_fails_and_each_meets_a_case(checker):
    cases = {}
    for task in planning.tasks(
        SMALL, [*NUMBERED, "notation", "greedy-search", "sharper-bound"], [checker]
    ):
        for row in task.run():
            assert row.failure is None, row
            cases[row.check] = cases.get(row.check, 0) + row.cases
    assert all(cases.values()), cases
