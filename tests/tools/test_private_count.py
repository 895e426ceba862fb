import inspect
import math
import os
from decimal import Decimal, localcontext

import numpy as np
import pytest

from robust_gray import RobustGrayCode, codes, simulation

CODE = RobustGrayCode(codes.golay())


@pytest.fixture
def example(script):
    return script("examples/private_count")


@pytest.mark.parametrize("epsilon", [1e-30, 0.1, 1, 2, 40])
def test_rounding_never_spends_more_than_epsilon(example, epsilon):
    threshold = example.flip_threshold(epsilon)
    with localcontext(prec=80):
        loss = (Decimal(2**64 - threshold) / threshold).ln()
    assert 0 <= loss <= Decimal(epsilon)
    assert threshold / 2**64 == pytest.approx(1 / (1 + math.exp(epsilon)))


def test_neighbouring_counts_differ_in_at_most_one_bit_even_out_of_range(example):
    counts = [*range(-3, 200), *range(example.MAX_COUNT - 200, example.MAX_COUNT + 3)]
    clean = {count: example.release(CODE, count, 1, lambda n: b"\xff" * n) for count in counts}
    steps = [(clean[count] != clean[count + 1]).sum() for count in counts if count + 1 in clean]
    assert set(steps) == {0, 1}
    assert example.estimate(CODE, clean[100]) == 100


def test_bits_flip_independently_at_the_stated_rate(example):
    random_bytes = np.random.default_rng(0).bytes
    flips = [example.release(CODE, 0, 1, random_bytes) for _ in range(3_000)]  # 0 is all zeros
    p, flips = 1 / (1 + math.e), np.array(flips)
    for events, chance in ((flips, p), (flips[:, :30] & flips[:, 30:60], p * p)):
        low, high = simulation.interval(int(events.sum()), events.size, 0.999)
        assert low < chance < high


def test_a_release_uses_the_operating_systems_randomness(example):
    assert inspect.signature(example.release).parameters["random_bytes"].default is os.urandom


def test_the_geometric_mechanism_is_stated_exactly_and_wins(example):
    rows = example.compare(CODE, 3, [0, 2], 2_000, np.random.default_rng(0).bytes)
    z = np.arange(-50, 51)
    chances = np.exp(-3 * abs(z)) / np.exp(-3 * abs(z)).sum()
    expected = [chances[abs(z) > 0].sum(), chances[abs(z) > 2].sum(), chances @ abs(z)]
    assert [geometric for _, geometric in rows.values()] == pytest.approx(expected)
    assert all(ours > geometric for ours, geometric in rows.values())


def test_the_example_prints_the_release_and_both_mechanisms_errors(example, capsys, monkeypatch):
    def flip_bits_10_and_40(count):
        draws = np.full(count // 8, 2**64 - 1, "<u8")
        draws[[10, 40]] = 0
        return draws.tobytes()

    for function in (example.release, example.compare):
        monkeypatch.setattr(function, "__defaults__", (flip_bits_10_and_40,))
    example.main(["--epsilon", "6", "--trials", "50"])
    code = RobustGrayCode(codes.golay(), 4)
    word = code.encode(31_415)
    word[[10, 40]] ^= 1
    lines = capsys.readouterr().out.splitlines()
    assert lines[:4] == [
        "code:     golay, marker 4, 58 bits",
        f"release:  {''.join(map(str, word))}",
        "estimate: 31415",
        "bound:    Pr[error > 3] <= 0.001, with 99% confidence",
    ]
    counts = np.linspace(0, 100_000, 50).astype(int)
    words = code.encode(counts)
    words[:, [10, 40]] ^= 1
    errors = abs(code.decode(words).clip(max=100_000) - counts)
    assert errors.any()
    ours = [*((errors > t).mean() for t in (0, 2, 3, 5)), errors.mean()]
    geometric = [4.95e-3, 3.04e-8, 7.53e-11, 4.63e-16, 4.96e-3]
    table = np.array([line.split()[-2:] for line in lines[6:]], float)
    assert pytest.approx(np.array([ours, geometric]), rel=5e-3, abs=0) == table.T


def test_the_example_refuses_a_bad_epsilon(example, capsys):
    with pytest.raises(SystemExit):
        example.main(["--epsilon", "0"])
    assert "epsilon must be above 0" in capsys.readouterr().err
