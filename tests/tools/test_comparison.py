import math

import numpy as np
import pytest

from robust_gray import RobustGrayCode, bounds, codes, simulation


@pytest.fixture(params=["hamming:3", "rm:1,3", "repetition:4"])
def baseline(request, script):
    return script("benchmarks/four_copy").FourCopyCode(codes.from_name(request.param))


def test_the_baseline_is_a_gray_code_with_even_milestones(baseline):
    values = np.arange(baseline.size)
    words = baseline.encode(values)
    n, distance = baseline.base.length, baseline.base.distance
    assert words.shape[1] == baseline.length == 4 * n + 2 * distance
    assert set((words[1:] != words[:-1]).sum(axis=1)) == {1}
    assert (words[:: 2 * (n + distance)] == baseline.milestones(np.arange(baseline.blocks))).all()
    assert (baseline.decode(words) == values).all()


def test_the_baseline_survives_any_one_flip(baseline):
    values = np.arange(baseline.size)
    words = baseline.encode(values)
    for flip in np.eye(baseline.length, dtype=np.uint8):
        assert abs(baseline.decode(words ^ flip) - values).max() <= 2


def test_the_rates_approach_a_half_and_a_quarter(script):
    two = RobustGrayCode(codes.polar(2048, 1024))
    four = script("benchmarks/four_copy").FourCopyCode(two.base)
    assert (two.rate, four.rate) == pytest.approx((1 / 4, 1 / 8), rel=0.01)


def test_the_baseline_stays_under_its_bound(script):
    module, random = script("benchmarks/four_copy"), np.random.default_rng(0)
    baseline, p = module.FourCopyCode(codes.golay()), 0.05
    failure = bounds.exact_failure(baseline.base, p)
    bound = module.four_copy_bound(23, 7, failure, 20)
    beta = math.sqrt(0.19)
    terms = 2 * beta**21 + 4 * 0.0258145 + 2 * 1.93578e-4 + 120 * beta**14
    assert bound == pytest.approx(terms, rel=1e-5)
    values = random.integers(0, 1_000, 10_000)  # the upper median is at its worst on low values
    words = baseline.encode(values) ^ (random.random((len(values), baseline.length)) < p)
    assert bound / 4 < (abs(baseline.decode(words) - values) > 20).mean() < bound


def test_every_scheme_is_exact_without_noise_and_errs_as_theory_says(script):
    comparison, p, trials = script("benchmarks/comparison"), 0.05, 20_000
    golay = bounds.exact_failure(codes.golay(), p).value
    # A tolerance, and the chance of an error above it.
    expected = {
        "binary": (0, 1 - (1 - p) ** 17),
        "reflected": (0, 1 - (1 - p) ** 17),
        "two-copy, Golay": (20, golay),
        "two-copy, Golay, nearest": (20, golay / 36),  # measured: there is no formula
        "two-copy, BCH (31,11)": (20, bounds.exact_failure(codes.bch(31, 11), p).value),
        "one-copy, Golay": (20, 1 - (1 - golay) ** 2),  # nearly: the header or the base fails
        "four-copy, Golay": (20, 0.0316),  # measured
        "unary": (0, 1 - (1 - 2 * p) ** 2 / (1 - p)),  # neither walk returns; ties go down
    }
    assert [scheme.name for scheme in comparison.schemes()] == list(expected)
    for scheme in comparison.schemes():
        assert comparison.error_counts(scheme, 0, 500)[0] == 0, scheme.name
        tolerance, chance = expected[scheme.name]
        errors = comparison.error_counts(scheme, p, trials)[tolerance]
        low, high = simulation.interval(errors, trials, 0.999)
        assert low < chance < high, scheme.name


@pytest.mark.slow
def test_the_script_prints_and_draws_the_right_figures(script, tmp_path, capsys, monkeypatch):
    comparison, drawn = script("benchmarks/comparison"), {}
    save = comparison.Figure.savefig

    def spy(figure, path, **options):
        drawn[path.name] = {line.get_label(): line.get_ydata() for line in figure.axes[-1].lines}
        save(figure, path, **options)

    monkeypatch.setattr(comparison.Figure, "savefig", spy)
    monkeypatch.setattr(comparison, "RATE_CODES", ("rm:1,3",))
    comparison.main(["--trials", "2000", "--most-bits", "8", "--out", str(tmp_path)])
    printed = " ".join(capsys.readouterr().out.split())
    # Four copies of bch:28,3 with D = 15; two of bch:28,3 with L = 11.
    assert "| 2^8 | 142 | 0.056 | 89 | 0.090 | 106 | 0.075 |" in printed
    assert f"| rm:1,3 | 28 | 0.304 | 40 | {math.log2(15 * 24) / 40:.3f} | 1.43 |" in printed
    rates = [heights[0] for heights in drawn["comparison-rates.png"].values()]
    assert rates == pytest.approx([0.858559, 8 / 106, 8 / 89, 8 / 142], rel=1e-6)
    tails = drawn["comparison-tails.png"]
    assert len(tails) == 8
    assert tails["binary (17 bits)"][0] == pytest.approx(1 - 0.95**17, abs=0.03)
    assert f"| binary | 17 | {round(2000 * tails['binary (17 bits)'][0]):,} |" in printed
    assert [path.read_bytes()[1:4] for path in tmp_path.iterdir()] == [b"PNG", b"PNG"]


@pytest.mark.slow
def test_one_copy_keeps_its_bound_and_loses_to_nearest_on_a_short_range(script):
    one_copy = script("benchmarks/one_copy")
    for *_, rate, interval, bound in one_copy.against_the_bound(10_000):
        assert float(interval.split()[0]) <= float(bound) < 10 * float(rate)
    ((_, _, bits, default, _, _, fewer_bits, paper, nearest),) = one_copy.against_two_copies(
        10_000, ranges=(32,)
    )
    assert (bits, fewer_bits) == ("106", "101")
    assert 3 * int(nearest) < int(default) < int(paper) / 3
