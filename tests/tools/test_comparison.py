import numpy as np
import pytest

from robust_gray import codes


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
    row = script("benchmarks/comparison").rates(codes.polar(2048, 1024))
    assert (row.rate, row.four_copy_rate) == pytest.approx((1 / 4, 1 / 8), rel=0.01)


def test_every_scheme_is_exact_without_noise_and_errs_with_it(script):
    comparison = script("benchmarks/comparison")
    for scheme in comparison.schemes():
        assert comparison.error_counts(scheme, 0, 500)[0] == 0, scheme.name
        assert comparison.error_counts(scheme, 0.05, 500)[0] > 0, scheme.name


@pytest.mark.slow
def test_the_script_draws_both_plots(script, tmp_path, capsys):
    script("benchmarks/comparison").main(["--trials", "2000", "--out", str(tmp_path)])
    assert "| four-copy, Golay | 106 |" in capsys.readouterr().out
    assert [path.read_bytes()[1:4] for path in tmp_path.iterdir()] == [b"PNG", b"PNG"]
