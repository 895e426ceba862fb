"""The library's paths that are too slow for the audit, or need an extra, against the spec."""

import random

import numpy as np
import pytest

from robust_gray import RobustGrayCode, codes
from robust_gray_audit.checks.small_codes import trusted
from robust_gray_audit.engine.closed_form import closed_form
from robust_gray_audit.engine.evidence import Evidence, Sheet
from robust_gray_audit.engine.readings import spec
from robust_gray_audit.library.differential import compare_at_edges, dense
from robust_gray_audit.library.two_copies import AGREEMENT, TwoCopyPair


def sparse_checks():
    rng = np.random.default_rng(0)
    return np.vstack([rng.permutation(np.repeat(np.eye(10), 6, axis=1).T).T for _ in range(3)])


PATHS = {
    "belief propagation": (lambda: codes.from_parity_check(sparse_checks()), 5),
    "wide beliefs": (lambda: codes.polar(1024, 512), None),
    "the longest marker": (lambda: codes.repetition(2), 65_536),
}


@pytest.mark.parametrize("name", PATHS)
def test_the_path_agrees_with_the_spec(name):
    build, marker = PATHS[name]
    pair = TwoCopyPair.of_library(RobustGrayCode(build(), marker))
    sheet = Sheet(Evidence(check, "sampled", name) for check in AGREEMENT)
    with closed_form(*TwoCopyPair.REMEMBERED):
        compare_at_edges(pair, 2 if pair.code.d > 1000 else 8, sheet)
    assert [row.failure for row in sheet.rows.values() if row.failure] == []
    assert sheet.rows["impl_decode"].cases >= 4


@pytest.mark.slow
def test_a_generator_too_large_for_kept_tables():
    fast = RobustGrayCode(codes.from_generator(dense(2100, 2104)), 3)
    code = trusted(tuple(map(tuple, fast.base.generator.tolist())), 3)
    value = random.Random(0).randrange(fast.size)
    with closed_form(*TwoCopyPair.REMEMBERED):
        word = spec.encode(code, value)
    assert tuple(fast.encode(value).tolist()) == word
    assert fast.decode(word) == value
