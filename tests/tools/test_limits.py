"""Confidence limits and binomial tails, at sizes where SciPy's shortcuts go wrong."""

import math
from decimal import Decimal, localcontext
from statistics import NormalDist

import pytest
from scipy import stats

from robust_gray import bounds, design, simulation
from robust_gray._support import _binomial

CONFIDENCES = (1e-300, 0.01, 0.5, 0.95, 1 - 1e-9, 1 - 2**-53)


def exact_at_most(count, trials, p):
    """By adding the terms in 60 digits, without SciPy."""
    with localcontext(prec=60, Emin=-(10**17)):
        p = Decimal(p)
        total = term = (1 - p) ** trials
        for seen in range(count):
            term *= (trials - seen) * p / ((seen + 1) * (1 - p))
            total += term
        return total


@pytest.mark.parametrize("trials", [1, 2, 37, 2_000, 10**6, 10**9, 2**31, 10**10, 10**12, 10**15])
def test_every_limit_is_where_the_forward_function_crosses_the_risk(trials):
    few = {0, 1, 2, 39, 999, 1000, 1001, 10**5, trials // 1000, trials // 3}
    for events in {e for count in few for e in (count, trials - count) if 0 <= e <= trials}:
        last = (1.0, 0.0)
        for confidence in CONFIDENCES if min(events, trials - events) < 10**10 else (0.95,):
            low, high = simulation.interval(events, trials, confidence)
            assert 0 <= low <= events / trials <= high <= 1
            assert low <= last[0]
            assert high >= last[1]
            last, risk = (low, high), (1 - confidence) / 2
            if events:
                outside, inside = stats.binom.sf(events - 1, trials, [low, math.nextafter(low, 1)])
                assert outside * (1 - 1e-6) <= risk <= inside * (1 + 1e-6)
            if events < trials:
                outside, inside = stats.binom.cdf(events, trials, [high, math.nextafter(high, 0)])
                assert outside * (1 - 1e-6) <= risk <= inside * (1 + 1e-6)


@pytest.mark.parametrize("trials", [2_000, 10**9, 10**10, 10**15])
@pytest.mark.parametrize("events", [1, 39, 999, 1000])
def test_limits_against_exact_sums(events, trials):
    for confidence in (0.01, 0.95, 1 - 2**-53):
        low, high = simulation.interval(events, trials, confidence)
        found = [1 - exact_at_most(events - 1, trials, low), exact_at_most(events, trials, high)]
        assert [*map(float, found)] == pytest.approx([(1 - confidence) / 2] * 2, rel=1e-6, abs=0)
    for confidence in (1e-30, 0.3, 0.95):
        limit = _binomial.one_sided_limit(events, trials, confidence)
        reached = float(1 - exact_at_most(events, trials, limit))
        assert reached == pytest.approx(confidence, rel=1e-6, abs=0)


def test_limits_with_closed_forms():
    assert simulation.interval(1000, 10**9) == pytest.approx((9.38973e-7, 1.063952e-6), abs=1e-12)
    none = -math.expm1(math.log(0.025) / 10**15)
    assert simulation.interval(0, 10**15) == pytest.approx((0, none), rel=1e-12, abs=0)
    assert simulation.interval(10**6, 10**6) == pytest.approx((0.025**1e-6, 1), rel=1e-15)
    low, high = simulation.interval(10**15 // 2, 10**15)
    reach = NormalDist().inv_cdf(0.975) * 0.5 / 10**7.5
    assert (0.5 - low, high - 0.5) == pytest.approx((reach, reach), rel=0.01, abs=0)


@pytest.mark.parametrize("marker", [10**7 + 1, 10**9 + 1, 10**11 + 1])
def test_a_long_marker_fails_as_the_normal_law_says(marker):
    p = 0.5 - 0.05 / math.sqrt(marker)  # a tenth of a standard deviation below the middle
    assert bounds.majority_failure(marker, p) == pytest.approx(NormalDist().cdf(-0.1), rel=1e-4)


def test_a_design_takes_the_greatest_confidence_that_it_names():
    assert design.shortest_code(10, 0.01, 5, 0.01, confidence=1 - 1e-9).bound <= 0.01
