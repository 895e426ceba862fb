"""Simulations, and their confidence limits, also at sizes where SciPy's shortcuts go wrong."""

import math
from decimal import Decimal, localcontext
from statistics import NormalDist

import numpy as np
import pytest
from base_code_answers import all_words
from scipy import stats

from robust_gray import RobustGrayCode, bounds, codes, simulation
from robust_gray._support import _binomial

GOLAY = RobustGrayCode(codes.golay())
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


@pytest.mark.parametrize(("events", "trials"), [(0, 10), (3, 10), (10, 10), (13, 100_000)])
def test_intervals_are_clopper_pearson(events, trials):
    expected = stats.binomtest(events, trials).proportion_ci(0.9, "exact")
    assert simulation.interval(events, trials, 0.9) == pytest.approx(tuple(expected), rel=1e-6)


@pytest.mark.parametrize("value", [None, 0])
def test_intervals_cover_the_exact_tails_and_not_those_of_another_channel(value):
    code = RobustGrayCode(codes.from_generator(["110", "011"]))
    words = all_words(code.length)
    sent = np.arange(code.size) if value is None else np.array([value])
    flips = (words != code.encode(sent)[:, None]).sum(axis=2)
    errors = abs(code.decode(words) - sent[:, None])

    def exact(p, t):
        return (p**flips * (1 - p) ** (code.length - flips))[errors > t].sum() / len(sent)

    for tail in simulation.simulate(code, 0.1, tolerances=[0, 2, 9], value=value, confidence=0.999):
        assert tail.low < exact(0.1, tail.tolerance) < tail.high
        assert not tail.low < exact(0.11, tail.tolerance) < tail.high


def test_the_seed_alone_decides(monkeypatch):
    alone = simulation.simulate(GOLAY, 0.05, seed=5)
    monkeypatch.setattr(simulation, "_TASK_SECONDS", 0)
    done = []
    assert simulation.simulate(GOLAY, 0.05, seed=5, workers=2, progress=done.append) == alone
    assert len(done) == 25
    assert done[-1] == 100_000
    assert simulation.simulate(GOLAY, 0.05, seed=6) != alone


def test_batches_do_not_repeat_each_others_noise():
    batch = simulation._BATCH_WORDS
    one, two = (simulation.simulate(GOLAY, 0.05, trials=n * batch) for n in (1, 2))
    assert [2 * tail.errors for tail in one] != [tail.errors for tail in two]


def test_values_past_64_bits():
    code = RobustGrayCode(codes.bch(127, 64))
    values = simulation._uniform(np.random.default_rng(0), code.size, 2_000)
    assert stats.kstest([value / code.size for value in values], "uniform").pvalue > 0.01
    near, far = simulation.simulate(code, 0.05, trials=4_000, tolerances=[30, 10**30])
    assert near.low < bounds.exact_failure(code.base, 0.05).value < near.high
    assert far.errors == 0


def test_the_method_reaches_the_decoder():
    paper, nearest = (
        simulation.simulate(GOLAY, 0.05, trials=5_000, tolerances=[20], method=method)[0]
        for method in ("paper", "nearest")
    )
    assert nearest.high < paper.low


def test_base_failure_says_how_it_knows():
    assert simulation.base_failure(codes.golay(), 0.02).kind == "exact"
    assert simulation.base_failure(codes.reed_muller(1, 6), 0.01).kind == "guaranteed"
    golay = codes.golay()
    opaque = codes.from_generator(golay.generator, decoder=golay.decode)
    found = simulation.base_failure(opaque, 0.05, confidence=0.999)
    assert found.kind == "simulated"
    assert 1 < found.value / bounds.exact_failure(golay, 0.05).value < 1.15
    assert stats.binom.cdf(found.failures, found.trials, found.value) == pytest.approx(0.001)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"trials": 0}, "trials"),
        ({"seed": -1}, "seed"),
        ({"confidence": 95}, "confidence"),
        ({"tolerances": []}, "tolerance"),
        ({"value": GOLAY.size}, "below the code's size"),
        ({"method": "best"}, "method"),
        ({"workers": 0}, "workers"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        simulation.simulate(GOLAY, 0.1, **options)
