"""The checks of the introduction's claims can fail, and their pins notice a weakening."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest
from icontract import ensure

from robust_gray_audit import planning
from robust_gray_audit.catalog import SUBJECT
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.engine.readings import CLAIMS, reading, spec, written
from robust_gray_audit.statements.overhead import weights_without_table


def after(name, change):
    return {name: lambda *given: change(getattr(written, name)(*given), *given)}


BUGS = {
    "base_encoder": after("case_2", lambda estimate, *_: max(estimate - 1, 0)),
    "failure_floor": after("least_failure", lambda floor, *_: floor * Fraction(101, 100)),
    "rate_limit": after("least_failure", lambda floor, *_: floor / 1000),
    "bit_error": after("bit_error", lambda error, *_: error / 2),
    "sublinear_distance": after("sublinear_distance", lambda weight, *_: 2 * weight),
    "overhead": {"row_weights": weights_without_table},
    "overhead_without_table": {
        "compute_r": cache(lambda code, index: written.compute_r(code, index))
    },
}


@pytest.mark.parametrize("check", BUGS)
def test_a_check_finds_its_bug(check):
    (task,) = (t for t in planning.tasks(QUICK, [SUBJECT[check]]) if check in t.checks)
    with reading(**BUGS[check]):
        (row,) = replace(task, checks=(check,)).run()
    assert row.failure
    assert "scope" not in row.failure.input


WEAKER = {
    "base_encoder": lambda names, result: not result or all(v == x for v, x in names.items()),
    "failure_floor": lambda code, decoder, p, result: result <= 1,
    "rate_limit": lambda n, k, p, result: k * (1 - result) <= n * spec.capacity(p) + 2,
    "bit_error": lambda code, decoder, p, result: (
        result <= spec.failure_probability(code, decoder, p)
    ),
    "sublinear_distance": lambda variables, result: result**2 <= 4 * 2**variables,
    "overhead": lambda code, result: 0 < result <= 5 * code.d,
}


@pytest.mark.parametrize("check", WEAKER)
def test_a_weakened_claim_is_red(check):
    (task,) = planning.pin_tasks([SUBJECT[check]])
    with reading(**{check: ensure(WEAKER[check])(CLAIMS[check].body)}):
        (row,) = replace(task, checks=(check,)).run()
    assert "loosened" in row.failure.actual
