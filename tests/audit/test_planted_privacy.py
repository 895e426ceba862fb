"""Each check of the private histogram is shown the bugs that would break privacy."""

import math
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from plant_bugs import after, first_failure, patched

from robust_gray.privacy import _noise, _plan, _table
from robust_gray_audit import planning
from robust_gray_audit.checks.depth import QUICK
from robust_gray_audit.engine.readings import written


def not_gray(word, code, value):
    """The words of 1 and 2 change places, so those of 0 and 1 are two bits apart."""
    return written.encode(code, {1: 2, 2: 1}.get(value, value))


def nearest_value(values, histogram, count):
    return {max(values, key=values.get): Fraction(1)}


def wraps_around(values, histogram, count):
    return written.histogram_values(histogram, count % (histogram.max_count + 1))


def whole_epsilon_for_each_step(threshold, epsilon, contribution, scale):
    return written.histogram_threshold(epsilon, 1, scale)


def flips_only_the_first_slice(table, threshold, source):
    _noise.flip_bits(table[: _noise._BYTES_AT_ONCE], threshold, source)


def one_flip_fewer(table, threshold, source):
    _noise.flip_bits(table, threshold - 1, source)


def biased_rounding(count, scale, source):
    return (count + source.randrange(2**32) % scale) // scale


BUGS = {
    "private_histogram": {
        "a code that is not Gray": after("encode", not_gray),
        "a threshold too small by 1": after("histogram_threshold", lambda t, *_: max(1, t - 1)),
        "rounding to nearest": after("histogram_values", nearest_value),
        "no clamp": after("histogram_values", wraps_around),
        "the contribution ignored": after("histogram_threshold", whole_epsilon_for_each_step),
    },
    "impl_histogram_plan": {
        "rounded down": patched(
            _noise, "math", SimpleNamespace(ceil=math.floor, factorial=math.factorial)
        ),
        "another scale": patched(
            _plan, "flip_threshold", lambda epsilon, s: _noise.flip_threshold(epsilon, s + 1)
        ),
    },
    "impl_histogram_tables": {
        "biased rounding": patched(_table, "round_at_random", biased_rounding),
        "a late clamp": patched(_table, "min", lambda count, most: min(count, most + 1)),
        "collisions cancel": patched(
            _table, "np", SimpleNamespace(**vars(np) | {"bitwise_or": np.bitwise_xor})
        ),
    },
    "impl_histogram_release": {
        "too few flips": patched(_table, "flip_bits", one_flip_fewer),
        "a clean slice": patched(_table, "flip_bits", flips_only_the_first_slice),
    },
}


@pytest.mark.parametrize(("check", "bug"), [(check, bug) for check in BUGS for bug in BUGS[check]])
def test_a_planted_bug_is_caught(check, bug):
    with BUGS[check][bug]():
        failure = first_failure(check, planning.tasks(QUICK, ["private-histogram"]))
    assert failure is not None
    assert failure.expected not in ("a result", "the check finishes")  # it did not merely crash
