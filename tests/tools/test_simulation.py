import numpy as np
import pytest
from scipy import stats

from robust_gray import RobustGrayCode, bounds, codes, simulation

GOLAY = RobustGrayCode(codes.golay())


@pytest.mark.parametrize(("events", "trials"), [(0, 10), (3, 10), (10, 10), (13, 100_000)])
def test_intervals_are_clopper_pearson(events, trials):
    expected = stats.binomtest(events, trials).proportion_ci(0.9, "exact")
    assert simulation.interval(events, trials, 0.9) == pytest.approx(tuple(expected), rel=1e-6)


@pytest.mark.parametrize("value", [None, 0])
def test_intervals_cover_the_exact_tails_and_not_those_of_another_channel(value):
    code = RobustGrayCode(codes.from_generator(["110", "011"]))
    words = (np.arange(2**code.length)[:, None] >> np.arange(code.length) & 1).astype(np.uint8)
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
